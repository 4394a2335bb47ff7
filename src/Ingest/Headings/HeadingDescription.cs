namespace Calorimetry.Ingest;

/// <summary>Says in words what a column is taken to be, from its heading and its kind of cell.</summary>
internal static class HeadingDescription
{
    private static readonly (Sense Sense, string Word)[] Qualifiers =
    [
        (Sense.Calculated, "calculated"),
        (Sense.Reference, "reference"),
        (Sense.SetPoint, "set"),
        (Sense.Differential, "differential"),
        (Sense.Normalised, "normalised"),
        (Sense.Lean, "lean"),
        (Sense.Deviation, "difference of"),
        (Sense.Transformed, "function of"),
    ];

    public static string Of(Column column)
    {
        var header = column.Header;
        if (column.Kind == CellKind.Text)
        {
            return "text";
        }

        string? quantity = QuantityOf(column);
        if (header.Uncertainty is { } mark)
        {
            string relative = mark.IsRelative || header.Unit?.IsPercent == true ? "relative " : "";
            return quantity is null ? $"{relative}uncertainty" : $"{relative}uncertainty of {quantity}";
        }

        if (quantity is null)
        {
            return "not recognised";
        }

        var words = Qualifiers.Where(pair => header.Says(pair.Sense)).Select(pair => pair.Word);
        string described = string.Join(' ', words.Append(quantity));
        return header.Conditions == StatedConditions.None
            ? described
            : $"{described} at {header.Conditions.Label}";
    }

    private static string? QuantityOf(Column column)
    {
        var header = column.Header;
        if (CurveHeadings.IsLoading(header))
        {
            return "loading";
        }

        if (CurveHeadings.IsEnthalpy(header))
        {
            return CurveHeadings.BasisOf(header).Substance switch
            {
                Sense.Co2 => "enthalpy per amount of CO₂",
                Sense.Amine => "enthalpy per amount of amine",
                _ => "enthalpy",
            };
        }

        return ColumnRoles.QuantityOf(column) switch
        {
            ColumnRole.Other => OtherQuantity(header),
            ColumnRole.Flow => KindOfFlow(header),
            ColumnRole.Time when header.Says(Sense.Interval) => "length of time",
            var role => role.ToString().ToLowerInvariant(),
        };
    }

    private static string KindOfFlow(Header header) =>
        header.Unit?.Dimension switch
        {
            Dimension.MassFlow => "mass flow",
            Dimension.MolarFlow => "molar flow",
            _ when ColumnRoles.IsAtStandardConditions(header) => "flow at standard conditions",
            _ => "flow",
        };

    private static string? OtherQuantity(Header header) =>
        header switch
        {
            { Unit.Dimension: Dimension.NormalisedSignal } => "signal per amount of sample",
            { Unit.Dimension: Dimension.Density } => "density",
            { Unit.Dimension: Dimension.Mass } => "mass",
            { Unit.Dimension: Dimension.Energy } => "energy",
            _ when header.Says(Sense.Baseline) => "baseline",
            _ when header.Says(Sense.Period) => "period",

            { Unit.Dimension: Dimension.Voltage } => "voltage",
            { Unit.Dimension: Dimension.Power } => "power",
            _ when header.Says(Sense.Heat | Sense.Signal) => "heat",
            _ => Fractions.BasisOf(header) switch
            {
                RatioBasis.Mass => "mass fraction",
                RatioBasis.Mole => "mole fraction",
                null when !header.Says(Sense.Concentration) => null,
                _ => "composition",
            },
        };
}
