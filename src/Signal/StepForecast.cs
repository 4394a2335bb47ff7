namespace Calorimetry.Signal;

/// <summary>Where a step in progress will settle, and how long until it is known well enough.</summary>
/// <param name="Value">Null in the first minutes, before the signal says anything.</param>
/// <param name="Steady">Processing would accept the step now, with the wanted uncertainty or the best that waiting can give.</param>
/// <param name="Trouble">Why a step that has had time enough is still not accepted.</param>
internal sealed record StepForecast(
    double? Value,
    double U,
    bool Steady,
    double SecondsToSteady,
    string? Trouble
)
{
    /// <summary>After this many lags, waiting only averages noise, and slowly.</summary>
    private const double LongestWait = 10;

    private const double Resolution = 30;

    /// <param name="target">The relative standard uncertainty wanted.</param>
    public static StepForecast Of(
        Series signal,
        double start,
        double now,
        ThermalResponse response,
        StepJudge judge,
        double target
    )
    {
        var (verdict, approach) = (judge.Judge(start, now), Settling.Fit(signal, start, now, response));
        double lag = response.Lag.Seconds,
            earliest = start + judge.MinimumDuration + Resolution,
            latest = Math.Max(earliest, start + (LongestWait * lag));
        if (
            verdict.Steady is { } s
            && Statistics.Hypot(s.NoiseU, s.SettlingU) is var u
            && now >= earliest
            && (u <= target * judge.ScaleOf(s.Value) || now >= latest)
        )
        {
            return new(s.Value, u, true, 0, null);
        }

        // With no fit yet, a change as large as the signal is assumed. Noise is projected from what it is now.
        double from = Settling.FitStart(start, response),
            scale = approach is null ? 1 : judge.ScaleOf(approach.Value);
        var model = approach ?? new(1, 0, Math.Exp((start - from) / lag), start, from, from, lag, 0);
        double Expected(double time) =>
            Statistics.Hypot(
                model.ModelU(time),
                approach is null
                    ? 0
                    : approach.NoiseU
                        * Math.Sqrt(
                            InterceptVariance((time - from) / lag)
                                / InterceptVariance((approach.To - from) / lag)
                        )
            );
        double good = Math.Max(now + Resolution, earliest);
        while (good < latest && Expected(good - judge.Guard) > target * scale)
        {
            good += Resolution;
        }

        return new(
            approach?.Value,
            approach?.U ?? 0,
            false,
            now >= latest ? 2 * lag : good - now,
            now >= latest ? verdict.Reason : null
        );
    }

    /// <summary>Of c in a fit of c + A exp(−x) to white noise from 0 to <paramref name="lags"/>, up to a constant factor.</summary>
    private static double InterceptVariance(double lags)
    {
        double first = 1 - Math.Exp(-lags),
            second = (1 - Math.Exp(-2 * lags)) / 2;
        return second / Math.Max((lags * second) - (first * first), 1e-12);
    }
}
