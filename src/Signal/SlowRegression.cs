namespace Calorimetry.Signal;

/// <param name="Evidence">The log likelihood, for comparing regressors on the same data.</param>
internal sealed record SlowFit(
    double Intercept,
    double InterceptU,
    double Slope,
    double SlopeU,
    int Freedom,
    double Evidence
);

/// <summary>
/// Means and one-term regressions whose standard errors hold for correlated noise. The variance of a mean is the sum of
/// the autocovariances over n, which is the spectrum at zero frequency. It is estimated from the slowest cosine components
/// of the series, which pulsation hardly reaches, with the spectrum's fall-off 1/(1 + ω²θ²) averaged over θ.
/// </summary>
internal sealed class SlowRegression
{
    private const double ShortestPeriod = 220;

    private static readonly (double Seconds, double Prior)[] CorrelationTimes =
    [
        (0, 0.3),
        (20, 0.3),
        (45, 0.2),
        (90, 0.13),
        (180, 0.05),
        (360, 0.02),
    ];

    private readonly Series series;
    private readonly double[][] cosines;
    private readonly double[] components;
    private readonly double length;

    public SlowRegression(Series series)
    {
        this.series = series;
        int n = series.Count;
        length = n * series.Interval;
        cosines = new double[Math.Min(Math.Clamp((int)(2 * length / ShortestPeriod), 8, 40), n - 1)][];
        for (int j = 0; j < cosines.Length; j++)
        {
            cosines[j] = new double[n];
            for (int i = 0; i < n; i++)
            {
                cosines[j][i] =
                    j == 0
                        ? Math.Cos(Math.PI * (i + 0.5) / n)
                        : (2 * cosines[0][i] * cosines[j - 1][i]) - (j == 1 ? 1 : cosines[j - 2][i]);
            }
        }

        components = Transform(series.Values);
    }

    /// <summary>Fewer samples leave no degrees of freedom for the noise.</summary>
    public static int FewestSamples => 6;

    public SlowFit Mean() => Fit(null);

    /// <summary>Fits intercept + slope × regressor(t).</summary>
    public SlowFit Fit(Func<double, double>? regressor)
    {
        double[] g = regressor is null
                ? new double[series.Count]
                : Array.ConvertAll(series.Times, time => regressor(time)),
            x = Transform(g);
        int freedom = components.Length - (regressor is null ? 0 : 1);
        double meanY = Statistics.Mean(series.Values),
            meanG = Statistics.Mean(g);
        var fits = Array.ConvertAll(CorrelationTimes, correlation =>
        {
            double xx = 0,
                xy = 0,
                yy = 0,
                determinant = 0;
            for (int j = 0; j < x.Length; j++)
            {
                double weight = 1 + Statistics.Square(Math.PI * (j + 1) * correlation.Seconds / length);
                (xx, xy, yy, determinant) = (
                    xx + (weight * x[j] * x[j]),
                    xy + (weight * x[j] * components[j]),
                    yy + (weight * components[j] * components[j]),
                    determinant + Math.Log(weight)
                );
            }

            double slope = xx > 0 ? xy / xx : 0,
                squares = Math.Max(yy - (slope * xy), (1e-14 * yy) + 1e-200),
                spectrum = squares / (freedom - 2);
            double whitening = xx > 0 ? Math.Log(xx / Statistics.Dot(x, x)) : 0;
            return (
                Slope: slope,
                SlopeVariance: xx > 0 ? spectrum / xx : 0,
                MeanVariance: spectrum / series.Count,
                Evidence: Math.Log(correlation.Prior)
                    + (0.5 * (determinant - whitening - (freedom * Math.Log(squares))))
            );
        });
        double top = fits.Max(f => f.Evidence);
        double[] weights = Array.ConvertAll(fits, f => Math.Exp(f.Evidence - top));
        double total = weights.Sum();
        double Average(Func<int, double> of) =>
            Enumerable.Range(0, fits.Length).Sum(k => weights[k] * of(k)) / total;
        double meanSlope = Average(k => fits[k].Slope),
            slopeVariance = Average(k =>
                fits[k].SlopeVariance + Statistics.Square(fits[k].Slope - meanSlope)
            );
        return new(
            meanY - (meanSlope * meanG),
            Math.Sqrt(Average(k => fits[k].MeanVariance) + (meanG * meanG * slopeVariance)),
            meanSlope,
            Math.Sqrt(slopeVariance),
            freedom,
            top + Math.Log(total)
        );
    }

    private double[] Transform(double[] values) =>
        Array.ConvertAll(cosines, cosine => Statistics.Dot(cosine, values) * Math.Sqrt(2.0 / values.Length));
}
