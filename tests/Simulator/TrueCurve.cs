namespace Calorimetry.Simulator;

public enum Family
{
    /// <summary>Every mole of CO₂ gives the same heat, and the plateau is flat.</summary>
    Straight,

    /// <summary>The heat per mole of CO₂ declines smoothly, and the plateau is flat.</summary>
    Bending,

    /// <summary>
    /// The heat per mole of CO₂ drops near a loading of 0.5, where carbamate stops forming.
    /// </summary>
    Knee,

    /// <summary>As <see cref="Bending"/>, but the plateau falls.</summary>
    Falling,
}

/// <summary>A simulated absorption curve: −ΔsolH in kJ per mole of amine against loading.</summary>
/// <param name="Limit">In moles of CO₂ for each mole of amine, as are all loadings.</param>
/// <param name="Slope">The heat in kJ per mole of CO₂ absorbed, at each loading below the limit.</param>
/// <param name="Fall">The fraction of the plateau lost for each unit of loading beyond the limit.</param>
public sealed record TrueCurve(Family Family, double Limit, Func<double, double> Slope, double Fall)
{
    /// <summary>
    /// The width in loading over which the corner is rounded, as incomplete mixing rounds it; zero for a
    /// sharp one.
    /// </summary>
    public double Rounding { get; init; }

    /// <summary>
    /// The shapes are drawn from continuous ranges, and most are not among those that the estimator names.
    /// Every family draws every parameter of the branch, used or not.
    /// </summary>
    public static TrueCurve Draw(Family family, Random random)
    {
        // A knee has to lie well below the limit.
        double lowestLimit = family == Family.Knee ? 0.62 : 0.45;
        double limit = random.Between(lowestLimit, 1.3);
        double firstHeat = random.Between(50, 105);

        double shareLostAtLimit = random.Between(0.15, 0.55);
        double power = random.Between(0.6, 2);
        double decayLoading = random.Between(0.3, 1.2);

        double kneeLoading = random.Between(0.45, 0.55);
        double kneeWidth = random.Between(0.02, 0.07);
        double shareAfterKnee = random.Between(0.3, 0.6);

        bool bendsAsPower = random.Next(2) == 0;

        double Decay(double loading) => 1 - Math.Exp(-loading / decayLoading);
        double ShareLost(double loading) =>
            bendsAsPower
                ? shareLostAtLimit * Math.Pow(loading / limit, power)
                : shareLostAtLimit * Decay(loading) / Decay(limit);
        double Bending(double loading) => firstHeat * (1 - ShareLost(loading));
        double Knee(double loading)
        {
            double fading = Fading(1 - shareAfterKnee, loading, kneeLoading, kneeWidth);
            return firstHeat * (shareAfterKnee + fading);
        }

        return family switch
        {
            Family.Straight => new(family, limit, _ => firstHeat, Fall: 0),
            Family.Bending => new(family, limit, Bending, Fall: 0),
            Family.Knee => new(family, limit, Knee, Fall: random.Between(0, 0.04)),
            _ => new(family, limit, Bending, Fall: random.Between(0.08, 0.45)),
        };
    }

    /// <summary>The true −ΔsolH, in kJ per mole of amine.</summary>
    public double Heat(double loading)
    {
        if (Rounding == 0)
        {
            return SharpHeat(loading);
        }

        // The mean over a window of loadings, which narrows to nothing at the origin.
        const int Intervals = 20;
        double narrowing = Math.Min(1, loading / Limit);
        var offsets = Enumerable
            .Range(-Intervals / 2, Intervals + 1)
            .Select(k => Rounding * k / Intervals * narrowing);
        return offsets.Average(offset => SharpHeat(loading + offset));
    }

    /// <summary>
    /// Points from a low loading out to <paramref name="reach"/> times the limit, unevenly spaced and in
    /// random order.
    /// </summary>
    public List<(double Loading, double Heat)> Sample(Random random, int count, double reach, double scatter)
    {
        const double LargestShiftInSpacings = 0.35;
        double first = Limit * random.Between(0.15, 0.3);
        double last = reach * Limit;
        double spacing = (last - first) / (count - 1);
        double[] loadings = new double[count];
        for (int i = 0; i < count; i++)
        {
            bool isAnEnd = i == 0 || i == count - 1;
            double shift = isAnEnd ? 0 : random.Between(-LargestShiftInSpacings, LargestShiftInSpacings);
            loadings[i] = first + (spacing * (i + shift));
        }

        random.Shuffle(loadings);
        return [.. loadings.Select(loading => (loading, Measure(loading, scatter, random)))];
    }

    /// <param name="scatter">A relative standard deviation.</param>
    public double Measure(double loading, double scatter, Random random) =>
        Heat(loading) * (1 + (scatter * random.Normal()));

    /// <summary>
    /// A logistic step: all of the share well below the knee, half at it, and none well above.
    /// </summary>
    internal static double Fading(double share, double loading, double kneeLoading, double kneeWidth) =>
        share / (1 + Math.Exp((loading - kneeLoading) / kneeWidth));

    /// <summary>The integral of the slope, by the midpoint rule, less what the plateau has lost.</summary>
    private double SharpHeat(double loading)
    {
        const int Slices = 200;
        double absorbed = Math.Min(loading, Limit);
        double excess = loading - absorbed;
        var midpoints = Enumerable.Range(0, Slices).Select(slice => absorbed * (slice + 0.5) / Slices);
        double released = midpoints.Sum(Slope) * absorbed / Slices;
        return released * (1 - (Fall * excess));
    }
}
