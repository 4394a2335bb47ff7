namespace Calorimetry.Signal;

/// <summary>Samples <see cref="From"/> up to but not including <see cref="To"/> sit at the end of the amplifier's range.</summary>
internal sealed record ClippedSpan(int From, int To, double Level);

/// <summary>
/// No file flags a saturated amplifier, and it looks steady. It shows in two ways: the signal runs at speed into a
/// flat stretch near its extreme (not quite flat in mW, since the sensitivity varies), or noise keeps hitting one exact value.
/// </summary>
internal static class Clipping
{
    private const int FewestSamples = 10;
    private const double Abruptness = 20;

    public static List<ClippedSpan> Find(double[] y, bool[] spikes)
    {
        double high = double.NegativeInfinity,
            low = double.PositiveInfinity;
        for (int i = 0; i < y.Length; i++)
        {
            (high, low) = spikes[i] ? (high, low) : (y[i] > high ? y[i] : high, y[i] < low ? y[i] : low);
        }

        var spans = new List<ClippedSpan>();
        double largest = Math.Max(high, -low),
            resolution = Spikes.Resolution(y);
        foreach (
            double extreme in new[] { high, low }.Where(e =>
                high > low && Math.Abs(e) >= 0.5 * largest && (e == high ? e > 0 : e < 0)
            )
        )
        {
            var exact = ExactHits(y, extreme, resolution);
            spans.AddRange(exact.Count > 0 ? exact : FlatStretches(y, spikes, extreme, resolution));
        }

        return [.. spans.OrderBy(span => span.From)];
    }

    private static List<ClippedSpan> ExactHits(double[] y, double extreme, double resolution)
    {
        var spans = new List<ClippedSpan>();
        for (int i = Array.IndexOf(y, extreme), end; i >= 0; i = Array.IndexOf(y, extreme, end))
        {
            for (end = i; end < y.Length && y[end] == extreme; end++) { }

            spans.Add(new(i, end, extreme));
        }

        // A coarsely printed or noise-free signal repeats its values everywhere, and that means nothing.
        bool noisy =
            Statistics.SampledMedian(y.Length - 1, i =>
                y[i] == extreme ? double.PositiveInfinity : Math.Abs(y[i + 1] - y[i])
            )
            > 3 * resolution;
        int repeatsElsewhere =
            spans.Count == 0 || !noisy
                ? 0
                : Enumerable
                    .Range(1, y.Length - 1)
                    .Count(i => y[i] == y[i - 1] && y[i] != extreme && y[i] != 0);
        return
            noisy
            && spans.Sum(span => span.To - span.From) >= FewestSamples
            && repeatsElsewhere < 0.2 * y.Length
            && EntersAtSpeed(y, spans, resolution)
            ? spans
            : [];
    }

    private static bool EntersAtSpeed(double[] y, List<ClippedSpan> spans, double resolution) =>
        spans.Any(span => span.From < 3 || Math.Abs(y[span.From] - y[span.From - 3]) > 6 * resolution);

    private static List<ClippedSpan> FlatStretches(
        double[] y,
        bool[] spikes,
        double extreme,
        double resolution
    )
    {
        var spans = new List<ClippedSpan>();
        double flat = 1e-3 * Math.Abs(extreme);
        for (int from = 0, to; from < y.Length; from = to)
        {
            double roughest = resolution;
            for (
                to = from + 1;
                y[from] / extreme > 0.9 && to < y.Length && Math.Abs(y[to] - y[to - 1]) < flat;
                to++
            )
            {
                roughest = Math.Max(roughest, Math.Abs(y[to] - y[to - 1]));
            }

            // Steep on every side that the log shows, and further from the extreme with each sample.
            bool Steep(int edge, int outward) =>
                edge + (3 * outward) is int far
                && (
                    far < 0
                    || far >= y.Length
                    || (
                        !spikes[edge + outward]
                        && !spikes[far]
                        && (y[edge] - y[far]) * Math.Sign(extreme) > 2 * Abruptness * roughest
                    )
                );
            if (
                to - from >= FewestSamples
                && to - from < y.Length - 6
                && roughest > resolution
                && Steep(from, -1)
                && Steep(to - 1, 1)
            )
            {
                spans.Add(new(from, to, y[(from + to) / 2]));
            }
        }

        return spans;
    }
}
