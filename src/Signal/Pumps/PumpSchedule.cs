namespace Calorimetry.Signal;

internal enum Activity
{
    Idle,
    Delivering,
    Refilling,

    /// <summary>A pump's log is silent.</summary>
    Unknown,

    /// <summary>The seconds between setting one pump and the next.</summary>
    Changing,
}

/// <summary>A span in which no pump changed. One in which they deliver is a step.</summary>
/// <param name="Pumps">What each pump did, by its name.</param>
internal sealed record PumpSpan(
    double Start,
    double End,
    IReadOnlyDictionary<string, FlowSegment> Pumps,
    Activity Activity
)
{
    public double Duration => End - Start;

    public TimeRange Range => new(Start, End);

    public bool IsStep => Activity == Activity.Delivering;

    public PumpSpan Shifted(double seconds) => this with { Start = Start + seconds, End = End + seconds };
}

/// <summary>Joins the segments of several pumps into one schedule.</summary>
internal static class PumpSchedule
{
    /// <summary>In seconds. An operator needs up to this long to set one pump after the other.</summary>
    public const double ShortestSetting = 60;

    /// <summary>Cuts the time that all pumps' logs cover wherever any pump changes.</summary>
    /// <param name="pumps">The segments of each pump, by its name, on one clock.</param>
    public static List<PumpSpan> Combine(IReadOnlyDictionary<string, List<FlowSegment>> pumps)
    {
        var spans = new List<PumpSpan>();
        if (pumps.Values.Any(segments => segments.Count == 0))
        {
            return spans;
        }

        double start = pumps.Values.Max(segments => segments[0].Start);
        double logsEnd = pumps.Values.Min(segments => segments[^1].End);
        var ahead = pumps.ToDictionary(pump => pump.Key, pump => new Queue<FlowSegment>(pump.Value));
        while (start < logsEnd)
        {
            var now = ahead.ToDictionary(pump => pump.Key, pump => Advance(pump.Value, start));
            double end = now.Values.Min(segment => segment.End);
            bool isBrief = end - start < ShortestSetting && end < logsEnd;
            Append(spans, new(start, end, now, ActivityOf(now.Values, isBrief)));
            start = end;
        }

        return spans;
    }

    /// <summary>Drops the segments that are over at a time, and gives the one in progress.</summary>
    private static FlowSegment Advance(Queue<FlowSegment> segments, double time)
    {
        while (segments.Peek().End <= time)
        {
            segments.Dequeue();
        }

        return segments.Peek();
    }

    private static Activity ActivityOf(IReadOnlyCollection<FlowSegment> pumps, bool isBrief)
    {
        if (pumps.Any(pump => pump.IsSilent))
        {
            return Activity.Unknown;
        }

        if (isBrief)
        {
            return Activity.Changing;
        }

        if (pumps.Any(pump => pump.Flow < 0))
        {
            return Activity.Refilling;
        }

        return pumps.All(pump => pump.Flow == 0) ? Activity.Idle : Activity.Delivering;
    }

    /// <summary>Each step is a span of its own; neighbours of any other activity are joined.</summary>
    private static void Append(List<PumpSpan> spans, PumpSpan next)
    {
        if (!next.IsStep && spans is [.., var last] && last.Activity == next.Activity)
        {
            spans[^1] = last with { End = next.End };
            return;
        }

        spans.Add(next);
    }
}
