namespace Calorimetry.WorkingFluids;

/// <summary>The entropy of NaSCN and LiNO₃ in liquid ammonia, from Njock et al. (2022).</summary>
internal sealed class AmmoniaSaltEntropy : IModelSource
{
    private static readonly Correlation Thiocyanate = new(
        Beta: [-2.7373, 11.6898, -0.72722, -199.1124, 814.8179, -1565.39, 1633.4152, -891.7618, 199.8016],
        Eta: [4160.8, -20869, 31729, -15032],
        Lambda: [-39.4125, 197.5409, -300.2053, 142.3542],
        Tau: [0.06206913, -0.31079494, 0.47227332, -0.22419796],
        Chi: [-4.3257e-5, 2.1642e-4, -3.2889e-4, 1.5634e-4]
    );

    private static readonly Correlation Nitrate = new(
        Beta:
        [
            64.9595,
            -912.5577,
            5428.8977,
            -18044.4768,
            36624.4995,
            -46497.4218,
            36103.6787,
            -15698.1848,
            2930.6001,
        ],
        Eta: [564.2332, -1838.3, 533.5661, 828.4942],
        Lambda: [-5.5382, 18.1902, -6.2264, -7.1147],
        Tau: [0.00899455, -0.02966851, 0.01153217, 0.01005052],
        Chi: [-6.4399e-6, 2.1346e-5, -9.1956e-6, -6.2051e-6]
    );

    public IEnumerable<FluidModel> Models() =>
        [
            Model(
                "nh3-nascn-entropy",
                Thiocyanate,
                MeasuredSolubility.AmmoniaThiocyanate,
                "rms 3.6, worst 12"
            ),
            Model("nh3-lino3-entropy", Nitrate, MeasuredSolubility.AmmoniaNitrate, "rms 2.7, worst 9"),
        ];

    private static FluidModel Model(
        string name,
        Correlation correlation,
        SolubilityCurve solubility,
        string error
    )
    {
        ModelValue Entropy(FluidState state)
        {
            var value = new ModelValue(Kilo * correlation.Entropy(state.T, state.W));
            return solubility.WarnIfCrystallised(value, saltFraction: 1 - state.W, state.T);
        }

        ModelInput[] inputs = [ModelInput.Celsius(0, 100), ModelInput.Fraction("ammonia", 0.35, 1)];
        var pedigree = new Pedigree(
            "Njock, Koumi Ngoh, Ndame Ngangue, Sosso Mayi and Nzengwa (2022), a fit to curves of "
                + "Cai et al. (2014); the four τ coefficients are refitted, not the authors'",
            Coefficients.Refitted,
            Corrections: "The paper lists β in reverse order, and τ with too few digits.",
            Accuracy: $"{error} J/(kg K) on the 154 points that it was fitted to. That measures the fit, "
                + "not the physics: the two salts' tables differ by 92 J/(kg K) for pure ammonia at 100 °C. "
                + "Do not differentiate it for a heat capacity.",
            Zero: "saturated liquid ammonia and solid salt at 0 °C"
        );
        return new(name, Property.Entropy, inputs, pedigree, Entropy);
    }

    /// <summary>Each is a polynomial in ammonia's mass fraction w, in ascending powers.</summary>
    /// <remarks>
    /// τ multiplies up to 64 600 K², so it needs every digit; each refitted value rounds to the printed one.
    /// </remarks>
    private sealed record Correlation(
        double[] Beta,
        double[] Eta,
        double[] Lambda,
        double[] Tau,
        double[] Chi
    )
    {
        private const double T0 = ZeroCelsius;

        /// <summary>s = β + η ln(T/T₀) + λ (T − T₀) + τ (T² − T₀²) + χ (T³ − T₀³), in kJ/(kg K).</summary>
        public double Entropy(double kelvin, double w) =>
            Polynomial(Beta, w)
            + (Polynomial(Eta, w) * Math.Log(kelvin / T0))
            + (Polynomial(Lambda, w) * (kelvin - T0))
            + (Polynomial(Tau, w) * (Square(kelvin) - Square(T0)))
            + (Polynomial(Chi, w) * (Cube(kelvin) - Cube(T0)));

        private static double Cube(double x) => x * x * x;
    }
}
