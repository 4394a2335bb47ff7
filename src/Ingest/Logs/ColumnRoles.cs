namespace Calorimetry.Ingest;

internal enum ColumnRole
{
    Other,
    Time,
    Signal,
    Temperature,
    Flow,
    Pressure,
    Volume,
}

/// <summary>What the columns of a log are, from their units and their names in English, French, Spanish or German.</summary>
internal static class ColumnRoles
{
    public static ColumnRole ByName(Header header) =>
        header.Has("baseline", "normalized", "normalised", "markers", "index", "analogue", "blank")
        || header.HasPrefix("deriv")
        || header.IsUncertainty
            ? ColumnRole.Other
        : NamesHeatFlow(header) ? ColumnRole.Signal
        : header.Has(
            "time",
            "timestamp",
            "datetime",
            "date",
            "temps",
            "heure",
            "horodatage",
            "tiempo",
            "hora",
            "fecha",
            "zeit",
            "uhrzeit",
            "datum",
            "elapsed",
            "epoch"
        )
            ? ColumnRole.Time
        : header.HasPrefix("temp") || header.NameWords is ["furnace" or "sample"] ? ColumnRole.Temperature
        : header.HasPrefix("flow", "debit", "caudal", "flujo", "durchfluss", "fluss") ? ColumnRole.Flow
        : header.HasPrefix("pres", "druck") ? ColumnRole.Pressure
        : header.HasPrefix("vol") && !header.HasPrefix("volt") ? ColumnRole.Volume
        : ColumnRole.Other;

    /// <summary>A unit outranks a name; "Baseline (mW)" and the like are never the signal.</summary>
    public static ColumnRole Of(Column column)
    {
        var header = column.Header;
        var byName = ByName(header);
        return column.Kind == CellKind.Text ? ColumnRole.Other
            : column.Kind != CellKind.Number ? ColumnRole.Time
            : header.IsUncertainty ? ColumnRole.Other
            : column.Unit?.Dimension switch
            {
                Dimension.Time => header.HasPrefix("period", "tau", "τ") ? ColumnRole.Other : ColumnRole.Time,
                Dimension.Temperature => ColumnRole.Temperature,
                Dimension.Flow => ColumnRole.Flow,
                Dimension.Pressure => ColumnRole.Pressure,
                Dimension.Volume => ColumnRole.Volume,
                Dimension.Voltage or Dimension.Power => header.Has(
                    "baseline",
                    "base",
                    "analogue",
                    "blank",
                    "normalized"
                ) || header.HasPrefix("deriv")
                    ? ColumnRole.Other
                    : ColumnRole.Signal,
                null => byName,
                _ => ColumnRole.Other,
            };
    }

    public static List<Column> With(this Table table, ColumnRole role) =>
        [.. table.Columns.Where(column => Of(column) == role)];

    /// <summary>The columns that could be the signal: those that say so by name, or else all in a unit of voltage or power.</summary>
    public static List<Column> SignalCandidates(this Table table)
    {
        var all = table.With(ColumnRole.Signal);
        return all.Any(c => NamesHeatFlow(c.Header)) ? all.FindAll(c => NamesHeatFlow(c.Header)) : all;
    }

    /// <summary>The signal column: the one that run.toml names, or the only candidate.</summary>
    public static Column Signal(this Table table, string? named) =>
        named is not null
            ? table.Named(named)
            : table.SignalCandidates() switch
            {
                [var only] => only,
                var others => throw new InputException(
                    "missing-column",
                    $"{(others.Count == 0 ? "none" : "more than one")} of the columns {table.ColumnList} {(others.Count == 0 ? "is" : "could be")} the calorimeter signal. {table.Options.Remedy("column = \"NAME\" (or its number)")}",
                    table.HeaderPlace
                ),
            };

    private static bool NamesHeatFlow(Header header) =>
        header.Has("heatflow", "signal", "senal", "thermopile", "hf", "warmestrom")
        || (header.Has("heat", "chaleur", "thermique", "calor") && header.Has("flow", "flux", "flujo"));
}
