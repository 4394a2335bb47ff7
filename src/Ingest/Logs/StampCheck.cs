namespace Calorimetry.Ingest;

/// <summary>Holds a count of seconds against the time stamps beside it, on a sample of the rows.</summary>
internal sealed class StampCheck
{
    private readonly ClockCandidate stamps;
    private readonly TimeAxis wall;
    private readonly bool mayChangeForSummer;
    private readonly double slack;

    /// <summary>In seconds: the sum of the midnights and changes of the clocks that were taken out.</summary>
    private readonly double lostByStamps;

    /// <param name="counted">In seconds, at the rows of the sample.</param>
    /// <param name="tick">That of the count, in seconds.</param>
    public StampCheck(
        Table table,
        LogSource source,
        RowSample sample,
        ClockCandidate stamps,
        double[] counted,
        double tick
    )
    {
        this.stamps = stamps;
        wall = new WallClockReader(table, source, stamps).Read(sample);
        mayChangeForSummer = source.DaylightSaving && wall.UtcOffset is null;
        slack = ClockComparison.Slack(tick, Math.Min(stamps.Tick, ClockFinder.CoarsestStamp));

        var written = ClockReadings.Of(sample, counted, wall.Seconds, reversed: stamps.IsFalling);
        var corrected = written.Take(1).ToList();
        foreach (var (before, readings) in written.Zip(written.Skip(1)))
        {
            lostByStamps += LostBetween(before, readings);
            corrected.Add(readings with { Reference = readings.Reference + lostByStamps });
        }

        Comparison = new(corrected, slack);
    }

    public ClockComparison Comparison { get; }

    /// <summary>
    /// They go back, or stand for longer than their tick, and otherwise keep up with the count.
    /// </summary>
    public bool OnlyStampsAreAtFault
    {
        get
        {
            bool standByNature = stamps.Repeats && stamps.Tick >= ClockFinder.CoarsestStamp;
            return Comparison.OnlyReferenceGoesBack || (Comparison.OnlyReferenceStands && !standByNature);
        }
    }

    /// <summary>The axis of a counter that agrees with the stamps, with its origin taken from them.</summary>
    public TimeAxis Anchor(TimeAxis elapsed, ClockCandidate counter)
    {
        bool isStopwatch = wall.Undated && ClockFinder.IsStopwatch(stamps);
        if (isStopwatch || OriginsOf(counter) is not { } origins)
        {
            return elapsed;
        }

        // A Unix time knows its zone, and stamps that do not would take that away.
        if (elapsed.Base == TimeBase.UnixTime && wall.UtcOffset is null)
        {
            return WithZoneOfWallClock(elapsed, origins);
        }

        return elapsed with
        {
            Origins = origins,
            Undated = wall.Undated,
            UtcOffset = wall.UtcOffset,
            Base = BaseOf(elapsed),
            LostByStamps = lostByStamps,
            Columns = [counter.Column, .. wall.Columns],
        };
    }

    /// <summary>The axis of the stamps themselves, counted from the zero of a counter that agrees.</summary>
    public TimeAxis FromZeroOf(ClockCandidate counter, TimeAxis elapsed, TimeAxis stamped)
    {
        double shift = stamped.Origins[0] - (OriginsOf(counter) ?? stamped.Origins)[0];
        return stamped with
        {
            Seconds = Statistics.Scaled(stamped.Seconds, scale: 1, offset: shift),
            Origins = Array.ConvertAll(stamped.Origins, origin => origin - shift),
            Base = BaseOf(elapsed),
        };
    }

    private static TimeBase BaseOf(TimeAxis elapsed) =>
        elapsed is { Base: TimeBase.Own, Origins.Length: > 0 } ? TimeBase.Own : TimeBase.StampsBeside;

    /// <summary>At Unix time zero, the wall clock showed its own offset from UTC.</summary>
    private TimeAxis WithZoneOfWallClock(TimeAxis unix, double[] origins)
    {
        double offset = origins.MinBy(Math.Abs);
        if (wall.Undated || Math.Abs(offset) > SecondsPerDay)
        {
            return unix;
        }

        return unix with
        {
            Origins = [offset],
            UtcOffset = offset,
            Base = TimeBase.StampsBeside,
            LostByStamps = lostByStamps,
            Columns = [.. unix.Columns, .. wall.Columns],
        };
    }

    private double[]? OriginsOf(ClockCandidate counter)
    {
        if (Comparison.Lead is not { } lead)
        {
            return null;
        }

        // A coarse clock drops what is left of its tick, and so is behind by half of that on average.
        static bool IsCoarser(ClockCandidate clock, ClockCandidate than) =>
            clock.Repeats && ClockFinder.IsFiner(than, clock);

        bool ticksDiffer = IsCoarser(stamps, counter) || IsCoarser(counter, stamps);
        double dropped = ticksDiffer ? (stamps.Tick - counter.Tick) / 2 : 0;
        return Array.ConvertAll(wall.Origins, origin => origin + lead + dropped);
    }

    /// <returns>What midnight or a change of the clocks took from the stamps between two rows.</returns>
    private double LostBetween(ClockReadings before, ClockReadings after)
    {
        double missing = before.Lead - after.Lead;
        double days = wall.Undated ? MidnightsBetween(before, after) * SecondsPerDay : 0;
        if (!mayChangeForSummer)
        {
            return days;
        }

        if (Math.Abs(missing - days - SecondsPerHour) <= slack)
        {
            return days + SecondsPerHour;
        }

        bool anHourForward = Math.Abs(missing - days + SecondsPerHour) <= slack;
        bool wentForward =
            anHourForward
            && wall.Origins.Any(origin =>
                ClockChanges.IsSpringNight(origin + before.Reference, wall.Undated)
            );
        return wentForward ? days - SecondsPerHour : days;
    }

    /// <summary>By the counter, where it accounts for whole days; otherwise by the stamps alone.</summary>
    private double MidnightsBetween(ClockReadings before, ClockReadings after)
    {
        double missing = before.Lead - after.Lead;
        if (Math.Abs(Math.IEEERemainder(missing, SecondsPerDay)) <= slack)
        {
            return Math.Round(missing / SecondsPerDay);
        }

        return Math.Round((before.Reference - after.Reference) / SecondsPerDay);
    }
}
