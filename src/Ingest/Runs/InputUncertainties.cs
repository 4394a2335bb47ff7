namespace Calorimetry.Ingest;

/// <summary>Standard uncertainties of the inputs that carry no ± of their own. docs/method.md gives the reason for each default.</summary>
internal sealed record InputUncertainties
{
    /// <summary>Relative.</summary>
    public double Flow { get; init; } = 0.003;

    public double Pascal { get; init; } = 5000;

    public double Kelvin { get; init; } = 0.1;

    public double MassFraction { get; init; } = 0.001;

    /// <summary>In kg/m³. Stated, it also replaces the uncertainty of a density run.</summary>
    public double? SolventDensity { get; init; }

    /// <summary>Relative. Stated, it also replaces the uncertainty of a sensitivity run.</summary>
    public double? Sensitivity { get; init; }

    /// <summary>Relative, for a typed reading.</summary>
    public double Signal { get; init; } = 0.01;

    /// <summary>The least uncertainty of a typed reading.</summary>
    public Quantity? SignalFloor { get; init; }

    /// <summary>How far the baseline may have moved since it was measured: relative, or a signal.</summary>
    public Quantity? Baseline { get; init; }

    /// <summary>Relative, common to all reference enthalpies.</summary>
    public double Reference { get; init; } = 0.01;

    /// <summary>Relative, for the reference fluids of a densimeter other than water.</summary>
    public double ReferenceDensity { get; init; } = 0.001;

    public int MonteCarloTrials { get; init; }

    public int Seed { get; init; } = 1;

    public static InputUncertainties Read(Section section)
    {
        var defaults = new InputUncertainties();
        double? Relative(string key) =>
            section
                .Quantity(key, Dimension.Ratio, 0, 0.5, _ => "Write a percentage with its sign: \"0.3 %\".")
                ?.Value;

        // An uncertainty is a difference, so "0.1 °C" is 0.1 K and "0.05 barg" is 0.05 bar.
        Quantity? Difference(string key, params Dimension[] dimensions)
        {
            var quantity = section.Quantity(key, dimensions) is { } q
                ? q with
                {
                    Value = q.Value - q.Unit.Offset,
                }
                : null;
            if (quantity is { Value: < 0 } or { Unit.Dimension: Dimension.Ratio, Value: > 1 })
            {
                section.Refuse(
                    key,
                    "out-of-range",
                    $"{key} must be a positive value with its unit, such as \"{Quantity.Example(dimensions[0])}\"."
                );
            }

            return quantity;
        }

        return new()
        {
            Flow = Relative("flow") ?? defaults.Flow,
            Pascal = Difference("pressure", Dimension.Pressure)?.Value ?? defaults.Pascal,
            Kelvin = Difference("temperature", Dimension.Temperature)?.Value ?? defaults.Kelvin,
            MassFraction = Relative("mass_fraction") ?? defaults.MassFraction,
            SolventDensity = Difference("solvent_density", Dimension.Density)?.Value,
            Sensitivity = Relative("sensitivity"),
            Signal = Relative("signal") ?? defaults.Signal,
            SignalFloor = Difference("signal_floor", Dimension.Voltage, Dimension.Power),
            Baseline = Difference("baseline", Dimension.Ratio, Dimension.Voltage, Dimension.Power),
            Reference = Relative("reference") ?? defaults.Reference,
            ReferenceDensity = Relative("reference_density") ?? defaults.ReferenceDensity,
            MonteCarloTrials = section.Integer("monte_carlo_trials", 1000, 1_000_000) ?? 0,
            Seed = section.Integer("seed", 0, int.MaxValue) ?? defaults.Seed,
        };
    }
}
