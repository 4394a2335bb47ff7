namespace Calorimetry.Signal;

/// <summary>A span in which one pump kept one flow, in mL/min: negative in a refill, NaN where the log is silent.</summary>
/// <param name="U">The standard uncertainty of the mean of the logged readings.</param>
internal sealed record FlowSegment(double Start, double End, double Flow, double U);

/// <summary>Cuts a logged flow where it changes.</summary>
internal static class FlowSegments
{
    /// <summary>Flows closer than this fraction are the same setting.</summary>
    public const double SameFlow = 0.004;

    /// <summary>Below this, in mL/min, a pump stands.</summary>
    public const double Standing = 3e-4;

    private const int Block = 64;
    private const int FewestForASubtleChange = 20;

    /// <summary>Rows further apart than this, in a log with the given usual interval, have a gap between them.</summary>
    public static double LongestPause(double interval) => Math.Max(300, 5 * interval);

    /// <param name="volume">At the same times, where it is logged; it shows whether the flow went on through a gap.</param>
    public static List<FlowSegment> Find(Series flow, double[]? volume)
    {
        var (t, raw, interval) = (flow.Times, flow.Values, flow.Interval);
        bool sparse = interval > 120;
        double[] q = sparse ? raw : MedianOfFive(raw);
        var segments = new List<FlowSegment>();
        var cuts = new List<int> { 0 };
        double sum = q[0],
            noise = 0;

        // Several settings can average to the last one by chance, so a dense log must also resume at the flow that it left.
        bool Silent(int i)
        {
            bool AsBefore(double flow) => Math.Abs(flow - q[i - 1]) <= (0.02 * q[i - 1]) + Standing;
            return t[i] - t[i - 1] > LongestPause(interval)
                && !(
                    volume is not null
                    && AsBefore(Math.Abs(volume[i] - volume[i - 1]) * 60 / (t[i] - t[i - 1]))
                    && (interval > 60 || AsBefore(q[i]))
                );
        }

        for (int i = 1; i < q.Length; i++)
        {
            noise = sparse || i % Block != 1 ? noise : UpperQuartileOfChanges(raw, i);
            double mean = sum / (i - cuts[^1]);
            if (
                Math.Abs(q[i] - mean) > Math.Max(Math.Max(SameFlow * Math.Abs(mean), 3.5 * noise), Standing)
                || Silent(i)
            )
            {
                CutSubtleChanges(q, cuts[^1], i, cuts);
                cuts.Add(i);
                sum = 0;
            }

            sum += q[i];
        }

        CutSubtleChanges(q, cuts[^1], q.Length, cuts);
        foreach (var (from, to) in cuts.Zip(cuts.Skip(1).Append(q.Length)))
        {
            var (mean, u) = MeanWithoutGlitches(raw, q, from, to);
            bool gap = to < q.Length && Silent(to);
            Append(
                segments,
                new(
                    t[from],
                    t[to == q.Length || gap ? to - 1 : to],
                    Math.Abs(mean) < Math.Max(Standing, to - from > 5 ? 4 * u : 0) ? 0 : mean,
                    u
                )
            );
            segments.AddRange(gap ? [new(t[to - 1], t[to], double.NaN, 0)] : []);
        }

        return segments;
    }

    /// <summary>Adds a segment, or lengthens the last one when the flow is the same.</summary>
    public static void Append(List<FlowSegment> segments, FlowSegment next)
    {
        if (
            segments is [.., var last]
            && next.End > last.Start
            && Math.Abs(next.Flow - last.Flow)
                <= Math.Max(
                    SameFlow * Math.Abs(last.Flow),
                    Math.Min(3 * Statistics.Hypot(last.U, next.U), 0.03 * Math.Abs(last.Flow))
                )
        )
        {
            double share = (next.End - next.Start) / (next.End - last.Start);
            segments[^1] = new(
                last.Start,
                next.End,
                last.Flow + (share * (next.Flow - last.Flow)),
                Statistics.Hypot((1 - share) * last.U, share * next.U)
            );
        }
        else
        {
            segments.Add(next);
        }
    }

    private static (double Mean, double U) MeanWithoutGlitches(
        double[] raw,
        double[] smooth,
        int from,
        int to
    )
    {
        double limit =
            8 * Statistics.SampledMedian(to - from - 1, i => Math.Abs(raw[from + i + 1] - raw[from + i]));
        double[] kept = raw[from..to];
        for (int i = 0; i < kept.Length; i++)
        {
            kept[i] =
                Math.Abs(kept[i] - smooth[from + i]) <= Math.Max(limit, 0.03 * Math.Abs(smooth[from + i]))
                    ? kept[i]
                    : smooth[from + i];
        }

        return (Statistics.Mean(kept), Statistics.StandardDeviation(kept) / Math.Sqrt(kept.Length));
    }

    /// <summary>A change smaller than the noise of one reading shows in the means of many: binary segmentation.</summary>
    private static void CutSubtleChanges(double[] q, int from, int to, List<int> cuts)
    {
        int n = to - from,
            best = 0;
        double mean = Statistics.Mean(q.AsSpan(from..to)),
            sum = 0,
            strongest = 0,
            change = 0;
        for (int k = 1; k <= n - FewestForASubtleChange; k++)
        {
            sum += q[from + k - 1] - mean;
            double strength = Math.Abs(sum) * Math.Sqrt((1.0 / k) + (1.0 / (n - k)));
            (strongest, best, change) =
                k >= FewestForASubtleChange && strength > strongest
                    ? (strength, k, Math.Abs(sum) * n / k / (n - k))
                    : (strongest, best, change);
        }

        if (
            change > Math.Max(SameFlow * Math.Abs(mean), Standing)
            && strongest > 10 * Statistics.StandardDeviation(q.AsSpan(from..to))
        )
        {
            CutSubtleChanges(q, from, from + best, cuts);
            cuts.Add(from + best);
            CutSubtleChanges(q, from + best, to, cuts);
        }
    }

    private static double UpperQuartileOfChanges(double[] q, int at)
    {
        int from = Math.Max(1, Math.Min(at, q.Length - Block)),
            n = Math.Min(Block, q.Length - from);
        Span<double> changes = stackalloc double[n];
        for (int i = 0; i < n; i++)
        {
            changes[i] = Math.Abs(q[from + i] - q[from + i - 1]);
        }

        changes.Sort();
        return changes[(n - 1) * 3 / 4];
    }

    private static double[] MedianOfFive(double[] q)
    {
        double[] smooth = [.. q];
        for (int i = 2; i < q.Length - 2; i++)
        {
            double low = Math.Max(Math.Min(q[i - 2], q[i - 1]), Math.Min(q[i + 1], q[i + 2])),
                high = Math.Min(Math.Max(q[i - 2], q[i - 1]), Math.Max(q[i + 1], q[i + 2]));
            smooth[i] = Math.Clamp(q[i], Math.Min(low, high), Math.Max(low, high));
        }

        return smooth;
    }
}
