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
    /// <summary>What takes the meaning from the rest of a name: "Time markers" is no time.</summary>
    private const Sense Unrelated = Sense.Baseline | Sense.Auxiliary | Sense.Normalised;

    /// <summary>Mass-flow controllers and meters, their makers and their units.</summary>
    private static readonly string[] ControllerWords =
    [
        "mfc",
        "mfm",
        "rdm",
        "bronkhorst",
        "brooks",
        "alicat",
        "mks",
        "sccm",
        "slpm",
        "nml",
    ];

    /// <summary>A unit outranks a name; "Baseline (mW)" and the like are never the signal.</summary>
    public static ColumnRole Of(Column column) =>
        column.Kind == CellKind.Number && column.Header.IsUncertainty ? ColumnRole.Other : QuantityOf(column);

    /// <summary>The same, but an uncertainty has the role of its quantity.</summary>
    public static ColumnRole QuantityOf(Column column)
    {
        if (column.Kind != CellKind.Number)
        {
            return column.Kind == CellKind.Text ? ColumnRole.Other : ColumnRole.Time;
        }

        var header = column.Header;
        return column.Unit?.Dimension switch
        {
            null => NamedQuantity(header),
            Dimension.Time when !header.Says(Sense.Period) => ColumnRole.Time,
            Dimension.Voltage or Dimension.Power when MayBeTheSignal(header) => ColumnRole.Signal,
            Dimension.Temperature => ColumnRole.Temperature,
            Dimension.Flow or Dimension.NormalFlow or Dimension.StandardFlow => ColumnRole.Flow,
            Dimension.MassFlow or Dimension.MolarFlow => ColumnRole.Flow,
            Dimension.Pressure => ColumnRole.Pressure,
            Dimension.Volume => ColumnRole.Volume,
            _ => ColumnRole.Other,
        };
    }

    public static ColumnRole ByName(Header header) =>
        header.IsUncertainty ? ColumnRole.Other : NamedQuantity(header);

    /// <summary>
    /// By its unit or by a word. A mass-flow controller that logs a volume logs a standard one.
    /// </summary>
    public static bool IsAtStandardConditions(Header header)
    {
        bool hasTheUnit =
            header.Unit?.Dimension
            is Dimension.NormalFlow
                or Dimension.StandardFlow
                or Dimension.NormalVolume
                or Dimension.StandardVolume;
        bool hasIndexN = header.Expression?.Terms.Any(term => term.Of.Contains("n")) == true;
        bool isByVolume = header.Unit?.Dimension is null or Dimension.Flow or Dimension.Volume;
        bool isSaidToBe =
            header.Says(Sense.Standard | Sense.Normalised | Sense.ByMass)
            || header.Meaning.Words is [_, .., "n"]
            || NamesAController(header);
        return hasTheUnit || (isByVolume && (isSaidToBe || hasIndexN));
    }

    public static List<Column> With(this Table table, ColumnRole role) =>
        [.. table.Columns.Where(column => Of(column) == role)];

    /// <summary>
    /// The columns that could be the signal: those that say so by name, or else all in a unit of voltage or
    /// power.
    /// </summary>
    public static List<Column> SignalCandidates(this Table table)
    {
        var all = table.With(ColumnRole.Signal);
        if (all.Count == 0)
        {
            // With nothing for it to be the uncertainty of, U is a voltage.
            return
            [
                .. table.Columns.Where(column =>
                    column.Header is { Name: "U", Unit.Dimension: Dimension.Voltage }
                ),
            ];
        }

        return all.Preferring(NamesHeatFlow)
            .Preferring(header => !header.Says(Sense.Calculated | Sense.SetPoint));
    }

    /// <summary>The signal column: the one that run.toml names, or the only candidate.</summary>
    public static Column Signal(this Table table, string? named)
    {
        var candidates = named is null ? table.SignalCandidates() : [table.Named(named)];
        var suspects = candidates.Count == 0 ? table.Columns : candidates;
        if (candidates.Count <= 1 && suspects.FirstOrDefault(IsNormalisedSignal) is { } normalised)
        {
            throw new InputException(
                "wrong-unit",
                $"column {normalised.Quoted} is a signal divided by the mass or amount of a sample, "
                    + "which a flow "
                    + "experiment does not have. Export the signal itself, in mW or µV, with "
                    + "normalisation turned off.",
                table.HeaderPlace
            );
        }

        if (candidates.Count != 1)
        {
            string remedy = table.Options.Remedy("column = \"NAME\" (or its number)");
            throw table.MissingColumn(candidates, "the calorimeter signal", remedy);
        }

        return candidates[0];
    }

    public static bool IsNormalisedSignal(Column column)
    {
        var header = column.Header;
        bool isPerSample = header.Meaning.Per.Any(word =>
            word is "g" or "mg" or "kg" or "mass" or "mol"
            || word.StartsWith("gram", StringComparison.Ordinal)
        );
        bool isASignal = NamesHeatFlow(header) || header.Unit is { IsSignal: true };
        bool isNamedSo = isASignal && (header.Says(Sense.Normalised | Sense.ByMass) || isPerSample);
        return !header.IsUncertainty && (header.Unit?.Dimension == Dimension.NormalisedSignal || isNamedSo);
    }

    /// <summary>The first that fits wins: "heat flow" is no flow.</summary>
    private static ColumnRole NamedQuantity(Header header) =>
        header switch
        {
            _ when header.Says(Unrelated) || IsDerivative(header) => ColumnRole.Other,
            _ when NamesHeatFlow(header) => ColumnRole.Signal,
            _ when header.Says(Sense.Time) => ColumnRole.Time,
            _ when header.Says(Sense.Temperature) || header.NameWords is ["furnace" or "sample"] =>
                ColumnRole.Temperature,
            _ when header.Says(Sense.Flow) || (header.Has("rate") && header.UnitText is not null) =>
                ColumnRole.Flow,
            _ when header.Says(Sense.Pressure) => ColumnRole.Pressure,
            _ when header.Says(Sense.Volume) => ColumnRole.Volume,
            _ => ColumnRole.Other,
        };

    /// <summary>A flow meter's or a gauge's output is in volts too.</summary>
    private static bool MayBeTheSignal(Header header)
    {
        bool isOfOtherEquipment =
            header.Says(Sense.Pressure | Sense.Pump)
            || (header.Says(Sense.Flow | Sense.Elsewhere) && !NamesHeatFlow(header));
        return !header.Says(Unrelated) && !IsDerivative(header) && !isOfOtherEquipment;
    }

    /// <summary>Only by that word: "differential signal" and "dQ/dt" are the signal itself.</summary>
    private static bool IsDerivative(Header header) =>
        header.Words.Any(word => word.StartsWith("deriv", StringComparison.Ordinal));

    private static bool NamesAController(Header header) =>
        header.Has(ControllerWords)
        || header
            .Words.Zip(header.Words.Skip(1))
            .Any(pair => pair is ("flow", "controller") or ("el", "flow"));

    private static bool NamesHeatFlow(Header header) =>
        header.Says(Sense.Signal)
        || (header.Says(Sense.Heat) && (header.Says(Sense.Flow) || header.Has("flux")));
}
