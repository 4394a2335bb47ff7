namespace Calorimetry.WorkingFluids;

/// <summary>s = Σ βₖwᵏ + η(w) ln(T/T₀) + λ(w)(T − T₀) + τ(w)(T² − T₀²) + χ(w)(T³ − T₀³), in kJ/(kg K).</summary>
/// <remarks>τ multiplies up to 64 600 K², so it needs every digit; each refitted value rounds to the printed one.</remarks>
internal sealed class AmmoniaSaltEntropy : IModelSource
{
    private const double T0 = 273.15;

    public IEnumerable<FluidModel> Models =>
        [
            Model(
                "nh3-nascn-entropy",
                MeasuredSolubility.AmmoniaThiocyanate,
                "rms 3.6, worst 12",
                beta:
                [
                    -2.7373,
                    11.6898,
                    -0.72722,
                    -199.1124,
                    814.8179,
                    -1565.39,
                    1633.4152,
                    -891.7618,
                    199.8016,
                ],
                eta: [4160.8, -20869, 31729, -15032],
                lambda: [-39.4125, 197.5409, -300.2053, 142.3542],
                tau: [0.06206913, -0.31079494, 0.47227332, -0.22419796],
                chi: [-4.3257e-5, 2.1642e-4, -3.2889e-4, 1.5634e-4]
            ),
            Model(
                "nh3-lino3-entropy",
                MeasuredSolubility.AmmoniaNitrate,
                "rms 2.7, worst 9",
                beta:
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
                eta: [564.2332, -1838.3, 533.5661, 828.4942],
                lambda: [-5.5382, 18.1902, -6.2264, -7.1147],
                tau: [0.00899455, -0.02966851, 0.01153217, 0.01005052],
                chi: [-6.4399e-6, 2.1346e-5, -9.1956e-6, -6.2051e-6]
            ),
        ];

    private static FluidModel Model(
        string name,
        SolubilityCurve solubility,
        string error,
        double[] beta,
        double[] eta,
        double[] lambda,
        double[] tau,
        double[] chi
    )
    {
        var pedigree = new Pedigree(
            "Njock, Koumi Ngoh, Ndame Ngangue, Sosso Mayi and Nzengwa (2022), a fit to curves of Cai et al. (2014); the four τ coefficients are refitted, not the authors'",
            Coefficients.Refitted,
            "The paper lists β in reverse order, and τ with too few digits.",
            $"{error} J/(kg K) on the 154 points that it was fitted to. That measures the fit, not the physics: the two salts' tables differ by 92 J/(kg K) for pure ammonia at 100 °C. Do not differentiate it for a heat capacity.",
            "saturated liquid ammonia and solid salt at 0 °C"
        );
        return new(
            name,
            Property.Entropy,
            [ModelInput.Celsius(0, 100), ModelInput.Fraction("ammonia", 0.35, 1)],
            pedigree,
            state =>
            {
                var (t, w) = (state.T, state.W);
                double s =
                    Polynomial(beta, w)
                    + (Polynomial(eta, w) * Math.Log(t / T0))
                    + (Polynomial(lambda, w) * (t - T0))
                    + (Polynomial(tau, w) * ((t * t) - (T0 * T0)))
                    + (Polynomial(chi, w) * ((t * t * t) - (T0 * T0 * T0)));
                return new ModelValue(1000 * s).WarnIf(
                    t < solubility.At(1 - w)?.Kelvin,
                    "crystallised",
                    "this state is below its solubility temperature; the value is that of a liquid which would crystallise."
                );
            }
        );
    }
}
