using MathNet.Numerics.RootFinding;

namespace Calorimetry.WorkingFluids;

internal readonly record struct CriticalPoint(double Kelvin, double Pascal);

/// <summary>A pure vapour at one state, by the Redlich-Kwong equation in its reduced A and B.</summary>
/// <remarks>Mesones Mora (2014) divides by √T in both eqs 3.81 and 3.83; once is right.</remarks>
internal readonly record struct RedlichKwong(double A, double B)
{
    // Ωa and Ωb, the equation's own dimensionless constants.
    private const double OmegaA = 0.42748;
    private const double OmegaB = 0.08664;

    public static RedlichKwong At(CriticalPoint critical, double pascal, double kelvin)
    {
        double reducedPressure = pascal / critical.Pascal;
        double reducedTemperature = kelvin / critical.Kelvin;
        return new(
            A: OmegaA * reducedPressure / Math.Pow(reducedTemperature, 2.5),
            B: OmegaB * reducedPressure / reducedTemperature
        );
    }

    /// <summary>The vapour's Z is the largest root of Z³ − Z² + (A − B − B²) Z − AB.</summary>
    public double Compressibility()
    {
        var (largest, _, _) = Cubic.RealRoots(a0: -A * B, a1: A - B - (B * B), a2: -1);
        return largest;
    }

    /// <summary>ln φ = Z − 1 − ln(Z − B) − (A/B) ln(1 + B/Z).</summary>
    public double LogFugacityCoefficient()
    {
        double z = Compressibility();
        return z - 1 - Math.Log(z - B) - (A / B * Math.Log(1 + (B / z)));
    }
}
