using System.Runtime.CompilerServices;

namespace Calorimetry.Ingest;

/// <summary>
/// Splits a line into cells. A space as the separator stands for any run of blanks, which covers fixed width.
/// </summary>
internal static class Cells
{
    private const int NoQuote = -1;

    /// <summary>
    /// In characters after the #: room for the name of a spreadsheet's error and its ! or ?.
    /// </summary>
    private const int LongestSpreadsheetError = 8;

    /// <summary>Finds where each cell lies in the line, without its padding and its quotes.</summary>
    /// <returns>
    /// The number of cells up to the last that is not blank. It may be more than the buffer holds.
    /// </returns>
    [MethodImpl(HotPath.Options)]
    public static int Split(ReadOnlySpan<char> line, char separator, Span<Range> cells)
    {
        int count = 0;
        int countToLastFilled = 0;
        int next = 0;
        while (next < line.Length)
        {
            int start = SkipPadding(line, next, separator);
            bool opensQuote = start < line.Length && line[start] == '"';
            int closingQuote = opensQuote ? ClosingQuote(line, start) : NoQuote;
            int separatorAt = NextSeparator(line, Math.Max(start, closingQuote), separator);
            int end = EndWithoutPadding(line, start, separatorAt);

            bool isQuoted = closingQuote != NoQuote && closingQuote == end - 1;
            if (isQuoted)
            {
                start++;
                end--;
            }

            if (count < cells.Length)
            {
                cells[count] = start..end;
            }

            count++;
            if (end > start)
            {
                countToLastFilled = count;
            }

            next = separatorAt + 1;
        }

        return countToLastFilled;
    }

    /// <summary>
    /// The texts of the cells. Of a line with too many, one more than the limit is returned.
    /// </summary>
    public static string[] Split(string line, char separator)
    {
        var ranges = new Range[Math.Min(line.Length, InputLimits.Columns) + 1];
        int found = Split(line, separator, ranges);
        int kept = Math.Min(found, ranges.Length);
        return Array.ConvertAll(ranges[..kept], range => Text(line.AsSpan()[range]));
    }

    /// <summary>A cell's text, in which a doubled quote stands for one.</summary>
    public static string Text(ReadOnlySpan<char> cell) =>
        cell.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal);

    /// <summary>
    /// Whether a cell opens a quote that the line does not close, as a line break typed in a spreadsheet
    /// cell leaves it.
    /// </summary>
    public static bool EndsInsideQuotes(string line)
    {
        bool quotesPairUp = line.Count(c => c == '"') % 2 == 0;
        if (quotesPairUp)
        {
            return false;
        }

        int lastQuote = line.LastIndexOf('"');
        return lastQuote == 0 || IsUsualSeparator(line[lastQuote - 1]);
    }

    /// <summary>Whether the first quote of a line ends a cell.</summary>
    public static bool ClosesQuotes(string line)
    {
        int quote = line.IndexOf('"', StringComparison.Ordinal);
        bool followsText = quote > 0 && !IsUsualSeparator(line[quote - 1]);
        if (!followsText)
        {
            return false;
        }

        return quote == line.Length - 1 || IsUsualSeparator(line[quote + 1]);
    }

    /// <summary>A line that begins with #, unless that is a spreadsheet's error: #N/A, #DIV/0!.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line is ['#', ..] && !IsSpreadsheetError(line[1..]);

    /// <summary>A digit, which may follow a sign and a decimal mark.</summary>
    public static bool BeginsAsANumber(ReadOnlySpan<char> cell)
    {
        var unsigned = cell is ['-' or '+' or '−' or '–', ..] ? cell[1..] : cell;
        return unsigned is [>= '0' and <= '9', ..] or ['.' or ',', >= '0' and <= '9', ..];
    }

    /// <summary>How many characters follow the last decimal mark; 0 where there is none.</summary>
    public static int Decimals(ReadOnlySpan<char> cell)
    {
        int mark = cell.LastIndexOfAny('.', ',');
        return mark < 0 ? 0 : cell.Length - mark - 1;
    }

    /// <summary>Whether there is more to a text than rules and separators.</summary>
    public static bool HasContent(string text) => text.Any(char.IsLetterOrDigit);

    private static bool IsSpreadsheetError(ReadOnlySpan<char> afterHash)
    {
        if (afterHash.StartsWith("N/A"))
        {
            return true;
        }

        bool beginsInCapitals = afterHash is [>= 'A' and <= 'Z', >= 'A' and <= 'Z', ..];
        var name = afterHash[..Math.Min(afterHash.Length, LongestSpreadsheetError)];
        return beginsInCapitals && name.ContainsAny('!', '?');
    }

    private static bool IsUsualSeparator(char c) => c is ',' or ';' or '\t';

    /// <summary>A space, a control character, a no-break space or a stray byte-order mark.</summary>
    private static bool IsPadding(char c) => c is <= ' ' or '\u00a0' or '\ufeff';

    /// <summary>A tab is padding too, except where it is the separator.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int SkipPadding(ReadOnlySpan<char> line, int at, char separator)
    {
        while (at < line.Length && IsPadding(line[at]) && (separator == ' ' || line[at] != separator))
        {
            at++;
        }

        return at;
    }

    /// <returns>The length of the line where no separator follows.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int NextSeparator(ReadOnlySpan<char> line, int at, char separator)
    {
        char otherSeparator = separator == ' ' ? '\t' : separator;
        while (at < line.Length && line[at] != separator && line[at] != otherSeparator)
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndWithoutPadding(ReadOnlySpan<char> line, int start, int end)
    {
        while (end > start && IsPadding(line[end - 1]))
        {
            end--;
        }

        return end;
    }

    private static int ClosingQuote(ReadOnlySpan<char> line, int openingQuote)
    {
        for (int at = openingQuote + 1; at < line.Length; at++)
        {
            if (line[at] != '"')
            {
                continue;
            }

            bool isDoubled = at + 1 < line.Length && line[at + 1] == '"';
            if (!isDoubled)
            {
                return at;
            }

            at++;
        }

        return NoQuote;
    }
}
