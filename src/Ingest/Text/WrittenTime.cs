namespace Calorimetry.Ingest;

/// <summary>The time in a <see cref="Stamp"/>: 8:41, 08:41:07.250, 8:41 PM, 08:41:07 UTC+1.</summary>
/// <param name="Seconds">Since midnight.</param>
/// <param name="UtcOffset">In seconds; null where the text gives none.</param>
internal readonly record struct WrittenTime(double Seconds, double? UtcOffset)
{
    /// <summary>The hours may pass 24, since an elapsed time is written the same way: 137:05:00.</summary>
    private const int MostHourDigits = 4;

    private const int LastMinute = 59;

    /// <summary>A leap second is written as second 60.</summary>
    private const int LastSecond = 60;

    private const int HoursPerHalfDay = 12;

    public static WrittenTime? Parse(ReadOnlySpan<char> text)
    {
        var hours = DigitRun.Take(ref text);
        if (hours.Digits is 0 or > MostHourDigits)
        {
            return null;
        }

        if (TakeAfterColon(ref text) is not { Digits: > 0, Value: <= LastMinute } minutes)
        {
            return null;
        }

        var seconds = TakeAfterColon(ref text);
        if (seconds is { Digits: 0 } or { Value: > LastSecond })
        {
            return null;
        }

        // 12:30.5 is how Excel shows minutes and seconds, with the hours cut off. It is no time of day.
        if (seconds is null && text is ['.' or ',', >= '0' and <= '9', ..])
        {
            return null;
        }

        double fraction = TakeFraction(ref text);
        var suffix = text.IsEmpty ? [] : WithoutDotsOrSpaces(text).AsSpan();
        int hour = hours.Value;
        if (suffix is ['a' or 'p', 'm', ..] && hour <= HoursPerHalfDay)
        {
            hour = OnA24HourClock(hour, afterNoon: suffix[0] == 'p');
            suffix = suffix["am".Length..];
        }

        double? utcOffset = suffix.IsEmpty ? null : WrittenZone.Parse(suffix);
        if (utcOffset is null && !suffix.IsEmpty)
        {
            return null;
        }

        double wholeMinutes = (hour * SecondsPerHour) + (minutes.Value * SecondsPerMinute);
        double wholeSeconds = wholeMinutes + (seconds?.Value ?? 0);
        return new WrittenTime(fraction + wholeSeconds, utcOffset);
    }

    private static DigitRun? TakeAfterColon(ref ReadOnlySpan<char> text)
    {
        if (text is not [':', ..])
        {
            return null;
        }

        text = text[1..];
        return DigitRun.Take(ref text);
    }

    /// <summary>The fraction of a second, after a point, a comma or a third colon.</summary>
    private static double TakeFraction(ref ReadOnlySpan<char> text)
    {
        if (text is not ['.' or ',' or ':', >= '0' and <= '9', ..])
        {
            return 0;
        }

        text = text[1..];
        var decimals = DigitRun.Take(ref text);
        return decimals.Value / Math.Pow(10, decimals.Digits);
    }

    /// <summary>" P.M." becomes "pm".</summary>
    private static string WithoutDotsOrSpaces(ReadOnlySpan<char> suffix) =>
        Spelling
            .Fold(suffix.ToString())
            .Replace(" ", "", StringComparison.Ordinal)
            .Replace(".", "", StringComparison.Ordinal);

    /// <summary>12 AM is midnight, and 12 PM is noon.</summary>
    private static int OnA24HourClock(int hour, bool afterNoon)
    {
        int intoHalfDay = hour % HoursPerHalfDay;
        return afterNoon ? intoHalfDay + HoursPerHalfDay : intoHalfDay;
    }
}
