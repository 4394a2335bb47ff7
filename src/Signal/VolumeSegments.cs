namespace Calorimetry.Signal;

/// <summary>Takes flows from a logged volume, whose differences are too coarse to use, by fitting it with straight lines.</summary>
internal static class VolumeSegments
{
    /// <summary>The volume may be what is left or what was delivered: a pump delivers for longer than it refills.</summary>
    public static List<FlowSegment> Find(Series volume)
    {
        volume = WithoutGlitches(volume);
        var (t, v) = (volume.Times, volume.Values);
        double tolerance = Tolerance(volume);
        var corners = new SortedSet<int> { 0, v.Length - 1 };
        var pending = new Stack<(int From, int To)>([(0, v.Length - 1)]);
        while (pending.TryPop(out var span))
        {
            // Ramer-Douglas-Peucker: cut where the volume is furthest from the chord.
            var (furthest, distance) = (0, tolerance);
            double slope = (v[span.To] - v[span.From]) / (t[span.To] - t[span.From]);
            for (int i = span.From + 1; i < span.To; i++)
            {
                double off = Math.Abs(v[i] - v[span.From] - (slope * (t[i] - t[span.From])));
                (furthest, distance) = off > distance ? (i, off) : (furthest, distance);
            }

            // A refill is fast, so the jitter of the time stamps shows in its volumes.
            if (furthest > 0 && distance > tolerance + (0.02 * Math.Abs(slope)))
            {
                corners.Add(furthest);
                pending.Push((span.From, furthest));
                pending.Push((furthest, span.To));
            }
        }

        var lines = corners.Zip(corners.Skip(1), (from, to) => Fit(volume, from, to, tolerance)).ToList();
        int direction =
            lines
                .Where(line => !double.IsNaN(line.Flow))
                .Sum(line => Math.Sign(line.Flow) * (line.End - line.Start)) > 0
                ? 1
                : -1;
        var segments = new List<FlowSegment>();
        lines.ForEach(line =>
            FlowSegments.Append(segments, line with { Flow = (direction * line.Flow) + 0.0 })
        );
        return segments;
    }

    /// <summary>Compares each logged flow with the change in volume, which catches a wrong unit, a refill logged as a flow and a standing pump.</summary>
    public static List<FlowSegment> Confirm(
        List<FlowSegment> segments,
        Series volume,
        List<Diagnostic> diagnostics
    )
    {
        double Ratio(FlowSegment s) =>
            volume.Between(s.Start, s.End) is { Count: > 3 } part
            && s.Flow * (part.Times[^2] - part.Times[1]) / 60 is > 0 and var expected
            && part.Values[^2] - part.Values[1] is var change
            && Math.Max(expected, Math.Abs(change)) > 0.5
                ? change / expected
                : double.NaN;
        double[] ratios = [.. segments.Select(Ratio)];
        double usual = Statistics.Median(
            ratios.Where((ratio, i) => Math.Abs(ratio) > 0 && segments[i].End - segments[i].Start > 600)
        );
        string message =
            $"the pump's volume changes {Math.Abs(usual):G3} times as fast as its logged flow says. Check the units of flow, volume and time; unit and time_unit in run.toml overrule the headings.";
        if (Math.Abs(Math.Abs(usual) - 1) > 0.1)
        {
            throw new InputException("flow-disagrees", message);
        }

        diagnostics.AddRange(
            Math.Abs(Math.Abs(usual) - 1) > 0.01 ? [Diagnostic.Warning("flow-disagrees", message)] : []
        );
        return
        [
            .. segments.Select(
                (s, i) =>
                    (ratios[i] / usual) switch
                    {
                        > -1.3 and < -0.7 => s with { Flow = -s.Flow },
                        > -0.02 and < 0.02 => s with { Flow = 0 },
                        _ => s,
                    }
            ),
        ];
    }

    private static double Tolerance(Series volume)
    {
        var (t, v) = (volume.Times, volume.Values);
        double Bend(int i) =>
            Math.Abs(v[i + 1] - v[i] - ((v[i + 2] - v[i]) * (t[i + 1] - t[i]) / (t[i + 2] - t[i])));
        double lastDigit = 1;
        while (lastDigit > 1e-6 && v.Any(value => Math.Abs(Math.IEEERemainder(value, lastDigit)) > 1e-9))
        {
            lastDigit /= 10;
        }

        return Math.Max(
            2.5 * Math.Min(lastDigit, 0.1),
            v.Length < 3 ? 0 : 10 * Statistics.SampledMedian(v.Length - 2, Bend)
        );
    }

    /// <summary>A volume moves one way for many samples, so one that stands far outside both neighbours, which agree, is a misreading.</summary>
    private static Series WithoutGlitches(Series volume)
    {
        double[] v = volume.Values;
        int[] kept =
        [
            .. Enumerable
                .Range(0, v.Length)
                .Where(i =>
                    i == 0
                    || i == v.Length - 1
                    || Math.Abs(v[i] - v[i - 1]) <= (20 * Math.Abs(v[i + 1] - v[i - 1])) + 0.05
                ),
        ];
        return new(Array.ConvertAll(kept, i => volume.Times[i]), Array.ConvertAll(kept, i => v[i]));
    }

    private static FlowSegment Fit(Series volume, int from, int to, double tolerance)
    {
        var (t, v) = (volume.Times, volume.Values);
        int margin = to - from > 10 ? 1 : 0,
            n = to - from + 1 - (2 * margin);
        double meanT = Statistics.Mean(t.AsSpan(from + margin, n)),
            meanV = Statistics.Mean(v.AsSpan(from + margin, n)),
            tt = 0,
            tv = 0;
        for (int i = from + margin; i <= to - margin; i++)
        {
            (tt, tv) = (tt + Statistics.Square(t[i] - meanT), tv + ((t[i] - meanT) * (v[i] - meanV)));
        }

        double flow = 60 * tv / tt;
        bool silent = to - from == 1 && t[to] - t[from] > FlowSegments.LongestPause(volume.Interval);
        return new(
            t[from],
            t[to],
            silent ? double.NaN
                : Math.Abs(flow) < FlowSegments.Standing || Math.Abs(v[to] - v[from]) < tolerance ? 0
                : flow,
            60 * tolerance / 6 / Math.Sqrt(tt)
        );
    }
}
