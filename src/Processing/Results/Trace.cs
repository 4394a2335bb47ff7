using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>The signal as a figure needs it. It is not stored: the logs are the record.</summary>
/// <param name="Signal">Thinned to the lowest and highest sample of each bucket, so no spike is lost.</param>
/// <param name="Low">The least value once spikes are removed.</param>
internal sealed record Trace(
    Series Signal,
    string Unit,
    double Low,
    double High,
    IReadOnlyList<PumpSpan> Spans
)
{
    /// <summary>About one for each pixel of the figure's width.</summary>
    private const int Buckets = 900;

    public static Series Thin(Series signal)
    {
        if (signal.Count <= 2 * Buckets)
        {
            return signal;
        }

        int FirstOf(int bucket) => (int)((long)signal.Count * bucket / Buckets);

        var kept = new List<int>(2 * Buckets);
        for (int bucket = 0; bucket < Buckets; bucket++)
        {
            var (lowest, highest) = Extremes(signal.Values, FirstOf(bucket), FirstOf(bucket + 1));
            kept.Add(Math.Min(lowest, highest));
            kept.Add(Math.Max(lowest, highest));
        }

        return new([.. kept.Select(i => signal.Times[i])], [.. kept.Select(i => signal.Values[i])]);
    }

    /// <returns>The indices of both.</returns>
    private static (int Lowest, int Highest) Extremes(double[] values, int from, int to)
    {
        int lowest = from;
        int highest = from;
        for (int i = from + 1; i < to; i++)
        {
            lowest = values[i] < values[lowest] ? i : lowest;
            highest = values[i] > values[highest] ? i : highest;
        }

        return (lowest, highest);
    }
}
