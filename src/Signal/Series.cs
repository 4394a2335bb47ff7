using System.Runtime.CompilerServices;

namespace Calorimetry.Signal;

/// <summary>Values at rising times, in seconds.</summary>
internal sealed record Series(double[] Times, double[] Values)
{
    public int Count => Times.Length;

    /// <summary>The usual time between samples.</summary>
    public double Interval =>
        Count < 2 ? 1 : Statistics.SampledMedian(Count - 1, i => Times[i + 1] - Times[i]);

    public Series Between(double start, double end)
    {
        int from = Statistics.LowerBound(Times, start),
            to = Math.Max(from, Statistics.LowerBound(Times, end));
        return new(Times[from..to], Values[from..to]);
    }

    /// <summary>The mean time and value in each span of <paramref name="width"/> seconds that holds a sample.</summary>
    [MethodImpl(HotPath.Options)]
    public Series Binned(double width, bool[]? skip = null)
    {
        var (times, values) = (new List<double>(), new List<double>());
        for (int i = 0; i < Count; )
        {
            double end = Times[0] + ((Math.Floor((Times[i] - Times[0]) / width) + 1) * width),
                time = 0,
                value = 0;
            int n = 0;
            do
            {
                (time, value, n) =
                    skip?[i] == true ? (time, value, n) : (time + Times[i], value + Values[i], n + 1);
            } while (++i < Count && Times[i] < end);

            if (n > 0)
            {
                times.Add(time / n);
                values.Add(value / n);
            }
        }

        return new([.. times], [.. values]);
    }
}
