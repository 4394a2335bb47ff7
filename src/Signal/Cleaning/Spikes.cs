using System.Runtime.CompilerServices;

namespace Calorimetry.Signal;

/// <summary>
/// A spike leaves the signal in one sample and comes back within seconds, which heat cannot make a Calvet
/// calorimeter do. The thresholds are tuned on simulation.
/// </summary>
internal static class Spikes
{
    /// <summary>In samples. The noise grows with the signal, so it is measured anew in each block.</summary>
    private const int Block = 128;

    /// <summary>Every fourth change of a block is enough for its median, and four times as quick.</summary>
    private const int Stride = 4;

    /// <summary>In medians of the change between samples: about seven standard deviations of it.</summary>
    private const double LeastJumpOverNoise = 10;

    /// <summary>In units of the last digit printed, for a log too coarse to show its noise.</summary>
    private const double LeastJumpOverResolution = 3;

    /// <summary>The signal is back when no more than this fraction of the jump is left.</summary>
    private const double LeftOnReturn = 0.4;

    /// <summary>A tenth of a Calvet calorimeter's time constant.</summary>
    private const double LongestSeconds = 30;

    /// <summary>In a sparse log a spike may last this many samples, however long they take.</summary>
    private const int LongestSamples = 3;

    /// <summary>A jump in this many last samples has had no time to come back, and is a spike.</summary>
    private const int LastSamples = 2;

    /// <returns>For each sample, whether it belongs to a spike.</returns>
    [MethodImpl(HotPath.Options)]
    public static bool[] Find(Series signal)
    {
        double[] values = signal.Values;
        var spikes = new bool[values.Length];
        double leastVisibleJump = LeastJumpOverResolution * Resolution(values);
        double threshold = 0;
        int blockEnd = 0;
        for (int i = 1; i < values.Length; i++)
        {
            if (i >= blockEnd)
            {
                blockEnd = i + Block;
                threshold = Math.Max(LeastJumpOverNoise * TypicalChange(values, i), leastVisibleJump);
            }

            double jump = Math.Abs(values[i] - values[i - 1]);
            if (jump <= threshold)
            {
                continue;
            }

            if (ReturnAfter(signal, i, jump) is { } back)
            {
                spikes.AsSpan(i..back).Fill(true);
                i = back;
            }
            else if (i == 1)
            {
                // The signal stays where it jumped to, so it is the first sample that is odd.
                spikes[0] = true;
            }
        }

        return spikes;
    }

    /// <summary>The smallest change between samples that is not zero: the last digit printed.</summary>
    [MethodImpl(HotPath.Options)]
    public static double Resolution(double[] values)
    {
        double least = double.PositiveInfinity;
        for (int i = 1; i < values.Length; i++)
        {
            double change = Math.Abs(values[i] - values[i - 1]);
            if (change > 0 && change < least)
            {
                least = change;
            }
        }

        return double.IsFinite(least) ? least : 0;
    }

    /// <summary>The first sample at which the signal is back after a jump; null if it stays away.</summary>
    private static int? ReturnAfter(Series signal, int start, double jump)
    {
        double before = signal.Values[start - 1];
        for (int i = start + 1; i < signal.Count; i++)
        {
            double seconds = signal.Times[i] - signal.Times[start];
            if (i - start > LongestSamples && seconds > LongestSeconds)
            {
                return null;
            }

            if (Math.Abs(signal.Values[i] - before) <= LeftOnReturn * jump)
            {
                return i;
            }
        }

        return signal.Count - start <= LastSamples ? signal.Count : null;
    }

    /// <summary>The median change in the block that begins at a sample, or in the last whole one.</summary>
    private static double TypicalChange(double[] values, int at)
    {
        int from = Math.Max(1, Math.Min(at, values.Length - Block));
        int stride = values.Length < Block ? 1 : Stride;
        Span<double> changes = stackalloc double[Block / Stride];
        int count = 0;
        for (int i = from; i < values.Length && count < changes.Length; i += stride)
        {
            changes[count++] = Math.Abs(values[i] - values[i - 1]);
        }

        return MedianInPlace(changes[..count]);
    }
}
