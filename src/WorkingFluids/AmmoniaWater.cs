using static System.FormattableString;
using static Calorimetry.WorkingFluids.Solvent;

namespace Calorimetry.WorkingFluids;

/// <summary>
/// What the models of ammonia-water share. w and x are the mass and mole fractions of ammonia.
/// </summary>
internal static class AmmoniaWater
{
    public const string Reference = "the IAPWS 2001 formulation (Tillner-Roth and Friend)";

    // Against the IAPWS dew and bubble tables, the true dew pressure is at least 0.97 times the estimate,
    // and at most 1.08 times it plus a margin that grows with the pressure.
    private const double LowestDewRatio = 0.97;
    private const double HighestDewRatio = 1.08;
    private const double DewRatioPerPascal = 4.5e-8;

    /// <remarks>Eq. 8 of Soleimani Alamdari (2007), which has a wrong sign in its denominator.</remarks>
    public static double MoleFraction(double w)
    {
        double ammonia = w / Ammonia.MolarMass;
        double water = (1 - w) / Water.MolarMass;
        return ammonia / (ammonia + water);
    }

    /// <summary>In g/mol.</summary>
    public static double MolarMass(double x) => Mean(x, Ammonia.MolarMass, Water.MolarMass);

    /// <summary>The mean of the pure fluids' values, weighted by their fractions.</summary>
    public static double Mean(double ammoniaFraction, double ammonia, double water) =>
        (ammoniaFraction * ammonia) + ((1 - ammoniaFraction) * water);

    /// <summary>Ideal: −(R/M) [x ln x + (1 − x) ln(1 − x)], in kJ/(kg K).</summary>
    public static double MixingEntropy(double w)
    {
        double x = MoleFraction(w);
        bool isMixture = x is > 0 and < 1;
        if (!isMixture)
        {
            return 0;
        }

        return -GasConstant / MolarMass(x) * ((x * Math.Log(x)) + ((1 - x) * Math.Log(1 - x)));
    }

    /// <summary>
    /// Marks a liquid that is colder and more dilute than any in the reference table, where ice may form.
    /// </summary>
    public static ModelValue AsLiquid(double value, FluidState state)
    {
        var liquid = new ModelValue(value);
        if (state.IsColderThan(celsius: 0) && state.W < MostDiluteTestedBelowZero(state))
        {
            return liquid.Warn(
                "untested",
                "so dilute a solution may be frozen at this temperature, and the model was not tested there "
                    + "(only from w = 0.2 at −20 °C and from 0.3 at −40 °C)."
            );
        }

        return liquid;
    }

    /// <summary>Refuses a vapour that would condense, and marks one that might.</summary>
    public static ModelValue AsVapour(double value, FluidState state)
    {
        double dewPressure = DewPressure.Estimate(state.T, MoleFraction(state.W));
        if (state.P > dewPressure * (HighestDewRatio + (DewRatioPerPascal * state.P)))
        {
            throw FluidModel.OutOfRange(
                Invariant($"this vapour condenses above about {dewPressure / Kilo:G3} kPa ")
                    + Invariant($"at {state.T:F2} K, and the model holds only from its dew point up. ")
                    + "For the liquid, use nh3-h2o-liquid-entropy."
            );
        }

        var vapour = new ModelValue(value);
        if (state.P > LowestDewRatio * dewPressure)
        {
            return vapour.Warn(
                "near-dew-point",
                "this state is at or near its dew point; the value is that of vapour with no liquid."
            );
        }

        return vapour;
    }

    /// <summary>The mass fraction at which the rows of the IAPWS bubble table begin.</summary>
    private static double MostDiluteTestedBelowZero(FluidState state) =>
        state.IsColderThan(celsius: -20) ? 0.3 : 0.2;
}
