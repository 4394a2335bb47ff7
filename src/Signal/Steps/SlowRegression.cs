namespace Calorimetry.Signal;

/// <param name="Freedom">The degrees of freedom of both uncertainties.</param>
/// <param name="LogEvidence">For comparing regressors on the same data.</param>
internal sealed record SlowFit(
    double Intercept,
    double InterceptU,
    double Slope,
    double SlopeU,
    int Freedom,
    double LogEvidence
);

/// <summary>
/// Means and one-term regressions whose standard errors hold for correlated noise (docs/method.md, "The
/// noise of a mean"). Only slow noise moves a mean; fast noise and pulsation cancel within the window. So the
/// noise is measured by the slow waves in the window, and not by the scatter of single samples.
/// </summary>
internal sealed class SlowRegression
{
    /// <summary>With these, the ν − 2 of eq. 6 is still two in a fit with a regressor.</summary>
    public const int FewestSamples = 6;

    /// <summary>In seconds. Faster waves may hold the pumps' pulsation. Tuned on simulation.</summary>
    private const double ShortestPeriod = 220;

    /// <summary>A short window takes faster waves too, since fewer tell too little.</summary>
    private const int FewestWaves = 8;

    /// <summary>More would hardly better the estimate, which is then good to 11 %.</summary>
    private const int MostWaves = 40;

    /// <summary>Of the amplitudes' own squares. A smaller misfit is rounding error.</summary>
    private const double LeastRelativeMisfit = 1e-14;

    /// <summary>Keeps the logarithm finite for a signal that is exactly constant.</summary>
    private const double LeastMisfit = 1e-200;

    /// <summary>A window cannot tell how long its noise is correlated. Tuned on simulation.</summary>
    private static readonly NoiseModel[] NoiseModels =
    [
        new(CorrelationSeconds: 0, Prior: 0.3),
        new(CorrelationSeconds: 20, Prior: 0.3),
        new(CorrelationSeconds: 45, Prior: 0.2),
        new(CorrelationSeconds: 90, Prior: 0.13),
        new(CorrelationSeconds: 180, Prior: 0.05),
        new(CorrelationSeconds: 360, Prior: 0.02),
    ];

    private readonly Series series;
    private readonly double seconds;
    private readonly CosineBasis basis;
    private readonly double[] signalWaves;

    public SlowRegression(Series series)
    {
        this.series = series;
        seconds = series.Count * series.Interval;
        int slowWaves = (int)(2 * seconds / ShortestPeriod);
        int waves = Math.Min(Math.Clamp(slowWaves, FewestWaves, MostWaves), series.Count - 1);
        basis = new(series.Count, waves);
        signalWaves = basis.Amplitudes(series.Values);
    }

    /// <summary>The plain mean, as the intercept.</summary>
    public SlowFit Mean() => Fit(new double[series.Count], freedom: signalWaves.Length);

    /// <summary>Fits intercept + slope × regressor(time).</summary>
    public SlowFit Fit(Func<double, double> regressor) =>
        Fit(Array.ConvertAll(series.Times, time => regressor(time)), freedom: signalWaves.Length - 1);

    private SlowFit Fit(double[] regressor, int freedom)
    {
        double[] regressorWaves = basis.Amplitudes(regressor);
        var fits = Array.ConvertAll(NoiseModels, noise => FitWaves(regressorWaves, noise, freedom));
        var weights = new ModelWeights<WaveFit>(fits, fit => fit.LogEvidence);
        double slope = weights.Average(fit => fit.Slope);
        double slopeVariance = weights.Variance(fit => fit.Slope, fit => fit.SlopeVariance);

        // The waves hold no constant, so the intercept follows from the means.
        double meanRegressor = Statistics.Mean(regressor);
        double intercept = Statistics.Mean(series.Values) - (slope * meanRegressor);
        double meanVariance = weights.Average(fit => fit.MeanVariance);
        double interceptVariance = meanVariance + (meanRegressor * meanRegressor * slopeVariance);
        return new(
            intercept,
            Math.Sqrt(interceptVariance),
            slope,
            Math.Sqrt(slopeVariance),
            freedom,
            weights.LogEvidence
        );
    }

    /// <summary>Eq. 6: weighted least squares of the signal's waves y on the regressor's x.</summary>
    private WaveFit FitWaves(double[] x, NoiseModel noise, int freedom)
    {
        double[] y = signalWaves;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        double logWeights = 0;
        for (int j = 0; j < x.Length; j++)
        {
            // Correlated noise has less power in faster waves, so they weigh more.
            double weight = 1 + Square(Math.PI * (j + 1) * noise.CorrelationSeconds / seconds);
            xx += weight * x[j] * x[j];
            xy += weight * x[j] * y[j];
            yy += weight * y[j] * y[j];
            logWeights += Math.Log(weight);
        }

        bool hasRegressor = xx > 0;
        double slope = hasRegressor ? xy / xx : 0;
        double squares = Math.Max(yy - (slope * xy), (LeastRelativeMisfit * yy) + LeastMisfit);

        // Dividing by ν − 2 gives the variance of Student's t, which allows for having so few waves.
        double slowPower = squares / (freedom - 2);

        // The likelihood with the noise level and the slope integrated out. The slope's integral gives 1/√xx;
        // that is taken relative to unweighted waves, so that the size of a regressor does not favour it.
        double logSlopeWeight = hasRegressor ? Math.Log(xx / Dot(x, x)) : 0;
        double logLikelihood = 0.5 * (logWeights - logSlopeWeight - (freedom * Math.Log(squares)));
        return new(
            slope,
            SlopeVariance: hasRegressor ? slowPower / xx : 0,
            MeanVariance: slowPower / series.Count,
            LogEvidence: Math.Log(noise.Prior) + logLikelihood
        );
    }

    /// <summary>Noise whose correlation decays exponentially, and the prior probability of it.</summary>
    private sealed record NoiseModel(double CorrelationSeconds, double Prior);

    private sealed record WaveFit(
        double Slope,
        double SlopeVariance,
        double MeanVariance,
        double LogEvidence
    );
}
