namespace Calorimetry.Ingest;

/// <summary>The columns that a table takes up. What stands to their left and right is notes.</summary>
/// <param name="End">One past the last.</param>
/// <param name="HasNotes">There is text to the right, so a number there may be a constant.</param>
internal readonly record struct TableArea(int First, int End, bool HasNotes)
{
    public static TableArea Everything => new(0, InputLimits.Columns, HasNotes: false);
}

/// <summary>Tells the columns of a table from the notes and constants beside it.</summary>
/// <param name="data">The first rows of data.</param>
/// <param name="signs">The columns that hold ± signs.</param>
internal sealed class TableAreaFinder(TableTop top, List<SampleRow> data, int[] signs, TableSource source)
{
    /// <summary>In a table this long, a column with one value holds a constant.</summary>
    private const int RowsThatShowAConstant = 3;

    private readonly int width = top.Rows.Concat(data).Max(row => row.Cells.Length);

    /// <returns>Null where every column has a heading and is filled, as in nearly every log.</returns>
    public TableArea? Find()
    {
        var columns = Enumerable.Range(0, width);
        if (top.Names is null || columns.All(column => HasHeading(column) && IsDense(column)))
        {
            return null;
        }

        int[] table = [.. columns.Where(column => !IsBlank(column) && !IsNote(column))];
        if (!table.Any(HasValues))
        {
            return null;
        }

        int end = table[^1] + 1;
        bool hasNotes = top.Rows.Concat(data).Any(row => row.Kinds.Skip(end).Contains(CellKind.Text));
        return new TableArea(table[0], end, hasNotes);
    }

    private bool IsNote(int column)
    {
        if (signs.Contains(column) || signs.Contains(column - 1))
        {
            return false;
        }

        if (LabelsConstants(column) || LabelsConstants(column - 1))
        {
            return true;
        }

        if (!HasHeading(column))
        {
            return !IsDense(column) || (!HasValues(column) && !Block(column).Any(IsHeadedData));
        }

        bool headingIsANote =
            Caption.IsCondition(Heading(column)) || Heading(column).Contains(": ", StringComparison.Ordinal);
        if (headingIsANote && !IsHeadedData(column))
        {
            return true;
        }

        // The column of a log may be empty at first.
        return source.MayBeTyped
            && data.Count >= RowsThatShowAConstant
            && !Block(column).Any(IsHeadedData)
            && Block(column).All(other => !IsDense(other) && !IsHeadingRepeated(other));
    }

    /// <summary>Whether a column holds labels such as "T (K)", with their values in the next.</summary>
    private bool LabelsConstants(int labels)
    {
        int values = labels + 1;
        if (labels < 0 || values >= width || HasValues(labels) || signs.Contains(labels))
        {
            return false;
        }

        if (top.Rows.Any(row => IsLabelled(row, labels) && row.HasBareValueAt(values)))
        {
            return !IsDense(values) || AreAllDifferent(labels);
        }

        bool labelsAreNoColumn = !HasHeading(labels) || !IsDense(labels);
        bool isSetApart = Block(labels).First() == labels && !IsDense(values);
        bool valuesAreNoColumn =
            !HasHeading(values) || (isSetApart && !HeadingSigns.IsRecognised(Heading(values)));
        bool allAreLabelled = data.Where(row => row.HasValueAt(values)).All(row => IsLabelled(row, labels));
        return labelsAreNoColumn
            && valuesAreNoColumn
            && HasValues(values)
            && allAreLabelled
            && AreAllDifferent(labels);
    }

    private static bool IsLabelled(SampleRow row, int labels) => row.KindAt(labels) == CellKind.Text;

    private bool AreAllDifferent(int column) => Filled(column).Distinct().Count() == Filled(column).Count();

    /// <summary>The columns around this one, as far as the blank ones on either side.</summary>
    private IEnumerable<int> Block(int column)
    {
        int first = column;
        while (first > 0 && !IsBlank(first - 1))
        {
            first--;
        }

        return Enumerable.Range(first, width - first).TakeWhile(other => other <= column || !IsBlank(other));
    }

    private bool IsHeadedData(int column)
    {
        int fewest = data.Count >= RowsThatShowAConstant ? 2 : 1;
        return HasHeading(column) && data.Count(row => row.HasValueAt(column)) >= fewest;
    }

    /// <summary>A second series has the headings of the first, however short it is.</summary>
    private bool IsHeadingRepeated(int column) =>
        HasHeading(column)
        && Enumerable.Range(0, width).Count(other => Heading(other) == Heading(column)) > 1;

    /// <summary>The lowest filled cell of the header.</summary>
    private string Heading(int column) =>
        top.Rows.Select(row => row.CellAt(column)).LastOrDefault(cell => cell.Length > 0, "");

    private bool HasHeading(int column) => Heading(column).Length > 0;

    private IEnumerable<string> Filled(int column) =>
        data.Select(row => row.CellAt(column)).Where(cell => cell.Length > 0);

    private bool IsBlank(int column) => !HasHeading(column) && !Filled(column).Any();

    private bool IsDense(int column) => 2 * Filled(column).Count() > data.Count;

    private bool HasValues(int column) => data.Any(row => row.HasValueAt(column));
}
