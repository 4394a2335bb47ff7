using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>Reads a run's pump logs and puts them on the clock of the first.</summary>
internal static class PumpTimeline
{
    private const double Day = 86400;

    public static (List<PumpLog> Logs, double[] Shifts, List<PumpSpan> Spans) Load(RunContext context)
    {
        var (logs, segments, shifts) = (
            new List<PumpLog>(),
            new List<List<FlowSegment>>(),
            new List<double>()
        );
        Place firstPlace = default;
        foreach (var pump in context.Run.Pumps)
        {
            var source = pump.Log
                ?? throw new InvalidOperationException("A run with logs has a file for each pump.");
            var files = context.Read(source);
            var log = PumpLog.From(
                [.. files.Select(file => file with { Options = source.Options })],
                source,
                pump.Name,
                pump.Channel,
                context.Diagnostics
            );
            if (logs.Any(other => other.Origin == log.Origin))
            {
                throw new InputException(
                    "same-pump",
                    $"both pumps are read from the same column. Give [pumps.{pump.Name}] its own file, channel or column.",
                    pump.Place
                );
            }

            firstPlace = logs.Count == 0 ? files[0].File.At() : firstPlace;
            var own = context.At(files[0].File.At(), found => Segments(log, found));
            double shift = logs.Count == 0 ? 0 : Shift(context, pump, (logs[0], segments[0]), (log, own));
            logs.Add(log);
            shifts.Add(shift);
            segments.Add(own.ConvertAll(s => s with { Start = s.Start + shift, End = s.End + shift }));
        }

        var spans = PumpSchedule.Combine(segments);
        return spans.Count > 0
            ? (logs, [.. shifts], spans)
            : throw new InputException(
                "no-steps",
                "the pump logs cover no time together. Check that they are of the same run, and their dates.",
                firstPlace
            );
    }

    /// <summary>What to add to the times of one log to get those of another, by their time stamps; null where either has none.</summary>
    public static double? Between(LogClock from, LogClock to)
    {
        // Where day and month are open, the logs of one run are still of the same days; the signal then confirms the choice.
        double Difference(double a, double b) =>
            from.Undated || to.Undated ? Math.IEEERemainder(a - b, Day) : a - b;
        return from
            .Origins.SelectMany(a => to.Origins.Select(b => (double?)Difference(a, b)))
            .MinBy(d => Math.Abs(d ?? 0));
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
            ? VolumeSegments.Confirm(segments, new(times, volume), diagnostics)
            : segments;
    }

    private static double Shift(
        RunContext context,
        PumpDefinition pump,
        (PumpLog Log, List<FlowSegment> Segments) first,
        (PumpLog Log, List<FlowSegment> Segments) own
    )
    {
        double? stamped = Between(own.Log.Clock, first.Log.Clock);
        bool sameFile = pump.Log?.Files.SequenceEqual(context.Run.Pumps[0].Log?.Files ?? []) == true;
        if (pump.ClockOffset is not null || sameFile)
        {
            return (stamped ?? 0) + (pump.ClockOffset ?? 0);
        }

        // Two loggers may run on two PCs, so even their stamps are checked against the moments when both pumps changed.
        double? matched = PumpSchedule.Synchronise(first.Segments, own.Segments);
        string remedy = $"clock_offset = \"{matched - (stamped ?? 0) ?? 0:F0} s\" under [pumps.{pump.Name}]";
        if (stamped is null && matched is not null)
        {
            context.Diagnostics.Add(
                Diagnostic.Info(
                    "pump-clock",
                    $"the pump logs have no common time base; their changes coincide with {remedy}, which was used.",
                    pump.Place
                )
            );
        }
        else if (Math.Abs((matched - stamped) ?? 0) > 180)
        {
            context.Warn(
                "pump-clock",
                $"the two pumps' changes coincide {matched - stamped:F0} s away from where their time stamps put them. The stamps were used; if the clocks differ, add {remedy}.",
                pump.Place
            );
        }

        return stamped
            ?? matched
            ?? throw new InputException(
                "doubtful-alignment",
                $"the two pump logs have no common time base, and too few of their changes coincide to align them. Add {remedy}, with the first pump's time when this log's was zero.",
                pump.Place
            );
    }
}
