using MathNet.Numerics.Distributions;

namespace Calorimetry.Metrology;

/// <summary>Checks of a calibration's residuals.</summary>
internal static class Residuals
{
    /// <summary>
    /// The further standard deviation that each point needs for χ² to equal its degrees of freedom; zero when the
    /// stated uncertainties explain the scatter (the method of Paule and Mandel, at fixed residuals).
    /// </summary>
    public static double ExcessScatter(
        IReadOnlyList<double> residuals,
        IReadOnlyList<double> stated,
        int freedom
    )
    {
        double ChiSquare(double extra) =>
            residuals
                .Select((r, i) => r * r / Math.Max((stated[i] * stated[i]) + (extra * extra), 1e-300))
                .Sum();
        if (freedom < 1 || ChiSquare(0) <= freedom)
        {
            return 0;
        }

        double low = 0,
            high = Math.Sqrt(residuals.Sum(r => r * r) / freedom);
        for (int i = 0; i < 50; i++)
        {
            double middle = (low + high) / 2;
            (low, high) = ChiSquare(middle) > freedom ? (middle, high) : (low, middle);
        }

        return high;
    }

    /// <summary>Whether residuals are larger than their stated uncertainties allow, at a false-alarm rate of 0.1 %.</summary>
    public static bool TooLarge(IReadOnlyList<double> residuals, IReadOnlyList<double> stated, int freedom) =>
        freedom > 0
        && stated.All(u => u > 0)
        && ChiSquared.CDF(freedom, residuals.Select((r, i) => Statistics.Square(r / stated[i])).Sum())
            > 0.999;

    /// <summary>Whether neighbours along <paramref name="order"/> are too alike for noise: von Neumann's ratio, one-sided at 1 %.</summary>
    public static bool FollowACurve(IReadOnlyList<double> residuals, IReadOnlyList<double> order)
    {
        int n = residuals.Count;
        double[] r = [.. Enumerable.Range(0, n).OrderBy(i => order[i]).Select(i => residuals[i])];
        double mean = r.Average(),
            spread = r.Sum(x => Statistics.Square(x - mean));
        double steps = r.Skip(1).Select((x, i) => Statistics.Square(x - r[i])).Sum();
        return n >= 5 && steps < spread * (2 - (2.326 * 2 * Math.Sqrt((n - 2.0) / ((n * n) - 1))));
    }
}
