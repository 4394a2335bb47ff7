namespace Calorimetry.Ingest;

/// <summary>
/// Judges the lines of a log that have fewer cells than it has columns. Either the last columns have gone
/// empty, or the line was cut off, perhaps in the middle of a number.
/// </summary>
internal sealed class ShortLines(Layout layout)
{
    /// <summary>Lines are cut off one at a time. This many alike in a row have lost a column.</summary>
    private const int LinesThatShowAnEmptyColumn = 3;

    /// <summary>
    /// Full rows or blank lines may lie between them, where a column is filled now and then.
    /// </summary>
    private const int MostLinesApart = 3;

    /// <summary>The short lines since the last row, and how many rows came before them.</summary>
    private readonly List<Line> held = [];
    private int rowsBeforeHeld;

    // The last short line.
    private int lastNumber = -1;
    private int lastCount;
    private int lastDecimals;
    private bool lastWasClosed;

    /// <summary>How many lines in a row have had <see cref="lastCount"/> cells.</summary>
    private int alike;

    /// <summary>
    /// Whether a separator follows the last filled cell, which shows that the cell is whole.
    /// </summary>
    public static bool IsClosed(ReadOnlySpan<char> line, Range lastCell, char separator) =>
        separator != ' ' && line[lastCell.End..].Contains(separator);

    /// <param name="count">Of its cells, up to the last that is filled.</param>
    public bool IsRow(ReadOnlySpan<char> line, int number, int count, Range lastCell, int rowsSoFar)
    {
        // Between spaces only a fixed width shows which cell is missing.
        if (
            layout.Separator == ' '
            && (count >= layout.FewestCells || !FixedWidth.LacksOnlyItsEnd(line, layout.FullRow))
        )
        {
            return count >= layout.FewestCells;
        }

        bool continues = count == lastCount && number <= lastNumber + MostLinesApart;
        bool isClosed = IsClosed(line, lastCell, layout.Separator);
        int decimals = Cells.Decimals(line[lastCell]);
        bool isCut = !isClosed && LooksCut(line[lastCell], count, decimals, continues);
        alike = continues ? alike + 1 : 1;
        (lastNumber, lastCount, lastDecimals, lastWasClosed) = (number, count, decimals, isClosed);
        if (!continues || rowsSoFar != rowsBeforeHeld)
        {
            held.Clear();
            rowsBeforeHeld = rowsSoFar;
        }

        if (isCut)
        {
            return false;
        }

        // A time alone is no row.
        bool hasAReading = count > layout.FirstColumn + 1;
        bool hasEverySeparator = isClosed && line.Count(layout.Separator) + 1 >= layout.FewestCells;
        if (
            count >= layout.FewestCells
            || (hasAReading && (hasEverySeparator || alike >= LinesThatShowAnEmptyColumn))
        )
        {
            return true;
        }

        if (hasAReading)
        {
            held.Add(new Line(line.ToString(), number));
        }

        return false;
    }

    /// <summary>The lines before the row just judged that have now proved to be rows too.</summary>
    public Line[] TakeHeld()
    {
        Line[] lines = alike >= LinesThatShowAnEmptyColumn && held.Count > 0 ? [.. held] : [];
        held.Clear();
        return lines;
    }

    private bool LooksCut(ReadOnlySpan<char> cell, int count, int decimals, bool continues)
    {
        if (layout.Kinds[count - 1] != CellKind.Number || NumberText.IsMissing(cell))
        {
            return false;
        }

        int usual = layout.FixedDecimals.ElementAtOrDefault(count - 1);
        if (usual > 0)
        {
            return decimals < usual && (!continues || decimals < lastDecimals);
        }

        return continues && lastWasClosed;
    }
}
