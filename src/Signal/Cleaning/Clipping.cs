namespace Calorimetry.Signal;

/// <summary>Samples at the end of the amplifier's range, up to but not including the last index.</summary>
internal sealed record ClippedSpan(int From, int To, double Level)
{
    public int Samples => To - From;
}

/// <summary>
/// No file flags a saturated amplifier, and it looks steady. It shows in two ways: noise keeps hitting one
/// exact value, or the signal runs at speed into a flat stretch near its extreme (not quite flat in mW, since
/// the sensitivity varies). The thresholds are tuned on simulation and on two clipped Calisto exports.
/// </summary>
internal sealed class Clipping
{
    /// <summary>Fewer samples at one level happen by chance.</summary>
    private const int FewestSamples = 10;

    /// <summary>The range is symmetric, so an extreme below this fraction of the other is no limit.</summary>
    private const double LeastShareOfRange = 0.5;

    /// <summary>The speed of entering or leaving a stretch is measured over this many samples.</summary>
    private const int EdgeSamples = 3;

    /// <summary>In units of the last digit. Below it, equal values come from rounding.</summary>
    private const double LeastNoise = 3;

    /// <summary>In units of the last digit, over <see cref="EdgeSamples"/>. Settling is slower.</summary>
    private const double LeastEntry = 6;

    /// <summary>A log in which this fraction of all samples repeat the one before repeats anyway.</summary>
    private const double CommonRepeats = 0.2;

    /// <summary>A flat stretch begins beyond this fraction of the extreme.</summary>
    private const double NearExtreme = 0.9;

    /// <summary>Within it, samples differ by less than this fraction of the extreme.</summary>
    private const double Flatness = 1e-3;

    /// <summary>Its edges fall away by this many times its largest change between samples.</summary>
    private const double Abruptness = 40;

    private readonly double[] values;
    private readonly bool[] spikes;
    private readonly double resolution;

    private Clipping(double[] values, bool[] spikes)
    {
        this.values = values;
        this.spikes = spikes;
        resolution = Spikes.Resolution(values);
    }

    public static List<ClippedSpan> Find(double[] values, bool[] spikes)
    {
        var search = new Clipping(values, spikes);
        return [.. search.PossibleLimits().SelectMany(search.SpansAt).OrderBy(span => span.From)];
    }

    /// <summary>The highest and the lowest value, where they could be the ends of the range.</summary>
    private List<double> PossibleLimits()
    {
        double high = double.NegativeInfinity;
        double low = double.PositiveInfinity;
        for (int i = 0; i < values.Length; i++)
        {
            if (!spikes[i])
            {
                high = values[i] > high ? values[i] : high;
                low = values[i] < low ? values[i] : low;
            }
        }

        var limits = new List<double>();
        if (high <= low)
        {
            return limits;
        }

        double least = LeastShareOfRange * Math.Max(high, -low);
        if (high >= least)
        {
            limits.Add(high);
        }

        if (-low >= least)
        {
            limits.Add(low);
        }

        return limits;
    }

    private List<ClippedSpan> SpansAt(double extreme)
    {
        var hits = ExactHits(extreme);
        return ShowClipping(hits, extreme) ? hits : FlatStretches(extreme);
    }

    private List<ClippedSpan> ExactHits(double extreme)
    {
        var spans = new List<ClippedSpan>();
        int from = Array.IndexOf(values, extreme);
        while (from >= 0)
        {
            int to = from;
            while (to < values.Length && values[to] == extreme)
            {
                to++;
            }

            spans.Add(new(from, to, extreme));
            from = Array.IndexOf(values, extreme, to);
        }

        return spans;
    }

    /// <summary>A coarse or noise-free log repeats its values everywhere, and that means nothing.</summary>
    private bool ShowClipping(List<ClippedSpan> hits, double extreme) =>
        hits.Sum(span => span.Samples) >= FewestSamples
        && IsNoisy(extreme)
        && !RepeatsElsewhere(extreme)
        && hits.Exists(IsEnteredAtSpeed);

    private bool IsNoisy(double extreme)
    {
        // Samples at the extreme show no noise, and must not count as quiet ones.
        double ChangeAfter(int i) =>
            values[i] == extreme ? double.PositiveInfinity : Math.Abs(values[i + 1] - values[i]);

        return SampledMedian(values.Length - 1, ChangeAfter) > LeastNoise * resolution;
    }

    private bool RepeatsElsewhere(double extreme)
    {
        bool Repeats(int i) => values[i] == values[i - 1] && values[i] != extreme && values[i] != 0;

        return Enumerable.Range(1, values.Length - 1).Count(Repeats) >= CommonRepeats * values.Length;
    }

    private bool IsEnteredAtSpeed(ClippedSpan span) =>
        span.From < EdgeSamples
        || Math.Abs(values[span.From] - values[span.From - EdgeSamples]) > LeastEntry * resolution;

    private List<ClippedSpan> FlatStretches(double extreme)
    {
        var spans = new List<ClippedSpan>();
        double flat = Flatness * Math.Abs(extreme);
        int from = 0;
        while (from < values.Length)
        {
            int to = from + 1;
            double roughest = resolution;
            bool nearExtreme = values[from] / extreme > NearExtreme;
            while (nearExtreme && to < values.Length && ChangeAt(to) < flat)
            {
                roughest = Math.Max(roughest, ChangeAt(to));
                to++;
            }

            if (IsCutOff(from, to, roughest, extreme))
            {
                spans.Add(new(from, to, values[(from + to) / 2]));
            }

            from = to;
        }

        return spans;
    }

    private double ChangeAt(int i) => Math.Abs(values[i] - values[i - 1]);

    /// <summary>Whether a flat stretch falls away steeply on every side that the log shows.</summary>
    private bool IsCutOff(int from, int to, double roughest, double extreme)
    {
        bool showsAnEdge = to - from < values.Length - (2 * EdgeSamples);
        if (to - from < FewestSamples || !showsAnEdge || roughest <= resolution)
        {
            return false;
        }

        double leastFall = Abruptness * roughest;
        return FallsAway(from, outward: -1, leastFall, extreme)
            && FallsAway(to - 1, outward: 1, leastFall, extreme);
    }

    private bool FallsAway(int edge, int outward, double leastFall, double extreme)
    {
        int outside = edge + (EdgeSamples * outward);
        if (outside < 0 || outside >= values.Length)
        {
            return true;
        }

        double fall = (values[edge] - values[outside]) * Math.Sign(extreme);
        return fall > leastFall && !spikes[edge + outward] && !spikes[outside];
    }
}
