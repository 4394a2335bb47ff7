namespace Calorimetry.Signal;

/// <summary>
/// The change of a straight line across a window, in the signal's unit, and its uncertainty.
/// </summary>
internal readonly record struct Drift(double Change, double U)
{
    /// <summary>In standard uncertainties. Noise alone seldom gives more. Tuned on simulation.</summary>
    private const double Significance = 3.5;

    public static Drift None => new(0, 0);

    /// <summary>Of the signal as it is.</summary>
    public static Drift Of(Series data)
    {
        double start = data.Times[0];
        double duration = data.Times[^1] - start;
        var line = new SlowRegression(data).Fit(time => (time - start) / duration);
        return new(line.Slope, line.SlopeU);
    }

    /// <summary>Of what is left once the fitted approach is taken away.</summary>
    public static Drift AfterRemoving(Approach approach, Series data)
    {
        var rest = data.Values.Zip(data.Times, (value, time) => value - approach.Remaining(time));
        return Of(data with { Values = [.. rest] });
    }

    /// <summary>Eq. 10: it is larger than a tolerance, and too large to be noise.</summary>
    public bool Exceeds(double tolerance) => Math.Abs(Change) > Math.Max(Significance * U, tolerance);

    /// <summary>The stricter test: it is within a tolerance even with its uncertainty added.</summary>
    public bool IsSurelyWithin(double tolerance) => Math.Abs(Change) + U <= tolerance;
}
