namespace Calorimetry.WorkingFluids;

/// <summary>The explicit equations of Soleimani Alamdari (2007), in kJ/(kg K), with t in °C and P in kPa.</summary>
internal sealed class AmmoniaWaterEntropy : IModelSource
{
    private const string Paper = "Soleimani Alamdari (2007)";
    private const string Zero = "each pure liquid at its own triple point";

    private static readonly double[][] Liquid =
    [
        [2.1713e-2, 1.5910e-2, -5.0981e-5, 3.2942e-7, -1.0652e-9, 0],
        [7.8243e-1, -6.6703e-3, 2.0955e-4, -2.5047e-6, 1.7901e-8, -4.6583e-11],
        [1.2675e-1, 2.4487e-2, -3.9966e-4, 3.5886e-6, -2.3771e-8, 5.5948e-11],
        [5.7267e-1, -1.6800e-2, 2.1541e-4, -1.5282e-6, 1.0844e-8, -2.3703e-11],
    ];

    private static readonly double[][] Steam =
    [
        [6.5556e-3, 7.0450e-6, -1.9181e-10, 2.6552e-13, -2.3718e-17, 1.3882e-21],
        [-9.0999e-6, -2.6507e-8, 1.7636e-12, -1.1250e-15, 1.0287e-19, -5.5110e-24],
        [1.1559e-8, 4.4989e-11, -4.5240e-15, 2.0802e-18, -1.9338e-22, 9.6783e-27],
        [-6.8293e-12, -2.8631e-14, 3.7044e-18, -1.4148e-21, 1.3312e-25, -6.3223e-30],
    ];

    public IEnumerable<FluidModel> Models =>
        [
            new(
                "nh3-h2o-liquid-entropy",
                Property.Entropy,
                [ModelInput.Celsius(-40, 140), ModelInput.Fraction("ammonia in the saturated liquid", 0, 1)],
                new(
                    Paper,
                    Coefficients.Published,
                    "The printed sum leaves out i = 0.",
                    $"rms 19, worst 46 J/(kg K) against {AmmoniaWater.Reference}.",
                    Zero
                ),
                SaturatedLiquid
            )
            {
                Limits = "above 132 °C, w ≤ 0.9",
            },
            new(
                "nh3-h2o-vapour-entropy",
                Property.Entropy,
                [ModelInput.Celsius(0, 140), ModelInput.Fraction("ammonia in the saturated vapour", 0, 1)],
                new(
                    Paper,
                    Coefficients.Published,
                    "The cubic term needs c + d, not c − d; d₄ lost its exponent's minus sign; eq. 8 has a wrong sign.",
                    $"rms 23, worst 90 J/(kg K) against {AmmoniaWater.Reference}. The paper's range is wider, but it fails there.",
                    Zero
                ),
                SaturatedVapour
            )
            {
                Limits = "w ≤ 0.9, or pure ammonia up to 120 °C",
                Instead =
                    "With the pressure, nh3-h2o-gibbs-vapour-entropy holds from 20 to 200 °C, with another zero.",
            },
            new(
                "nh3-h2o-superheated-entropy",
                Property.Entropy,
                [
                    ModelInput.Celsius(-33, 350),
                    ModelInput.Kilopascal(100, 10000),
                    ModelInput.Fraction("ammonia in the vapour", 0, 1),
                ],
                new(
                    $"{Paper}; the steam term A(P) is refitted to IAPWS-IF97, not the author's",
                    Coefficients.Refitted,
                    "The negative exponents lost their signs, T₀ is not stated, and the printed A(P) fails above 6.5 MPa.",
                    $"rms 4, worst 28 J/(kg K) against {AmmoniaWater.Reference}, from 25 °C; within 50 for mixtures colder than water's boiling point.",
                    Zero
                ),
                Superheated
            )
            {
                Limits =
                    "above the dew point; above 5 MPa, a mixture must be hotter than water's boiling point",
            },
        ];

    public static double AmmoniaGas(double kelvin, double p)
    {
        const double T0 = 623.15;
        return Polynomial([11.575, -0.74094, 4.2991e-2, -2.4442e-3], Math.Log(p))
            + (
                Polynomial([1.8427, 3.8662e-3, -1.1763e-6, 3.1511e-10, -2.0715e-14], p)
                * Math.Log(kelvin / T0)
            )
            + (Polynomial([1.4240e-4, -1.4327e-5, 4.5920e-9, -1.2068e-12, 7.9319e-17], p) * (kelvin - T0))
            + (
                Polynomial([2.1976e-6, 1.3328e-8, -4.4223e-12, 1.1440e-15, -7.5156e-20], p)
                * ((kelvin * kelvin) - (T0 * T0))
                / 2
            );
    }

    /// <summary>All of the entropy of steam but A(P).</summary>
    public static double SteamTemperatureTerms(double t, double p) => t * Nested(Steam, t, p);

    private static double Nested(double[][] rows, double outer, double inner)
    {
        double sum = 0;
        for (int i = rows.Length - 1; i >= 0; i--)
        {
            sum = (sum * outer) + Polynomial(rows[i], inner);
        }

        return sum;
    }

    private static ModelValue SaturatedLiquid(FluidState state) =>
        state is { Celsius: > 132, W: > 0.9 }
            ? throw FluidModel.OutOfRange(
                $"above 132 °C, the critical temperature of ammonia, the model holds only for w from 0 to 0.9. For a gas, use nh3-h2o-superheated-entropy."
            )
            : AmmoniaWater.AsLiquid(1000 * Nested(Liquid, state.W, state.Celsius), state);

    private static ModelValue SaturatedVapour(FluidState state)
    {
        var (t, w) = (state.Celsius, state.W);
        if (w > 0.9 + 1e-12 && (w < 1 || t > 120 + 1e-9))
        {
            throw FluidModel.OutOfRange(
                $"this equation fails for 0.9 < w < 1, by up to 0.75 kJ/(kg K): it holds for w from 0 to 0.9, and for pure ammonia up to 120 °C. With the pressure, use nh3-h2o-gibbs-vapour-entropy, which has another zero."
            );
        }

        double a = Polynomial([9.1536, -2.6289e-2, 1.0505e-4, -2.2033e-7], t);
        double b = Polynomial([6.0973, -1.2755e-2, 3.0495e-5, -5.0194e-7, 9.6447e-9, -6.1023e-11], t);
        double c = Polynomial([2.5846, -1.2182e-2, 1.4634e-4, -1.5161e-6, 7.6718e-9], t);
        double d = Polynomial([-2.2119, 3.3271e-4, 2.4253e-5, -3.5006e-7, 5.7461e-10], t);
        return new(
            1000
                * (
                    (w * b)
                    + ((1 - w) * a)
                    + AmmoniaWater.MixingEntropy(w)
                    + (Polynomial([0, c, d, -(c + d)], w) / (1 - (0.96 * w)))
                )
        );
    }

    private static ModelValue Superheated(FluidState state)
    {
        var (p, w) = (state.P / 1000, state.W);
        double steam =
            (-0.4603303 * Math.Log(p / 1000))
            + Polynomial(
                [5.755016, -0.7440857, -0.009734821, -0.02336303, 0.002017385, -0.0001317883],
                p / 1000
            )
            + SteamTemperatureTerms(state.Celsius, p);
        var vapour = AmmoniaWater.AsVapour(
            1000 * ((w * AmmoniaGas(state.T, p)) + ((1 - w) * steam) + AmmoniaWater.MixingEntropy(w)),
            state
        );
        return w < 1 && p > 5000 && state.P > Solvent.Water.VapourPressure(state.T)
            ? throw FluidModel.OutOfRange(
                $"above 5000 kPa, a mixture must be hotter than pure water's boiling point: colder, the steam term is off by up to 0.2 kJ/(kg K). No model here covers this state."
            )
            : vapour.WarnIf(state.Celsius < 25 - 1e-9, "untested", "the model was not tested below 25 °C.");
    }
}
