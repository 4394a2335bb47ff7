using ExcelDataReader;

namespace Calorimetry.Ingest;

/// <summary>Reads the sheet at which a workbook stands.</summary>
internal sealed class SheetReader(IExcelDataReader reader, InputFile file, ReadOptions options)
{
    private readonly CellRange[] merges = reader.MergeCells ?? [];

    /// <summary>By column: the text of a cell that is merged downwards, and the last row it covers.</summary>
    private readonly Dictionary<int, (string Text, int LastRow)> mergedFromAbove = [];

    private readonly HashSet<int> hiddenRows = [];
    private List<string> rowAbove = [];

    /// <summary>How many of the rows read so far hold more than one number.</summary>
    public int RowsOfNumbers { get; private set; }

    /// <summary>
    /// Whether a number was met under a heading with a unit, as in a table of names and values.
    /// </summary>
    public bool HasHeadingOverNumbers { get; private set; }

    public Table Read(int mostRows = int.MaxValue)
    {
        var source = new TableSource(file, options)
        {
            IsWorkbook = true,
            Merges =
            [
                .. merges
                    .Where(m => m.ToColumn > m.FromColumn)
                    .Select(m => new MergedCells(m.FromRow + 1, m.FromColumn, m.ToColumn)),
            ],
        };
        var scanner = new TableScanner(source, expectedCharacters: 0);
        var mergesByRow = merges.Where(merge => merge.ToRow > merge.FromRow).ToLookup(merge => merge.FromRow);
        for (int row = 0; row < mostRows && reader.Read(); row++)
        {
            scanner.Add(RowText(row, mergesByRow[row]), row + 1);
            if (reader.RowHeight == 0)
            {
                hiddenRows.Add(row + 1);
            }
        }

        var table = scanner.Build();
        int[] hidden = Array.FindAll(table.Lines, hiddenRows.Contains);
        return hidden.Length == 0 ? table : table.WithDiagnostic(HiddenRows(hidden));
    }

    /// <param name="row">Counted from 0.</param>
    /// <param name="mergedDownwards">The merged cells that begin in this row.</param>
    private string RowText(int row, IEnumerable<CellRange> mergedDownwards)
    {
        // A text file opened with the wrong separator has each whole line in its first cell.
        if (reader.FieldCount == 1 && reader.GetValue(0) is string line)
        {
            return line;
        }

        var cells = FilledCells();
        foreach (var merge in mergedDownwards)
        {
            mergedFromAbove[merge.FromColumn] = (
                cells.ElementAtOrDefault(merge.FromColumn) ?? "",
                merge.ToRow
            );
        }

        // A row with nothing of its own is only part of a taller one.
        foreach (var (column, above) in mergedFromAbove)
        {
            if (cells.Count > 0 && row <= above.LastRow && above.Text.Length > 0)
            {
                Put(cells, column, above.Text);
            }
        }

        bool IsHeadingOverNumber((string Above, string Cell) pair) =>
            Cells.BeginsAsANumber(pair.Cell) && HeadingSigns.HasUnitInBrackets(pair.Above);
        HasHeadingOverNumbers = HasHeadingOverNumbers || rowAbove.Zip(cells).Any(IsHeadingOverNumber);
        rowAbove = cells;
        return string.Join('\t', cells);
    }

    /// <summary>Up to the last that holds something: a cell that is only coloured is no column.</summary>
    private List<string> FilledCells()
    {
        var cells = new List<string>();
        int numbers = 0;
        for (int column = 0; column < reader.FieldCount; column++)
        {
            if (reader.GetValue(column) is not { } value)
            {
                continue;
            }

            string text = SheetCell.Text(value, reader.GetNumberFormatString(column));
            if (!string.IsNullOrWhiteSpace(text))
            {
                Put(cells, column, text);
                numbers += Cells.BeginsAsANumber(text) ? 1 : 0;
            }
        }

        RowsOfNumbers += numbers > 1 ? 1 : 0;
        if (cells.Count > InputLimits.Columns)
        {
            throw InputLimits.Exceeded(
                $"the sheet has more than the limit of {InputLimits.Columns} columns",
                file.At()
            );
        }

        return cells;
    }

    private static void Put(List<string> cells, int column, string text)
    {
        while (cells.Count <= column)
        {
            cells.Add("");
        }

        cells[column] = text;
    }

    private Diagnostic HiddenRows(int[] lines)
    {
        string which = lines.Length == 1 ? "this row is" : $"this row and {lines.Length - 1} more are";
        return Diagnostic.Warning(
            "hidden-rows",
            $"{which} hidden or filtered out in the sheet, and read all the same. "
                + "Show all rows, and delete any that are not to be used.",
            file.At(lines[0])
        );
    }
}
