namespace Calorimetry.Signal;

/// <summary>A span in which one pump kept one flow.</summary>
/// <param name="Flow">In mL/min: negative in a refill, NaN where the log is silent.</param>
/// <param name="U">The standard uncertainty of the mean of the logged readings.</param>
internal sealed record FlowSegment(double Start, double End, double Flow, double U)
{
    /// <summary>
    /// Flows closer than this fraction are one setting. It is just above the 0.3 % to which a pump is
    /// accurate (Mesones Mora 2014), and below any change that is made on purpose.
    /// </summary>
    public const double SameFlow = 0.004;

    /// <summary>In mL/min. Below it a pump stands: a usual flow is over 100 times as much.</summary>
    public const double Standing = 3e-4;

    /// <summary>Noisy flows within this many standard uncertainties are one setting too.</summary>
    private const double SameWithinNoise = 3;

    /// <summary>But never flows that differ by more than this fraction. Tuned on simulation.</summary>
    private const double WidestSameFlow = 0.03;

    /// <summary>In seconds. A shorter pause in a log hides no step, since none is so short.</summary>
    private const double HarmlessPause = 300;

    /// <summary>In a sparse log, a pause of up to this many usual intervals is no gap either.</summary>
    private const double HarmlessIntervals = 5;

    public double Duration => End - Start;

    public bool IsSilent => double.IsNaN(Flow);

    public static FlowSegment Silence(double start, double end) => new(start, end, double.NaN, 0);

    /// <summary>Rows further apart than this, in a log with this usual interval, have a gap.</summary>
    public static double LongestPause(double interval) =>
        Math.Max(HarmlessPause, HarmlessIntervals * interval);

    /// <summary>Adds a segment, or lengthens the last one when the flow is the same.</summary>
    public static void Append(List<FlowSegment> segments, FlowSegment next)
    {
        if (segments is [.., var last] && last.IsContinuedBy(next))
        {
            segments[^1] = last.JoinedWith(next);
            return;
        }

        segments.Add(next);
    }

    public FlowSegment Shifted(double seconds) => this with { Start = Start + seconds, End = End + seconds };

    private bool IsContinuedBy(FlowSegment next)
    {
        double noise = Math.Min(SameWithinNoise * Hypot(U, next.U), WidestSameFlow * Math.Abs(Flow));
        double tolerance = Math.Max(SameFlow * Math.Abs(Flow), noise);
        return next.End > Start && Math.Abs(next.Flow - Flow) <= tolerance;
    }

    /// <summary>The mean of both, weighted by their durations.</summary>
    private FlowSegment JoinedWith(FlowSegment next)
    {
        double share = next.Duration / (next.End - Start);
        double flow = Flow + (share * (next.Flow - Flow));
        return new(Start, next.End, flow, Hypot((1 - share) * U, share * next.U));
    }
}
