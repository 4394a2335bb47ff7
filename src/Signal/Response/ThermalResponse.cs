namespace Calorimetry.Signal;

/// <summary>The time constant of a calorimeter, in seconds, and its relative standard uncertainty.</summary>
internal readonly record struct ThermalLag(double Seconds, double RelativeU)
{
    /// <summary>Relative: what other flows and fluids may change from run to run. Assumed.</summary>
    private const double ChangeBetweenRuns = 0.1;

    /// <summary>
    /// What is assumed before any data: five minutes, give or take a factor of e. Steps in the Calisto
    /// records of Chua et al. (2023), doi:10.1021/acsearthspacechem.3c00091, decay with 279 to 321 s.
    /// </summary>
    public static ThermalLag Unknown => new(Seconds: 300, RelativeU: 1);

    /// <summary>What a lag that was found in one run says of the next.</summary>
    public ThermalLag ForAnotherRun() => this with { RelativeU = Hypot(RelativeU, ChangeBetweenRuns) };
}

/// <summary>What is known of the response before a run's signal is fitted. Times are in seconds.</summary>
/// <param name="OffsetU">Never zero: an offset is held fixed by a tiny value.</param>
internal sealed record ResponsePrior(double Offset, double OffsetU, ThermalLag Lag);

/// <summary>
/// How the signal follows the pumps: after an offset, through two first-order time constants in series, the
/// lags. It is fitted once to the whole run, and sets the time scale on which each step is judged
/// (docs/method.md, "The thermal response"). <see cref="TwoLags"/> is the model, and
/// <see cref="ResponsePosterior"/> the fit.
/// </summary>
/// <param name="Offset">
/// What to add to pump times to get signal times, in seconds. It includes any transport delay, which cannot
/// be told from it.
/// </param>
/// <param name="Lag">The slow time constant.</param>
/// <param name="FastLag">The fast time constant, in seconds.</param>
/// <param name="Unexplained">
/// The share of the signal's variance that the model misses, by which <see cref="ClockAligner"/> judges an
/// offset. It is zero for a log too short to fit, which gives no evidence against one.
/// </param>
internal sealed record ThermalResponse(
    double Offset,
    double OffsetU,
    ThermalLag Lag,
    double FastLag,
    double Unexplained
)
{
    /// <summary>In seconds. The fit uses means over this time, which still resolve the fast lag.</summary>
    private const double FitBin = 20;

    /// <summary>Fewer means, about three minutes, say nothing of a lag.</summary>
    private const int FewestBins = 10;

    /// <summary>The fast lag over the slow one where there is no fit: near eq. 3 at c = 0.</summary>
    private const double UsualFastShare = 1.0 / 8;

    /// <summary>In seconds. Residuals are averaged over this time, so pulsation is not a misfit.</summary>
    private const double MisfitBin = 300;

    public static ThermalResponse Fit(Series signal, IReadOnlyList<PumpSpan> spans, ResponsePrior prior)
    {
        var pumped = new TimeRange(spans[0].Start + prior.Offset, spans[^1].End + prior.Offset);
        var data = signal.Within(pumped).Binned(FitBin);
        if (data.Count < FewestBins)
        {
            return new(
                prior.Offset,
                prior.OffsetU,
                prior.Lag,
                UsualFastShare * prior.Lag.Seconds,
                Unexplained: 0
            );
        }

        var best = new ResponsePosterior(data, spans, prior).Peak();
        var model = best.Model;
        var lag = new ThermalLag(model.SlowLag, best.RelativeLagU);
        double unexplained = UnexplainedShare(data, model.Residuals(data, spans));
        return new(model.Offset, best.OffsetU, lag, model.FastLag, unexplained);
    }

    private static double UnexplainedShare(Series data, double[] residuals)
    {
        double[] slowResiduals = new Series(data.Times, residuals).Binned(MisfitBin).Values;
        double meanSquare = Dot(slowResiduals, slowResiduals) / slowResiduals.Length;
        double variance = Square(StandardDeviation(data.Values));
        return variance > 0 ? meanSquare / variance : 0;
    }
}
