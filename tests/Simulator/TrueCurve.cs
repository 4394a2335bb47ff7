namespace Calorimetry.Simulator;

public enum Family
{
    Straight,
    Bending,
    Knee,
    Falling,
}

/// <summary>A simulated absorption curve: −ΔsolH in kJ per mole of amine against loading.</summary>
/// <param name="Slope">The heat per mole of CO₂ absorbed, at each loading below the limit.</param>
/// <param name="Fall">The fraction of the plateau lost for each unit of loading beyond the limit.</param>
public sealed record TrueCurve(Family Family, double Limit, Func<double, double> Slope, double Fall)
{
    /// <summary>The width in loading over which the corner is rounded, as incomplete mixing rounds it; zero for a sharp one.</summary>
    public double Rounding { get; init; }

    /// <summary>The shapes are drawn from continuous ranges, and most are not among those that the estimator names.</summary>
    public static TrueCurve Draw(Family family, Random random)
    {
        double limit = random.Between(family == Family.Knee ? 0.62 : 0.45, 1.3),
            heat = random.Between(50, 105);
        double loss = random.Between(0.15, 0.55),
            power = random.Between(0.6, 2),
            scale = random.Between(0.3, 1.2);
        double knee = random.Between(0.45, 0.55),
            width = random.Between(0.02, 0.07),
            after = random.Between(0.3, 0.6);
        Func<double, double> bending =
            random.Next(2) == 0
                ? x => heat * (1 - (loss * Math.Pow(x / limit, power)))
                : x => heat * (1 - (loss * (1 - Math.Exp(-x / scale)) / (1 - Math.Exp(-limit / scale))));
        return family switch
        {
            Family.Straight => new(family, limit, _ => heat, 0),
            Family.Bending => new(family, limit, bending, 0),
            Family.Knee => new(
                family,
                limit,
                x => heat * (after + ((1 - after) / (1 + Math.Exp((x - knee) / width)))),
                random.Between(0, 0.04)
            ),
            _ => new(family, limit, bending, random.Between(0.08, 0.45)),
        };
    }

    public double Heat(double loading) =>
        Rounding == 0
            ? Sharp(loading)
            : Enumerable
                .Range(-10, 21)
                .Average(k => Sharp(loading + (Rounding * k / 20 * Math.Min(1, loading / Limit))));

    /// <summary>Points from a low loading out to <paramref name="reach"/> times the limit, unevenly spaced and in random order.</summary>
    public List<(double Loading, double Heat)> Sample(Random random, int count, double reach, double scatter)
    {
        double first = Limit * random.Between(0.15, 0.3),
            spacing = ((reach * Limit) - first) / (count - 1);
        double[] loadings =
        [
            .. Enumerable
                .Range(0, count)
                .Select(i =>
                    first + (spacing * (i + (i == 0 || i == count - 1 ? 0 : random.Between(-0.35, 0.35))))
                ),
        ];
        random.Shuffle(loadings);
        return [.. loadings.Select(x => (x, Measure(x, scatter, random)))];
    }

    public double Measure(double loading, double scatter, Random random) =>
        Heat(loading) * (1 + (scatter * random.Normal()));

    private double Sharp(double loading)
    {
        const int Slices = 200;
        double upTo = Math.Min(loading, Limit);
        return Enumerable.Range(0, Slices).Sum(k => Slope(upTo * (k + 0.5) / Slices))
            * upTo
            / Slices
            * (1 - (Fall * (loading - upTo)));
    }
}
