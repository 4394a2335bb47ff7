namespace Calorimetry.Fluids;

/// <summary>The ancillary equation ln(ps/pr) = (Tc/T) Σ n (1 − T/Tc)ᵗ.</summary>
/// <param name="CriticalTemperature">Tc, in K.</param>
/// <param name="ReducingPressure">pr, in Pa.</param>
internal sealed record VapourPressureCurve(
    double CriticalTemperature,
    double ReducingPressure,
    VapourPressureTerm[] Terms
)
{
    /// <summary>In Pa, up to the critical temperature.</summary>
    public double At(double kelvin)
    {
        double belowCritical = 1 - (kelvin / CriticalTemperature);
        double sum = Terms.Sum(term => term.N * Math.Pow(belowCritical, term.T));
        return ReducingPressure * Math.Exp(CriticalTemperature / kelvin * sum);
    }
}

internal sealed record VapourPressureTerm(double N, double T);
