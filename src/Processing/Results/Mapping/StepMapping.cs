using Calorimetry.Calibration;

namespace Calorimetry.Processing;

/// <summary>The steps of a run as the points of result.json.</summary>
internal static class StepMapping
{
    public static RunPoint Point(Reading reading) =>
        new(reading.Step)
        {
            StartS = reading.Times?.Step.Start,
            EndS = reading.Times?.Step.End,
            WindowStartS = reading.Times?.Window.Start,
            WindowEndS = reading.Times?.Window.End,
            Extrapolated = reading.Times?.Extrapolated ?? false,
            Flows = reading.Flows.ToDictionary(pump => pump.Key.Name, pump => pump.Value.Value),
            Signal = Measured.Brief(reading.Signal) with
            {
                CoverageFactor = Budget.CoverageFactor(reading.Signal),
            },
        };

    /// <param name="corrected">Null for a row of a table that holds no signals.</param>
    public static RunPoint Point(int step, CorrectedReading? corrected) =>
        corrected is null
            ? new(step)
            : Point(corrected.Reading) with
            {
                Baseline = Measured.Brief(corrected.Baseline),
            };

    public static List<RunPoint> Points(FittedBaseline baseline) =>
        [.. baseline.Steps.Select(step => Point(step.Reading.Step, step) with { Residual = step.NetSignal })];

    public static List<RunPoint> Points(IReadOnlyList<MixingStep> steps, SensitivityFit fit)
    {
        RunPoint Mixed(MixingStep step, double miss) =>
            Point(step.Step, step.Reading) with
            {
                XEthanol = Measured.BriefOrNull(step.EthanolFraction),
                ExcessEnthalpy = Measured.Brief(step.Response / fit.K.Value),
                ReferenceEnthalpy = Measured.Brief(step.Reference),
                Residual = miss,
            };

        return [.. steps.Zip(fit.Misses, Mixed)];
    }
}
