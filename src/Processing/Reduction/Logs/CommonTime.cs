using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// What the time stamps of two logs say of their clocks. A shift is what to add to the times of one log to
/// get those of the other, and is null where they have no common time base.
/// </summary>
internal static class CommonTime
{
    /// <summary>In seconds. PC clocks drift apart by minutes; more is a time zone or a slip.</summary>
    private const double ClockError = 1200;

    /// <summary>
    /// Offsets from UTC count where both logs state one. Otherwise wall clocks are compared.
    /// </summary>
    public static double? Shift(LogClock from, LogClock to)
    {
        if (to.UtcOffset - from.UtcOffset is { } zones)
        {
            return ByWallClocks(from, to, zones);
        }

        // A Unix time does not say what any wall clock showed.
        bool hasUnixTime = from.Base == TimeBase.UnixTime || to.Base == TimeBase.UnixTime;
        return hasUnixTime ? null : ByWallClocks(from, to, zones: 0);
    }

    /// <summary>Whether either log's times are a count of seconds that only borrows its origin.</summary>
    public static bool EitherCounts(LogClock from, LogClock to) =>
        from.Base != TimeBase.Own || to.Base != TimeBase.Own;

    /// <summary>
    /// Between the times as they are written, whatever their zones or the stamps beside them.
    /// </summary>
    public static double? ShiftAsWritten(LogClock from, LogClock to) =>
        EitherCounts(from, to) ? null : ByWallClocks(from, to, zones: 0);

    /// <summary>
    /// The shift that a stated clock_offset adds to. An offset that all but equals what the zones or the
    /// stamps say already was taken from the times as they are written, and must not count twice.
    /// </summary>
    public static double? ShiftBefore(double stated, LogClock from, LogClock to)
    {
        double? byStamps = Shift(from, to);
        double? asWritten = ShiftAsWritten(from, to);
        double? beyondStamps = (asWritten ?? 0) + stated - byStamps;
        bool repeatsTheStamps =
            beyondStamps is { } rest && Math.Abs(rest) < Math.Min(Math.Abs(stated), ClockError);
        return repeatsTheStamps ? asWritten : byStamps;
    }

    /// <param name="zones">In seconds: how far the second log's zone is ahead of the first's.</param>
    private static double? ByWallClocks(LogClock from, LogClock to, double zones)
    {
        double firstRows = from.Seconds.FirstOrDefault() - to.Seconds.FirstOrDefault();
        double Between(double fromOrigin, double toOrigin)
        {
            double shift = fromOrigin - toOrigin + zones;
            bool timeOfDayOnly = from.Undated || to.Undated;
            double days = timeOfDayOnly ? Math.Round((shift + firstRows) / SecondsPerDay) : 0;
            return shift - (days * SecondsPerDay);
        }

        // Where day and month are open, the logs of one run are still of the same days: the nearest reading
        // is taken, and the signal then confirms it.
        var shifts = from.Origins.SelectMany(a => to.Origins.Select(b => Between(a, b))).ToList();
        return shifts.Count == 0 ? null : shifts.MinBy(shift => Math.Abs(shift + firstRows));
    }
}
