using MathNet.Numerics.Statistics;

namespace Calorimetry.Metrology;

/// <summary>Small sums and searches over plain numbers.</summary>
/// <remarks>
/// The sums run from first to last. Math.NET's running mean and variance round differently, and an optimiser
/// downstream amplifies a change in the last bit.
/// </remarks>
internal static class Statistics
{
    /// <summary>Half the width of a normal 95 % interval, in standard deviations.</summary>
    public const double Normal95 = 1.959964;

    /// <summary>Enough for a typical value, however long the log.</summary>
    private const int LargestSample = 501;

    public static double Square(double x) => x * x;

    public static double Hypot(double a, double b) => Math.Sqrt((a * a) + (b * b));

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <summary>
    /// Each value times the scale, plus the offset; the same array where nothing would change.
    /// </summary>
    public static double[] Scaled(double[] values, double scale, double offset = 0)
    {
        if (scale == 1 && offset == 0)
        {
            return values;
        }

        double[] scaled = GC.AllocateUninitializedArray<double>(values.Length);
        for (int i = 0; i < values.Length; i++)
        {
            scaled[i] = (values[i] * scale) + offset;
        }

        return scaled;
    }

    public static double Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum / values.Length;
    }

    /// <summary>With n − 1 degrees of freedom; zero for one value.</summary>
    public static double StandardDeviation(ReadOnlySpan<double> values)
    {
        if (values.Length < 2)
        {
            return 0;
        }

        double mean = Mean(values);
        double sum = 0;
        foreach (double value in values)
        {
            sum += Square(value - mean);
        }

        return Math.Sqrt(sum / (values.Length - 1));
    }

    /// <summary>NaN when there are no values. A NaN among them counts as the lowest.</summary>
    public static double Median(IEnumerable<double> values) => MedianInPlace(values.ToArray());

    /// <summary>As <see cref="Median"/>, leaving the values sorted.</summary>
    public static double MedianInPlace(Span<double> values)
    {
        // Math.NET's median of unsorted values gives an answer that depends on where a NaN stands.
        values.Sort();
        return SortedArrayStatistics.Median(values.ToArray());
    }

    /// <summary>
    /// The median of a property of a long series, from evenly spread indices below <paramref name="count"/>.
    /// </summary>
    public static double SampledMedian(int count, Func<int, double> at)
    {
        var sample = new double[Math.Clamp(count, 0, LargestSample)];
        for (int i = 0; i < sample.Length; i++)
        {
            int index = (int)((long)i * count / sample.Length);
            sample[i] = at(index);
        }

        return MedianInPlace(sample);
    }

    /// <summary>
    /// The first index of a rising series whose value is at least <paramref name="value"/>.
    /// </summary>
    public static int LowerBound(double[] sorted, double value)
    {
        int low = 0;
        int high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (sorted[middle] < value)
            {
                low = middle + 1;
            }
            else
            {
                high = middle;
            }
        }

        return low;
    }

    /// <summary>Σ cᵢ xⁱ, coefficients in ascending powers.</summary>
    public static double Polynomial(ReadOnlySpan<double> coefficients, double x)
    {
        double sum = 0;
        for (int i = coefficients.Length - 1; i >= 0; i--)
        {
            sum = (sum * x) + coefficients[i];
        }

        return sum;
    }
}
