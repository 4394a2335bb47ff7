namespace Calorimetry.WorkingFluids;

/// <summary>A pure gas of Ziegler and Trepp (1984), with τ = T/100 K and π = P/1 MPa.</summary>
/// <remarks>
/// The entropy and enthalpy are integrated from the volume (C) and heat capacity (D) relations that Napoleão
/// et al. (2017) quote. They print a reducing pressure of 0.1 MPa, which is wrong.
/// </remarks>
internal sealed class ZieglerTreppGas
{
    private const double ReducingKelvin = 100;
    private const double ReducingPascal = 1e6;

    /// <summary>R in J/(mol K), as this model rounds it.</summary>
    private const double ReducingEntropy = 8.314;

    /// <summary>R × 100 K, in J/mol.</summary>
    private const double ReducingEnthalpy = 831.4;

    public static ZieglerTreppGas Ammonia { get; } =
        new()
        {
            MolarMass = Solvent.Ammonia.MolarMass,
            C1 = -1.049377e-2,
            C2 = -8.288224,
            C3 = -664.7257,
            C4 = -3045.352,
            D1 = 3.673647,
            D2 = 9.989629e-2,
            D3 = 3.617622e-2,
            H0 = 26.468873,
            S0 = 8.339026,
            Tau0 = 3.2252,
            Pi0 = 2,
        };

    public static ZieglerTreppGas Steam { get; } =
        new()
        {
            MolarMass = Solvent.Water.MolarMass,
            C1 = 2.136131e-2,
            C2 = -31.69291,
            C3 = -46346.11,
            C4 = 0,
            D1 = 4.019170,
            D2 = -5.175550e-2,
            D3 = 1.951939e-2,
            H0 = 60.965058,
            S0 = 13.453430,
            Tau0 = 5.0705,
            Pi0 = 3,
        };

    /// <summary>In g/mol.</summary>
    private double MolarMass { get; init; }
    private double C1 { get; init; }
    private double C2 { get; init; }
    private double C3 { get; init; }
    private double C4 { get; init; }
    private double D1 { get; init; }
    private double D2 { get; init; }
    private double D3 { get; init; }

    /// <summary>The reduced enthalpy at the reference state τ₀, π₀; likewise the entropy s₀.</summary>
    private double H0 { get; init; }
    private double S0 { get; init; }
    private double Tau0 { get; init; }
    private double Pi0 { get; init; }

    /// <summary>In kJ/(kg K).</summary>
    public double Entropy(FluidState state)
    {
        double atState = EntropyIntegral(state.T / ReducingKelvin, state.P / ReducingPascal);
        double change = atState - EntropyIntegral(Tau0, Pi0);
        return ReducingEntropy / MolarMass * (S0 + change);
    }

    /// <summary>In kJ/kg.</summary>
    public double Enthalpy(FluidState state)
    {
        double atState = EnthalpyIntegral(state.T / ReducingKelvin, state.P / ReducingPascal);
        double change = atState - EnthalpyIntegral(Tau0, Pi0);
        return ReducingEnthalpy / MolarMass * (H0 + change);
    }

    private double EntropyIntegral(double tau, double pi)
    {
        double idealGas = (D1 * Math.Log(tau)) + (D2 * tau) + (D3 * tau * tau / 2) - Math.Log(pi);
        return idealGas
            + (3 * C2 * pi / Math.Pow(tau, 4))
            + (11 * (C3 + (C4 * pi * pi / 3)) * pi / Math.Pow(tau, 12));
    }

    private double EnthalpyIntegral(double tau, double pi)
    {
        double idealGas = Polynomial([0, D1, D2 / 2, D3 / 3], tau);
        return idealGas
            + (C1 * pi)
            + (4 * C2 * pi / Math.Pow(tau, 3))
            + (((12 * C3) + (4 * C4 * pi * pi)) * pi / Math.Pow(tau, 11));
    }
}
