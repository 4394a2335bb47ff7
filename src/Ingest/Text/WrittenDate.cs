namespace Calorimetry.Ingest;

/// <summary>The date in a <see cref="Stamp"/>: 2026-03-19, 19/03/2026, 3/19/26, Thu 19 March 2026.</summary>
/// <param name="DayFirst">Its midnight in seconds since 1970; NaN when that reading is impossible.</param>
/// <param name="MonthFirst">The same, with the month read before the day.</param>
internal readonly record struct WrittenDate(double DayFirst, double MonthFirst)
{
    /// <summary>The year, the month and the day.</summary>
    public const int Parts = 3;

    private const int FullYearDigits = 4;

    private const int MonthsPerYear = 12;

    /// <summary>The year 26 is 2026.</summary>
    private const int CenturyOfShortYears = 2000;

    /// <summary>Outside these years, three numbers are taken for something other than a date.</summary>
    private const int FirstYear = 1900;

    /// <inheritdoc cref="FirstYear"/>
    private const int LastYear = 2199;

    private bool IsPossible => !double.IsNaN(DayFirst) || !double.IsNaN(MonthFirst);

    public static WrittenDate? Parse(ReadOnlySpan<char> text)
    {
        Span<DigitRun> numbers = stackalloc DigitRun[Parts];
        int count = 0;
        var words = new DateWords();
        while (!text.IsEmpty)
        {
            if (char.IsAsciiDigit(text[0]))
            {
                var number = DigitRun.Take(ref text);
                if (count == Parts || number.Digits is not (1 or 2 or FullYearDigits))
                {
                    return null;
                }

                numbers[count] = number;
                count++;
            }
            else if (BeginsWithSeparator(text))
            {
                text = text[1..];
            }
            else if (!words.Add(TakeWord(ref text), numbersBefore: count))
            {
                return null;
            }
        }

        if (words.AreOnlyLinks)
        {
            return null;
        }

        int? namedMonth = words.Month(amongNumbers: count);
        WrittenDate? date = numbers[..count] switch
        {
            [var first, var second] when namedMonth is { } month => WithNamedMonth(first, second, month),
            [var first, var second, var third] when namedMonth is null => InNumbers(first, second, third),
            _ => null,
        };
        return date is { IsPossible: true } ? date : null;
    }

    /// <summary>A final T is what ISO 8601 puts before the time.</summary>
    private static bool BeginsWithSeparator(ReadOnlySpan<char> text) =>
        text is ['/' or '-' or '.' or ',' or ' ' or '_', ..] or ['T'];

    private static string TakeWord(ref ReadOnlySpan<char> text)
    {
        int length = 0;
        while (length < text.Length && char.IsLetter(text[length]))
        {
            length++;
        }

        string word = Spelling.Fold(text[..length].ToString());
        text = text[length..];
        return word;
    }

    private static WrittenDate WithNamedMonth(DigitRun first, DigitRun second, int month)
    {
        double midnight =
            first.Digits == FullYearDigits
                ? Midnight(year: first.Value, month, day: second.Value)
                : Midnight(year: second.Value, month, day: first.Value);
        return new WrittenDate(midnight, midnight);
    }

    /// <summary>After a leading year the month comes before the day. Otherwise either may be first.</summary>
    private static WrittenDate InNumbers(DigitRun first, DigitRun second, DigitRun third)
    {
        if (first.Digits == FullYearDigits)
        {
            double midnight = Midnight(year: first.Value, month: second.Value, day: third.Value);
            return new WrittenDate(midnight, midnight);
        }

        return new WrittenDate(
            DayFirst: Midnight(year: third.Value, month: second.Value, day: first.Value),
            MonthFirst: Midnight(year: third.Value, month: first.Value, day: second.Value)
        );
    }

    /// <returns>Seconds since 1970; NaN where the calendar has no such day.</returns>
    private static double Midnight(int year, int month, int day)
    {
        if (year < 100)
        {
            year += CenturyOfShortYears;
        }

        bool monthExists = year is >= FirstYear and <= LastYear && month >= 1 && month <= MonthsPerYear;
        if (!monthExists || day < 1 || day > DateTime.DaysInMonth(year, month))
        {
            return double.NaN;
        }

        return (new DateTime(year, month, day) - DateTime.UnixEpoch).TotalSeconds;
    }
}
