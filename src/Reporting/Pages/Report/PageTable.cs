namespace Calorimetry.Reporting;

/// <summary>
/// A run's table as a page shows it: the two ends of a period share a cell, and it is left to the banner to
/// say that the data are simulated.
/// </summary>
internal static class PageTable
{
    public static Html Of(List<PointColumn> columns)
    {
        var shown = columns.FindAll(IsShown);

        // The last column may wrap (page.css), so an empty one keeps every number on one line.
        string[] headings = [.. shown.Select(Heading), ""];
        Html[] Row(int row) => [.. shown.Select(column => Cell(column, row)), Html.Empty];

        var rows = Enumerable.Range(0, columns[0].Cells.Length).Select(Row);
        return Html.Table(headings, rows, "numbers");
    }

    private static bool IsShown(PointColumn column) =>
        column.Role is not (ColumnRole.PeriodEnd or ColumnRole.Baseline) && !column.SaysOnlySimulated;

    private static string Heading(PointColumn column)
    {
        if (column.Unit.Length == 0)
        {
            return column.Symbol;
        }

        bool needsBrackets = column.Unit.Contains('/', StringComparison.Ordinal);
        return needsBrackets ? $"{column.Symbol} / ({column.Unit})" : $"{column.Symbol} / {column.Unit}";
    }

    private static Html Cell(PointColumn column, int row)
    {
        string text = column.Show(row);
        if (column.End is { } end)
        {
            return $"{text}–{end.Show(row)}";
        }

        if (column.Role == ColumnRole.Note)
        {
            return text.Replace(PointColumn.SimulatedNote, "", StringComparison.Ordinal).TrimStart(',', ' ');
        }

        return text;
    }
}
