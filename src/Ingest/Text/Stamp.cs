namespace Calorimetry.Ingest;

/// <summary>A date, a time of day, or both, read both ways where the order of day and month is open.</summary>
/// <param name="DayFirst">Seconds since 1970 on the writer's wall clock, or since midnight with no date; NaN when that reading is impossible.</param>
/// <param name="UtcOffset">In seconds, where the text gives one.</param>
internal readonly record struct Stamp(
    double DayFirst,
    double MonthFirst,
    bool HasDate,
    bool HasTime,
    double UtcOffset
)
{
    // English, French, Spanish and German, by their first letters.
    private static readonly string[][] Months =
    [
        ["jan", "ene"],
        ["feb", "fev"],
        ["mar", "mrz"],
        ["apr", "avr", "abr"],
        ["may", "mai"],
        ["jun", "juin"],
        ["jul", "juil"],
        ["aug", "aou", "ago"],
        ["sep"],
        ["oct", "okt"],
        ["nov"],
        ["dec", "dic", "dez"],
    ];

    private static readonly string[] Weekdays = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

    /// <summary>Reads 2026-03-19T08:41:07+01:00, 19/03/2026, 3/19/26 8:41 PM, 19 mars 2026, 06:03:05 p.m. and the like.</summary>
    public static Stamp? Parse(ReadOnlySpan<char> text)
    {
        int colon = text.IndexOf(':'),
            start = colon < 0 ? text.Length : colon;
        while (colon >= 0 && start > 0 && char.IsAsciiDigit(text[start - 1]))
        {
            start--;
        }

        double seconds = 0,
            offset = 0;
        if (text.Length > 60 || (colon >= 0 && !TryTime(text[start..], out seconds, out offset)))
        {
            return null;
        }

        return start == 0 ? (colon < 0 ? null : new(seconds, seconds, false, true, offset))
            : TryDate(text[..start], out double dayFirst, out double monthFirst)
                ? new(dayFirst + seconds, monthFirst + seconds, true, colon >= 0, offset)
            : null;
    }

    private static bool TryTime(ReadOnlySpan<char> text, out double seconds, out double offset)
    {
        (seconds, offset) = (0, 0);
        int hours = Digits(ref text, out int hourDigits),
            second = 0;
        text = text[Math.Min(1, text.Length)..];
        int minutes = Digits(ref text, out int minuteDigits);
        if (text is [':', ..])
        {
            text = text[1..];
            second = Digits(ref text, out int secondDigits);
            minuteDigits = Math.Min(minuteDigits, secondDigits);
        }

        if (text is ['.' or ',' or ':', >= '0' and <= '9', ..])
        {
            text = text[1..];
            seconds = Digits(ref text, out int count) / Math.Pow(10, count);
        }

        string suffix = text.IsEmpty
            ? ""
            : string.Concat(Spelling.Fold(text.ToString()).Where(c => c is not (' ' or '.' or ':')));
        if (suffix is "am" or "pm" && hours <= 12)
        {
            hours = (hours % 12) + (suffix == "pm" ? 12 : 0);
        }
        else if (
            suffix is ['+' or '-', _, _] or ['+' or '-', _, _, _, _]
            && suffix[1..].All(char.IsAsciiDigit)
        )
        {
            var zone = suffix.PadRight(5, '0').AsSpan(1);
            int hhmm = Digits(ref zone, out _);
            offset = (suffix[0] == '-' ? -60 : 60) * ((hhmm / 100 * 60) + (hhmm % 100));
        }
        else if (suffix is not ("" or "z" or "utc"))
        {
            return false;
        }

        seconds += (hours * 3600.0) + (minutes * 60) + second;
        return hourDigits is > 0 and < 5 && minuteDigits > 0 && minutes < 60 && second < 61;
    }

    private static bool TryDate(ReadOnlySpan<char> text, out double dayFirst, out double monthFirst)
    {
        (dayFirst, monthFirst) = (double.NaN, double.NaN);
        Span<int> numbers = stackalloc int[3];
        int count = 0,
            month = 0;
        bool yearFirst = false;
        while (!text.IsEmpty)
        {
            if (char.IsAsciiDigit(text[0]) && count < 3)
            {
                numbers[count] = Digits(ref text, out int digits);
                yearFirst |= count++ == 0 && digits == 4;
                if (digits is 3 or > 4)
                {
                    return false;
                }
            }
            else if (text is ['/' or '-' or '.' or ',' or ' ' or '_', ..] or ['T'])
            {
                text = text[1..];
            }
            else if (!TryWord(ref text, ref month))
            {
                return false;
            }
        }

        if (count == (month > 0 ? 2 : 3))
        {
            var (a, b, c) = (numbers[0], numbers[1], numbers[2]);
            dayFirst =
                month > 0 ? (yearFirst ? Midnight(a, month, b) : Midnight(b, month, a))
                : yearFirst ? Midnight(a, b, c)
                : Midnight(c, b, a);
            monthFirst = month > 0 || yearFirst ? dayFirst : Midnight(c, a, b);
        }

        return !double.IsNaN(dayFirst) || !double.IsNaN(monthFirst);
    }

    private static bool TryWord(ref ReadOnlySpan<char> text, ref int month)
    {
        int length = 0;
        while (length < text.Length && char.IsLetter(text[length]))
        {
            length++;
        }

        string word = Spelling.Fold(text[..length].ToString());
        bool Begins(string prefix) => word.StartsWith(prefix, StringComparison.Ordinal);
        int found = Array.FindIndex(Months, names => names.Any(Begins));
        text = text[length..];
        month = found >= 0 ? found + 1 : month;
        return found >= 0 || Weekdays.Any(Begins);
    }

    private static double Midnight(int year, int month, int day)
    {
        year += year < 100 ? 2000 : 0;
        return
            year is >= 1900 and < 2200
            && month is >= 1 and <= 12
            && day >= 1
            && day <= DateTime.DaysInMonth(year, month)
            ? (new DateTime(year, month, day) - DateTime.UnixEpoch).TotalSeconds
            : double.NaN;
    }

    private static int Digits(ref ReadOnlySpan<char> text, out int count)
    {
        int value = 0;
        for (count = 0; count < Math.Min(text.Length, 9) && char.IsAsciiDigit(text[count]); count++)
        {
            value = (value * 10) + (text[count] - '0');
        }

        text = text[count..];
        return value;
    }
}
