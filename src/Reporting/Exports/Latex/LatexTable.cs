namespace Calorimetry.Reporting;

internal sealed record LatexHeading(string Symbol, string Unit);

/// <summary>A table for a paper. All its text is LaTeX already.</summary>
internal sealed record LatexTable(
    string Caption,
    IReadOnlyList<LatexHeading> Headings,
    IReadOnlyList<string[]> Rows,
    string Footnote
)
{
    public string Source()
    {
        string allLeftAligned = new('l', Headings.Count);
        string symbols = Line(Headings.Select(heading => heading.Symbol));
        string units = Line(Headings.Select(heading => heading.Unit));
        string rows = string.Join('\n', Rows.Select(Line));
        return $$"""

            \begin{longtable}{{{allLeftAligned}}}
            \caption[]{{{Caption}}} \\
            \toprule
            {{symbols}}
            {{units}}
            \midrule
            \endhead
            {{rows}}
            \bottomrule
            \end{longtable}
            \vspace{-\LTpost}\nopagebreak
            \begin{quote}\footnotesize {{Footnote}}\end{quote}
            """;
    }

    private static string Line(IEnumerable<string> cells) => string.Join(" & ", cells) + @" \\";
}
