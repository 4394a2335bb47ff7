namespace Calorimetry.Enthalpy;

/// <summary>One way in which the rising branch can depart from a straight line through the origin.</summary>
/// <param name="Concave">A concave function of loading that is zero at zero; null for a straight branch.</param>
/// <param name="Bend">The prior mean of the fraction by which the slope at the corner falls short of the mean slope.</param>
/// <param name="Wiggle">The prior size of smooth departures that no named shape describes, as a fraction of the plateau.</param>
/// <param name="Needs">The lowest corner that leaves room for this shape.</param>
internal sealed record BranchShape(
    double Prior,
    Func<double, double>? Concave,
    double Bend,
    double BendSpread,
    double Wiggle = 0,
    double Needs = 0
)
{
    public const int WiggleTerms = 4;

    /// <summary>The width over which incomplete mixing rounds the corner, as a fraction of it.</summary>
    public double Rounding { get; init; }

    /// <summary>Straight; bending as the heat per mole of CO₂ falls; a carbamate knee near 0.5 (1 for a diamine); and some with free departures or a rounded corner.</summary>
    public static BranchShape[] All { get; } =
    [
        new(0.2, null, 0, 0),
        new(0.08, Parabola, 0.2, 0.12),
        new(0.04, x => -x * x * x, 0.22, 0.12),
        new(0.1, x => 1 - Math.Exp(-x / 0.8), 0.18, 0.1),
        new(0.08, x => 1 - Math.Exp(-x / 0.35), 0.15, 0.12),
        Knee(0.01, 0.42, 0.04),
        Knee(0.025, 0.46, 0.04),
        Knee(0.04, 0.5, 0.015),
        Knee(0.09, 0.5, 0.04),
        Knee(0.025, 0.5, 0.08),
        Knee(0.025, 0.54, 0.04),
        Knee(0.01, 0.59, 0.06),
        Knee(0.004, 1, 0.06),
        Knee(0.02, 0.5, 0.05) with
        {
            Wiggle = 0.012,
        },
        new(0.1, Parabola, 0.2, 0.12, Wiggle: 0.012),
        new(0.04, Parabola, 0.25, 0.15, Wiggle: 0.04),
        new(0.03, null, 0, 0) { Rounding = 0.2 },
        new(0.07, Parabola, 0.2, 0.12, Wiggle: 0.012) { Rounding = 0.2 },
        Knee(0.03, 0.5, 0.05) with
        {
            Rounding = 0.2,
        },
    ];

    /// <summary>The height at the corner, the slope of the plateau, the bend, then the wiggles.</summary>
    public int Terms => 2 + (Concave is null ? 0 : 1) + (Wiggle > 0 ? WiggleTerms : 0);

    private static double Parabola(double x) => -x * x;

    private static BranchShape Knee(double prior, double at, double width)
    {
        double Ramp(double x) =>
            (x - at) / width > 30 ? x - at : width * Math.Log(1 + Math.Exp((x - at) / width));
        return new(prior, x => Ramp(0) - Ramp(x), 0.38, 0.14, Needs: at + 0.06);
    }
}
