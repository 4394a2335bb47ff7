using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>The state that a volume of gas is counted at, where that is not the pump's own.</summary>
internal sealed record GasReference(double Kelvin, double Pascal)
{
    /// <summary>0 °C and 1 atm: what the n of mln and NmL stands for (DIN 1343).</summary>
    public static GasReference Normal { get; } = new(Kelvin: 273.15, Unit.Atmosphere);

    /// <summary>In kg/m³, of the real gas. At 0 °C that is 0.7 % more than of an ideal one.</summary>
    public double Co2Density =>
        PureFluid.CarbonDioxide.Density(Uncertain.Exact(Kelvin), Uncertain.Exact(Pascal)).Value;

    public override string ToString() =>
        FormattableString.Invariant($"{Kelvin:F2} K and {Pascal / PascalsPerBar:G6} bar");
}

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

    /// <summary>In Pa. No convention refers to more than 1 atm, so a higher pressure is the pump's.</summary>
    private const double HighestReferencePressure = 1.05e5;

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

        // An unknown word can hide "standard", which would change a gas's amount many times over.
        var severity = pump.Role.IsGas ? Severity.Warning : Severity.Info;
        if (unit.Dimension == Dimension.Flow && pump.Reference is null)
        {
            table.SayWhatIsAssumed(
                column,
                $"the volume that the {pump.Role.Label} pump displaces",
                severity,
                diagnostics
            );
        }

        if (column.Header.Says(Sense.SetPoint))
        {
            string note =
                $"column {column.Quoted} is a set point. It is used as {what}, since no measured "
                + "one was found.";
            diagnostics.Add(Diagnostic.Info("assumed-meaning", note, table.HeaderPlace));
        }

        if (!pump.Role.IsGas)
        {
            return OfLiquid(table, column, unit, pump, scale, what);
        }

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

        var reference = ReferenceOf(table, column, unit, pump, diagnostics);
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

    private static GasReference? ReferenceOf(
        Table table,
        Column column,
        Unit unit,
        PumpMetering pump,
        List<Diagnostic> diagnostics
    )
    {
        var header = column.Header;
        var (kelvin, pascal) = (header.Conditions.Temperature?.Value, header.Conditions.Pressure?.Value);
        bool isStandard = unit.Dimension != Dimension.Flow || ColumnRoles.IsAtStandardConditions(header);
        GasReference? written = unit.Dimension == Dimension.NormalFlow ? GasReference.Normal : null;
        if (
            kelvin is { } t
            && (pascal ?? written?.Pascal) is { } p
            && (isStandard || p <= HighestReferencePressure)
        )
        {
            written = new(t, p);
        }

        if (pump.Reference is { } stated && written is not null && !AreAlike(stated, written))
        {
            string message =
                $"column {column.Quoted} is read at {stated}, as run.toml says, although the file "
                + $"says {written}. "
                + $"Remove {PumpKeys.StandardTemperature} and {PumpKeys.StandardPressure} if the file "
                + "is right.";
            diagnostics.Add(Diagnostic.Warning("unit-overruled", message, table.HeaderPlace));
        }

        if ((pump.Reference ?? written) is { } known)
        {
            return known;
        }

        bool isAtAnotherState =
            (
                kelvin is { } own
                && pump.Kelvin is { } jacket
                && !StateClusters.OfTemperature.AreSame(own, jacket)
            )
            || (
                pascal is { } line
                && pump.Pascal is { } declared
                && !StateClusters.OfPressure.AreSame(line, declared)
            );
        if (isStandard || isAtAnotherState)
        {
            throw ReferenceIsOpen(table, column, pump, isStandard);
        }

        return null;
    }

    private static bool AreAlike(GasReference one, GasReference other) => one.ToString() == other.ToString();

    private static InputException ReferenceIsOpen(
        Table table,
        Column column,
        PumpMetering pump,
        bool isStandard
    )
    {
        string cause = isStandard
            ? "is a flow of gas at standard conditions, and does not say which: makers use 0, 15, 20 "
                + "or 25 °C, and 1 bar or 1 atm"
            : "is a flow at another state than run.toml gives the pump";
        return new InputException(
            "wrong-unit",
            $"column {column.Quoted} {cause}. Add {PumpKeys.StandardTemperature} and "
                + $"{PumpKeys.StandardPressure} under "
                + $"[pumps.{pump.Role.Name}] in run.toml, with the state that the instrument's manual "
                + "or certificate gives.",
            table.HeaderPlace
        );
    }
}
