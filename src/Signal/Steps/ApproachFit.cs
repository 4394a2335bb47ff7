namespace Calorimetry.Signal;

/// <summary>
/// Fits an <see cref="Approach"/> to one step (docs/method.md, "The approach"). The lag changes somewhat with
/// the flow, so several lags around the run's are tried, and their steady values are averaged by how well
/// each fits. The constants are tuned on simulation.
/// </summary>
internal static class ApproachFit
{
    /// <summary>The fit waits this many fast time constants, until under 1 % is left.</summary>
    private const double FastLagsToWait = 5;

    /// <summary>In slow time constants: but no sooner, since a run tells its fast lag poorly.</summary>
    private const double ShortestWait = 0.5;

    /// <summary>In slow time constants: and no later, or too little of the approach is left.</summary>
    private const double LongestWait = 1.5;

    /// <summary>In seconds. It waits out the uncertainty of the clocks too, up to this.</summary>
    private const double LongestClockWait = 60;

    /// <summary>Relative: how much the lag usually differs from step to step.</summary>
    private const double StepToStepU = 0.03;

    /// <summary>The widest prior of ln(lag), for a run whose lag is still unknown.</summary>
    private const double WidestSpread = 0.5;

    /// <summary>In ln(lag): no lag is tried beyond 4.5 times the run's, or a 4.5th of it.</summary>
    private const double FurthestLag = 1.5;

    /// <summary>The prior is Student's t, whose long tails let a step's data overrule the run's.</summary>
    private const double PriorFreedom = 4;

    /// <summary>The lags that are tried, in spreads from the run's: close near it, sparse far out.</summary>
    private static readonly double[] Scores = [-12, -8, -5, -3, -2, -1, 0, 1, 2, 3, 5, 8, 12];

    /// <returns>Null while there are too few samples.</returns>
    public static Approach? Of(Series signal, TimeRange step, ThermalResponse response)
    {
        double from = FitStart(step.Start, response);
        var data = signal.Between(from, step.End);
        if (data.Count < SlowRegression.FewestSamples)
        {
            return null;
        }

        var regression = new SlowRegression(data);
        double spread = Math.Min(Hypot(response.Lag.RelativeU, StepToStepU), WidestSpread);
        var trials = new List<Trial>();
        for (int k = 0; k < Scores.Length; k++)
        {
            double lag =
                response.Lag.Seconds * Math.Exp(Math.Clamp(Scores[k] * spread, -FurthestLag, FurthestLag));
            var fit = regression.Fit(time => Math.Exp(-(time - from) / lag));
            trials.Add(new(lag, fit, fit.LogEvidence + LogPrior(k)));
        }

        var weights = new ModelWeights<Trial>(trials, trial => trial.LogEvidence);
        double variance = weights.Variance(
            trial => trial.Fit.Intercept,
            trial => Square(trial.Fit.InterceptU)
        );
        return new(
            Value: weights.Average(trial => trial.Fit.Intercept),
            NoiseU: Math.Sqrt(variance),
            Amplitude: weights.Best.Fit.Slope,
            Lag: weights.Best.Lag,
            StepStart: step.Start,
            Fitted: new(from, data.Times[^1]),
            Freedom: weights.Best.Fit.Freedom
        );
    }

    /// <summary>When the fast lag has died, so that one exponential describes the rest of a step.</summary>
    public static double FitStart(double stepStart, ThermalResponse response)
    {
        double lag = response.Lag.Seconds;
        double wait = Math.Clamp(FastLagsToWait * response.FastLag, ShortestWait * lag, LongestWait * lag);
        return stepStart + wait + Math.Min(response.OffsetU, LongestClockWait);
    }

    /// <summary>Student's density at a score, times the width that the score stands for.</summary>
    private static double LogPrior(int k)
    {
        double width = Scores[Math.Min(k + 1, Scores.Length - 1)] - Scores[Math.Max(k - 1, 0)];
        double logDensity = -(PriorFreedom + 1) / 2 * Math.Log(1 + (Square(Scores[k]) / PriorFreedom));
        return Math.Log(width) + logDensity;
    }

    private sealed record Trial(double Lag, SlowFit Fit, double LogEvidence);
}
