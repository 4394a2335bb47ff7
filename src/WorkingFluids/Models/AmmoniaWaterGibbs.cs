namespace Calorimetry.WorkingFluids;

/// <summary>
/// Entropy and enthalpy of ammonia-water from the Gibbs functions of Napoleão et al. (2017), in kJ/(kg K) and
/// kJ/kg.
/// </summary>
/// <remarks>
/// The paper defines x as a mass fraction, but its mixing and excess terms need mole fractions and a
/// division by M.
/// </remarks>
internal sealed class AmmoniaWaterGibbs : IModelSource
{
    private const string Paper =
        "Napoleão, Silveira, Giacaglia, Lamas and Araujo, Int. J. Refrigeration 82 (2017) 335";

    /// <summary>In K: the middle of the range over which the excess enthalpy was fitted.</summary>
    private const double ExcessCentre = 313.15;

    public IEnumerable<FluidModel> Models() =>
        [
            VapourModel(
                "nh3-h2o-gibbs-vapour-entropy",
                Property.Entropy,
                VapourEntropy,
                error: "rms 6, worst 15 J/(kg K)",
                shift: "1471.59 w J/(kg K)",
                instead: "nh3-h2o-superheated-entropy reaches 350 °C and 10 MPa, with another zero."
            ),
            VapourModel(
                "nh3-h2o-gibbs-vapour-enthalpy",
                Property.Enthalpy,
                VapourEnthalpy,
                error: "within 3.7 kJ/kg",
                shift: "343.15 w kJ/kg"
            ),
            LiquidModel(
                "nh3-h2o-gibbs-liquid-entropy",
                Property.Entropy,
                LiquidEntropy,
                error: "rms 13, worst 40 J/(kg K) from 0 to 80 °C, and 92 down to −40 °C,",
                shift: "166.85 w J/(kg K)",
                instead: "nh3-h2o-liquid-entropy reaches 140 °C, with another zero."
            ),
            LiquidModel(
                "nh3-h2o-gibbs-liquid-enthalpy",
                Property.Enthalpy,
                LiquidEnthalpy,
                error: "rms 1.6, worst 4.8 kJ/kg from 0 to 80 °C, and 15 down to −40 °C,",
                shift: "34.3 w kJ/kg"
            ),
        ];

    private static double VapourEntropy(FluidState state)
    {
        double ammonia = ZieglerTreppGas.Ammonia.Entropy(state);
        double steam = ZieglerTreppGas.Steam.Entropy(state);
        return AmmoniaWater.Mean(state.W, ammonia, steam) + AmmoniaWater.MixingEntropy(state.W);
    }

    private static double VapourEnthalpy(FluidState state)
    {
        double ammonia = ZieglerTreppGas.Ammonia.Enthalpy(state);
        double steam = ZieglerTreppGas.Steam.Enthalpy(state);
        return AmmoniaWater.Mean(state.W, ammonia, steam);
    }

    /// <summary>s = w s₁ + (1 − w) s₂ + s_mix + (hᴱ − gᴱ)/(T M).</summary>
    private static double LiquidEntropy(FluidState state)
    {
        double ammonia = Polynomial([-6.71612, 0.04869194, -9.5628e-5, 9.10479e-8], state.T);

        // The linear term is printed as 0.33386, which gives 82 at 0 °C in place of 0.
        double water = Polynomial([-6.400273, 0.033386, -4.291395e-5, 2.359528e-8], state.T);
        double ideal = AmmoniaWater.Mean(state.W, ammonia, water) + AmmoniaWater.MixingEntropy(state.W);

        double x = AmmoniaWater.MoleFraction(state.W);
        double excessGibbs = Wilson.At(state.T).ExcessGibbsEnergy(x);
        double excess = (ExcessEnthalpy(x, state.T) - excessGibbs) / (state.T * AmmoniaWater.MolarMass(x));
        return ideal + excess;
    }

    /// <summary>h = w h₁ + (1 − w) h₂ + hᴱ/M.</summary>
    private static double LiquidEnthalpy(FluidState state)
    {
        double ammonia = Polynomial([-1015.41, 6.24861, -0.009416381, 1.569906e-5], state.T);
        double water = Polynomial([-994.168, 2.776773, 0.004352178, -4.393749e-6], state.T);
        double x = AmmoniaWater.MoleFraction(state.W);
        double excess = ExcessEnthalpy(x, state.T) / AmmoniaWater.MolarMass(x);
        return AmmoniaWater.Mean(state.W, ammonia, water) + excess;
    }

    /// <summary>
    /// In J/mol. The paper reads it off a chart; this substitute is a Redlich-Kister series fitted to the
    /// IAPWS formulation from 0 to 80 °C.
    /// </summary>
    private static double ExcessEnthalpy(double x, double kelvin)
    {
        double delta = kelvin - ExcessCentre;
        double a0 = -17375.66 + (6.95 * delta);
        double a1 = 666.54 + (7.97 * delta);
        double a2 = 2365.97 - (7.24 * delta);
        return x * (1 - x) * Polynomial([a0, a1, a2], (2 * x) - 1);
    }

    private static FluidModel VapourModel(
        string name,
        Property property,
        Func<FluidState, double> formula,
        string error,
        string shift,
        string? instead = null
    )
    {
        ModelInput[] inputs =
        [
            ModelInput.Celsius(20, 200),
            ModelInput.Kilopascal(100, 2000),
            ModelInput.Fraction("ammonia in the vapour", 0, 1),
        ];
        var pedigree = new Pedigree(
            $"{Paper}, after Ziegler and Trepp (1984)",
            Coefficients.Published,
            Corrections: "The reducing pressure is 1 MPa, not 0.1; "
                + "the integrated equations were derived afresh.",
            Accuracy: $"{error} against {AmmoniaWater.Reference}.",
            Zero: $"near both liquids at 0 °C; add {shift} for the triple-point zero"
        );
        ModelValue Vapour(FluidState state) => AmmoniaWater.AsVapour(Kilo * formula(state), state);
        return new(name, property, inputs, pedigree, Vapour)
        {
            Limits = "above the dew point",
            Instead = instead,
        };
    }

    private static FluidModel LiquidModel(
        string name,
        Property property,
        Func<FluidState, double> formula,
        string error,
        string shift,
        string? instead = null
    )
    {
        ModelInput[] inputs =
        [
            ModelInput.Celsius(-40, 80),
            ModelInput.Fraction("ammonia in the liquid", 0, 1),
        ];
        var pedigree = new Pedigree(
            $"{Paper} for the pure liquids; "
                + "the Wilson parameters and the excess enthalpy are substitutes, not the authors'",
            Coefficients.Substitute,
            Corrections: "Water's linear entropy term is printed ten times too large. "
                + "The paper does not publish its mixture terms.",
            Accuracy: $"{error} against {AmmoniaWater.Reference}, to which the substitutes were fitted.",
            Zero: "liquid water at 0 °C and liquid ammonia near −70 °C; "
                + $"add {shift} for the triple-point zero"
        );
        ModelValue Liquid(FluidState state) => AmmoniaWater.AsLiquid(Kilo * formula(state), state);
        return new(name, property, inputs, pedigree, Liquid) { Instead = instead };
    }
}
