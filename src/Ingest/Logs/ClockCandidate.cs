namespace Calorimetry.Ingest;

/// <summary>Which way a column goes, down the file.</summary>
internal enum Trend
{
    /// <summary>It stands or wanders.</summary>
    None,
    Rising,
    Falling,
}

/// <summary>A column that may be the clock, and how it moves over a sample of the rows.</summary>
internal sealed class ClockCandidate
{
    /// <summary>A clock moves this often at least, or in a short log once in this many rows.</summary>
    private const int FewestMoves = 10;

    /// <summary>A column that wanders goes each way about as often; a clock seldom steps back.</summary>
    private const int MovesPerStepBack = 3;

    /// <summary>
    /// A clock that is set right loses less than this share of its way. A saw-tooth loses all.
    /// </summary>
    private const double ShareSetBack = 0.05;

    /// <summary>The tick is the median of this many, so that gaps in the log do not count.</summary>
    private const int TicksMeasured = 15;

    private readonly int rises;
    private readonly int falls;
    private readonly double risen;
    private readonly double fallen;

    /// <param name="values">For every row of the file.</param>
    /// <param name="scale">The seconds in one of the column's units; null where that is unknown.</param>
    public ClockCandidate(Column column, double[] values, double? scale, RowSample sample)
    {
        Column = column;
        HasUnit = scale is not null;
        Seconds = Statistics.Scaled(sample.Of(values), scale ?? 1);
        double[] times = Array.FindAll(Seconds, double.IsFinite);
        for (int i = 1; i < times.Length; i++)
        {
            double step = times[i] - times[i - 1];
            if (column.Kind == CellKind.TimeOfDay)
            {
                step = Math.IEEERemainder(step, SecondsPerDay);
            }

            rises += step > 0 ? 1 : 0;
            falls += step < 0 ? 1 : 0;
            risen += Math.Max(step, 0);
            fallen += Math.Max(-step, 0);
        }

        Trend = TrendOver(steps: times.Length - 1);
        if (Trend != Trend.None)
        {
            (Tick, RowsPerTick) = MeasureTick(values, sample);
            Tick *= scale ?? 1;
        }
    }

    public Column Column { get; }

    public bool HasUnit { get; }

    /// <summary>At the rows of the sample.</summary>
    public double[] Seconds { get; }

    public Trend Trend { get; }

    /// <summary>In seconds: its usual step, which is the time between rows unless it is too coarse.</summary>
    public double Tick { get; }

    /// <summary>How many rows usually share a value.</summary>
    public double RowsPerTick { get; }

    /// <summary>It is too coarse to tell the rows apart.</summary>
    public bool Repeats => RowsPerTick > 1;

    public bool IsFalling => Trend == Trend.Falling;

    public bool EverRises => rises > 0;

    /// <summary>How often it moves the way of its trend.</summary>
    public int Moves => IsFalling ? falls : rises;

    public int StepsBack => IsFalling ? rises : falls;

    /// <summary>It has a trend, and never starts again.</summary>
    public bool Advances =>
        Trend != Trend.None && Math.Min(risen, fallen) <= ShareSetBack * Math.Max(risen, fallen);

    public bool HasPlainName => ClockHeadings.IsPlain(Column.Header);

    /// <summary>In seconds, at the oldest row that has a time.</summary>
    public double Earliest =>
        IsFalling ? Array.FindLast(Seconds, double.IsFinite) : Array.Find(Seconds, double.IsFinite);

    private Trend TrendOver(int steps)
    {
        double fewest = Math.Clamp((double)steps / FewestMoves, 1, FewestMoves);

        // One step back is a restart or a change of the clocks, however short the log.
        if (falls > 1 && falls >= fewest && falls >= MovesPerStepBack * rises)
        {
            return Trend.Falling;
        }

        bool seldomFalls = falls <= 1 || rises >= MovesPerStepBack * falls;
        return rises >= fewest && seldomFalls ? Trend.Rising : Trend.None;
    }

    /// <summary>The usual size of a step, and the rows that it lasts, from some rows of the sample.</summary>
    private static (double Size, double Rows) MeasureTick(double[] values, RowSample sample)
    {
        int[] timed = Array.FindAll(sample.Rows, row => !double.IsNaN(values[row]));
        var sizes = new double[TicksMeasured];
        var rows = new double[TicksMeasured];
        int found = 0;
        for (int i = 0; i < TicksMeasured; i++)
        {
            int from = timed[i * (timed.Length - 1) / TicksMeasured];
            int next = NextChange(values, sample, from, out int rowsLeft);
            if (next < values.Length)
            {
                NextChange(values, sample, next, out int rowsOfNext);
                sizes[found] = Math.Abs(values[next] - values[from]);
                rows[found] = Math.Max(rowsLeft, rowsOfNext);
                found++;
            }
        }

        return (
            Statistics.MedianInPlace(sizes.AsSpan(..found)),
            Statistics.MedianInPlace(rows.AsSpan(..found))
        );
    }

    /// <param name="alike">How many rows before it have the same value.</param>
    /// <returns>The first row with another value; beyond the file where there is none.</returns>
    private static int NextChange(double[] values, RowSample sample, int from, out int alike)
    {
        alike = 0;
        int row = from;
        while (row < values.Length && (values[row] == values[from] || double.IsNaN(values[row])))
        {
            alike += double.IsNaN(values[row]) ? 0 : 1;
            row = sample.NextFrom(row + 1);
        }

        return row;
    }
}
