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
    /// <summary>In seconds. Both pumps are set within a minute or two; more is a clock's error.</summary>
    private const double StampTolerance = 180;

    public LogClock Clock => Pumps[0].Log.Clock;

    public static PumpTimeline Load(RunContext context)
    {
        var pumps = new List<LoggedPump>();
        foreach (var definition in context.Run.Pumps)
        {
            var pump = Read(context, definition, pumps);
            pumps.Add(
                pumps is [var first, ..] ? pump with { Shift = ShiftOnto(first, pump, context) } : pump
            );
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

    /// <summary>What to add to one log's times to get another's; null where either has no stamps.</summary>
    public static double? ShiftByStamps(LogClock from, LogClock to)
    {
        bool timeOfDayOnly = from.Undated || to.Undated;
        double Difference(double a, double b) =>
            timeOfDayOnly ? Math.IEEERemainder(a - b, SecondsPerDay) : a - b;

        // Where day and month are open, the logs of one run are still of the same days: the nearest reading
        // is taken, and the signal then confirms it.
        var shifts = from.Origins.SelectMany(a => to.Origins.Select(b => Difference(a, b))).ToList();
        return shifts.Count == 0 ? null : shifts.MinBy(Math.Abs);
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

    private static double ShiftOnto(LoggedPump first, LoggedPump pump, RunContext context)
    {
        var own = pump.Definition;
        double? byStamps = ShiftByStamps(pump.Log.Clock, first.Log.Clock);
        bool sameFile = own.Log?.Files.SequenceEqual(first.Definition.Log?.Files ?? []) == true;
        if (own.ClockOffset is not null || sameFile)
        {
            return (byStamps ?? 0) + (own.ClockOffset ?? 0);
        }

        // Two loggers may run on two PCs, so even their stamps are checked against the pumps' changes.
        double? byChanges = PumpClocks.Synchronise(first.Segments, pump.Segments);
        double suggested = (byChanges - (byStamps ?? 0)) ?? 0;
        string remedy = $"clock_offset = \"{suggested:F0} s\" under [pumps.{own.Role.Name}]";
        if (byStamps is { } stamped)
        {
            if (Math.Abs(suggested) > StampTolerance)
            {
                context.Warn(
                    "pump-clock",
                    $"the two pumps' changes coincide {suggested:F0} s away from where their time stamps put "
                        + $"them. The stamps were used; if the clocks differ, add {remedy}.",
                    own.Place
                );
            }

            return stamped;
        }

        if (byChanges is not { } matched)
        {
            throw new InputException(
                "doubtful-alignment",
                "the two pump logs have no common time base, and too few of their changes coincide to align "
                    + $"them. Add {remedy}, with the first pump's time when this log's was zero.",
                own.Place
            );
        }

        string note =
            $"the pump logs have no common time base; their changes coincide with {remedy}, "
            + "which was used.";
        context.Diagnostics.Add(Diagnostic.Info("pump-clock", note, own.Place));
        return matched;
    }
}
