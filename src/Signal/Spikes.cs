using System.Runtime.CompilerServices;

namespace Calorimetry.Signal;

/// <summary>A spike leaves the signal in one sample and comes back within seconds, which heat cannot make a Calvet calorimeter do.</summary>
internal static class Spikes
{
    private const int Block = 128;
    private const double LongestSeconds = 30;

    /// <summary>In medians of the change between samples: about seven standard deviations of that change.</summary>
    private const double Threshold = 10;

    [MethodImpl(HotPath.Options)]
    public static bool[] Find(Series signal)
    {
        var (t, y) = (signal.Times, signal.Values);
        var spikes = new bool[y.Length];
        double threshold = 0,
            resolution = Resolution(y);
        for (int i = 1, blockEnd = 0; i < y.Length; i++)
        {
            if (i >= blockEnd)
            {
                blockEnd = i + Block;
                threshold = Math.Max(
                    Threshold * TypicalChange(y, Math.Max(1, Math.Min(i, y.Length - Block))),
                    3 * resolution
                );
            }

            double jump = Math.Abs(y[i] - y[i - 1]);
            if (jump <= threshold)
            {
                continue;
            }

            int back = i + 1;
            bool InReach(int j) => j < y.Length && (j - i <= 3 || t[j] - t[i] <= LongestSeconds);
            while (InReach(back) && Math.Abs(y[back] - y[i - 1]) > 0.4 * jump)
            {
                back++;
            }

            if (InReach(back) || (back == y.Length && back - i <= 2))
            {
                spikes.AsSpan(i..back).Fill(true);
                i = back;
            }
            else if (i == 1)
            {
                spikes[0] = true;
            }
        }

        return spikes;
    }

    /// <summary>The smallest change between samples that is not zero.</summary>
    [MethodImpl(HotPath.Options)]
    public static double Resolution(double[] y)
    {
        double least = double.PositiveInfinity;
        for (int i = 1; i < y.Length; i++)
        {
            double change = Math.Abs(y[i] - y[i - 1]);
            least = change > 0 && change < least ? change : least;
        }

        return double.IsFinite(least) ? least : 0;
    }

    private static double TypicalChange(double[] y, int from)
    {
        Span<double> changes = stackalloc double[Block / 4];
        int n = 0;
        for (int i = from; i < y.Length && n < changes.Length; i += y.Length < Block ? 1 : 4)
        {
            changes[n++] = Math.Abs(y[i] - y[i - 1]);
        }

        return Statistics.MedianInPlace(changes[..n]);
    }
}
