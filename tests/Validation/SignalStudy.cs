using Calorimetry.Signal;

namespace Calorimetry.Validation;

/// <summary>Steady signals of simulated steps against their truth. Null is a rejected step.</summary>
internal sealed record SignalStudy(IReadOnlyList<(double Error, double U, bool Extrapolated)?> Steps)
{
    public double Accepted => (double)Kept.Count / Steps.Count;

    public double Coverage =>
        (double)Kept.Count(s => Math.Abs(s.Error) <= Statistics.Normal95 * s.U) / Kept.Count;

    public double MeanError => Kept.Average(s => Math.Abs(s.Error));

    public double MedianU => Statistics.Median(Kept.Select(s => s.U));

    public double Extrapolated => (double)Kept.Count(s => s.Extrapolated) / Kept.Count;

    private List<(double Error, double U, bool Extrapolated)> Kept =>
        [.. Steps.OfType<(double, double, bool)>()];

    /// <summary>Runs of ten steps at random loadings; the clock offset and the lag are found from each run's own logs.</summary>
    public static SignalStudy Run(Rig rig, double stepSeconds, int runs, int seed) =>
        new([
            .. Enumerable
                .Range(0, runs)
                .AsParallel()
                .AsOrdered()
                .SelectMany(k =>
                {
                    var random = Chance.Seeded(seed + k);
                    var recorder = new Campaign(seed + k) { Rig = rig }
                        .Absorbing()
                        .Hold(
                            Enumerable
                                .Range(0, 10)
                                .Select(i =>
                                    Campaign.SettingFor(
                                        random.Between(0.15, 1.2),
                                        stepSeconds,
                                        i % 2 == 0 ? 0.06 : 0.08
                                    )
                                )
                        );
                    var (judge, spans) = Prepare(recorder);
                    return recorder.Steps.Select(step =>
                        spans.Find(span => Math.Abs(span.Start - step.Start) < 200) is { } span
                        && judge.Judge(span.Start, span.End).Steady is { } s
                            ? (
                                (s.Value / step.Microvolts) - 1,
                                Statistics.Hypot(s.NoiseU, s.SettlingU) / Math.Abs(step.Microvolts),
                                s.Extrapolated
                            )
                            : default((double, double, bool)?)
                    );
                }),
        ]);

    private static (StepJudge Judge, List<PumpSpan> Spans) Prepare(Recorder recorder)
    {
        var raw = new Series(
            [.. recorder.Signal.Select(s => s.Seconds)],
            [.. recorder.Signal.Select(s => s.Microvolts)]
        );
        var signal = raw.Binned(10, Spikes.Find(raw));
        List<FlowSegment> Segments(Func<PumpRow, double> flow) =>
            FlowSegments.Find(
                new([.. recorder.Pumps.Select(p => p.Seconds)], [.. recorder.Pumps.Select(flow)]),
                null
            );
        var spans = PumpSchedule.Combine([Segments(p => p.FlowA), Segments(p => p.FlowB)]);
        var response = ClockAlignment
            .Find(signal, spans, 0, stamped: true, null, ThermalLag.Unknown, [])
            .Response;
        return (
            new(signal, response, []),
            [
                .. spans
                    .Where(span => span.Activity == Activity.Delivering)
                    .Select(span => span.Shifted(response.Offset)),
            ]
        );
    }
}
