namespace Calorimetry.WorkingFluids;

/// <summary>LIQUAC for LiNO₃ in water. Species 0 is water, 1 is Li⁺ and 2 is NO₃⁻.</summary>
/// <remarks>
/// Mesones Mora (2014) prints b with a factor 1e5 and a power 1.5, has 0.6 for k/2 in B′₁₂ (only 0.5 obeys
/// Gibbs-Duhem), drops the "1 +" of the last logarithm, and lists the density in g/cm³ where it must be
/// kg/m³.
/// </remarks>
internal sealed record Liquac(LiquacPair Pair01, LiquacPair Pair02, LiquacPair Pair12) : IActivityModel
{
    private const int Water = 0;
    private const int Lithium = 1;
    private const int Nitrate = 2;
    private const int Species = 3;

    /// <summary>In kg/mol.</summary>
    private const double WaterMolarMass = 0.018015;

    // Of the Debye-Hückel A = 1.327757e5 √ρ/(εT)^1.5 and b = 6.35969 √ρ/(εT)^0.5, with ρ in kg/m³.
    private const double FactorOfA = 1.327757e5;
    private const double FactorOfB = 6.35969;

    /// <summary>UNIQUAC's z/2.</summary>
    private const double HalfCoordination = 5;

    // UNIQUAC's relative volumes r and areas q of the species.
    private static readonly double[] Volumes = [0.92, 0.1292, 1.6925];
    private static readonly double[] Areas = [1.4, 0.2556, 1.9745];

    private static readonly double[] PureWater = [1, 0, 0];

    public IEnumerable<Parameter> Parameters =>
        [.. Pair01.Parameters, .. Pair02.Parameters, .. Pair12.Parameters];

    public IReadOnlyList<string> UsuallyFitted => ["a02", "c0_01", "b0_12", "c0_12"];

    public bool IsMolal => true;

    public IActivityModel With(IReadOnlyDictionary<string, double> values) =>
        new Liquac(Pair01.With(values), Pair02.With(values), Pair12.With(values));

    public LogActivities At(Solvent solvent, double molality, double kelvin)
    {
        double m = molality;
        double totalMoles = (1 / WaterMolarMass) + (2 * m);
        double[] x = [1 / WaterMolarMass / totalMoles, m / totalMoles, m / totalMoles];

        // Long range: Debye-Hückel.
        double density = solvent.Density(kelvin);
        double epsilonT = solvent.Permittivity(kelvin) * kelvin;
        double a = FactorOfA * Math.Sqrt(density) / Math.Pow(epsilonT, 1.5);
        double b = FactorOfB * Math.Sqrt(density / epsilonT);
        double sigma = Math.Sqrt(m);
        double shielding = 1 + (b * sigma);
        double osmotic = shielding - (1 / shielding) - (2 * Math.Log(shielding));
        double waterLongRange = 2 * a * WaterMolarMass / (b * b * b) * osmotic;
        double ionLongRange = -a * sigma / shielding;

        // Middle range: water with each ion, and the ions with each other.
        var b01 = Pair01.MiddleRangeAt(m, kelvin);
        var b02 = Pair02.MiddleRangeAt(m, kelvin);
        var b12 = Pair12.MiddleRangeAt(m, kelvin);
        double hydrationSlope = b01.Slope + b02.Slope;
        double hydration = b01.B - b01.Dilute + b02.B - b02.Dilute + (m * hydrationSlope);

        // Short range: UNIQUAC, with each ion referred to infinite dilution.
        double[,] psi = Psi(kelvin);
        double lithium = ShortRange(Lithium, x, psi) - ShortRange(Lithium, PureWater, psi);
        double bothIons = lithium + ShortRange(Nitrate, x, psi) - ShortRange(Nitrate, PureWater, psi);

        double toMolalScale = Math.Log(1 + (2 * m * WaterMolarMass));
        double logWater =
            Math.Log(x[Water])
            + ShortRange(Water, x, psi)
            + waterLongRange
            - (m * m * hydrationSlope)
            - (WaterMolarMass * m * m * (b12.B + (m * b12.Slope)));
        double logGamma =
            ionLongRange
            + (hydration / (2 * WaterMolarMass))
            + (m * b12.B)
            + (m * m * b12.Slope / 2)
            + (bothIons / 2)
            - toMolalScale;
        return new(logWater, Math.Log(m) + logGamma);
    }

    /// <summary>
    /// UNIQUAC: ln γᵢ = 1 − V + ln V − 5 q [1 − V/F + ln(V/F)] + q [1 − ln Sᵢ − Σ θⱼ ψᵢⱼ/Sⱼ].
    /// </summary>
    private static double ShortRange(int i, double[] x, double[,] psi)
    {
        double meanArea = Dot(Areas, x);
        double Theta(int k) => x[k] * Areas[k] / meanArea;
        double S(int j) =>
            (Theta(Water) * psi[Water, j])
            + (Theta(Lithium) * psi[Lithium, j])
            + (Theta(Nitrate) * psi[Nitrate, j]);

        double neighbours = 0;
        for (int j = 0; j < Species; j++)
        {
            neighbours += Theta(j) * psi[i, j] / S(j);
        }

        double v = Volumes[i] / Dot(Volumes, x);
        double f = Areas[i] / meanArea;
        double size = 1 - v + Math.Log(v);
        double shape = HalfCoordination * Areas[i] * (1 - (v / f) + Math.Log(v / f));
        double residual = Areas[i] * (1 - Math.Log(S(i)) - neighbours);
        return size - shape + residual;
    }

    /// <summary>ψᵢⱼ = exp(−aᵢⱼ/T), and ψᵢᵢ = 1.</summary>
    private double[,] Psi(double kelvin)
    {
        double Of(double a) => Math.Exp(-a / kelvin);
        return new[,]
        {
            { 1, Of(Pair01.Aij), Of(Pair02.Aij) },
            { Of(Pair01.Aji), 1, Of(Pair12.Aij) },
            { Of(Pair02.Aji), Of(Pair12.Aji), 1 },
        };
    }
}
