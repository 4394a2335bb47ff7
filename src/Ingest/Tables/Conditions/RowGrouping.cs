namespace Calorimetry.Ingest;

/// <summary>
/// Something that divides a table's rows into groups without saying why: a column that is not understood,
/// blank lines, a line of text. The groups may be repeats, or series at conditions that we cannot read.
/// </summary>
/// <param name="Cause">"column "Set"".</param>
/// <param name="LabelOf">The group of a row, counted from 0.</param>
/// <param name="IsOfRepeats">
/// It is said to be of runs or days, or is a quantity that should not matter.
/// </param>
internal sealed record RowGrouping(
    string Cause,
    Func<int, string> LabelOf,
    bool IsOfRepeats,
    Column? Column = null
)
{
    public static IEnumerable<RowGrouping> In(Table table, IEnumerable<Column> unused)
    {
        foreach (var column in unused.Where(column => column.Texts.Length == table.Rows))
        {
            var header = column.Header;
            bool isOfRepeats =
                header.Says(Sense.Repeat | Sense.Time | Sense.Flow | Sense.Baseline | Sense.Elsewhere)
                || column.Kind > CellKind.Number;
            string[] cells = FilledDown(column.Texts);
            yield return new(
                $"column {column.Quoted}",
                row => $"{header.Name} = {cells[row]}",
                isOfRepeats,
                column
            );
        }

        string[] blocks = Blocks(table);
        bool saysRepeat = table.Remarks.Any(remark =>
            remark.Where == RemarkPlace.AmongRows && HeadingName.Of(remark.Text).Senses.HasFlag(Sense.Repeat)
        );
        yield return new("a break between the lines", row => blocks[row], saysRepeat);
    }

    private static string[] FilledDown(string[] cells)
    {
        var filled = (string[])cells.Clone();
        for (int row = 1; row < filled.Length; row++)
        {
            filled[row] = filled[row].Length == 0 ? filled[row - 1] : filled[row];
        }

        return filled;
    }

    /// <summary>
    /// Each block of consecutive lines is named by the text above it, or else by its first line.
    /// </summary>
    private static string[] Blocks(Table table)
    {
        var blocks = new string[table.Rows];
        for (int row = 0; row < blocks.Length; row++)
        {
            int line = table.Lines[row];
            int lineAbove = row == 0 ? 0 : table.Lines[row - 1];
            var between = table
                .Remarks.Where(remark =>
                    remark.Line > lineAbove && remark.Line < line && remark.Where == RemarkPlace.AmongRows
                )
                .ToList();
            bool isOneRowLeftOut =
                line - lineAbove == 2 && between is [{ Text: ['#', >= '0' and <= '9', ..] }];
            if (row > 0 && (line == lineAbove + 1 || isOneRowLeftOut))
            {
                blocks[row] = blocks[row - 1];
                continue;
            }

            blocks[row] = between.FindLast(remark => !remark.RepeatsHeader)?.Text ?? $"from line {line}";
        }

        return blocks;
    }
}
