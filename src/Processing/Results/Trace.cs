using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>The signal as a figure needs it. It is not stored: the logs are the record.</summary>
/// <param name="Signal">Thinned to the lowest and highest sample of each span of time, so that no spike is lost.</param>
/// <param name="Low">The least value once spikes are removed.</param>
internal sealed record Trace(
    Series Signal,
    string Unit,
    double Low,
    double High,
    IReadOnlyList<PumpSpan> Spans
)
{
    private const int Buckets = 900;

    public static Series Thin(Series signal)
    {
        if (signal.Count <= 2 * Buckets)
        {
            return signal;
        }

        var (t, y, kept) = (signal.Times, signal.Values, new List<int>(2 * Buckets));
        for (int bucket = 0; bucket < Buckets; bucket++)
        {
            int from = (int)((long)y.Length * bucket / Buckets),
                to = (int)((long)y.Length * (bucket + 1) / Buckets),
                low = from,
                high = from;
            for (int i = from + 1; i < to; i++)
            {
                (low, high) = (y[i] < y[low] ? i : low, y[i] > y[high] ? i : high);
            }

            kept.Add(Math.Min(low, high));
            kept.Add(Math.Max(low, high));
        }

        return new([.. kept.Select(i => t[i])], [.. kept.Select(i => y[i])]);
    }
}
