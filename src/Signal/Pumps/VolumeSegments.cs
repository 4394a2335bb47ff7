namespace Calorimetry.Signal;

/// <summary>
/// Takes flows from a logged volume, whose differences are too coarse to use, by fitting it with straight
/// lines. The thresholds are tuned on simulation.
/// </summary>
internal static class VolumeSegments
{
    /// <summary>A volume may lie off its line by this many units of its last digit.</summary>
    private const double ToleranceInDigits = 2.5;

    /// <summary>Or by this many times the usual distance of one row from its neighbours' line.</summary>
    private const double ToleranceOverNoise = 10;

    /// <summary>The tolerance is taken to be this many standard deviations of one reading.</summary>
    private const double DeviationsInTolerance = 6;

    /// <summary>In mL. Round volumes that look coarser than this are so by chance.</summary>
    private const double CoarsestDigit = 0.1;

    /// <summary>In mL. No pump counts finer.</summary>
    private const double FinestDigit = 1e-6;

    /// <summary>In mL: the error of a decimal number held in binary, generously.</summary>
    private const double RoundingError = 1e-9;

    /// <summary>In seconds. A refill is fast, so this jitter of the time stamps shows in it.</summary>
    private const double StampJitter = 0.02;

    /// <summary>A misreading leaves its neighbours by this many times their own difference.</summary>
    private const double LeastGlitchOverChange = 20;

    /// <summary>And by this much more, in mL, which a standing pump's last digit does not reach.</summary>
    private const double LeastGlitch = 0.05;

    /// <summary>A line over more intervals is fitted without its ends, which may be the next's.</summary>
    private const int LongLine = 10;

    /// <summary>The volume may be what is left or what was delivered.</summary>
    public static List<FlowSegment> Find(Series logged)
    {
        var volume = WithoutGlitches(logged);
        double tolerance = Tolerance(volume);
        var corners = Corners(volume, tolerance);
        var lines = corners.Zip(corners.Skip(1), (from, to) => Fit(volume, from, to, tolerance)).ToList();

        // A pump delivers for longer than it refills, which tells which way its volume counts.
        double timeRisingLessFalling = lines
            .Where(line => !line.IsSilent)
            .Sum(line => Math.Sign(line.Flow) * line.Duration);
        int direction = timeRisingLessFalling > 0 ? 1 : -1;
        var segments = new List<FlowSegment>();
        foreach (var line in lines)
        {
            double flow = line.Flow == 0 ? 0 : direction * line.Flow;
            FlowSegment.Append(segments, line with { Flow = flow });
        }

        return segments;
    }

    /// <summary>A volume moves one way for many rows, so one far from both neighbours is misread.</summary>
    private static Series WithoutGlitches(Series volume)
    {
        double[] v = volume.Values;
        bool IsSound(int i)
        {
            if (i == 0 || i == v.Length - 1)
            {
                return true;
            }

            double acrossNeighbours = Math.Abs(v[i + 1] - v[i - 1]);
            return Math.Abs(v[i] - v[i - 1]) <= (LeastGlitchOverChange * acrossNeighbours) + LeastGlitch;
        }

        int[] kept = [.. Enumerable.Range(0, v.Length).Where(IsSound)];
        return new(Array.ConvertAll(kept, i => volume.Times[i]), Array.ConvertAll(kept, i => v[i]));
    }

    /// <summary>How far, in mL, a volume may lie from a straight line with no change of flow.</summary>
    private static double Tolerance(Series volume)
    {
        var (t, v) = volume;
        double OffNeighboursLine(int i)
        {
            double expectedChange = (v[i + 2] - v[i]) * (t[i + 1] - t[i]) / (t[i + 2] - t[i]);
            return Math.Abs(v[i + 1] - v[i] - expectedChange);
        }

        double noise = v.Length < 3 ? 0 : SampledMedian(v.Length - 2, OffNeighboursLine);
        return Math.Max(ToleranceInDigits * LastDigit(v), ToleranceOverNoise * noise);
    }

    private static double LastDigit(double[] volumes)
    {
        double digit = 1;
        bool IsFiner(double volume) => Math.Abs(Math.IEEERemainder(volume, digit)) > RoundingError;

        while (digit > FinestDigit && volumes.Any(IsFiner))
        {
            digit /= 10;
        }

        return Math.Min(digit, CoarsestDigit);
    }

    /// <summary>The rows at which the flow changes, and both ends (Ramer-Douglas-Peucker).</summary>
    private static SortedSet<int> Corners(Series volume, double tolerance)
    {
        var corners = new SortedSet<int> { 0, volume.Count - 1 };
        var pending = new Stack<Chord>([new Chord(0, volume.Count - 1)]);
        while (pending.TryPop(out var chord))
        {
            if (FurthestFrom(chord, volume, tolerance) is { } corner)
            {
                corners.Add(corner);
                pending.Push(chord with { To = corner });
                pending.Push(chord with { From = corner });
            }
        }

        return corners;
    }

    /// <returns>Null where every row lies on the chord.</returns>
    private static int? FurthestFrom(Chord chord, Series volume, double tolerance)
    {
        var (t, v) = volume;
        double slope = (v[chord.To] - v[chord.From]) / (t[chord.To] - t[chord.From]);
        double greatest = tolerance + (StampJitter * Math.Abs(slope));
        int? furthest = null;
        for (int i = chord.From + 1; i < chord.To; i++)
        {
            double distance = Math.Abs(v[i] - v[chord.From] - (slope * (t[i] - t[chord.From])));
            if (distance > greatest)
            {
                greatest = distance;
                furthest = i;
            }
        }

        return furthest;
    }

    /// <summary>The least-squares slope between two corners, in mL/min.</summary>
    private static FlowSegment Fit(Series volume, int from, int to, double tolerance)
    {
        var (t, v) = volume;
        int margin = to - from > LongLine ? 1 : 0;
        var rows = (from + margin)..(to - margin + 1);
        var times = t.AsSpan(rows);
        var volumes = v.AsSpan(rows);
        double meanTime = Mean(times);
        double meanVolume = Mean(volumes);
        double timeSquares = 0;
        double products = 0;
        for (int i = 0; i < times.Length; i++)
        {
            timeSquares += Square(times[i] - meanTime);
            products += (times[i] - meanTime) * (volumes[i] - meanVolume);
        }

        double flow = SecondsPerMinute * products / timeSquares;
        double u = SecondsPerMinute * tolerance / DeviationsInTolerance / Math.Sqrt(timeSquares);
        if (to - from == 1 && t[to] - t[from] > FlowSegment.LongestPause(volume.Interval))
        {
            return FlowSegment.Silence(t[from], t[to]);
        }

        bool stands = Math.Abs(flow) < FlowSegment.Standing || Math.Abs(v[to] - v[from]) < tolerance;
        return new(t[from], t[to], stands ? 0 : flow, u);
    }

    private readonly record struct Chord(int From, int To);
}
