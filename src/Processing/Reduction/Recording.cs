using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>A run's logs, cleaned and on one clock: the calorimeter's.</summary>
/// <param name="Signal">Means over ten seconds or so, without spikes.</param>
/// <param name="PumpTimes">For each pump, what to add to its log's times.</param>
internal sealed record Recording(
    CalorimeterLog Log,
    Series Signal,
    IReadOnlyList<PumpLog> Pumps,
    double[] PumpTimes,
    IReadOnlyList<PumpSpan> Spans,
    ClockAlignment Clock,
    StepJudge Judge,
    int Spikes
)
{
    private const double BinSeconds = 10;

    public Alignment Alignment =>
        new(
            new(Clock.ClockOffset, Clock.Response.OffsetU),
            Clock.Method,
            Clock.Contrast,
            new(Clock.Response.Lag.Seconds, Clock.Response.Lag.Seconds * Clock.Response.Lag.RelativeU),
            Spikes
        );

    public Trace Trace =>
        new(
            Trace.Thin(new(Log.Clock.Seconds, Log.Signal)),
            Log.Unit.Symbol,
            Signal.Values.Min(),
            Signal.Values.Max(),
            Spans
        );

    public static Recording Load(RunContext context, LogSource source)
    {
        var run = context.Run;
        var files = context.Read(source);
        var place = files[0].File.At();
        var log = CalorimeterLog.From(files, source, context.Diagnostics);
        var raw = new Series(log.Clock.Seconds, log.Signal);
        bool[] spikes = Calorimetry.Signal.Spikes.Find(raw);
        var signal = raw.Binned(Math.Max(BinSeconds, raw.Interval * 0.999), spikes);
        if (signal.Count < 3)
        {
            throw new InputException(
                "no-steps",
                "the log is only a few samples long. Check the export, and the unit of its time column.",
                place
            );
        }

        var clipped = Clipping
            .Find(raw.Values, spikes)
            .ConvertAll(span => (Start: raw.Times[span.From], End: raw.Times[span.To - 1] + raw.Interval));
        if (clipped.Count > 0)
        {
            context.Warn(
                "clipped-signal",
                $"the signal sits at the end of the amplifier's range for {clipped.Sum(c => c.End - c.Start) / 60:F0} min, first at {clipped[0].Start:F0} s; steps there are rejected. Use a wider range or lower flows.",
                place
            );
        }

        var (pumps, shifts, spans) = PumpTimeline.Load(context);
        context.InForce("calorimeter.clock_offset", "estimated");
        var clock = context.At(place, found =>
            Align(context, signal, spans, pumps[0].Clock, log.Clock, found)
        );
        var judge = new StepJudge(signal, clock.Response, clipped)
        {
            StatedMinimumDuration = run.Steps.MinimumDuration,
            DriftTolerance = run.Steps.DriftTolerance ?? StepJudge.UsualDriftTolerance,
            Extrapolate = run.Steps.Extrapolate,
        };
        context.InForce("steps.minimum_duration", $"{judge.MinimumDuration / 60:F0} min");
        context.InForce("steps.drift_tolerance", $"{100 * judge.DriftTolerance:G3} %");
        context.InForce("steps.extrapolate", "true");
        double offset = clock.Response.Offset;
        return new(
            log,
            signal,
            pumps,
            [.. shifts.Select(shift => shift + offset)],
            spans.ConvertAll(span => span.Shifted(offset)),
            clock,
            judge,
            spikes.AsSpan().Count(true)
        );
    }

    private static ClockAlignment Align(
        RunContext context,
        Series signal,
        List<PumpSpan> spans,
        LogClock pumps,
        LogClock calorimeter,
        List<Diagnostic> diagnostics
    )
    {
        double? stamped = PumpTimeline.Between(pumps, calorimeter);
        try
        {
            return ClockAlignment.Find(
                signal,
                spans,
                stamped ?? -pumps.Seconds[0],
                stamped is not null,
                context.Run.ClockOffset,
                PriorLag(context),
                diagnostics
            );
        }
        catch (InputException) when (context.Live && stamped is null)
        {
            diagnostics.Add(
                Diagnostic.Info(
                    "live-alignment",
                    "the logs have no common time base and too few steps to show it, so their last rows were taken to be of the same moment."
                )
            );
            return ClockAlignment.Find(
                signal,
                spans,
                calorimeter.Seconds[^1] - pumps.Seconds[^1],
                stamped: true,
                null,
                PriorLag(context),
                diagnostics
            );
        }
    }

    /// <summary>The lag that this calorimeter showed in its calibrations, give or take what other flows and fluids may change.</summary>
    private static ThermalLag PriorLag(RunContext context) =>
        context
            .Calibrations.Values.Select(used => used.Result.Alignment?.ThermalLagS)
            .OfType<Measured>()
            .MinBy(lag => lag.U / lag.Value)
            is { } best
            ? new(best.Value, Statistics.Hypot(best.U / best.Value, 0.1))
            : ThermalLag.Unknown;
}
