namespace Calorimetry.WorkingFluids;

/// <summary>Entropy and enthalpy of ammonia-water from Gibbs functions, in kJ/(kg K) and kJ/kg.</summary>
/// <remarks>The paper defines x as a mass fraction, but its mixing and excess terms need mole fractions and a division by M.</remarks>
internal sealed class AmmoniaWaterGibbs : IModelSource
{
    private const string Paper =
        "Napoleão, Silveira, Giacaglia, Lamas and Araujo, Int. J. Refrigeration 82 (2017) 335";

    private static readonly Gas Ammonia = new(
        Solvent.Ammonia.MolarMass,
        [-1.049377e-2, -8.288224, -664.7257, -3045.352],
        [3.673647, 9.989629e-2, 3.617622e-2],
        26.468873,
        8.339026,
        3.2252,
        2
    );
    private static readonly Gas Steam = new(
        Solvent.Water.MolarMass,
        [2.136131e-2, -31.69291, -46346.11, 0],
        [4.019170, -5.175550e-2, 1.951939e-2],
        60.965058,
        13.453430,
        5.0705,
        3
    );

    public IEnumerable<FluidModel> Models =>
        [
            Vapour("entropy", Property.Entropy, "rms 6, worst 15 J/(kg K)", "1471.59 w J/(kg K)", s =>
                Mix(s.W, Ammonia.Entropy(s), Steam.Entropy(s)) + AmmoniaWater.MixingEntropy(s.W)
            ),
            Vapour("enthalpy", Property.Enthalpy, "within 3.7 kJ/kg", "343.15 w kJ/kg", s =>
                Mix(s.W, Ammonia.Enthalpy(s), Steam.Enthalpy(s))
            ),
            Liquid(
                "entropy",
                Property.Entropy,
                "rms 13, worst 40 J/(kg K) from 0 to 80 °C, and 92 down to −40 °C,",
                "166.85 w J/(kg K)",
                LiquidEntropy
            ),
            Liquid(
                "enthalpy",
                Property.Enthalpy,
                "rms 1.6, worst 4.8 kJ/kg from 0 to 80 °C, and 15 down to −40 °C,",
                "34.3 w kJ/kg",
                LiquidEnthalpy
            ),
        ];

    private static double Mix(double w, double ammonia, double water) => (w * ammonia) + ((1 - w) * water);

    private static FluidModel Vapour(
        string name,
        Property property,
        string error,
        string shift,
        Func<FluidState, double> formula
    ) =>
        new(
            $"nh3-h2o-gibbs-vapour-{name}",
            property,
            [
                ModelInput.Celsius(20, 200),
                ModelInput.Kilopascal(100, 2000),
                ModelInput.Fraction("ammonia in the vapour", 0, 1),
            ],
            new(
                $"{Paper}, after Ziegler and Trepp (1984)",
                Coefficients.Published,
                "The reducing pressure is 1 MPa, not 0.1; the integrated equations were derived afresh.",
                $"{error} against {AmmoniaWater.Reference}.",
                $"near both liquids at 0 °C; add {shift} for the triple-point zero"
            ),
            state => AmmoniaWater.AsVapour(1000 * formula(state), state)
        )
        {
            Limits = "above the dew point",
            Instead =
                property == Property.Entropy
                    ? "nh3-h2o-superheated-entropy reaches 350 °C and 10 MPa, with another zero."
                    : null,
        };

    private static FluidModel Liquid(
        string name,
        Property property,
        string error,
        string shift,
        Func<FluidState, double> formula
    ) =>
        new(
            $"nh3-h2o-gibbs-liquid-{name}",
            property,
            [ModelInput.Celsius(-40, 80), ModelInput.Fraction("ammonia in the liquid", 0, 1)],
            new(
                $"{Paper} for the pure liquids; the Wilson parameters and the excess enthalpy are substitutes, not the authors'",
                Coefficients.Substitute,
                "Water's linear entropy term is printed ten times too large. The paper does not publish its mixture terms.",
                $"{error} against {AmmoniaWater.Reference}, to which the substitutes were fitted.",
                $"liquid water at 0 °C and liquid ammonia near −70 °C; add {shift} for the triple-point zero"
            ),
            state => AmmoniaWater.AsLiquid(1000 * formula(state), state)
        )
        {
            Instead =
                property == Property.Entropy
                    ? "nh3-h2o-liquid-entropy reaches 140 °C, with another zero."
                    : null,
        };

    /// <summary>In J/mol.</summary>
    private static double ExcessEnthalpy(double x, double kelvin)
    {
        double delta = kelvin - 313.15;
        return x
            * (1 - x)
            * Polynomial(
                [-17375.66 + (6.95 * delta), 666.54 + (7.97 * delta), 2365.97 - (7.24 * delta)],
                (2 * x) - 1
            );
    }

    private static double LiquidEntropy(FluidState state)
    {
        var (t, x, (l12, l21)) = (state.T, AmmoniaWater.MoleFraction(state.W), AmmoniaWater.Wilson(state.T));
        double excessGibbs =
            -Solvent.R * t * ((x * Math.Log(x + (l12 * (1 - x)))) + ((1 - x) * Math.Log(1 - x + (l21 * x))));
        return Mix(
                state.W,
                Polynomial([-6.71612, 0.04869194, -9.5628e-5, 9.10479e-8], t),
                Polynomial([-6.400273, 0.033386, -4.291395e-5, 2.359528e-8], t)
            )
            + AmmoniaWater.MixingEntropy(state.W)
            + ((ExcessEnthalpy(x, t) - excessGibbs) / (t * AmmoniaWater.MolarMass(x)));
    }

    private static double LiquidEnthalpy(FluidState state)
    {
        var (t, x) = (state.T, AmmoniaWater.MoleFraction(state.W));
        return Mix(
                state.W,
                Polynomial([-1015.41, 6.24861, -0.009416381, 1.569906e-5], t),
                Polynomial([-994.168, 2.776773, 0.004352178, -4.393749e-6], t)
            ) + (ExcessEnthalpy(x, t) / AmmoniaWater.MolarMass(x));
    }

    /// <summary>A pure gas of Ziegler and Trepp, with τ = T/100 K and π = P/1 MPa.</summary>
    private sealed record Gas(
        double MolarMass,
        double[] C,
        double[] D,
        double H0,
        double S0,
        double Tau0,
        double Pi0
    )
    {
        public double Entropy(FluidState state) =>
            8.314
            / MolarMass
            * (
                S0
                + Change(state, (tau, pi) =>
                    (D[0] * Math.Log(tau))
                    + (D[1] * tau)
                    + (D[2] * tau * tau / 2)
                    - Math.Log(pi)
                    + (3 * C[1] * pi / Math.Pow(tau, 4))
                    + (11 * (C[2] + (C[3] * pi * pi / 3)) * pi / Math.Pow(tau, 12))
                )
            );

        public double Enthalpy(FluidState state) =>
            831.4
            / MolarMass
            * (
                H0
                + Change(state, (tau, pi) =>
                    Polynomial([0, D[0], D[1] / 2, D[2] / 3], tau)
                    + (C[0] * pi)
                    + (4 * C[1] * pi / Math.Pow(tau, 3))
                    + (((12 * C[2]) + (4 * C[3] * pi * pi)) * pi / Math.Pow(tau, 11))
                )
            );

        private double Change(FluidState state, Func<double, double, double> of) =>
            of(state.T / 100, state.P / 1e6) - of(Tau0, Pi0);
    }
}
