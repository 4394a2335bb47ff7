namespace Calorimetry.Ingest;

/// <summary>
/// Rows spread evenly over a file, the first and the last among them. Its clocks are judged on these, so
/// that the checks cost no more in a long log than in a short one.
/// </summary>
internal sealed class RowSample
{
    /// <summary>Enough for dozens in each step of a run.</summary>
    private const int MostRows = 1000;

    private readonly double[] values;

    /// <param name="values">What the log is read for; a row where that is NaN is not the log's.</param>
    public RowSample(double[] values)
    {
        this.values = values;
        int last = Array.FindLastIndex(values, value => !double.IsNaN(value));
        var rows = new List<int>();
        int row = -1;
        while (row < last)
        {
            long evenlySpread = (long)rows.Count * last / (MostRows - 1);
            row = NextFrom((int)Math.Max(row + 1, evenlySpread));
            rows.Add(row);
        }

        Rows = [.. rows];
    }

    /// <summary>In the order of the file.</summary>
    public int[] Rows { get; }

    public double[] Of(double[] column) => Array.ConvertAll(Rows, row => column[row]);

    /// <summary>The first of the log's rows from this one on; beyond the file where there is none.</summary>
    public int NextFrom(int row)
    {
        while (row < values.Length && double.IsNaN(values[row]))
        {
            row++;
        }

        return row;
    }
}
