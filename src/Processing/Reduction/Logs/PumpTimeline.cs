using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>One pump's log, cut where its flow changes.</summary>
/// <param name="Segments">On the log's own clock.</param>
/// <param name="Shift">What to add to the log's times to get those of the common clock.</param>
internal sealed record LoggedPump(
    PumpDefinition Definition,
    PumpLog Log,
    List<FlowSegment> Segments,
    Place Place,
    double Shift = 0
)
{
    public PumpRole Role => Definition.Role;
}

/// <summary>A run's pump logs, on the clock of the first.</summary>
internal sealed record PumpTimeline(IReadOnlyList<LoggedPump> Pumps, List<PumpSpan> Spans)
{
    public LogClock Clock => Pumps[0].Log.Clock;

    public static PumpTimeline Load(RunContext context)
    {
        var pumps = new List<LoggedPump>();
        foreach (var definition in context.Run.Pumps)
        {
            var pump = Read(context, definition, pumps);
            double shift = pumps is [var first, ..] ? new SecondPump(first, pump, context).Shift() : 0;
            pumps.Add(pump with { Shift = shift });
        }

        static List<FlowSegment> OnCommonClock(LoggedPump pump) =>
            pump.Segments.ConvertAll(segment => segment.Shifted(pump.Shift));

        var spans = PumpSchedule.Combine(pumps.ToDictionary(pump => pump.Role.Name, OnCommonClock));
        if (spans.Count == 0)
        {
            throw new InputException(
                "no-steps",
                "the pump logs cover no time together. Check that they are of the same run, and their dates.",
                pumps[0].Place
            );
        }

        return new(pumps, spans);
    }

    private static LoggedPump Read(RunContext context, PumpDefinition pump, List<LoggedPump> earlier)
    {
        var source = pump.Log
            ?? throw new InvalidOperationException("A run with logs has a file for each pump.");

        // Two pumps may share a file, and a message must point to this one's table in run.toml.
        var files = context.Read(source).Select(file => file with { Options = source.Options }).ToList();
        var log = PumpLog.From(
            files,
            source,
            context.State.Metering(pump),
            pump.Channel,
            context.Diagnostics,
            context.Columns
        );
        if (earlier.Exists(other => other.Log.Origin == log.Origin))
        {
            throw new InputException(
                "same-pump",
                "both pumps are read from the same column. "
                    + $"Give [pumps.{pump.Role.Name}] its own file, channel or column.",
                pump.Place
            );
        }

        var place = files[0].File.At();
        return new(pump, log, context.At(place, found => Segments(log, found)), place);
    }

    private static List<FlowSegment> Segments(PumpLog log, List<Diagnostic> diagnostics)
    {
        double[] times = log.Clock.Seconds;
        if (times.Length < 2)
        {
            throw new InputException("no-steps", "the pump log has only one row. Check the export.");
        }

        if (log.Flow is null)
        {
            return VolumeSegments.Find(new(times, log.Volume ?? []));
        }

        var segments = FlowSegments.Find(new(times, log.Flow), log.Volume);
        return log.Volume is { } volume
            ? VolumeCheck.Confirm(segments, new(times, volume), diagnostics)
            : segments;
    }
}
