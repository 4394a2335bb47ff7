using MathNet.Numerics.LinearAlgebra;

namespace Calorimetry.WorkingFluids;

/// <summary>The search for the parameters of a salt solution that meet its observations best.</summary>
/// <remarks>
/// It works in shifts: each parameter's change from its start, in units of its scale. One unit of misfit is
/// 1 K in a solubility temperature, 1 % in an activity or pressure, and 2 % in γ±.
/// </remarks>
internal sealed class ElectrolyteRegression(
    SaltSolution start,
    IReadOnlyList<Parameter> free,
    IReadOnlyList<Observation> data
)
{
    private const double RelativeUnit = 0.01;
    private const double RelativeUnitInGamma = 0.02;

    /// <summary>How fast ln(supersaturation) may fall with temperature, in 1/K.</summary>
    private static readonly double[] Slopes = [0.01, 0.03, 0.1];

    /// <summary>Saturation is asked for firmly at the point, and its slope loosely to either side.</summary>
    private static readonly Probe[] Probes =
    [
        new(KelvinAbove: 0, Unit: 0.02),
        new(KelvinAbove: -15, Unit: 0.2),
        new(KelvinAbove: 15, Unit: 0.2),
    ];

    /// <summary>The best value of each free parameter, by name.</summary>
    /// <remarks>
    /// Far from the fit there may be no solubility temperature at all, so the saturation condition is met
    /// first. That alone is met as well by a solid that does not dissolve on warming, so several slopes are
    /// tried as starts.
    /// </remarks>
    public Dictionary<string, double> Solve()
    {
        bool hasSolubilities = data.Any(point => point.IsSolubility);
        var slopes = hasSolubilities ? Slopes : Slopes.Take(1);
        var noShifts = Vector<double>.Build.Dense(free.Count);
        var candidates = new List<Vector<double>>();
        foreach (double slope in slopes)
        {
            var rough = HeldLeastSquares.Minimise(noShifts, shifts => RoughMisfits(shifts, slope));
            candidates.Add(HeldLeastSquares.Minimise(rough, Misfits));
        }

        var best = candidates.MinBy(shifts => HeldLeastSquares.Cost(shifts, Misfits))!;
        return ValuesAt(best);
    }

    private static double Misfit(SaltSolution solution, Observation point)
    {
        if (point.PredictedBy(solution) is not { } predicted)
        {
            return HeldLeastSquares.Hopeless;
        }

        if (point.IsSolubility)
        {
            return predicted - point.Kelvin;
        }

        double unit = point.Kind == Observed.MeanActivityCoefficient ? RelativeUnitInGamma : RelativeUnit;
        return Math.Log(predicted / point.Value) / unit;
    }

    private static double SaturationMisfit(
        SaltSolution solution,
        Observation point,
        Probe probe,
        double slope
    )
    {
        double kelvin = point.Kelvin + probe.KelvinAbove;
        var activities = solution.At(point.MassFraction, kelvin);
        double supersaturation = solution.SolidAt(point.MassFraction).Supersaturation(activities, kelvin);
        double expected = -slope * probe.KelvinAbove;
        return (supersaturation - expected) / probe.Unit;
    }

    private IEnumerable<double> Misfits(Vector<double> shifts)
    {
        var solution = start.With(ValuesAt(shifts));
        return data.Select(point => Misfit(solution, point));
    }

    /// <summary>With the saturation condition in place of each solubility temperature.</summary>
    private IEnumerable<double> RoughMisfits(Vector<double> shifts, double slope)
    {
        var solution = start.With(ValuesAt(shifts));
        foreach (var probe in Probes)
        {
            foreach (var point in data)
            {
                yield return point.IsSolubility
                    ? SaturationMisfit(solution, point, probe, slope)
                    : Misfit(solution, point);
            }
        }
    }

    private Dictionary<string, double> ValuesAt(Vector<double> shifts)
    {
        var values = new Dictionary<string, double>();
        foreach (var (index, parameter) in free.Index())
        {
            values[parameter.Name] = parameter.Value + (shifts[index] * parameter.Scale);
        }

        return values;
    }

    /// <param name="KelvinAbove">From the measured solubility temperature.</param>
    /// <param name="Unit">One unit of misfit there, in ln(supersaturation).</param>
    private sealed record Probe(double KelvinAbove, double Unit);
}
