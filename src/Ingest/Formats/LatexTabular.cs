using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>The source of a table in LaTeX, with one row to a line.</summary>
/// <remarks>
/// <code>
/// \begin{tabular}{cc} \toprule
/// $\alpha$ &amp; $\Delta H$ (kJ/mol CO$_2$) \\ \midrule
/// 0.100 &amp; $-82.6 \pm 1.2$ \\
/// </code>
/// It is rewritten as it would print, with tabs between the cells. A command in a cell that
/// <see cref="LatexText"/> does not know is refused, since it might be a sign or a unit.
/// </remarks>
internal static partial class LatexTabular
{
    public const string Format = "LaTeX tabular";

    /// <summary>Stands for a line that only draws a rule or opens an environment.</summary>
    private const string Rule = "---";

    private const string RowEnd = @"\\";

    public static bool IsIn(List<Line> lines) =>
        lines.Exists(line => IsARow(line.Text)) && lines.Count(HasCells) > 1;

    public static List<Line> WithTabs(List<Line> lines, InputFile file)
    {
        var printed = new List<Line>();
        var spanningDown = new Dictionary<int, (string Text, int RowsLeft)>();
        Line? unended = null;
        foreach (var line in lines)
        {
            string text = Scenery().Replace(Comment().Replace(line.Text, ""), "").Trim();
            string[] rows = RowBreak().Split(text);
            if (
                rows.Skip(1).Any(Cells.HasContent)
                || (unended is not null && HasCells(line with { Text = text }))
            )
            {
                throw Unusable(
                    "a row of this LaTeX table does not have a line to itself",
                    file.At((unended ?? line).Number)
                );
            }

            bool hasCells = HasCells(line with { Text = text });
            if (hasCells && rows.Length == 1)
            {
                unended = line;
            }

            string row =
                hasCells || rows.Length > 1 ? Row(rows[0], spanningDown, file.At(line.Number)) : Prose(text);
            printed.Add(line with { Text = Cells.HasContent(row) ? row : Rule });
        }

        return printed;
    }

    private static bool HasCells(Line line) => line.Text.Contains('&', StringComparison.Ordinal);

    /// <summary>The \\ of a network path is followed by a name.</summary>
    private static bool IsARow(string line)
    {
        int end = line.IndexOf(RowEnd, StringComparison.Ordinal);
        return end > 0
            && line.AsSpan(0, end).Contains('&')
            && line.AsSpan(end + RowEnd.Length).TrimStart() is [] or ['\\' or '[' or '%', ..];
    }

    /// <summary>
    /// A caption or a note outside the rows. It becomes a comment, which no cell is taken from.
    /// </summary>
    private static string Prose(string text)
    {
        string printed = LatexText.WithoutCommands(LatexText.Printed(text));
        return Cells.HasContent(printed) ? $"# {printed}" : "";
    }

    private static string Row(
        string text,
        Dictionary<int, (string Text, int RowsLeft)> spanningDown,
        Place place
    )
    {
        var cells = new List<string>();
        foreach (string source in Ampersand().Split(text))
        {
            var across = MultiColumn().Match(source.Trim());
            string content = across.Success ? across.Groups["text"].Value : source.Trim();
            if (MultiRow().Match(content) is { Success: true } down)
            {
                spanningDown[cells.Count] = (down.Groups["text"].Value, Count(down));
                content = "";
            }

            if (content.Length == 0 && spanningDown.GetValueOrDefault(cells.Count) is { RowsLeft: > 0 } above)
            {
                content = above.Text;
                spanningDown[cells.Count] = (content, above.RowsLeft - 1);
            }

            string printed = LatexText.Printed(content);
            if (printed.Contains('\\', StringComparison.Ordinal))
            {
                throw Unusable($"the LaTeX in {Spelling.Quote(source)} is not understood", place);
            }

            cells.Add(printed);
            cells.AddRange(Enumerable.Repeat("", across.Success ? Count(across) - 1 : 0));
        }

        return string.Join('\t', cells);
    }

    private static int Count(Match span) =>
        int.Parse(span.Groups["count"].ValueSpan, System.Globalization.CultureInfo.InvariantCulture);

    private static InputException Unusable(string cause, Place place) =>
        new("unusable-latex", $"{cause}. Write it as plain text, or save the table as CSV or .xlsx.", place);

    /// <summary>From a % that is not \% to the end of the line.</summary>
    [GeneratedRegex(@"(?<!\\)%.*")]
    private static partial Regex Comment();

    /// <summary>Rules, and the commands that open and close a table.</summary>
    [GeneratedRegex(
        @"\\begin\{(tabular|longtable|array)[*x]?\}(\[\w\])?(\{([^{}]|\{([^{}]|\{[^{}]*\})*\})*\})*"
            + @"|\\(begin|end|label|usepackage|documentclass)(\[[^\]]*\])?\{[^{}]*\}(\[[^\]]*\])?"
            + @"|\\(cline|cmidrule)(\([a-z]*\))?\{[^{}]*\}"
            + @"|\\(hline|toprule|midrule|bottomrule|addlinespace|centering)\b(\[[^\]]*\])?"
    )]
    private static partial Regex Scenery();

    [GeneratedRegex(@"\\\\(?:\[[^\]]*\])?")]
    private static partial Regex RowBreak();

    [GeneratedRegex(@"(?<!\\)&")]
    private static partial Regex Ampersand();

    [GeneratedRegex(@"^\\multicolumn\{(?<count>[1-9][0-9]?)\}\{(?:[^{}]|\{[^{}]*\})*\}\{(?<text>.*)\}$")]
    private static partial Regex MultiColumn();

    [GeneratedRegex(@"^\\multirow\{(?<count>[1-9][0-9]{0,2})\}(?:\{[^{}]*\}|\*)\{(?<text>.*)\}$")]
    private static partial Regex MultiRow();
}
