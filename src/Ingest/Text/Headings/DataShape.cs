namespace Calorimetry.Ingest;

/// <summary>What a row of data looks like among the first lines of a file.</summary>
internal sealed class DataShape
{
    private readonly string shape;

    private DataShape(SampleRow typical)
    {
        Typical = typical;
        shape = typical.Shape();
        bool HoldsAValue(int column) =>
            typical.HasValueAt(column) && !typical.HasSignBetweenNumbersAt(column - 1);
        ValueColumns = [.. Enumerable.Range(0, typical.Kinds.Length).Where(HoldsAValue)];
    }

    /// <summary>A row of the commonest shape.</summary>
    public SampleRow Typical { get; }

    /// <summary>Where it has a number, a date or a time. A number after ± needs no heading.</summary>
    public int[] ValueColumns { get; }

    /// <summary>
    /// Between equally common shapes the one that reaches further down wins, since export details come
    /// before the data.
    /// </summary>
    /// <returns>Null where no line holds a number.</returns>
    public static DataShape? Among(SampleRow[] rows)
    {
        var commonest = rows.Where(row => row.Values > 0)
            .GroupBy(row => row.Shape())
            .OrderBy(alike => alike.Count())
            .ThenBy(alike => alike.Last().Line.Number)
            .LastOrDefault();
        if (commonest is null)
        {
            return null;
        }

        var bare = commonest.Where(row => !row.ReadsAsCaption).ToList();
        return new DataShape(2 * bare.Count >= commonest.Count() ? bare[0] : commonest.First());
    }

    public bool IsTypical(SampleRow row) => row.Values > 0 && row.Shape() == shape && !IsCaption(row);

    /// <summary>It has values of the typical kind in at least half the columns that hold values.</summary>
    public bool IsData(SampleRow row)
    {
        int alike = ValueColumns.Count(column => row.KindAt(column) == Typical.Kinds[column]);
        return row.Values > 0 && 2 * alike >= ValueColumns.Length && !IsCaption(row);
    }

    /// <summary>A row of data reads as a caption too, if it is a name and a number with its unit.</summary>
    public bool IsCaption(SampleRow row)
    {
        if (!row.ReadsAsCaption)
        {
            return false;
        }

        if (row.Shape() != shape)
        {
            return !Typical.ReadsAsCaption || !HasTheTypicalValues(row) || row.Cells.Contains("=");
        }

        return !Typical.ReadsAsCaption
            && row.Cells.All(cell => cell.Length == 0 || Caption.IsCondition(cell));
    }

    /// <summary>Whether a row has something over every column of values.</summary>
    public bool IsCoveredBy(SampleRow row) => ValueColumns.All(column => row.CellAt(column).Length > 0);

    private bool HasTheTypicalValues(SampleRow row) => ValueColumns.All(row.HasValueAt);
}
