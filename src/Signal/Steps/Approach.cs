namespace Calorimetry.Signal;

/// <summary>
/// How a step comes to its steady value (docs/method.md, eq. 7):
/// S(t) = Value + Amplitude exp(−(t − Fitted.Start)/Lag). Times are in seconds.
/// </summary>
/// <param name="NoiseU">The part of <see cref="U"/> that comes from noise and from the lag.</param>
/// <param name="StepStart">When the pumps were changed.</param>
/// <param name="Fitted">From the start of the fit to its last sample.</param>
internal sealed record Approach(
    double Value,
    double NoiseU,
    double Amplitude,
    double Lag,
    double StepStart,
    TimeRange Fitted,
    int Freedom
)
{
    /// <summary>The way still to go is taken as known to this fraction. Tuned on simulation.</summary>
    private const double RemainderU = 0.05;

    /// <summary>
    /// The share of a step's change that a slower mode may carry. It is about that in the Calisto records of
    /// Chua et al. (2023), doi:10.1021/acsearthspacechem.3c00091.
    /// </summary>
    private const double SlowModeShare = 0.01;

    /// <summary>That mode's time constant over the lag. Assumed.</summary>
    private const double SlowModeFactor = 3;

    /// <summary>A step's lag may exceed the run's by this factor. Tuned on simulation.</summary>
    private const double SlowestLagFactor = 1.3;

    /// <summary>And by this many standard uncertainties of the run's lag.</summary>
    private const double LagCoverage = 2;

    /// <summary>The standard uncertainty of the steady value.</summary>
    public double U => Hypot(NoiseU, ModelU(Fitted.End));

    /// <summary>How far the signal is from its steady value.</summary>
    public double Remaining(double time) => Amplitude * Math.Exp(-(time - Fitted.Start) / Lag);

    /// <summary>Eq. 8: the allowance for a real calorimeter not being two lags.</summary>
    public double ModelU(double time)
    {
        double wholeChange = Remaining(StepStart);
        double slowMode =
            SlowModeShare * wholeChange * Math.Exp(-(time - StepStart) / (SlowModeFactor * Lag));
        return Hypot(RemainderU * Remaining(time), slowMode);
    }

    /// <summary>When the signal comes within a distance of its steady value.</summary>
    public double TimeWithin(double distance)
    {
        double timesAsFar = Math.Abs(Amplitude) / Math.Max(distance, Floor.AboveZero);
        return Fitted.Start + (Lag * Math.Log(Math.Max(1, timesAsFar)));
    }

    /// <summary>Then something other than the calorimeter's own lag is moving the signal.</summary>
    public bool IsSlowerThan(ThermalResponse response) =>
        Lag > SlowestLagFactor * response.Lag.Seconds * (1 + (LagCoverage * response.Lag.RelativeU));
}
