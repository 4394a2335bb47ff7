namespace Calorimetry.Signal;

/// <summary>
/// Scores every offset between a signal and a pump schedule. Behind a thermal lag, the mean signal over the next two
/// minutes is φ times that over the last two plus a constant that changes only when a pump does; the score is what that
/// regression leaves unexplained. It needs no knowledge of the levels or the lag.
/// </summary>
internal sealed class OffsetScan
{
    private const double Window = 120;
    private const double RivalDistance = 600;

    private readonly double[] edges;
    private readonly double[] times;
    private readonly Sums[] sums;
    private readonly double[] offsets;
    private readonly double[] scores;
    private readonly int half;

    public OffsetScan(Series signal, IReadOnlyList<PumpSpan> spans)
    {
        edges = [.. spans.Select(span => span.Start), spans[^1].End];
        var (t, y) = (signal.Times, signal.Values);
        double centre = Statistics.Mean(y);
        var total = new double[y.Length + 1];
        for (int i = 0; i < y.Length; i++)
        {
            total[i + 1] = total[i] + y[i] - centre;
        }

        half = Math.Max(1, (int)Math.Round(Window / signal.Interval));
        int n = Math.Max(0, y.Length - (2 * half));
        (times, sums) = (new double[n], new Sums[n + 1]);
        for (int k = 0; k < n; k++)
        {
            int i = k + half;
            var (before, after, s) = (
                (total[i] - total[i - half]) / half,
                (total[i + half] - total[i]) / half,
                sums[k]
            );
            (times[k], sums[k + 1]) = (
                t[i],
                new(
                    s.X + before,
                    s.Y + after,
                    s.XX + (before * before),
                    s.XY + (before * after),
                    s.YY + (after * after)
                )
            );
        }

        double first = t[0] - edges[^1],
            last = t[^1] - edges[0],
            step = Math.Max(20, (last - first) * edges.Length / 1e7);
        offsets =
            n == 0
                ? []
                : [.. Enumerable.Range(0, 1 + (int)((last - first) / step)).Select(k => first + (k * step))];
        scores = Array.ConvertAll(offsets, offset => Regress(offset, null).Squares);
    }

    /// <summary>Whether a contrast is beyond what noise gives a log of this length.</summary>
    public bool IsDecisive(double contrast) =>
        contrast > 1.3 && (contrast - 1) * times.Length / (2 * half) > 25;

    /// <summary>The best offset in a range, and how many times more the best offset well away from it leaves unexplained.</summary>
    public (double Offset, double Contrast)? Best(
        double from = double.NegativeInfinity,
        double to = double.PositiveInfinity
    )
    {
        int best = -1;
        for (int k = 0; k < offsets.Length; k++)
        {
            best =
                offsets[k] >= from && offsets[k] <= to && (best < 0 || scores[k] < scores[best]) ? k : best;
        }

        double Contrast(Func<int, double> score)
        {
            double rival = Enumerable
                .Range(0, offsets.Length)
                .Where(k => Math.Abs(offsets[k] - offsets[best]) > RivalDistance)
                .Select(score)
                .DefaultIfEmpty(0)
                .Min();
            return rival > 0 && score(best) > 0 ? rival / score(best) : 1;
        }

        // With steps of equal length, only the first or last change tells an offset from the next, and it may be small.
        // It then stands out against the noise of its own quiet span, if not against that of the whole run.
        return best < 0 ? null
            : Contrast(k => scores[k]) is var plain && (IsDecisive(plain) || plain < 1)
                ? (offsets[best], plain)
            : (
                offsets[best],
                Math.Max(
                    plain,
                    Contrast(k => Math.Exp(Regress(offsets[k], Regress(offsets[k], null)).MeanLogVariance))
                )
            );
    }

    /// <param name="known">A first pass, with which each span's own variance is found too.</param>
    private Regression Regress(double offset, Regression? known)
    {
        double xx = 0,
            xy = 0,
            yy = 0,
            logs = 0;
        for (int e = 0, from = 0; e <= edges.Length && from < times.Length; e++)
        {
            double edge = e < edges.Length ? edges[e] + offset : double.PositiveInfinity;
            int to = edge <= times[from] ? from : Statistics.LowerBound(times, edge);
            if (to > from)
            {
                var (a, b, n) = (sums[from], sums[to], to - from);
                double x = b.X - a.X,
                    y = b.Y - a.Y,
                    sxx = b.XX - a.XX - (x * x / n),
                    sxy = b.XY - a.XY - (x * y / n),
                    syy = b.YY - a.YY - (y * y / n);
                (xx, xy, yy, from) = (xx + sxx, xy + sxy, yy + syy, to);
                logs += known is not { Phi: var phi, Squares: var squares }
                    ? 0
                    : n
                        * Math.Log(
                            (
                                Math.Max(0, syy - (2 * phi * sxy) + (phi * phi * sxx))
                                + (half * squares / times.Length)
                            ) / (n + half)
                        );
            }
        }

        return new(
            xx > 0 ? xy / xx : 0,
            Math.Max(xx > 0 ? yy - (xy * xy / xx) : yy, 1e-12 * sums[^1].YY),
            logs / times.Length
        );
    }

    private readonly record struct Sums(double X, double Y, double XX, double XY, double YY);

    private readonly record struct Regression(double Phi, double Squares, double MeanLogVariance);
}
