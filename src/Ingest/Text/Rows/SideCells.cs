namespace Calorimetry.Ingest;

/// <summary>
/// Judges a line with more cells than the table has columns: either they are notes, or a decimal comma or
/// a stray separator has shifted the row.
/// </summary>
internal sealed class SideCells(Layout layout, TableSource source)
{
    private readonly int columns = layout.Headers.Length;

    /// <param name="cells">Where the cells lie, up to the last that is filled.</param>
    public bool AreNotes(ReadOnlySpan<char> line, ReadOnlySpan<Range> cells)
    {
        int first = columns;
        while (first < cells.Length - 1 && line[cells[first]].IsEmpty)
        {
            first++;
        }

        var cell = line[cells[first]];
        bool isSetApart = first > columns;
        if (!Cells.BeginsAsANumber(cell))
        {
            // In a log, several cells too many may be two lines run together.
            bool isExpected = source.MayBeTyped || layout.HasNotes || cells.Length == columns + 1;
            return isSetApart || (isExpected && !GoesOnFromTheLastCell(cell));
        }

        bool mayBeSplit =
            (layout.Separator == ',' || !isSetApart) && HasASplitNumber(line, cells[..(first + 1)]);
        if (layout.Separator == ' ' || mayBeSplit)
        {
            return false;
        }

        if (isSetApart || source.IsWorkbook)
        {
            return true;
        }

        bool isExplained =
            layout.HasNotes || Caption.IsCondition(cell.ToString()) || IsAsWideAsTheHeader(line);
        return source.MayBeTyped && isExplained;
    }

    /// <summary>A ± or another unit belongs to the number before it.</summary>
    private bool GoesOnFromTheLastCell(ReadOnlySpan<char> cell)
    {
        if (cell is ['±' or '+' or '×', ..] || (cell is ['(', ..] && Cells.BeginsAsANumber(cell[1..])))
        {
            return true;
        }

        var usual = layout.Headers[^1].Unit;
        return usual is not null
            && cell.Length > 1
            && Unit.Parse(cell.ToString()) is { } unit
            && (unit.Dimension == usual.Dimension || columns == 1)
            && unit != usual;
    }

    /// <summary>A whole number and then digits, as "50,1" leaves them.</summary>
    private bool HasASplitNumber(ReadOnlySpan<char> line, ReadOnlySpan<Range> cells)
    {
        for (int at = layout.FirstColumn; at < cells.Length - 1; at++)
        {
            var whole = line[cells[at]].TrimStart("-−+");
            var next = line[cells[at + 1]];
            int digits = next.Length - next.TrimStart("0123456789").Length;
            bool goesOnInDigits = digits > 0 && next[digits..] is not ['.' or ',', ..];
            if (!whole.IsEmpty && !whole.ContainsAnyExceptInRange('0', '9') && goesOnInDigits)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A spreadsheet saves every line with the same number of separators.</summary>
    private bool IsAsWideAsTheHeader(ReadOnlySpan<char> line) =>
        layout.HeaderLine?.Text.AsSpan().Count(layout.Separator) == line.Count(layout.Separator);
}
