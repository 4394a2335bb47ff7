namespace Calorimetry.Ingest;

/// <summary>What the cells of one column hold besides their numbers.</summary>
internal sealed class CellAnnotations(InputFile file)
{
    /// <summary>In one column. More would bury other messages.</summary>
    private const int FootnotesReported = 20;

    private readonly Dictionary<int, double> uncertainties = [];
    private readonly HashSet<int> percentageRows = [];
    private readonly List<(string Cell, string Mark, int Line)> footnotes = [];
    private readonly HashSet<int> bracketedRows = [];
    private string firstBracketed = "";

    public void Add(CellValue cell, ReadOnlySpan<char> text, int row, int line)
    {
        if (double.IsFinite(cell.U))
        {
            uncertainties[row] = cell.U;
        }

        if (cell.IsPercentage)
        {
            percentageRows.Add(row);
        }

        if (cell.Footnote is { } mark && footnotes.Count < FootnotesReported)
        {
            footnotes.Add((text.ToString(), mark, line));
        }
    }

    /// <summary>Notes a cell like "(14.2)", which was read as a spreadsheet's negative number.</summary>
    public void AddBracketed(ReadOnlySpan<char> text, int row)
    {
        if (bracketedRows.Count == 0)
        {
            firstBracketed = text.ToString();
        }

        bracketedRows.Add(row);
    }

    /// <param name="lines">The line of each row.</param>
    public Column Complete(Column column, IReadOnlyList<int> lines, List<Diagnostic> diagnostics)
    {
        void Warn(string code, string message, int line) =>
            diagnostics.Add(Diagnostic.Warning(code, message, file.At(line)));

        foreach (var (cell, mark, line) in footnotes)
        {
            string message =
                $"{Spelling.Quote(cell)} in column {column.Quoted} was read without {Spelling.Quote(mark)}, "
                + "which was taken for a footnote mark. Check what the footnote says, and remove the mark.";
            Warn("footnote-mark", message, line);
        }

        if (bracketedRows.Count > 0 && column.Values.Any(value => value > 0))
        {
            string message =
                $"{Spelling.Quote(firstBracketed)} in column {column.Quoted} was read as a negative number, "
                + "as spreadsheets write them. Write such cells without brackets, and with their sign.";
            Warn("bracketed-number", message, lines[bracketedRows.Min()]);
        }

        if (uncertainties.Count > 0)
        {
            var rows = Enumerable.Range(0, column.Values.Length);
            double[] all = [.. rows.Select(row => uncertainties.GetValueOrDefault(row, double.NaN))];
            column = column with { UInCells = all };
        }

        if (percentageRows.Count == 0)
        {
            return column;
        }

        return Percentages.Throughout(column, percentageRows, (row, message) =>
            Warn("mixed-percentages", message, lines[row])
        );
    }
}
