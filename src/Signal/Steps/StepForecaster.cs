namespace Calorimetry.Signal;

/// <summary>Where a step in progress will settle, and how long until it is known well enough.</summary>
/// <param name="Value">Null in the first minutes, before the signal says anything.</param>
/// <param name="Steady">
/// Processing would accept the step now, with the wanted uncertainty or the best that waiting can give.
/// </param>
/// <param name="Trouble">Why a step that has had time enough is still not accepted.</param>
internal sealed record StepForecast(
    double? Value,
    double U,
    bool Steady,
    double SecondsToSteady,
    string? Trouble = null
);

/// <summary>Forecasts a step in progress, by the same judge that processing will use.</summary>
/// <param name="target">The relative standard uncertainty wanted.</param>
internal sealed class StepForecaster(Series signal, ThermalResponse response, StepJudge judge, double target)
{
    /// <summary>In time constants. After it, waiting only averages noise, and slowly.</summary>
    private const double LongestWait = 10;

    /// <summary>In time constants: the wait that is suggested for a step that is overdue.</summary>
    private const double WaitWhenOverdue = 2;

    /// <summary>In seconds: the step of the forecast, as fine as an operator can act.</summary>
    private const double Resolution = 30;

    /// <summary>Keeps the variance finite for a fit over no time at all.</summary>
    private const double LeastDeterminant = 1e-12;

    private double Lag => response.Lag.Seconds;

    /// <param name="soFar">From the start of the step until now.</param>
    public StepForecast Forecast(TimeRange soFar)
    {
        double now = soFar.End;
        double earliest = soFar.Start + judge.MinimumDuration + Resolution;
        double latest = Math.Max(earliest, soFar.Start + (LongestWait * Lag));
        bool overdue = now >= latest;
        var verdict = judge.Judge(soFar);
        if (verdict is SteadySignal steady && now >= earliest && (overdue || IsGoodEnough(steady)))
        {
            return new(steady.Value, steady.U, Steady: true, SecondsToSteady: 0);
        }

        var approach = ApproachFit.Of(signal, soFar, response);
        double wait = WaitWhenOverdue * Lag;
        if (!overdue)
        {
            var possible = new TimeRange(Math.Max(now + Resolution, earliest), latest);
            wait = FirstGoodTime(possible, soFar.Start, approach) - now;
        }

        string? trouble = overdue && verdict is Rejection rejection ? rejection.Reason : null;
        return new(approach?.Value, approach?.U ?? 0, Steady: false, wait, trouble);
    }

    /// <summary>The uncertainty that a fitted approach will have, if the step goes on until a time.</summary>
    private double ExpectedU(Approach approach, double time)
    {
        double from = approach.Fitted.Start;
        double then = InterceptVariance((time - from) / Lag);
        double now = InterceptVariance(approach.Fitted.Duration / Lag);
        return Hypot(approach.ModelU(time), approach.NoiseU * Math.Sqrt(then / now));
    }

    /// <summary>
    /// The variance of c, up to a constant factor, when c + A exp(−x) is fitted to white noise from x = 0 to
    /// a number of time constants.
    /// </summary>
    private static double InterceptVariance(double lags)
    {
        double integral = 1 - Math.Exp(-lags);
        double integralOfSquare = (1 - Math.Exp(-2 * lags)) / 2;
        double determinant = (lags * integralOfSquare) - (integral * integral);
        return integralOfSquare / Math.Max(determinant, LeastDeterminant);
    }

    private bool IsGoodEnough(SteadySignal steady) => steady.U <= target * judge.ScaleOf(steady.Value);

    private double FirstGoodTime(TimeRange possible, double stepStart, Approach? approach)
    {
        bool IsTooUncertain(double lastSample) =>
            approach is null
                ? UnitApproach(stepStart).ModelU(lastSample) > target
                : ExpectedU(approach, lastSample) > target * judge.ScaleOf(approach.Value);

        double time = possible.Start;
        while (time < possible.End && IsTooUncertain(time - judge.EndMargin))
        {
            time += Resolution;
        }

        return time;
    }

    /// <summary>What is assumed before any fit: a signal of one, a change as large, and no noise.</summary>
    private Approach UnitApproach(double stepStart)
    {
        double from = ApproachFit.FitStart(stepStart, response);
        double amplitude = Math.Exp((stepStart - from) / Lag);
        return new(Value: 1, NoiseU: 0, amplitude, Lag, stepStart, new(from, from), Freedom: 0);
    }
}
