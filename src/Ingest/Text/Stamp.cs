namespace Calorimetry.Ingest;

/// <summary>
/// A date, a time of day, or both, read both ways where the order of day and month is open.
/// </summary>
/// <param name="DayFirst">
/// Seconds since 1970 on the writer's wall clock, or since midnight with no date; NaN when that reading is
/// impossible.
/// </param>
/// <param name="MonthFirst">The same, with the month read before the day.</param>
/// <param name="UtcOffset">In seconds, where the text gives one.</param>
internal readonly record struct Stamp(
    double DayFirst,
    double MonthFirst,
    bool HasDate,
    bool HasTime,
    double? UtcOffset
)
{
    /// <summary>In characters: more than a stamp with its weekday and month spelt out.</summary>
    private const int LongestText = 60;

    /// <summary>
    /// Reads 2026-03-19T08:41:07+01:00, 19/03/2026, 3/19/26 8:41 PM, 19 mars 2026, 06:03:05 p.m. and the
    /// like.
    /// </summary>
    public static Stamp? Parse(ReadOnlySpan<char> text)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        int colon = text.IndexOf(':');
        if (colon < 0)
        {
            return WithDate(text, time: null);
        }

        int timeStart = StartOfHours(text, colon);
        if (WrittenTime.Parse(text[timeStart..]) is not { } time)
        {
            return null;
        }

        if (timeStart == 0)
        {
            return new Stamp(time.Seconds, time.Seconds, HasDate: false, HasTime: true, time.UtcOffset);
        }

        return WithDate(text[..timeStart], time);
    }

    /// <summary>The hours are the digits before the first colon.</summary>
    private static int StartOfHours(ReadOnlySpan<char> text, int colon)
    {
        int start = colon;
        while (start > 0 && char.IsAsciiDigit(text[start - 1]))
        {
            start--;
        }

        return start;
    }

    private static Stamp? WithDate(ReadOnlySpan<char> dateText, WrittenTime? time)
    {
        if (WrittenDate.Parse(dateText) is not { } date)
        {
            return null;
        }

        double sinceMidnight = time?.Seconds ?? 0;
        return new Stamp(
            date.DayFirst + sinceMidnight,
            date.MonthFirst + sinceMidnight,
            HasDate: true,
            HasTime: time is not null,
            UtcOffset: time?.UtcOffset
        );
    }
}
