using static System.FormattableString;

namespace Calorimetry.WorkingFluids;

/// <summary>A solid salt·nSolvent, which forms between two mass fractions of salt.</summary>
/// <param name="Solvation">n.</param>
/// <param name="LogK">ln of the published solubility product, at a temperature in K.</param>
internal sealed record Solid(
    string Name,
    double Solvation,
    double Low,
    double High,
    Func<double, double> LogK
)
{
    /// <summary>Several times any correction found, so that a fit hardly holds δ₀ and δ₁.</summary>
    private const double CorrectionScale = 10;

    /// <summary>In K. It makes δ₁ a number of the size of δ₀.</summary>
    private const double ReducingKelvin = 1000;

    /// <summary>A refit adds δ₀ + δ₁ (1000 K/T − 1000/298.15) to ln K.</summary>
    public double Delta0 { get; init; }

    public double Delta1 { get; init; }

    public IEnumerable<Parameter> Corrections =>
        [new(Delta0Name, Delta0, CorrectionScale), new(Delta1Name, Delta1, CorrectionScale)];

    private string Delta0Name => Invariant($"delta0_n{Solvation}");

    private string Delta1Name => Invariant($"delta1_n{Solvation}");

    /// <summary>How far a mass fraction lies outside the solid's range; negative inside it.</summary>
    public double DistanceTo(double w) => Math.Max(Low - w, w - High);

    /// <summary>2 ln a± + n ln a − ln K: positive where the solid would form.</summary>
    public double Supersaturation(LogActivities activities, double kelvin)
    {
        double logProduct = (2 * activities.Ion) + (Solvation * activities.Solvent);
        double coldness = (ReducingKelvin / kelvin) - (ReducingKelvin / StandardKelvin);
        return logProduct - LogK(kelvin) - Delta0 - (Delta1 * coldness);
    }

    public Solid With(IReadOnlyDictionary<string, double> values) =>
        this with
        {
            Delta0 = values.GetValueOrDefault(Delta0Name, Delta0),
            Delta1 = values.GetValueOrDefault(Delta1Name, Delta1),
        };
}
