using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>What a run knows of a pump, by which a flow in any measure becomes a volume.</summary>
internal sealed record PumpMetering(PumpRole Role)
{
    /// <summary>The pump's own state, as run.toml declares it.</summary>
    public double? Kelvin { get; init; }

    public double? Pascal { get; init; }

    /// <summary>As run.toml states it.</summary>
    public GasReference? Reference { get; init; }

    /// <summary>In kg/m³, of a liquid in the pump. It is asked for only where a flow is by mass.</summary>
    public Func<double>? LiquidDensity { get; init; }
}

/// <summary>A column of flows, in a log or a typed table, and how it becomes mL/min.</summary>
/// <param name="ToMillilitresPerMinute">What its numbers are multiplied by.</param>
/// <param name="Reference">Null where the volume is the one that the pump displaces.</param>
internal sealed record FlowColumn(double ToMillilitresPerMinute, GasReference? Reference, string TakenAs)
{
    public const string UnitSetting =
        "unit = \"mL/min\" for a displaced volume, or the controller's own such as \"sccm\",";

    public static readonly Dimension[] Dimensions =
    [
        Dimension.Flow,
        Dimension.NormalFlow,
        Dimension.StandardFlow,
        Dimension.MassFlow,
        Dimension.MolarFlow,
    ];

    /// <param name="unit">From the heading or from run.toml; of one of the <see cref="Dimensions"/>.</param>
    public static FlowColumn Of(
        Table table,
        Column column,
        Unit unit,
        PumpMetering pump,
        List<Diagnostic> diagnostics
    )
    {
        string what = $"the {pump.Role.Label} flow";
        double scale = unit.Scale / Unit.MillilitrePerMinute;

        if (column.Header.Says(Sense.SetPoint))
        {
            string note =
                $"column {column.Quoted} is a set point. It is used as {what}, since no measured "
                + "one was found.";
            diagnostics.Add(Diagnostic.Info("assumed-meaning", note, table.HeaderPlace));
        }

        if (!pump.Role.IsGas)
        {
            table.SayWhatIsAssumed(column, what, Severity.Info, diagnostics);
            return OfLiquid(table, column, unit, pump, scale, what);
        }

        GasPurity.Check(table, column, diagnostics);
        if (unit.Dimension is Dimension.MassFlow or Dimension.MolarFlow)
        {
            double kilograms = unit.Dimension == Dimension.MolarFlow ? PureFluid.CarbonDioxide.MolarMass : 1;
            var normal = GasReference.Normal;
            return new(
                scale * kilograms / normal.Co2Density,
                normal,
                $"{what}, converted to mL/min at {normal}"
            );
        }

        var reference = new GasReferenceReader(table, column, pump, diagnostics).Read(unit);

        // An unknown word can hide "standard", which would change a gas's amount many times over.
        if (reference is null)
        {
            table.SayWhatIsAssumed(
                column,
                "the volume that the CO₂ pump displaces",
                Severity.Warning,
                diagnostics
            );
        }

        return new(
            scale,
            reference,
            reference is null ? $"{what}, as the pump displaces it" : $"{what} at {reference}"
        );
    }

    private static FlowColumn OfLiquid(
        Table table,
        Column column,
        Unit unit,
        PumpMetering pump,
        double scale,
        string what
    )
    {
        if (unit.Dimension == Dimension.Flow)
        {
            return new(scale, Reference: null, what);
        }

        if (
            unit.Dimension == Dimension.MassFlow
            && column.Header.Says(Sense.Amine)
            && !column.Header.Says(Sense.Solvent | Sense.Solution)
        )
        {
            string message =
                $"column {column.Quoted} could be the mass of the amine or of its solution. Give "
                + "the solution's, and put \"solution\" in the heading.";
            throw new InputException("ambiguous-column", message, table.HeaderPlace);
        }

        if (unit.Dimension == Dimension.MassFlow && pump.LiquidDensity?.Invoke() is { } density)
        {
            return new(
                scale / density,
                Reference: null,
                FormattableString.Invariant($"{what} by mass, at {density:F1} kg/m³")
            );
        }

        throw new InputException(
            "wrong-unit",
            $"column {column.Quoted} is read for the {pump.Role.Label} pump, but {unit} is no "
                + "measure of its liquid. "
                + "Check which column is whose, or convert it to mL/min in a copy.",
            table.HeaderPlace
        );
    }
}
