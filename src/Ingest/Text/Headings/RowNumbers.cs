namespace Calorimetry.Ingest;

/// <summary>
/// R and pandas number the rows in a first column, and may write no heading for it, not even an empty one.
/// A header is also one name short where the last column has none, or a decimal comma split a cell.
/// </summary>
internal static class RowNumbers
{
    /// <summary>A first column with such a heading counts 1, 2, 3 in its own right.</summary>
    private static readonly string[] CounterWords =
    [
        "n",
        "no",
        "nr",
        "i",
        "id",
        "index",
        "number",
        "point",
        "run",
        "step",
        "sample",
        "scan",
        "t",
    ];

    public static bool LackAHeading(string[] names, List<SampleRow> data, char separator)
    {
        bool IsNumbered(SampleRow row) => row.Cells[0].Length > 0 && row.Cells[0].All(char.IsAsciiDigit);
        if (names is [] or ["", ..] || !data.All(IsNumbered))
        {
            return false;
        }

        if (data.All(QuotesOnlyItsNumber))
        {
            return data.DistinctBy(row => row.Cells[0]).Count() == data.Count;
        }

        bool mayBeDecimalCommas =
            separator == ',' && !data.Any(row => row.Text.Contains('.', StringComparison.Ordinal));
        var first = Header.Parse(names[0]);
        bool namesACounter =
            first.Words.Length == 0
            || first.Has(CounterWords)
            || first.Unit?.Dimension == Dimension.Time
            || ColumnRoles.ByName(first) == ColumnRole.Time;
        return !mayBeDecimalCommas && !namesACounter && (CountsFrom(0, data) || CountsFrom(1, data));
    }

    /// <summary>R quotes the name of a row, and no value.</summary>
    private static bool QuotesOnlyItsNumber(SampleRow row)
    {
        bool IsQuoted(string cell) => row.Text.Contains($"\"{cell}\"", StringComparison.Ordinal);
        bool IsPlainValue(int column) => row.HasValueAt(column) && !IsQuoted(row.Cells[column]);
        return row.Text is ['"', ..] && Enumerable.Range(1, row.Cells.Length - 1).Any(IsPlainValue);
    }

    private static bool CountsFrom(int start, List<SampleRow> data) =>
        data.Count > 2 && data.Index().All(row => row.Item.Cells[0] == $"{start + row.Index}");
}
