namespace Calorimetry.Metrology;

internal static class Statistics
{
    /// <summary>Half the width of a normal 95 % interval, in standard deviations.</summary>
    public const double Normal95 = 1.959964;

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

    /// <summary>The same array where nothing would change.</summary>
    public static double[] Scaled(double[] values, double scale, double offset = 0)
    {
        var scaled =
            scale == 1 && offset == 0 ? values : GC.AllocateUninitializedArray<double>(values.Length);
        for (int i = 0; scaled != values && i < values.Length; i++)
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
        double mean = Mean(values),
            sum = 0;
        foreach (double value in values)
        {
            sum += Square(value - mean);
        }

        return values.Length < 2 ? 0 : Math.Sqrt(sum / (values.Length - 1));
    }

    /// <summary>NaN when there are no values.</summary>
    public static double Median(IEnumerable<double> values) => MedianInPlace(values.ToArray());

    public static double MedianInPlace(Span<double> values)
    {
        values.Sort();
        return values.Length == 0
            ? double.NaN
            : (values[(values.Length - 1) / 2] + values[values.Length / 2]) / 2;
    }

    /// <summary>The median of a property of a long series, from at most 501 evenly spread indices below <paramref name="count"/>.</summary>
    public static double SampledMedian(int count, Func<int, double> at)
    {
        var sample = new double[Math.Clamp(count, 0, 501)];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = at((int)((long)i * count / sample.Length));
        }

        return MedianInPlace(sample);
    }

    /// <summary>The first index of a rising series whose value is at least <paramref name="value"/>.</summary>
    public static int LowerBound(double[] sorted, double value)
    {
        int low = 0,
            high = sorted.Length;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = sorted[middle] < value ? (middle + 1, high) : (low, middle);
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

    public static double NextNormal(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());
}
