namespace Calorimetry.Enthalpy;

/// <summary>What a series lacks for its limit to be found.</summary>
public enum MissingSide
{
    None,

    /// <summary>The series lies on the plateau; lower loadings are needed.</summary>
    Below,

    /// <summary>The series does not reach the plateau; higher loadings are needed.</summary>
    Above,

    /// <summary>The series is too short to show either side.</summary>
    Both,
}

/// <summary>The loading at which a curve of enthalpy per mole of amine turns into its plateau, from the scatter of the curve alone.</summary>
public sealed class LimitEstimate
{
    private const int FewestBelow = 2;
    private const int FewestAbove = 2;
    private const int FewestLoadings = 5;
    private const double Certainty = 0.95;

    private readonly Lazy<double> nextLoading;

    private LimitEstimate(CurveData data)
    {
        Data = data;
        Posterior = data.Count >= 2 && data.Scale != 0 ? new(data) : null;
        nextLoading = new(() => NextPoint.Choose(this, 0, double.PositiveInfinity));
        if (Posterior is null || data.Loadings(0, double.PositiveInfinity) < FewestLoadings)
        {
            Missing = MissingSide.Both;
            return;
        }

        double corner = Posterior.Quantile(0.5);
        Blunder = Array.FindIndex(Posterior.BlunderProbability, probability => probability > 0.7)
            is >= 0
                and int odd
            ? data.Original[odd]
            : null;
        bool below =
            Posterior.ProbabilityBelow(data.X[0]) < 1 - Certainty && data.Loadings(0, corner) >= FewestBelow;
        bool above =
            Posterior.ProbabilityBelow(data.X[^1]) > Certainty
            && data.X.Count(x => x > Posterior.Quantile(0.25)) >= FewestAbove;
        Missing =
            below ? (above ? MissingSide.None : MissingSide.Above)
            : above ? MissingSide.Below
            : MissingSide.Both;
        if (Missing == MissingSide.None)
        {
            double low = Posterior.Quantile(0.025),
                high = Posterior.Quantile(0.975);
            (Value, Low, High, U) = (corner, low, high, (high - low) / (2 * Statistics.Normal95));
        }
    }

    public MissingSide Missing { get; }

    /// <summary>The posterior median; null when the limit is not bracketed.</summary>
    public double? Value { get; }

    /// <summary>The standard uncertainty: that of a normal distribution with a 95 % interval of the same width.</summary>
    public double? U { get; }

    /// <summary>The lower end of the 95 % interval.</summary>
    public double? Low { get; }

    public double? High { get; }

    /// <summary>The index of a point that is probably a blunder, and that the estimate has all but ignored.</summary>
    public int? Blunder { get; }

    /// <summary>The loading whose measurement is expected to tell most about the limit.</summary>
    public double NextLoading => nextLoading.Value;

    internal CurveData Data { get; }

    internal CornerPosterior? Posterior { get; }

    /// <summary>The relative scatter of the points on the plateau.</summary>
    internal double Scatter => (Posterior?.Average(fit => (fit.Noise, 0)).Mean ?? 0) * CurveData.SpreadAt(1);

    /// <summary>Points may come in any order and may repeat. The same points always give the same result.</summary>
    public static LimitEstimate Of(IReadOnlyList<CurvePoint> points) =>
        points.All(p => double.IsFinite(p.Loading) && double.IsFinite(p.Enthalpy))
            ? new(new CurveData(points))
            : throw new ArgumentException(
                "Every loading and enthalpy must be a finite number.",
                nameof(points)
            );
}
