using System.Runtime.CompilerServices;

namespace Calorimetry.Signal;

/// <summary>A stretch of time, in seconds.</summary>
internal readonly record struct TimeRange(double Start, double End)
{
    public double Duration => End - Start;

    public double Overlap(TimeRange other) =>
        Math.Max(0, Math.Min(End, other.End) - Math.Max(Start, other.Start));
}

/// <summary>Values at rising times, in seconds.</summary>
internal sealed record Series(double[] Times, double[] Values)
{
    public int Count => Times.Length;

    /// <summary>The usual time between samples; one second, arbitrarily, for a single sample.</summary>
    public double Interval => Count < 2 ? 1 : SampledMedian(Count - 1, i => Times[i + 1] - Times[i]);

    /// <summary>The usual change between neighbouring samples, which measures the noise.</summary>
    public double TypicalChange => SampledMedian(Count - 1, i => Math.Abs(Values[i + 1] - Values[i]));

    public Series Within(TimeRange range) => Between(range.Start, range.End);

    /// <summary>From <paramref name="start"/> up to but not including <paramref name="end"/>.</summary>
    public Series Between(double start, double end)
    {
        int from = LowerBound(Times, start);
        int to = Math.Max(from, LowerBound(Times, end));
        return new(Times[from..to], Values[from..to]);
    }

    /// <summary>The mean time and value in each bin of a width in seconds that holds a sample.</summary>
    /// <param name="skip">Marks the samples to leave out.</param>
    [MethodImpl(HotPath.Options)]
    public Series Binned(double width, bool[]? skip = null)
    {
        var meanTimes = new List<double>();
        var meanValues = new List<double>();
        int i = 0;
        while (i < Count)
        {
            double bin = Math.Floor((Times[i] - Times[0]) / width);
            double binEnd = Times[0] + ((bin + 1) * width);
            double timeSum = 0;
            double valueSum = 0;
            int samples = 0;
            do
            {
                if (skip is null || !skip[i])
                {
                    timeSum += Times[i];
                    valueSum += Values[i];
                    samples++;
                }

                i++;
            } while (i < Count && Times[i] < binEnd);

            if (samples > 0)
            {
                meanTimes.Add(timeSum / samples);
                meanValues.Add(valueSum / samples);
            }
        }

        return new([.. meanTimes], [.. meanValues]);
    }
}
