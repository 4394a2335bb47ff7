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

/// <summary>
/// What the columns of a log are, from their units and their names in English, French, Spanish or German.
/// </summary>
internal static class ColumnRoles
{
    private static readonly string[] TimeWords =
    [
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
        "epoch",
    ];

    /// <summary>Words that take the meaning from the rest of a heading: "Time markers" is no time.</summary>
    private static readonly string[] AuxiliaryWords =
    [
        "baseline",
        "normalized",
        "normalised",
        "markers",
        "index",
        "analogue",
        "blank",
    ];

    /// <summary>Words for a voltage or a power that is not the signal.</summary>
    private static readonly string[] NotTheSignalWords =
    [
        "baseline",
        "base",
        "analogue",
        "blank",
        "normalized",
    ];

    /// <summary>A unit outranks a name; "Baseline (mW)" and the like are never the signal.</summary>
    public static ColumnRole Of(Column column)
    {
        if (column.Kind is CellKind.DateAndTime or CellKind.Date or CellKind.TimeOfDay)
        {
            return ColumnRole.Time;
        }

        var header = column.Header;
        if (column.Kind == CellKind.Text || header.IsUncertainty)
        {
            return ColumnRole.Other;
        }

        return column.Unit?.Dimension switch
        {
            null => ByName(header),
            Dimension.Time when !NamesAPeriod(header) => ColumnRole.Time,
            Dimension.Voltage or Dimension.Power when MayBeTheSignal(header) => ColumnRole.Signal,
            Dimension.Temperature => ColumnRole.Temperature,
            Dimension.Flow => ColumnRole.Flow,
            Dimension.Pressure => ColumnRole.Pressure,
            Dimension.Volume => ColumnRole.Volume,
            _ => ColumnRole.Other,
        };
    }

    /// <summary>The first that fits wins: "heat flow" is no flow, and "temps" no temperature.</summary>
    public static ColumnRole ByName(Header header) =>
        header switch
        {
            _ when IsAuxiliary(header) => ColumnRole.Other,
            _ when NamesHeatFlow(header) => ColumnRole.Signal,
            _ when header.Has(TimeWords) => ColumnRole.Time,
            _ when NamesATemperature(header) => ColumnRole.Temperature,
            _ when NamesAFlow(header) => ColumnRole.Flow,
            _ when NamesAPressure(header) => ColumnRole.Pressure,
            _ when NamesAVolume(header) => ColumnRole.Volume,
            _ => ColumnRole.Other,
        };

    public static List<Column> With(this Table table, ColumnRole role) =>
        [.. table.Columns.Where(column => Of(column) == role)];

    /// <summary>
    /// The columns that could be the signal: those that say so by name, or else all in a unit of voltage or
    /// power.
    /// </summary>
    public static List<Column> SignalCandidates(this Table table)
    {
        var all = table.With(ColumnRole.Signal);
        var named = all.FindAll(column => NamesHeatFlow(column.Header));
        return named.Count > 0 ? named : all;
    }

    /// <summary>The signal column: the one that run.toml names, or the only candidate.</summary>
    public static Column Signal(this Table table, string? named)
    {
        if (named is not null)
        {
            return table.Named(named);
        }

        var candidates = table.SignalCandidates();
        if (candidates.Count != 1)
        {
            string remedy = table.Options.Remedy("column = \"NAME\" (or its number)");
            throw table.MissingColumn(candidates.Count, "the calorimeter signal", remedy);
        }

        return candidates[0];
    }

    private static bool IsAuxiliary(Header header) =>
        header.Has(AuxiliaryWords) || header.HasPrefix("deriv") || header.IsUncertainty;

    private static bool MayBeTheSignal(Header header) =>
        !header.Has(NotTheSignalWords) && !header.HasPrefix("deriv");

    private static bool NamesHeatFlow(Header header)
    {
        if (header.Has("heatflow", "signal", "senal", "thermopile", "hf", "warmestrom"))
        {
            return true;
        }

        return header.Has("heat", "chaleur", "thermique", "calor") && header.Has("flow", "flux", "flujo");
    }

    /// <summary>The period of a vibrating tube is a time, but no clock.</summary>
    private static bool NamesAPeriod(Header header) => header.HasPrefix("period", "tau", "τ");

    private static bool NamesATemperature(Header header) =>
        header.HasPrefix("temp") || header.NameWords is ["furnace" or "sample"];

    private static bool NamesAFlow(Header header) =>
        header.HasPrefix("flow", "debit", "caudal", "flujo", "durchfluss", "fluss");

    private static bool NamesAPressure(Header header) => header.HasPrefix("pres", "druck");

    private static bool NamesAVolume(Header header) => header.HasPrefix("vol") && !header.HasPrefix("volt");
}
