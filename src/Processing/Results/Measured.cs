using System.Text.Json.Serialization;

namespace Calorimetry.Processing;

/// <summary>What one input contributes to a calibration's value, kept so that its correlations reach the runs that use it.</summary>
/// <param name="U">Signed.</param>
/// <param name="DegreesOfFreedom">Null when infinite.</param>
public sealed record Component(string Input, string Source, double U, double? DegreesOfFreedom = null);

/// <summary>A value and its standard uncertainty.</summary>
public record Measured(double Value, double U)
{
    /// <summary>For a coverage probability of about 95 %. Where it is absent, it is 2.</summary>
    public double? CoverageFactor { get; init; }

    public IReadOnlyList<BudgetLine>? Budget { get; init; }

    public MonteCarloResult? MonteCarlo { get; init; }

    public IReadOnlyList<Component>? Components { get; init; }

    [JsonIgnore]
    public double Expanded => U * (CoverageFactor ?? 2);

    internal static Measured Brief(Uncertain value) => new(value.Value, value.U);

    internal static Measured WithBudget(Uncertain value) =>
        new(value.Value, value.U)
        {
            CoverageFactor = Metrology.Budget.CoverageFactor(value),
            Budget = Metrology.Budget.Of(value),
        };

    /// <summary>An enthalpy as tables and plots show it.</summary>
    internal Measured Negated() =>
        this with
        {
            Value = -Value,
            MonteCarlo = MonteCarlo is { } mc ? new(-mc.Mean, mc.U, -mc.High, -mc.Low) : null,
        };

    internal Uncertain Restore() =>
        Uncertain.FromComponents(
            Value,
            (Components ?? []).Select(c =>
                KeyValuePair.Create(
                    new UncertainInput(c.Input, c.Source)
                    {
                        DegreesOfFreedom = c.DegreesOfFreedom ?? double.PositiveInfinity,
                    },
                    c.U
                )
            )
        );

    /// <summary>"1.027 ± 0.016": the expanded uncertainty, rounded as the GUM asks.</summary>
    internal string Text(double factor = 1) =>
        Rounding.PlusMinus(Value * factor, Expanded * Math.Abs(factor));
}

/// <summary>K, always positive.</summary>
public sealed record Sensitivity : Measured
{
    [JsonConstructor]
    public Sensitivity(double value, double u, string unit)
        : base(value, u) => Unit = unit;

    internal Sensitivity(Measured value, string unit)
        : base(value) => Unit = unit;

    /// <summary>"V/W", or "W/W" where the log was already in units of power.</summary>
    public string Unit { get; }

    /// <summary>The unit as chemists write it; the number is the same.</summary>
    internal string LabUnit => Unit == "V/W" ? "mV/mW" : Unit;
}
