using Calorimetry.Enthalpy;

namespace Calorimetry.Validation;

/// <summary>
/// One simulated curve and what the estimator made of it, whole and cut off at 0.9 of its limit. Errors and
/// widths are fractions of the true limit, and null where no limit was given.
/// </summary>
/// <param name="Blunder">The index of the point that was spoiled, if any.</param>
internal sealed record LimitTrial(TrueCurve Truth, int? Blunder, LimitEstimate Whole, LimitEstimate Cut)
{
    public double? Error => (Whole.Value / Truth.Limit) - 1;

    public double? AbsoluteError => Error is { } error ? Math.Abs(error) : null;

    public double? Width => (Whole.High - Whole.Low) / Truth.Limit;

    /// <summary>A curve that is given no limit counts as a miss.</summary>
    public bool Covered => Whole.Low <= Truth.Limit && Truth.Limit <= Whole.High;

    public double TwoLinesError => (ClassicalPicks.TwoLines(Whole.Data) / Truth.Limit) - 1;
}

/// <summary>
/// The limit on simulated curves: 12 to 24 points out to 1.3 to 1.7 times the limit, 0.4 to 1.5 % scatter,
/// one curve in ten with an 8 % blunder.
/// </summary>
internal sealed record LimitStudy(IReadOnlyList<LimitTrial> Trials)
{
    private const int FewestPoints = 12;
    private const int MostPoints = 24;
    private const int CurvesPerBlunder = 10;
    private const double HighBlunderFactor = 1.08;
    private const double LowBlunderFactor = 0.92;

    /// <summary>As a fraction of the limit.</summary>
    private const double CutOff = 0.9;

    public double Found => Fraction(t => t.Whole.Value is not null);

    public double MeanError => Trials.Average(t => t.AbsoluteError) ?? double.NaN;

    public double Bias => Trials.Average(t => t.Error) ?? double.NaN;

    public double Coverage => Fraction(t => t.Covered);

    public double MedianWidth => Statistics.Median(Trials.Select(t => t.Width).OfType<double>());

    public double FoundWhenCut => Fraction(t => t.Cut.Value is not null);

    public double TwoLinesError => Trials.Average(t => Math.Abs(t.TwoLinesError));

    public double BlundersFlagged => WithBlunder.Fraction(t => t.Whole.Blunder == t.Blunder);

    public double FalseFlags => WithoutBlunder.Fraction(t => t.Whole.Blunder is not null);

    private LimitStudy WithBlunder => Where(t => t.Blunder is not null);

    private LimitStudy WithoutBlunder => Where(t => t.Blunder is null);

    /// <param name="rounding">
    /// The width over which each corner is rounded, as a fraction of its limit.
    /// </param>
    public static LimitStudy Run(int curves, int seed, double rounding = 0)
    {
        var numbers = Enumerable.Range(0, curves).AsParallel().AsOrdered();
        return new([.. numbers.Select(number => Trial(number, Chance.Seeded(seed + number), rounding))]);
    }

    public LimitStudy Where(Func<LimitTrial, bool> which) => new([.. Trials.Where(which)]);

    private static LimitTrial Trial(int number, Random random, double rounding)
    {
        var sharp = TrueCurve.Draw(Families.InTurn(number), random);
        var truth = sharp with { Rounding = rounding * sharp.Limit };
        var points = Measure(truth, random);

        // Counted within its family, so that every family has as many blunders.
        int numberInFamily = number / Families.All.Count;
        bool hasBlunder = numberInFamily % CurvesPerBlunder == 0;
        int? blunder = hasBlunder ? SpoilOne(points, random) : null;

        var cut = points.FindAll(point => point.Loading <= CutOff * truth.Limit);
        return new(truth, blunder, LimitEstimate.Of(points), LimitEstimate.Of(cut));
    }

    private static List<CurvePoint> Measure(TrueCurve truth, Random random)
    {
        int count = random.Next(FewestPoints, MostPoints + 1);
        double reach = random.Between(1.3, 1.7);
        double scatter = random.Between(0.004, 0.015);
        var sample = truth.Sample(random, count, reach, scatter);
        return sample.ConvertAll(point => new CurvePoint(point.Loading, point.Heat));
    }

    /// <returns>The index of the point that it changed.</returns>
    private static int SpoilOne(List<CurvePoint> points, Random random)
    {
        int index = random.Next(points.Count);
        double factor = random.Next(2) == 0 ? HighBlunderFactor : LowBlunderFactor;
        var sound = points[index];
        points[index] = sound with { Enthalpy = sound.Enthalpy * factor };
        return index;
    }

    private double Fraction(Func<LimitTrial, bool> which) => (double)Trials.Count(which) / Trials.Count;
}
