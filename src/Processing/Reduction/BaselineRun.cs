using Calorimetry.Calibration;

namespace Calorimetry.Processing;

internal static class BaselineRun
{
    public static RunResult Reduce(RunContext context, Readings readings)
    {
        var own = Fit(context, readings).Result;
        return readings.ToResult() with { Baseline = own.Baseline, Points = own.Points };
    }

    /// <returns>The curve, and a result that holds it and its points.</returns>
    public static (BaselineCurve Curve, RunResult Result) Fit(RunContext context, Readings readings)
    {
        double[] flows = [.. readings.Steady.Select(r => r.Flows[0].Value)];
        var curve = context.At(readings.Place, found =>
            BaselineCurve.Fit(
                flows,
                [.. readings.Steady.Select(r => r.Signal)],
                context.Run.BaselineDegree,
                readings.Weighable,
                context.Inputs,
                found
            )
        );
        var coefficients = curve.Coefficients;
        context.InForce("calibration.baseline_degree", $"{coefficients.Count - 1}");
        if (context.Run is { Kind: Ingest.RunKind.Baseline, BaselineDegree: null } && coefficients.Count < 4)
        {
            context.Warn(
                "too-few-points",
                $"a cubic needs four flows, so the baseline has degree {coefficients.Count - 1}. Measure more flows, or state baseline_degree under [calibration].",
                readings.Place
            );
        }

        return (
            curve,
            new()
            {
                Baseline = new(
                    [.. coefficients.Select(c => context.Exported(Measured.Brief(c), c, "baseline"))],
                    [
                        .. coefficients.Select(a =>
                            coefficients.Select(b => Uncertain.Covariance(a, b)).ToList()
                        ),
                    ],
                    [curve.LowestFlow, curve.HighestFlow],
                    readings.Unit.Symbol
                ),
                Points =
                [
                    .. readings.Steady.Select(
                        (r, i) =>
                            r.Point with
                            {
                                Baseline = Measured.Brief(curve.At(flows[i], context.Inputs)),
                                Residual = r.Signal.Value - curve.ValueAt(flows[i]),
                            }
                    ),
                ],
            }
        );
    }
}
