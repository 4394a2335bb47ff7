using System.Runtime.CompilerServices;

namespace Calorimetry.Ingest;

/// <summary>Splits a line into cells. A space as the separator stands for any run of blanks, which covers fixed width.</summary>
internal static class Cells
{
    /// <returns>The number of cells up to the last that is not blank; more than the buffer holds when there are too many.</returns>
    [MethodImpl(HotPath.Options)]
    public static int Split(ReadOnlySpan<char> line, char separator, Span<Range> cells)
    {
        int count = 0,
            filled = 0;
        for (int at = 0; at < line.Length; at++)
        {
            while (at < line.Length && IsPadding(line[at]) && (separator == ' ' || line[at] != separator))
            {
                at++;
            }

            int start = at,
                close = at < line.Length && line[at] == '"' ? ClosingQuote(line, at) : -1;
            at = Math.Max(at, close);
            while (at < line.Length && line[at] != separator && !(separator == ' ' && line[at] == '\t'))
            {
                at++;
            }

            int end = at;
            while (end > start && IsPadding(line[end - 1]))
            {
                end--;
            }

            (start, end) = close > 0 && close == end - 1 ? (start + 1, close) : (start, end);
            if (count < cells.Length)
            {
                cells[count] = start..end;
            }

            count++;
            filled = end > start ? count : filled;
        }

        return filled;
    }

    public static string[] Split(string line, char separator)
    {
        var ranges = new Range[Math.Min(line.Length, InputLimits.Columns) + 1];
        int count = Math.Min(Split(line, separator, ranges), ranges.Length);
        return Array.ConvertAll(ranges[..count], range => Text(line.AsSpan()[range]));
    }

    public static string Text(ReadOnlySpan<char> cell) =>
        cell.Trim().ToString().Replace("\"\"", "\"", StringComparison.Ordinal);

    /// <summary>Whether a cell opens a quote that the line does not close, as a line break typed in a spreadsheet cell leaves it.</summary>
    public static bool EndsInsideQuotes(string line)
    {
        int last = line.LastIndexOf('"');
        return line.Count(c => c == '"') % 2 == 1 && (last == 0 || line[last - 1] is ',' or ';' or '\t');
    }

    /// <summary>Whether the first quote of a line ends a cell.</summary>
    public static bool ClosesQuotes(string line) =>
        line.IndexOf('"', StringComparison.Ordinal) is > 0 and int first
        && line[first - 1] is not (',' or ';' or '\t')
        && (first == line.Length - 1 || line[first + 1] is ',' or ';' or '\t');

    /// <summary>A line that begins with #, unless that is a spreadsheet's error such as #N/A or #DIV/0!.</summary>
    public static bool IsComment(ReadOnlySpan<char> line) =>
        line is ['#', .. var rest]
        && !rest.StartsWith("N/A")
        && !(
            rest is [>= 'A' and <= 'Z', >= 'A' and <= 'Z', ..]
            && rest[..Math.Min(rest.Length, 8)].ContainsAny('!', '?')
        );

    private static bool IsPadding(char c) => c is <= ' ' or '\u00a0' or '\ufeff';

    private static int ClosingQuote(ReadOnlySpan<char> line, int open)
    {
        for (int at = open + 1; at < line.Length; at++)
        {
            if (line[at] == '"' && (++at == line.Length || line[at] != '"'))
            {
                return at - 1;
            }
        }

        return -1;
    }
}
