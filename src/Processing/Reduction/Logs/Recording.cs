using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>A run's logs, cleaned and on one clock: the calorimeter's.</summary>
internal sealed class Recording
{
    /// <summary>
    /// In seconds: short against the fast lag. A 10 Hz log then costs no more than a slow one.
    /// </summary>
    private const double BinSeconds = 10;

    /// <summary>In a slower log, a bin just under its interval keeps every sample by itself.</summary>
    private const double BinOfInterval = 0.999;

    private const int FewestBins = 3;

    private Recording(RunContext context, LogSource source)
    {
        var files = context.Read(source);
        var firstFile = files[0].File.At();
        Place = new(source.Files[0]);
        Log = CalorimeterLog.From(files, source, context.Diagnostics, context.Columns);

        var raw = new Series(Log.Clock.Seconds, Log.Signal);
        bool[] spikes = Spikes.Find(raw);
        SpikesRemoved = spikes.AsSpan().Count(true);
        Signal = Binned(raw, spikes, firstFile);
        var clipped = FindClipping(context, raw, spikes, firstFile);

        var timeline = PumpTimeline.Load(context);
        context.InForce(CalorimeterKeys.ClockOffset, "estimated");
        Clock = context.At(firstFile, found => Align(context, timeline, found));
        double offset = Clock.Response.Offset;
        Pumps = timeline.Pumps.ToDictionary(
            pump => pump.Role,
            pump => pump with { Shift = pump.Shift + offset }
        );
        Spans = timeline.Spans.ConvertAll(span => span.Shifted(offset));
        Judge = MakeJudge(context, clipped);
    }

    /// <summary>The calorimeter's log, as run.toml names it.</summary>
    public Place Place { get; }

    public CalorimeterLog Log { get; }

    /// <summary>Means over ten seconds or so, without spikes.</summary>
    public Series Signal { get; }

    public int SpikesRemoved { get; }

    /// <summary>Each one's shift leads to the calorimeter's clock.</summary>
    public IReadOnlyDictionary<PumpRole, LoggedPump> Pumps { get; }

    public IReadOnlyList<PumpSpan> Spans { get; }

    /// <summary>The spans in which the pumps deliver. Steps are numbered from 1 in this order.</summary>
    public List<PumpSpan> Steps => [.. Spans.Where(span => span.IsStep)];

    public ClockAlignment Clock { get; }

    public StepJudge Judge { get; }

    public Trace Trace =>
        new(
            Trace.Thin(new(Log.Clock.Seconds, Log.Signal)),
            Log.Unit.Symbol,
            Signal.Values.Min(),
            Signal.Values.Max(),
            Spans
        );

    public static Recording Load(RunContext context) =>
        new(context, context.Run.Calorimeter ?? throw new InvalidOperationException("This run has no logs."));

    private static Series Binned(Series raw, bool[] spikes, Place place)
    {
        var signal = raw.Binned(Math.Max(BinSeconds, raw.Interval * BinOfInterval), skip: spikes);
        if (signal.Count < FewestBins)
        {
            throw new InputException(
                "no-steps",
                "the log is only a few samples long. Check the export, and the unit of its time column.",
                place
            );
        }

        return signal;
    }

    private static List<TimeRange> FindClipping(RunContext context, Series raw, bool[] spikes, Place place)
    {
        var clipped = Clipping
            .Find(raw.Values, spikes)
            .ConvertAll(span => new TimeRange(raw.Times[span.From], raw.Times[span.To - 1] + raw.Interval));
        if (clipped.Count > 0)
        {
            double minutes = clipped.Sum(range => range.Duration) / SecondsPerMinute;
            context.Warn(
                "clipped-signal",
                $"the signal sits at the end of the amplifier's range for {minutes:F0} min, first at "
                    + $"{clipped[0].Start:F0} s; steps there are rejected. Use a wider range or lower flows.",
                place
            );
        }

        return clipped;
    }

    /// <summary>The best-known lag that this calorimeter showed in the run's calibrations.</summary>
    private static ThermalLag PriorLag(RunContext context)
    {
        var lags = context.Calibrations.Select(used => used.Result.Alignment?.ThermalLagS).OfType<Measured>();
        if (lags.MinBy(lag => lag.U / lag.Value) is not { } best)
        {
            return ThermalLag.Unknown;
        }

        return new ThermalLag(best.Value, best.U / best.Value).ForAnotherRun();
    }

    private ClockAlignment Align(RunContext context, PumpTimeline timeline, List<Diagnostic> diagnostics)
    {
        ClockAlignment AlignBy(ClockEvidence clocks, List<Diagnostic> found) =>
            new ClockAligner(Signal, timeline.Spans, clocks, PriorLag(context), found).Align();

        var pumpClock = timeline.Clock;
        double? stated = context.Run.Stated(CalorimeterKeys.ClockOffset);
        ClockEvidence Evidence(double? shift) =>
            new(shift ?? -pumpClock.Seconds[0], Stamped: shift is not null, stated);

        double? byStamps = CommonTime.Shift(pumpClock, Log.Clock);
        double? asWritten = CommonTime.ShiftAsWritten(pumpClock, Log.Clock);
        if (stated is not null && asWritten != byStamps)
        {
            // The offset may or may not include what zones and stamps say already. The signal tells which.
            byStamps = new[] { asWritten, byStamps }.MinBy(shift =>
                AlignBy(Evidence(shift), []).Response.Unexplained
            );
        }

        try
        {
            return AlignBy(Evidence(byStamps), diagnostics);
        }
        catch (InputException) when (context.Live && byStamps is null)
        {
            diagnostics.Add(
                Diagnostic.Info(
                    "live-alignment",
                    "the logs have no common time base and too few steps to show it, "
                        + "so their last rows were taken to be of the same moment."
                )
            );
            return AlignBy(new(Log.Clock.Seconds[^1] - pumpClock.Seconds[^1], Stamped: true), diagnostics);
        }
    }

    private StepJudge MakeJudge(RunContext context, List<TimeRange> clipped)
    {
        double minimumDuration = context.Run.Stated(StepKeys.MinimumDuration)
            ?? StepRules.UsualMinimumDuration(Clock.Response.Lag);
        context.InForce(StepKeys.MinimumDuration, $"{minimumDuration / SecondsPerMinute:F0} min");
        var rules = new StepRules(
            minimumDuration,
            context.Use(StepKeys.DriftTolerance),
            context.Use(StepKeys.Extrapolate)
        );
        return new(Signal, Clock.Response, clipped, rules);
    }
}
