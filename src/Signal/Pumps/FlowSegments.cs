namespace Calorimetry.Signal;

/// <summary>Cuts a logged flow where it changes. The thresholds are tuned on simulation.</summary>
internal sealed class FlowSegments
{
    /// <summary>In seconds between rows. Beyond it one row may be a step, so none is smoothed.</summary>
    private const double SparseInterval = 120;

    /// <summary>In seconds between rows. Up to it, the first row after a gap shows the flow.</summary>
    private const double DenseInterval = 60;

    /// <summary>In rows. The noise grows with the flow, so it is measured anew in each block.</summary>
    private const int Block = 64;

    /// <summary>A reading is a change when it is this many times the noise from the mean so far.</summary>
    private const double LeastChangeOverNoise = 3.5;

    /// <summary>A flow went on through a gap if the volume says so to within this fraction.</summary>
    private const double SameAcrossGap = 0.02;

    /// <summary>A reading this many typical changes from its neighbours' median is a glitch.</summary>
    private const double LeastGlitchOverNoise = 8;

    /// <summary>Unless it is within this fraction of that median.</summary>
    private const double LeastGlitch = 0.03;

    /// <summary>A mean flow within this many standard uncertainties of zero is zero.</summary>
    private const double ZeroWithinNoise = 4;

    /// <summary>Fewer rows do not tell their noise well enough for that.</summary>
    private const int FewestRowsForNoise = 6;

    private readonly double[] times;
    private readonly double[] logged;
    private readonly double[] smooth;
    private readonly double[]? volumes;
    private readonly double interval;

    private FlowSegments(Series flow, double[]? volumes)
    {
        this.volumes = volumes;
        times = flow.Times;
        logged = flow.Values;
        interval = flow.Interval;
        smooth = IsSparse ? logged : MedianOfFive(logged);
    }

    private bool IsSparse => interval > SparseInterval;

    /// <param name="volumes">If logged, at the same times; they show a flow going on in a gap.</param>
    public static List<FlowSegment> Find(Series flow, double[]? volumes) =>
        new FlowSegments(flow, volumes).Segments();

    /// <summary>The running median, which removes one or two odd rows and keeps a change sharp.</summary>
    private static double[] MedianOfFive(double[] flows)
    {
        double[] medians = [.. flows];
        for (int i = 2; i < flows.Length - 2; i++)
        {
            // These are the middle two of the four neighbours, in either order.
            double a = Math.Max(Math.Min(flows[i - 2], flows[i - 1]), Math.Min(flows[i + 1], flows[i + 2]));
            double b = Math.Min(Math.Max(flows[i - 2], flows[i - 1]), Math.Max(flows[i + 1], flows[i + 2]));
            medians[i] = Math.Clamp(flows[i], Math.Min(a, b), Math.Max(a, b));
        }

        return medians;
    }

    private List<FlowSegment> Segments()
    {
        var starts = FirstRowsOfSettings();
        var segments = new List<FlowSegment>();
        foreach (var (from, to) in starts.Zip(starts.Skip(1).Append(times.Length)))
        {
            bool isLast = to == times.Length;
            bool gapFollows = !isLast && IsSilentBefore(to);
            double end = isLast || gapFollows ? times[to - 1] : times[to];
            FlowSegment.Append(segments, Segment(from, to, end));
            if (gapFollows)
            {
                segments.Add(FlowSegment.Silence(times[to - 1], times[to]));
            }
        }

        return segments;
    }

    private List<int> FirstRowsOfSettings()
    {
        var starts = new List<int> { 0 };
        double sum = smooth[0];
        double noise = 0;
        for (int i = 1; i < smooth.Length; i++)
        {
            if (!IsSparse && i % Block == 1)
            {
                noise = NoiseFrom(i);
            }

            double mean = sum / (i - starts[^1]);
            double tolerance = Math.Max(FlowSegment.SameFlow * Math.Abs(mean), LeastChangeOverNoise * noise);
            bool changed = Math.Abs(smooth[i] - mean) > Math.Max(tolerance, FlowSegment.Standing);
            if (changed || IsSilentBefore(i))
            {
                starts.AddRange(SubtleChanges.Find(smooth, starts[^1], i));
                starts.Add(i);
                sum = 0;
            }

            sum += smooth[i];
        }

        starts.AddRange(SubtleChanges.Find(smooth, starts[^1], smooth.Length));
        return starts;
    }

    /// <summary>Whether a gap comes before a row, and nothing shows that the flow went on in it.</summary>
    private bool IsSilentBefore(int row)
    {
        double pause = times[row] - times[row - 1];
        if (pause <= FlowSegment.LongestPause(interval))
        {
            return false;
        }

        if (volumes is null)
        {
            return true;
        }

        double before = smooth[row - 1];
        bool AsBefore(double flow) =>
            Math.Abs(flow - before) <= (SameAcrossGap * before) + FlowSegment.Standing;

        // Several settings can average to the last one by chance, so a dense log must also resume at it.
        double meanInGap = Math.Abs(volumes[row] - volumes[row - 1]) * SecondsPerMinute / pause;
        bool resumes = interval > DenseInterval || AsBefore(smooth[row]);
        return !(AsBefore(meanInGap) && resumes);
    }

    private FlowSegment Segment(int from, int to, double end)
    {
        double[] readings = WithoutGlitches(from, to);
        double mean = Mean(readings);
        double u = StandardDeviation(readings) / Math.Sqrt(readings.Length);
        double noise = readings.Length >= FewestRowsForNoise ? ZeroWithinNoise * u : 0;
        bool stands = Math.Abs(mean) < Math.Max(FlowSegment.Standing, noise);
        return new(times[from], end, stands ? 0 : mean, u);
    }

    private double[] WithoutGlitches(int from, int to)
    {
        double[] readings = logged[from..to];
        double noise = SampledMedian(readings.Length - 1, i => Math.Abs(readings[i + 1] - readings[i]));
        for (int i = 0; i < readings.Length; i++)
        {
            double median = smooth[from + i];
            double tolerance = Math.Max(LeastGlitchOverNoise * noise, LeastGlitch * Math.Abs(median));
            bool isSound = Math.Abs(readings[i] - median) <= tolerance;
            if (!isSound)
            {
                readings[i] = median;
            }
        }

        return readings;
    }

    /// <summary>
    /// The upper quartile of the changes between rows, in the block that begins at a row. The median would
    /// be zero for a reading that only flickers in its last digit.
    /// </summary>
    private double NoiseFrom(int row)
    {
        int from = Math.Max(1, Math.Min(row, logged.Length - Block));
        Span<double> changes = stackalloc double[Math.Min(Block, logged.Length - from)];
        for (int i = 0; i < changes.Length; i++)
        {
            changes[i] = Math.Abs(logged[from + i] - logged[from + i - 1]);
        }

        changes.Sort();
        int upperQuartile = (changes.Length - 1) * 3 / 4;
        return changes[upperQuartile];
    }
}
