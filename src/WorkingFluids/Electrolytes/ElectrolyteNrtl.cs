namespace Calorimetry.WorkingFluids;

/// <summary>
/// The electrolyte NRTL model of Song and Chen (2009) for one 1:1 salt. The ions refer to the fused salt,
/// which does not affect the solvent.
/// </summary>
/// <remarks>
/// Mesones Mora (2014) prints the solvent's long-range exponent as 2/3 for 3/2, and omits the constant 14.9.
/// </remarks>
/// <param name="Alpha">The non-randomness factor.</param>
/// <param name="Tau1">Solvent-salt.</param>
/// <param name="Tau2">Salt-solvent.</param>
internal sealed record ElectrolyteNrtl(double Alpha, NrtlTau Tau1, NrtlTau Tau2) : IActivityModel
{
    /// <summary>The dimensionless closest approach of the Pitzer-Debye-Hückel term.</summary>
    private const double ClosestApproach = 14.9;

    /// <summary>Of Aφ = 1.40059e6 √(ρ/M)/(εT)^1.5, with ρ in kg/m³ and M in g/mol.</summary>
    private const double DebyeHuckelFactor = 1.40059e6;

    /// <summary>The mole fraction of each ion in the fused salt.</summary>
    private const double FusedSalt = 0.5;

    /// <summary>
    /// |τ₁| reaches thousands for LiNO₃ and LiI. Its term is then negligible, but G₁ would overflow.
    /// </summary>
    private const double LargestLogG = 300;

    /// <summary>For a fit: a tenth of the usual α.</summary>
    private const double AlphaScale = 0.02;

    public IEnumerable<Parameter> Parameters =>
        [new("alpha", Alpha, AlphaScale), .. Tau1.Parameters("1"), .. Tau2.Parameters("2")];

    public IReadOnlyList<string> UsuallyFitted => ["C1", "C2", "D2"];

    public bool IsMolal => false;

    public IActivityModel With(IReadOnlyDictionary<string, double> values) =>
        new ElectrolyteNrtl(
            values.GetValueOrDefault("alpha", Alpha),
            Tau1.With(values, "1"),
            Tau2.With(values, "2")
        );

    public LogActivities At(Solvent solvent, double molality, double kelvin)
    {
        // The mole fractions of each ion, and of the solvent.
        double x = molality / ((GramsPerKilogram / solvent.MolarMass) + (2 * molality));
        double y = 1 - (2 * x);

        // Short range: local compositions around a solvent molecule (s) and around an ion (u).
        double tau1 = Tau1.At(kelvin);
        double tau2 = Tau2.At(kelvin);
        double g1 = G(tau1);
        double g2 = G(tau2);
        double s = y + (2 * x * g2);
        double u = (y * g1) + x;

        // Long range: Pitzer-Debye-Hückel.
        double aPhi = DebyeHuckelSlope(solvent, kelvin);
        double rootX = Math.Sqrt(x);
        double shielding = 1 + (ClosestApproach * rootX);
        double fusedShielding = 1 + (ClosestApproach * Math.Sqrt(FusedSalt));
        double logTerm = 2 / ClosestApproach * Math.Log(shielding / fusedShielding);
        double rootTerm = (rootX - (2 * x * rootX)) / shielding;

        double logSolvent =
            Math.Log(y)
            + (tau2 * Square(2 * x * g2 / s))
            + (2 * tau1 * g1 * Square(x / u))
            + (2 * aPhi * x * rootX / shielding);
        double logIon =
            Math.Log(x)
            + (tau2 * g2 * Square(y / s))
            + (tau1 * Square(y * g1 / u))
            - (aPhi * (logTerm + rootTerm));
        return new(logSolvent, logIon);
    }

    private static double DebyeHuckelSlope(Solvent solvent, double kelvin)
    {
        double molarDensity = solvent.Density(kelvin) / solvent.MolarMass;
        double epsilonT = solvent.Permittivity(kelvin) * kelvin;
        return DebyeHuckelFactor * Math.Sqrt(molarDensity) / Math.Pow(epsilonT, 1.5);
    }

    /// <summary>G = exp(−α τ).</summary>
    private double G(double tau) => Math.Exp(Math.Min(-Alpha * tau, LargestLogG));
}

/// <summary>τ = C + D/T + E [(298.15 − T)/T + ln(T/298.15)], with D in K.</summary>
internal readonly record struct NrtlTau(double C, double D, double E)
{
    // A fit's scales. Those of C and D each change τ by about 3; E multiplies a much smaller number.
    private const double ScaleOfC = 3;
    private const double ScaleOfD = 1000;
    private const double ScaleOfE = 30;

    public double At(double kelvin)
    {
        double curvature = ((StandardKelvin - kelvin) / kelvin) + Math.Log(kelvin / StandardKelvin);
        return C + (D / kelvin) + (E * curvature);
    }

    public Parameter[] Parameters(string index) =>
        [new($"C{index}", C, ScaleOfC), new($"D{index}", D, ScaleOfD), new($"E{index}", E, ScaleOfE)];

    public NrtlTau With(IReadOnlyDictionary<string, double> values, string index) =>
        new(
            values.GetValueOrDefault($"C{index}", C),
            values.GetValueOrDefault($"D{index}", D),
            values.GetValueOrDefault($"E{index}", E)
        );
}
