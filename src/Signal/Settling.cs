namespace Calorimetry.Signal;

/// <summary>The approach of a step to its steady value: S(t) = Value + Amplitude exp(−(t − From)/Lag).</summary>
/// <param name="NoiseU">The part of <see cref="U"/> that comes from noise and from the lag.</param>
internal sealed record Settling(
    double Value,
    double NoiseU,
    double Amplitude,
    double Start,
    double From,
    double To,
    double Lag,
    int Freedom
)
{
    public double U => Statistics.Hypot(NoiseU, ModelU(To));

    /// <summary>
    /// A real calorimeter is not two lags. The allowance for that is 5 % of the way still to go, and a slower mode with
    /// three times the lag that carries 1 % of the whole change.
    /// </summary>
    public double ModelU(double time) =>
        Statistics.Hypot(
            0.05 * Remaining(time),
            0.01 * Remaining(Start) * Math.Exp(-(time - Start) / (3 * Lag))
        );

    /// <summary>Fits the part of a step after the fast lag has died, averaging over the time constants that the run and the step allow.</summary>
    /// <returns>Null while there are too few samples.</returns>
    public static Settling? Fit(Series signal, double start, double end, ThermalResponse response)
    {
        double from = FitStart(start, response);
        var data = signal.Between(from, end);
        if (data.Count < SlowRegression.FewestSamples)
        {
            return null;
        }

        // The lag changes somewhat with the flow, so a step's own data may overrule the run's (Student prior, 4 degrees of freedom).
        var regression = new SlowRegression(data);
        double spread = Math.Min(Statistics.Hypot(response.Lag.RelativeU, 0.03), 0.5);
        double[] nodes = [-12, -8, -5, -3, -2, -1, 0, 1, 2, 3, 5, 8, 12];
        var fits = nodes
            .Select(
                (z, k) =>
                {
                    double lag = response.Lag.Seconds * Math.Exp(Math.Clamp(z * spread, -1.5, 1.5)),
                        width = nodes[Math.Min(k + 1, nodes.Length - 1)] - nodes[Math.Max(k - 1, 0)];
                    var fit = regression.Fit(t => Math.Exp(-(t - from) / lag));
                    return new
                    {
                        Lag = lag,
                        Fit = fit,
                        Evidence = fit.Evidence + Math.Log(width) - (2.5 * Math.Log(1 + (z * z / 4))),
                    };
                }
            )
            .ToList();
        var best = fits.Aggregate((a, b) => b.Evidence > a.Evidence ? b : a);
        double total = fits.Sum(f => Math.Exp(f.Evidence - best.Evidence));
        double Average(Func<SlowFit, double> of) =>
            fits.Sum(f => Math.Exp(f.Evidence - best.Evidence) * of(f.Fit)) / total;
        double value = Average(f => f.Intercept);
        return new(
            value,
            Math.Sqrt(Average(f => Statistics.Square(f.InterceptU) + Statistics.Square(f.Intercept - value))),
            best.Fit.Slope,
            start,
            from,
            data.Times[^1],
            best.Lag,
            best.Fit.Freedom
        );
    }

    public static double FitStart(double start, ThermalResponse response) =>
        start
        + Math.Clamp(5 * response.FastLag, 0.5 * response.Lag.Seconds, 1.5 * response.Lag.Seconds)
        + Math.Min(response.OffsetU, 60);

    /// <summary>How far the signal is from its steady value.</summary>
    public double Remaining(double time) => Amplitude * Math.Exp(-(time - From) / Lag);

    /// <summary>When the signal comes within a distance of its steady value.</summary>
    public double TimeWithin(double distance) =>
        From + (Lag * Math.Log(Math.Max(1, Math.Abs(Amplitude) / Math.Max(distance, 1e-300))));
}
