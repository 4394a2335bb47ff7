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

/// <summary>A span in which no pump changed.</summary>
internal sealed record PumpSpan(double Start, double End, FlowSegment[] Pumps, Activity Activity)
{
    public double Duration => End - Start;

    public PumpSpan Shifted(double seconds) => this with { Start = Start + seconds, End = End + seconds };
}

internal static class PumpSchedule
{
    private const double ShortestSetting = 60;

    /// <summary>What to add to the times of one pump's log so that it starts, stops and changes with the other's; null if that is in doubt.</summary>
    public static double? Synchronise(List<FlowSegment> first, List<FlowSegment> other)
    {
        static double[] Changes(List<FlowSegment> pump) =>
            [
                .. pump.Zip(pump.Skip(1))
                    .Where(p => p.First.End - p.First.Start > ShortestSetting && p.First.Flow >= 0)
                    .Select(p => p.Second.Start)
                    .Take(200),
            ];
        double[] a = Changes(first),
            b = Changes(other),
            shifts = [.. a.SelectMany(x => b.Select(y => x - y)).Order()];
        var votes = shifts
            .Select(
                (shift, i) =>
                    (Shift: shift, From: i, To: Statistics.LowerBound(shifts, shift + (ShortestSetting / 2)))
            )
            .OrderByDescending(v => v.To - v.From)
            .ToList();
        return
            votes is [var best, ..]
            && best.To - best.From >= 2
            && !votes.Any(v =>
                Math.Abs(v.Shift - best.Shift) > 2 * ShortestSetting && v.To - v.From >= best.To - best.From
            )
            ? Statistics.Median(shifts[best.From..best.To])
            : null;
    }

    /// <summary>Cuts the time that all pumps' logs cover wherever any pump changes.</summary>
    public static List<PumpSpan> Combine(IReadOnlyList<List<FlowSegment>> pumps)
    {
        var spans = new List<PumpSpan>();
        if (pumps.Any(pump => pump.Count == 0))
        {
            return spans;
        }

        double end = pumps.Min(pump => pump[^1].End);
        var at = new int[pumps.Count];
        for (double start = pumps.Max(pump => pump[0].Start); start < end; )
        {
            for (int p = 0; p < at.Length; p++)
            {
                while (pumps[p][at[p]].End <= start)
                {
                    at[p]++;
                }
            }

            FlowSegment[] now = [.. pumps.Select((pump, p) => pump[at[p]])];
            double next = now.Min(segment => segment.End);
            var activity =
                now.Any(s => double.IsNaN(s.Flow)) ? Activity.Unknown
                : next - start < ShortestSetting && next < end ? Activity.Changing
                : now.Any(s => s.Flow < 0) ? Activity.Refilling
                : now.All(s => s.Flow == 0) ? Activity.Idle
                : Activity.Delivering;
            if (spans is [.., var last] && last.Activity == activity && activity != Activity.Delivering)
            {
                spans[^1] = last with { End = next };
            }
            else
            {
                spans.Add(new(start, next, now, activity));
            }

            start = next;
        }

        return spans;
    }
}
