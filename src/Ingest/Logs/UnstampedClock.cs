namespace Calorimetry.Ingest;

/// <summary>Chooses the clock of a file that has no sound time stamps to check it by.</summary>
internal sealed class UnstampedClock(Table table, RowSample sample, ClockFinder finder)
{
    /// <summary>A log that has just begun may give this many rows the same time: one for each pump.</summary>
    private const int MostRowsOfOneMoment = 4;

    public static bool IsTooShortToTell(RowSample sample) => sample.Rows.Length <= MostRowsOfOneMoment;

    public static InputException NoTimeColumn(Table table)
    {
        string remedy = table.Options.Remedy(
            "time_column = \"NAME\", or interval = \"5 s\" for rows that are evenly spaced,"
        );
        return table.MissingColumn(matches: 0, "a time", remedy);
    }

    /// <exception cref="InputException">No column advances, or several do and disagree.</exception>
    public ClockCandidate Choose()
    {
        var counters = finder.Counters();
        var running = counters.FindAll(MayBeTheClock);
        if (running.Count == 0)
        {
            return LastResort(counters);
        }

        running = Preferring(running, counter => counter.Advances);
        running = Preferring(running, counter => counter.HasUnit);
        var busiest = running.MaxBy(counter => counter.Moves) ?? running[0];
        running = running.FindAll(counter => ClockFinder.MovesAsOften(counter, busiest));

        // One that restarts, or has no unit, is refused for that when it is read.
        if (running[0] is { Advances: true, HasUnit: true })
        {
            foreach (var other in running.Skip(1))
            {
                RequireAgreement(running[0], other);
            }

            return ClockFinder.Finest(running);
        }

        return Preferring(running, counter => counter.HasPlainName)[0];
    }

    /// <summary>
    /// Only its name tells the clock of a log that has its newest row first from a countdown.
    /// </summary>
    private static bool MayBeTheClock(ClockCandidate counter) =>
        counter.Trend switch
        {
            Trend.Rising => !ClockHeadings.NamesACountdown(counter.Column.Header),
            Trend.Falling => counter.HasPlainName,
            _ => false,
        };

    private static List<ClockCandidate> Preferring(
        List<ClockCandidate> all,
        Predicate<ClockCandidate> test
    ) => all.Exists(test) ? all.FindAll(test) : all;

    /// <summary>
    /// A very short log, a stopwatch, or stamps that are out of order: reading them says where.
    /// </summary>
    private ClockCandidate LastResort(List<ClockCandidate> counters)
    {
        var stamps = finder.AllStamps().OrderBy(stamp => stamp.Column.Kind != CellKind.TimeOfDay).ToList();
        List<ClockCandidate> all =
        [
            .. counters.Where(counter => counter.HasUnit),
            .. stamps,
            .. counters.Where(counter => !counter.HasUnit),
        ];
        if (all.Count == 0)
        {
            throw NoTimeColumn(table);
        }

        if (IsTooShortToTell(sample) && !all[0].IsFalling)
        {
            return all[0];
        }

        static bool MayKeepTime(ClockCandidate stamp) =>
            stamp.HasPlainName
                ? stamp.EverRises && !stamp.IsFalling
                : stamp.Advances && ClockFinder.IsStopwatch(stamp) && MayBeTheClock(stamp);

        return stamps.Find(MayKeepTime)
            ?? throw NoClock(all.Find(column => column.Trend != Trend.None) ?? all[0]);
    }

    private InputException NoClock(ClockCandidate nearest)
    {
        string name = nearest.Column.Quoted;
        string evenly = table.Options.Remedy(
            "interval = \"… s\", with the time between rows,",
            "Export the log with its times."
        );
        string cause = nearest.Trend == Trend.None ? "does not advance" : "may be a countdown";
        string message =
            $"column {name} {cause}, and no other is a clock. "
            + $"If the rows are evenly spaced, and the oldest comes first: {evenly}";
        bool surelyCountsDown = nearest.IsFalling && ClockHeadings.NamesACountdown(nearest.Column.Header);
        if (nearest.Trend != Trend.None && !surelyCountsDown)
        {
            string named = table.Options.Remedy($"time_column = {name}", "Head it \"Time\" in a copy.");
            message += $" If it is the time since the log began: {named}";
        }

        return new InputException("no-clock", message, table.HeaderPlace);
    }

    private void RequireAgreement(ClockCandidate first, ClockCandidate other)
    {
        var readings = ClockReadings.Of(sample, other.Seconds, first.Seconds, reversed: first.IsFalling);
        var comparison = new ClockComparison(readings, ClockComparison.Slack(first.Tick, other.Tick));
        if (comparison.Agrees)
        {
            return;
        }

        string cause = comparison.Describe($"column {other.Column.Quoted}", $"column {first.Column.Quoted}");
        string remedy = table.Options.Remedy(
            "time_column = \"NAME\" (or its number), for the one that gives the time of each row,",
            "Remove the wrong one in a copy."
        );
        throw new InputException(
            "clocks-disagree",
            $"{cause}, and no time stamps show which is right. {remedy}",
            table.PlaceOfRow(comparison.RowApart)
        );
    }
}
