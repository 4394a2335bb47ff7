namespace Calorimetry.Calibration;

/// <summary>A liquid's density in kg/m³, and the state that it holds for.</summary>
internal sealed record DensityAtState(Uncertain Density, double Kelvin, double Bar)
{
    /// <summary>
    /// In kg/m³ per K²: ∂²ρ/∂T² of water near 298 K (IAPWS-95), taken for the solvent too.
    /// </summary>
    private const double Curvature = 0.01;

    /// <summary>
    /// The density as near to a state as the measured ones reach: on a straight line between two pressures of
    /// each isotherm, and then between two isotherms. Nothing is extrapolated.
    /// </summary>
    public static DensityAtState Nearest(
        IEnumerable<DensityAtState> measured,
        double kelvin,
        double bar,
        InputScope inputs
    )
    {
        var isotherms = measured
            .GroupBy(point => point.Kelvin)
            .Select(isotherm => Between([.. isotherm], point => point.Bar, bar, sameWithin: 0))
            .ToList();
        var found = Between(isotherms, point => point.Kelvin, kelvin, Conditions.SameTemperature);

        // The error of a chord is at most half the curvature times its distances from both ends.
        var (below, above) = Neighbours(isotherms, point => point.Kelvin, found.Kelvin);
        double chordError = Curvature / 2 * (found.Kelvin - below.Kelvin) * (above.Kelvin - found.Kelvin);
        return chordError == 0
            ? found
            : found with
            {
                Density = found.Density + inputs.Common("density between isotherms", 0, chordError),
            };
    }

    /// <summary>The same point twice where the value lies on one, or beyond all.</summary>
    private static (DensityAtState Below, DensityAtState Above) Neighbours(
        List<DensityAtState> points,
        Func<DensityAtState, double> along,
        double wanted
    )
    {
        var sorted = points.OrderBy(along).ToList();
        return (
            sorted.FindLast(point => along(point) <= wanted) ?? sorted[0],
            sorted.Find(point => along(point) >= wanted) ?? sorted[^1]
        );
    }

    private static DensityAtState Between(
        List<DensityAtState> points,
        Func<DensityAtState, double> along,
        double wanted,
        double sameWithin
    )
    {
        var (below, above) = Neighbours(points, along, wanted);
        var nearest = wanted - along(below) <= along(above) - wanted ? below : above;
        if (ReferenceEquals(below, above) || Math.Abs(along(nearest) - wanted) <= sameWithin)
        {
            return nearest;
        }

        double share = (wanted - along(below)) / (along(above) - along(below));
        return new(
            (below.Density * (1 - share)) + (above.Density * share),
            double.Lerp(below.Kelvin, above.Kelvin, share),
            double.Lerp(below.Bar, above.Bar, share)
        );
    }
}
