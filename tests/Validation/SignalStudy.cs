using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Validation;

/// <summary>
/// An accepted step. Its error and its standard uncertainty are fractions of its true signal.
/// </summary>
internal sealed record StepTrial(double Error, double U, bool Extrapolated);

/// <summary>Steady signals of simulated steps against their truth. Null is a rejected step.</summary>
internal sealed record SignalStudy(IReadOnlyList<StepTrial?> Steps)
{
    private const int StepsInARun = 10;

    /// <summary>In seconds, as processing bins a log.</summary>
    private const double Bin = 10;

    /// <summary>In seconds. A step that was found this near a true one is that step.</summary>
    private const double SameStart = 200;

    public double Accepted => (double)Kept.Count / Steps.Count;

    public double Coverage =>
        (double)Kept.Count(s => Math.Abs(s.Error) <= Statistics.Normal95 * s.U) / Kept.Count;

    public double MeanError => Kept.Average(s => Math.Abs(s.Error));

    public double MedianU => Statistics.Median(Kept.Select(s => s.U));

    public double Extrapolated => (double)Kept.Count(s => s.Extrapolated) / Kept.Count;

    private List<StepTrial> Kept => [.. Steps.OfType<StepTrial>()];

    /// <summary>
    /// Runs at random loadings; the clock offset and the lag are found from each run's own logs.
    /// </summary>
    public static SignalStudy Run(Rig rig, double stepSeconds, int runs, int seed)
    {
        var seeds = Enumerable.Range(seed, runs).AsParallel().AsOrdered();
        return new([.. seeds.SelectMany(own => Judge(Record(rig, stepSeconds, own)))]);
    }

    private static Recorder Record(Rig rig, double stepSeconds, int seed)
    {
        var random = Chance.Seeded(seed);
        Simulator.Setting NextStep(int step)
        {
            double solventFlow = step % 2 == 0 ? 0.06 : 0.08;
            return Campaign.SettingFor(random.Between(0.15, 1.2), stepSeconds, solventFlow);
        }

        var campaign = new Campaign(seed) { Rig = rig };
        return campaign.Absorbing().Hold(Enumerable.Range(0, StepsInARun).Select(NextStep));
    }

    private static IEnumerable<StepTrial?> Judge(Recorder recorder)
    {
        var raw = new Series(
            [.. recorder.Signal.Select(s => s.Seconds)],
            [.. recorder.Signal.Select(s => s.Microvolts)]
        );
        var signal = raw.Binned(Bin, Spikes.Find(raw));
        var spans = Schedule(recorder);
        var clocks = new ClockEvidence(Nominal: 0, Stamped: true);
        var response = new ClockAligner(signal, spans, clocks, ThermalLag.Unknown, []).Align().Response;
        var rules = new StepRules(
            StepRules.UsualMinimumDuration(response.Lag),
            StepKeys.DriftTolerance.Default,
            StepKeys.Extrapolate.Default
        );
        var judge = new StepJudge(signal, response, clipped: [], rules);
        var found = spans.Where(span => span.IsStep).Select(span => span.Shifted(response.Offset)).ToList();
        foreach (var truth in recorder.Steps)
        {
            var span = found.Find(span => Math.Abs(span.Start - truth.Start) < SameStart);
            if (span is null || judge.Judge(span.Range) is not SteadySignal steady)
            {
                yield return null;
                continue;
            }

            double error = (steady.Value / truth.Microvolts) - 1;
            yield return new(error, steady.U / Math.Abs(truth.Microvolts), steady.Extrapolated);
        }
    }

    private static List<PumpSpan> Schedule(Recorder recorder)
    {
        double[] times = [.. recorder.Pumps.Select(row => row.Seconds)];
        List<FlowSegment> Segments(Func<PumpRow, double> flow) =>
            FlowSegments.Find(new(times, [.. recorder.Pumps.Select(flow)]), volumes: null);

        return PumpSchedule.Combine(
            new Dictionary<string, List<FlowSegment>>
            {
                ["A"] = Segments(row => row.FlowA),
                ["B"] = Segments(row => row.FlowB),
            }
        );
    }
}
