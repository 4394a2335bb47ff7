namespace Calorimetry.Signal;

/// <summary>
/// How well a schedule of pump changes explains a signal (docs/method.md, eq. 1). Behind a thermal lag, the
/// mean signal over the next two minutes is φ times that over the last two, plus a constant that changes
/// only when a pump does. So the regression needs to know neither the levels nor the lag.
/// </summary>
internal sealed class LagRegression
{
    /// <summary>In seconds: long against the pumps' pulsation, short against the thermal lag.</summary>
    private const double Window = 120;

    /// <summary>Of the signal's own squares. A smaller misfit is rounding, and is not compared.</summary>
    private const double LeastMisfit = 1e-12;

    private readonly double[] changes;
    private readonly int windowSamples;

    /// <summary>The moments that have a whole window before them and after them.</summary>
    private readonly double[] times;

    /// <summary>Running totals over those moments, so that any span's sums are one subtraction.</summary>
    private readonly Sums[] totals;

    /// <param name="changes">The times of the pump changes, on the pumps' clock.</param>
    public LagRegression(Series signal, double[] changes)
    {
        this.changes = changes;
        windowSamples = Math.Max(1, (int)Math.Round(Window / signal.Interval));
        double[] running = RunningTotal(signal.Values);
        times = new double[Math.Max(0, signal.Count - (2 * windowSamples))];
        totals = new Sums[times.Length + 1];
        for (int k = 0; k < times.Length; k++)
        {
            int i = k + windowSamples;
            double before = (running[i] - running[i - windowSamples]) / windowSamples;
            double after = (running[i + windowSamples] - running[i]) / windowSamples;
            times[k] = signal.Times[i];
            totals[k + 1] = totals[k].With(before, after);
        }
    }

    /// <summary>How many pairs of windows fit into the signal with no overlap.</summary>
    public double IndependentPairs => (double)times.Length / (2 * windowSamples);

    /// <summary>The sum of squares that is left when an offset is added to the pumps' times.</summary>
    public double Misfit(double offset) => Misfit(Pooled(SpansAt(offset)));

    /// <summary>
    /// The geometric mean of each span's own residual variance. It lets a small change stand out against
    /// the noise of its own quiet span, where that of the whole run would hide it.
    /// </summary>
    public double MisfitBySpan(double offset)
    {
        var spans = SpansAt(offset);
        var pooled = Pooled(spans);
        double phi = pooled.XX > 0 ? pooled.XY / pooled.XX : 0;

        // One window's worth of the run's variance keeps a span of a few samples from seeming perfect.
        double borrowed = windowSamples * Misfit(pooled) / times.Length;
        double logSum = 0;
        foreach (var span in spans)
        {
            double squares = Math.Max(0, span.YY - (2 * phi * span.XY) + (phi * phi * span.XX));
            logSum += span.Count * Math.Log((squares + borrowed) / (span.Count + windowSamples));
        }

        return Math.Exp(logSum / times.Length);
    }

    /// <summary>Of the deviations from the mean, which keeps the totals small and their digits.</summary>
    private static double[] RunningTotal(double[] values)
    {
        double mean = Mean(values);
        var running = new double[values.Length + 1];
        for (int i = 0; i < values.Length; i++)
        {
            running[i + 1] = running[i] + values[i] - mean;
        }

        return running;
    }

    private static Spread Pooled(List<Spread> spans)
    {
        Spread sum = default;
        foreach (var span in spans)
        {
            sum = new(sum.Count + span.Count, sum.XX + span.XX, sum.XY + span.XY, sum.YY + span.YY);
        }

        return sum;
    }

    private double Misfit(Spread pooled)
    {
        double explained = pooled.XX > 0 ? pooled.XY * pooled.XY / pooled.XX : 0;
        return Math.Max(pooled.YY - explained, LeastMisfit * totals[^1].YY);
    }

    private List<Spread> SpansAt(double offset)
    {
        var spans = new List<Spread>(changes.Length + 1);
        int from = 0;
        for (int change = 0; change <= changes.Length && from < times.Length; change++)
        {
            double end = change < changes.Length ? changes[change] + offset : double.PositiveInfinity;
            if (end > times[from])
            {
                int to = LowerBound(times, end);
                spans.Add(SpreadBetween(totals[from], totals[to], to - from));
                from = to;
            }
        }

        return spans;
    }

    private static Spread SpreadBetween(Sums first, Sums last, int count)
    {
        double x = last.X - first.X;
        double y = last.Y - first.Y;
        return new(
            count,
            XX: last.XX - first.XX - (x * x / count),
            XY: last.XY - first.XY - (x * y / count),
            YY: last.YY - first.YY - (y * y / count)
        );
    }

    /// <summary>X is the mean of the window before a moment, and Y that of the window after it.</summary>
    private readonly record struct Sums(double X, double Y, double XX, double XY, double YY)
    {
        public Sums With(double x, double y) => new(X + x, Y + y, XX + (x * x), XY + (x * y), YY + (y * y));
    }

    /// <summary>Sums of squares and products about a span's own means.</summary>
    private readonly record struct Spread(int Count, double XX, double XY, double YY);
}
