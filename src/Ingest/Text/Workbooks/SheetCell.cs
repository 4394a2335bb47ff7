using System.Globalization;

namespace Calorimetry.Ingest;

/// <summary>Writes a cell of a workbook as a text file would hold it.</summary>
internal static class SheetCell
{
    /// <summary>
    /// A spreadsheet counts days from about 1900, so a time with no date comes before this.
    /// </summary>
    private const int FirstYearOfRealDates = 1901;

    /// <summary>A spreadsheet shows 15 digits. Any more are left over from binary arithmetic.</summary>
    private const string ShownDigits = "G15";

    private const string WithoutExponent = "0.####################";

    /// <summary>Strict Open XML writes a time as text, with up to 20 decimals of a second.</summary>
    private const int DecimalsOfASecond = 9;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <param name="format">The cell's number format, such as 0.0%.</param>
    public static string Text(object? value, string? format) =>
        value switch
        {
            null => "",
            DateTime { Year: < FirstYearOfRealDates } time => time.ToString("HH:mm:ss.fff", Invariant),
            DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss.fff", Invariant),
            TimeSpan span => FormattableString.Invariant($"{(int)span.TotalHours}:{span:mm\\:ss\\.fff}"),
            double number => Number(number, format),
            int whole => Number(whole, format),
            _ => Tidy(Convert.ToString(value, Invariant) ?? ""),
        };

    private static string Number(double number, string? format)
    {
        if (
            format is not null
            && format.Contains('%', StringComparison.Ordinal)
            && Percentage(number, format) is { } shown
        )
        {
            return shown.ToString(WithoutExponent, Invariant) + "%";
        }

        // With one more decimal, 1.234 cannot be taken for thousands.
        string text = number.ToString(ShownDigits, Invariant);
        return Cells.Decimals(text) == 3 && NumberText.MayMarkThousands(text) ? text + "0" : text;
    }

    /// <summary>A % in a format multiplies by 100, unless it is quoted or follows a backslash.</summary>
    /// <returns>The number that is shown before the %; null where none is shown.</returns>
    private static double? Percentage(double number, string format)
    {
        var literal = new List<char>();
        bool inQuotes = false;
        for (int at = 0; at < format.Length && (inQuotes || format[at] != ';'); at++)
        {
            char c = format[at];
            if (c == '"')
            {
                inQuotes = !inQuotes;
            }
            else if (inQuotes)
            {
                literal.Add(c);
            }
            else if (c == '%')
            {
                return 100 * number;
            }
            else if (c is '\\' or '_' or '*' && at + 1 < format.Length)
            {
                // After _ or * a character only makes room.
                at++;
                literal.Add(c == '\\' ? format[at] : ' ');
            }
        }

        return string.Concat(literal).Trim() == "%" ? number : null;
    }

    private static string Tidy(string text)
    {
        int decimals = Cells.Decimals(text);
        bool isALongTime =
            decimals > DecimalsOfASecond
            && Cells.BeginsAsANumber(text)
            && text.Contains(':', StringComparison.Ordinal)
            && text[^decimals..].All(char.IsAsciiDigit);
        string kept = isALongTime ? text[..^(decimals - DecimalsOfASecond)] : text;
        return string.Concat(kept.Select(c => c < ' ' ? ' ' : c));
    }
}
