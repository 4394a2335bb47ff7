using Calorimetry.Enthalpy;

namespace Calorimetry.Validation;

/// <summary>
/// One simulated curve and what the estimator made of it, whole and cut off at 0.9 of its limit.
/// </summary>
internal sealed record LimitTrial(TrueCurve Truth, int? Blunder, LimitEstimate Whole, LimitEstimate Cut)
{
    public double? Error => (Whole.Value / Truth.Limit) - 1;
}

/// <summary>
/// The limit on simulated curves: 12 to 24 points out to 1.3 to 1.7 times the limit, 0.4 to 1.5 % scatter,
/// one curve in ten with an 8 % blunder.
/// </summary>
internal sealed record LimitStudy(IReadOnlyList<LimitTrial> Trials)
{
    public double Found => Fraction(t => t.Whole.Value is not null);

    public double MeanError =>
        Trials.Average(t => t.Error is { } e ? Math.Abs(e) : (double?)null) ?? double.NaN;

    public double Bias => Trials.Average(t => t.Error) ?? double.NaN;

    /// <summary>A curve that is given no limit counts as a miss.</summary>
    public double Coverage => Fraction(t => t.Whole.Low <= t.Truth.Limit && t.Truth.Limit <= t.Whole.High);

    public double MedianWidth =>
        Statistics.Median(Trials.Select(t => (t.Whole.High - t.Whole.Low) / t.Truth.Limit).OfType<double>());

    public double FoundWhenCut => Fraction(t => t.Cut.Value is not null);

    public double TwoLinesError =>
        Trials.Average(t => Math.Abs((ClassicalPicks.TwoLines(t.Whole.Data) / t.Truth.Limit) - 1));

    public double BlundersFlagged =>
        Where(t => t.Blunder is not null).Fraction(t => t.Whole.Blunder == t.Blunder);

    public double FalseFlags => Where(t => t.Blunder is null).Fraction(t => t.Whole.Blunder is not null);

    /// <param name="rounding">
    /// The width over which each corner is rounded, as a fraction of its limit.
    /// </param>
    public static LimitStudy Run(int curves, int seed, double rounding = 0) =>
        new([
            .. Enumerable
                .Range(0, curves)
                .AsParallel()
                .AsOrdered()
                .Select(k =>
                {
                    var random = Chance.Seeded(seed + k);
                    var truth = TrueCurve.Draw((Family)(k % 4), random);
                    truth = truth with { Rounding = rounding * truth.Limit };
                    List<CurvePoint> points =
                    [
                        .. truth
                            .Sample(
                                random,
                                random.Next(12, 25),
                                random.Between(1.3, 1.7),
                                random.Between(0.004, 0.015)
                            )
                            .Select(p => new CurvePoint(p.Loading, p.Heat)),
                    ];
                    int? blunder = k / 4 % 10 == 0 ? random.Next(points.Count) : null;
                    if (blunder is { } i)
                    {
                        points[i] = points[i] with
                        {
                            Enthalpy = points[i].Enthalpy * (random.Next(2) == 0 ? 1.08 : 0.92),
                        };
                    }

                    return new LimitTrial(
                        truth,
                        blunder,
                        LimitEstimate.Of(points),
                        LimitEstimate.Of(points.FindAll(p => p.Loading <= 0.9 * truth.Limit))
                    );
                }),
        ]);

    public LimitStudy Where(Func<LimitTrial, bool> which) => new([.. Trials.Where(which)]);

    private double Fraction(Func<LimitTrial, bool> which) => (double)Trials.Count(which) / Trials.Count;
}
