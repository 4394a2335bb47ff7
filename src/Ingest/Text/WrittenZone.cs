namespace Calorimetry.Ingest;

/// <summary>An offset from UTC: Z, UTC, GMT, +01:00, +0100, +01, UTC+1, GMT-5:30.</summary>
internal static class WrittenZone
{
    /// <summary>No zone is further from UTC.</summary>
    private const int MostHours = 14;

    private const int MinutesPerHour = 60;

    /// <param name="text">Folded by <see cref="Spelling.Fold"/>.</param>
    /// <returns>In seconds; null for anything else.</returns>
    public static double? Parse(ReadOnlySpan<char> text)
    {
        text = text.Trim(" ()");
        if (text is "z" or "utc" or "gmt")
        {
            return 0;
        }

        bool isNamed = text.StartsWith("utc") || text.StartsWith("gmt");
        text = isNamed ? text["utc".Length..].TrimStart() : text;
        if (text is not ['+' or '-', ..])
        {
            return null;
        }

        // "8:41-5" is more likely a range or a label than a time in New York.
        double? size = SizeOf(text[1..].TrimStart(), fewestDigits: isNamed ? 1 : 2);
        return text[0] == '-' ? -size : size;
    }

    /// <summary>h, hh, hhmm, h:mm or hh:mm.</summary>
    private static double? SizeOf(ReadOnlySpan<char> text, int fewestDigits)
    {
        var digits = DigitRun.Take(ref text);
        int hours = digits.Value;
        int minutes = 0;
        if (digits.Digits == "hhmm".Length)
        {
            (hours, minutes) = Math.DivRem(digits.Value, 100);
        }
        else if (text is [':', _, _])
        {
            text = text[1..];
            minutes = DigitRun.Take(ref text).Value;
        }

        bool isWhole = text.IsEmpty && digits.Digits >= fewestDigits;
        if (!isWhole || hours > MostHours || minutes >= MinutesPerHour)
        {
            return null;
        }

        return (hours * SecondsPerHour) + (minutes * SecondsPerMinute);
    }
}
