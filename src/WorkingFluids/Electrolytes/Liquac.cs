namespace Calorimetry.WorkingFluids;

/// <summary>LIQUAC for LiNO₃ in water. Species 0 is water, 1 is Li⁺ and 2 is NO₃⁻.</summary>
/// <remarks>
/// Mesones Mora (2014) prints b with a factor 1e5 and a power 1.5, has 0.6 for k/2 in B′₁₂ (only 0.5 obeys Gibbs-Duhem),
/// drops the "1 +" of the last logarithm, and lists the density in g/cm³ where it must be kg/m³.
/// </remarks>
internal static class Liquac
{
    private const double WaterMass = 0.018015;
    private const double Reference = 298.15;
    private const int PerPair = 8;

    /// <summary>The mass fraction at which the refitted curves of the two solids cross.</summary>
    private const double Eutectic = 0.6036;

    private static readonly double[] Volumes = [0.92, 0.1292, 1.6925];
    private static readonly double[] Areas = [1.4, 0.2556, 1.9745];
    private static readonly (int I, int J, double K, double D)[] Pairs =
    [
        (0, 1, 1.2, 0.25),
        (0, 2, 1.2, 0.25),
        (1, 2, 1, 0.125),
    ];

    /// <summary>With the thesis's parameters and its optimised solids, which do not give its solubility curve.</summary>
    public static SaltSolution Printed { get; } = Make();

    /// <summary>ln K of LiNO₃·nH₂O from the formation properties of the solid: G and H in kJ/mol, Cp in J/(mol K).</summary>
    public static Func<double, double> LogK(double n, double gibbs, double enthalpy, double heatCapacity)
    {
        double g = 1000 * (-293.31 - 108.74 - (237.13 * n) - gibbs),
            h = 1000 * (-278.49 - 205.00 - (285.83 * n) - enthalpy),
            cp = 68.60 - 86.60 + (75.29 * n) - heatCapacity;
        return t =>
            (
                -(g / Reference)
                - (h * ((1 / t) - (1 / Reference)))
                + (cp * (Math.Log(t / Reference) + (Reference / t) - 1))
            ) / Solvent.R;
    }

    private static SaltSolution Make()
    {
        static Parameter[] Pair(int i, int j, double scale, params double[] v) =>
            [
                new($"a{i}{j}", v[0], 200),
                new($"a{j}{i}", v[1], 200),
                new($"b0_{i}{j}", v[2], scale),
                new($"b1_{i}{j}", v[3], 1000 * scale),
                new($"b2_{i}{j}", v[4], 3 * scale),
                new($"c0_{i}{j}", v[5], 5 * scale),
                new($"c1_{i}{j}", v[6], 5000 * scale),
                new($"c2_{i}{j}", v[7], 15 * scale),
            ];
        Solid[] solids =
        [
            new("LiNO3·3H2O", 3, 0.3455, Eutectic, LogK(3, -1099.04, -1351.80, 212.12)),
            new("LiNO3", 0, Eutectic, 0.6382, LogK(0, -372.22, -423.90, 91.81)),
        ];
        Parameter[] parameters =
        [
            .. Pair(
                0,
                1,
                0.002,
                -478.061,
                4904.084,
                0.0009954,
                -0.000611,
                -0.0007159,
                -0.011815,
                -23.78393,
                0.005681
            ),
            .. Pair(
                0,
                2,
                0.002,
                40.565,
                3811.265,
                0.0003899,
                -0.000648,
                -0.0007152,
                -0.006724,
                -0.601466,
                0.003159
            ),
            .. Pair(
                1,
                2,
                0.1,
                3300.919,
                1133.808,
                0.0922517,
                -0.007533,
                0.0004002,
                0.649695,
                0.000659,
                -3.622443
            ),
            .. solids.SelectMany(solid => solid.Corrections()),
        ];
        return new("h2o-lino3-liquac", Solvent.Water, "LiNO3", 68.946, Activities, parameters, solids)
        {
            Molal = true,
            UsuallyFitted = ["a02", "c0_01", "b0_12", "c0_12"],
        };
    }

    private static LogActivities Activities(SaltSolution p, double m, double kelvin)
    {
        double sigma = Math.Sqrt(m),
            density = p.Solvent.Density(kelvin),
            dielectric = p.Solvent.Permittivity(kelvin) * kelvin;
        double a = 1.327757e5 * Math.Sqrt(density) / Math.Pow(dielectric, 1.5),
            b = 6.35969 * Math.Sqrt(density / dielectric),
            shield = 1 + (b * sigma);
        var psi = new double[3, 3]
        {
            { 1, 0, 0 },
            { 0, 1, 0 },
            { 0, 0, 1 },
        };
        Span<double> middle = stackalloc double[3],
            slope = stackalloc double[3],
            dilute = stackalloc double[3];
        for (int pair = 0; pair < 3; pair++)
        {
            var ((i, j, k, d), at) = (Pairs[pair], pair * PerPair);
            double Of(int first) =>
                p[first]
                + (p[first + 1] * ((1 / kelvin) - (1 / Reference)))
                + (p[first + 2] * Math.Log(kelvin / Reference));
            double bp = Of(at + 2),
                cp = Of(at + 5),
                decay = Math.Exp((-k * sigma) + (d * m));
            (psi[i, j], psi[j, i]) = (Math.Exp(-p[at] / kelvin), Math.Exp(-p[at + 1] / kelvin));
            (middle[pair], slope[pair], dilute[pair]) = (
                bp + (cp * decay),
                cp * decay * (d - (k / (2 * sigma))),
                bp + cp
            );
        }

        double total = (1 / WaterMass) + (2 * m);
        double[] x = [1 / WaterMass / total, m / total, m / total],
            pure = [1, 0, 0];
        double water =
            Math.Log(x[0])
            + ShortRange(0, x, psi)
            + (2 * a * WaterMass / (b * b * b) * (shield - (1 / shield) - (2 * Math.Log(shield))))
            - (m * m * (slope[0] + slope[1]))
            - (WaterMass * m * m * (middle[2] + (m * slope[2])));
        double logGamma =
            (-a * sigma / shield)
            + (
                (middle[0] - dilute[0] + middle[1] - dilute[1] + (m * (slope[0] + slope[1])))
                / (2 * WaterMass)
            )
            + (m * middle[2])
            + (m * m * slope[2] / 2)
            + (
                (
                    ShortRange(1, x, psi)
                    - ShortRange(1, pure, psi)
                    + ShortRange(2, x, psi)
                    - ShortRange(2, pure, psi)
                ) / 2
            )
            - Math.Log(1 + (2 * m * WaterMass));
        return new(water, Math.Log(m) + logGamma);
    }

    /// <summary>UNIQUAC.</summary>
    private static double ShortRange(int i, double[] x, double[,] psi)
    {
        double area = Dot(Areas, x),
            v = Volumes[i] / Dot(Volumes, x),
            f = Areas[i] / area,
            sum = 0;
        double Theta(int k) => x[k] * Areas[k] / area;
        double S(int j) => (Theta(0) * psi[0, j]) + (Theta(1) * psi[1, j]) + (Theta(2) * psi[2, j]);
        for (int j = 0; j < 3; j++)
        {
            sum += Theta(j) * psi[i, j] / S(j);
        }

        return 1
            - v
            + Math.Log(v)
            - (5 * Areas[i] * (1 - (v / f) + Math.Log(v / f)))
            + (Areas[i] * (1 - Math.Log(S(i)) - sum));
    }
}
