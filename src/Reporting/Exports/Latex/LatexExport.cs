using System.Text;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>
/// A document that pdfLaTeX compiles as it is, whose tables can be pasted into a paper that loads booktabs
/// and longtable.
/// </summary>
internal static class LatexExport
{
    public static byte[] Write(List<NamedResult> runs)
    {
        var comparisons = RunPresenter
            .All.Select(presenter => presenter.Comparison(runs))
            .OfType<LatexTable>();
        string[] parts =
        [
            "% Compile twice: the columns line up on the second pass.",
            @"\documentclass[a4paper]{article}",
            @"\usepackage[T1]{fontenc}",
            @"\usepackage[utf8]{inputenc}",
            @"\usepackage[margin=20mm]{geometry}",
            @"\usepackage{booktabs,longtable,textcomp}",
            @"\setlength{\LTcapwidth}{0.9\textwidth}",
            @"\begin{document}",
            string.Join('\n', comparisons.Select(table => table.Source())),
            .. runs.Select(run => TableOf(run).Source()),
            @"\end{document}",
        ];
        return Encoding.UTF8.GetBytes(string.Join('\n', parts) + "\n");
    }

    private static LatexTable TableOf(NamedResult run)
    {
        var presenter = run.Presenter;
        var columns = presenter
            .Table(run.Result)
            .FindAll(column => presenter.PaperShows(column) && !column.SaysOnlySimulated);
        var rows = RowOrder(columns[0]).Select(row => Row(columns, row));
        var values = columns.SelectMany(column => column.Cells).OfType<Measured>();
        string footnote = LatexFootnote.Of([run.Result], values);
        return new LatexTable(Caption(run), columns.ConvertAll(Heading), [.. rows], footnote);
    }

    /// <summary>Rows are sorted by a measured first column; the rest follow as they were.</summary>
    private static IEnumerable<int> RowOrder(PointColumn first)
    {
        double SortKey(int row) => first.Cells[row] is Measured measured ? measured.Value : double.MaxValue;

        return Enumerable.Range(0, first.Cells.Length).OrderBy(SortKey);
    }

    private static string Caption(NamedResult run)
    {
        string simulated = SimulatedMark.SentenceIf(run.Result.Simulated);
        string conditions = RunConditions
            .Of(run.Name, run.Result)
            .Replace(RunConditions.Separator, ", ", StringComparison.Ordinal);
        string? headline = RunSummary.Of(run.Result).Headline;
        return LatexText.Escape($"{run.Title}. {simulated}{conditions}: {headline}.");
    }

    private static LatexHeading Heading(PointColumn column) =>
        new(column.LatexSymbol ?? LatexText.Escape(column.Symbol), LatexText.Escape(column.Unit));

    private static string[] Row(List<PointColumn> columns, int row) =>
        [.. columns.Select(column => Cell(column, row))];

    private static string Cell(PointColumn column, int row) =>
        column.Cells[row] is string text ? LatexText.Escape(text) : LatexText.Number(column.Show(row));
}
