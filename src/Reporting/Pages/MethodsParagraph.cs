using Calorimetry.Fluids;
using Calorimetry.Ingest;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>A paragraph for a paper, made only from what this result used.</summary>
internal static class MethodsParagraph
{
    public static string Of(RunResult result)
    {
        string? Setting(string key) => result.Provenance?.Settings.FirstOrDefault(s => s.Key == key)?.Value;
        bool FromRun(string role) => result.Provenance?.Calibrations.Any(c => c.Role == role) == true;
        string baseline =
            result.Baseline is { } own && result.Kind != RunKind.Baseline
                ? $"a baseline of degree {own.Coefficients.Count - 1} in flow from this run's own steps with no reaction"
            : FromRun("baseline") ? "a baseline measured with water as a function of liquid flow"
            : $"a constant baseline of {Setting("calibration.baseline")}";
        var assumed = (result.Provenance?.Settings ?? [])
            .Where(s =>
                s.Key.StartsWith("uncertainty.", StringComparison.Ordinal)
                && s.Key is not ("uncertainty.seed" or "uncertainty.monte_carlo_trials")
            )
            .Select(s => $"{s.Key[12..].Replace('_', ' ')} {s.Value}")
            .ToList();
        string?[] sentences =
        [
            result.Simulated ? "The data are simulated." : null,
            Subject(result),
            result.Alignment is not null ? Steps(result, Setting("steps.drift_tolerance"))
            : result.SignalUnit is not null ? "Steady signals and flows were taken from a table of readings."
            : null,
            result switch
            {
                { Kind: RunKind.Absorption, Sensitivity: { } k, Solvent.Density: { } density } =>
                    $"Molar flows follow from the pump flows, the solvent's density ({density.Text()} kg/m³) and the density of CO₂ in the pump ({PureFluid.CarbonDioxide.Source}). Enthalpies follow from the signal less {baseline}, and a sensitivity of {k.Text()} {k.LabUnit}{(FromRun("sensitivity") ? " from the mixing of ethanol and water" : "")}.",
                { Kind: RunKind.Absorption } => "Loadings and enthalpies were taken as given from a table.",
                { Kind: RunKind.Sensitivity } =>
                    $"{(result.SignalUnit is null ? "Tabulated enthalpies" : $"Signals less {baseline}, per mole of mixture,")} were fitted to the reference enthalpies ({Setting("calibration.reference")}) by {Setting("calibration.objective")?.Replace('-', ' ')}.",
                { Baseline: { } b } =>
                    $"A polynomial of degree {b.Coefficients.Count - 1} in flow was fitted to the signals by least squares.",
                { ReferenceFluids: { } fluids } =>
                    $"The tube was calibrated by a weighted straight line in the square of the period, with {string.Join(", ", fluids.Select(f => $"{f.Fluid} ({PureFluid.Find(f.Fluid)?.Source})"))}.",
                _ => "The densimeter's own readings were averaged.",
            },
            result.SolubilityLimit is { Value: not null }
                ? "The solubility limit is the posterior median of the corner between a rising, concave branch through the origin and a flat or falling plateau, averaged over branch shapes and allowing for one outlier."
            : result.SolubilityLimit is not null ? "The points do not bracket a solubility limit."
            : null,
            $"Uncertainties were propagated to first order with their correlations (JCGM 100:2008){(Setting("uncertainty.monte_carlo_trials") is { } trials ? $", checked by {trials} Monte Carlo trials (JCGM 101:2008)," : "")} and are given for a coverage probability of about 95 %.",
            assumed.Count > 0
                ? $"Inputs with no uncertainty of their own were given these standard uncertainties: {string.Join("; ", assumed)}."
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string Subject(RunResult result)
    {
        string state =
            $"at {result.Temperature?.Value:F2} K{(result.Pressure is { } p ? $" and {p.Value:G5} bar" : "")}";
        return result.Kind switch
        {
            RunKind.Absorption =>
                $"The enthalpy of solution of CO₂{(result.Solvent is { Amines.Count: > 0 } s ? $" in aqueous {s.Label} (by mass)" : "")} was determined by flow calorimetry {state}, at {result.Points?.Count} loadings.",
            RunKind.Sensitivity =>
                $"The calorimeter's sensitivity was determined {state} from the excess enthalpy of ethanol + water at {result.Points?.Count} compositions.",
            RunKind.Baseline =>
                $"The baseline was determined {state} from {result.Points?.Count} steady signals with water alone.",
            _ => $"Densities were determined with a vibrating tube {state}.",
        };
    }

    private static string Steps(RunResult result, string? tolerance)
    {
        var points = result.Points ?? [];
        var minutes = points
            .Where(p => !p.Extrapolated)
            .Select(p => (p.WindowEndS - p.WindowStartS) / 60)
            .ToList();
        int extrapolated = points.Count(p => p.Extrapolated),
            rejected = result.RejectedSteps?.Count ?? 0;
        bool chosen = result.Provenance?.Settings.Any(s => s.Key == "steps.windows") == true;
        return "The signal was cut at each change of the pumps, and spikes were removed. "
            + (
                minutes.Count > 0
                    ? $"It was averaged over {minutes.Min():F0} to {minutes.Max():F0} min once the transient had died and no significant drift above {tolerance} remained{(chosen ? ", or over a window set by hand" : "")}, with a standard error that allows for autocorrelation. "
                    : ""
            )
            + (
                extrapolated > 0
                    ? $"In {extrapolated} of the steps the steady value was extrapolated from the exponential approach. "
                    : ""
            )
            + (
                rejected == 0 ? "No step was rejected."
                : rejected == 1 ? "One step was rejected."
                : $"{rejected} steps were rejected."
            );
    }
}
