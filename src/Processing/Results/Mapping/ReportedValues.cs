using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// Adds to a run's main values what a reader, or a later run, needs besides their uncertainty.
/// </summary>
internal sealed class ReportedValues(RunContext context)
{
    /// <summary>Relative. The fewest trials allowed give u to 2 %, so this is not chance.</summary>
    private const double SameUncertainty = 0.1;

    /// <summary>In standard uncertainties. A smaller bias hardly changes the coverage.</summary>
    private const double SameValue = 0.3;

    /// <summary>With its budget and, where run.toml asks for it, a Monte Carlo check.</summary>
    /// <param name="name">For messages.</param>
    public Measured Headline(string name, Uncertain value)
    {
        var measured = Measured.WithBudget(value);
        if (
            context.Run.Stated(UncertaintyKeys.MonteCarloTrials) is not { } trials
            || value.U == 0
            || context.Live
        )
        {
            return measured;
        }

        var check = MonteCarlo.Propagate(value, trials, context.Use(UncertaintyKeys.Seed));
        if (!Confirms(check, value))
        {
            context.Warn(
                "not-linear",
                $"Monte Carlo gives {name} as {Rounding.PlusMinus(check.Mean, check.U)}, and the first-order "
                    + $"budget {value} (standard uncertainties). Quote the Monte Carlo interval.",
                new(RunFile.Name)
            );
        }

        return double.IsFinite(check.U) ? measured with { MonteCarlo = check } : measured;
    }

    /// <summary>Adds the components of a calibration, so that its correlations reach later runs.</summary>
    /// <param name="label">Goes before the names of its own inputs, in those runs' budgets.</param>
    public Measured ForOtherRuns(Measured measured, Uncertain value, string label)
    {
        Component ComponentOf(UncertainInput input)
        {
            string source = ComesFromACalibration(input) ? input.Source : $"{label}: {input.Source}";
            double? freedom = double.IsFinite(input.DegreesOfFreedom) ? input.DegreesOfFreedom : null;
            return new(input.Id, source, value.Components[input], freedom);
        }

        return measured with
        {
            Components = [.. value.Components.Keys.Select(ComponentOf)],
        };
    }

    private static bool Confirms(MonteCarloResult check, Uncertain value) =>
        Math.Abs((check.U / value.U) - 1) < SameUncertainty
        && Math.Abs(check.Mean - value.Value) < SameValue * value.U;

    /// <summary>Then it has that calibration's label already.</summary>
    private bool ComesFromACalibration(UncertainInput input) =>
        context
            .Calibrations.Select(used => used.Result.Provenance)
            .OfType<Provenance>()
            .Any(provenance =>
                input.Id.StartsWith(RunInputs.ScopeOf(provenance.Fingerprint), StringComparison.Ordinal)
            );
}
