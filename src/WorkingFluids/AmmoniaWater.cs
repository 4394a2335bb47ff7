using static Calorimetry.WorkingFluids.Solvent;

namespace Calorimetry.WorkingFluids;

/// <summary>What the models of ammonia-water share. w and x are the mass and mole fractions of ammonia.</summary>
internal static class AmmoniaWater
{
    public const string Reference = "the IAPWS 2001 formulation (Tillner-Roth and Friend)";

    /// <remarks>Eq. 8 of Soleimani Alamdari (2007) has a wrong sign in its denominator.</remarks>
    public static double MoleFraction(double w) =>
        w / Ammonia.MolarMass / ((w / Ammonia.MolarMass) + ((1 - w) / Water.MolarMass));

    public static double MolarMass(double x) => (x * Ammonia.MolarMass) + ((1 - x) * Water.MolarMass);

    /// <summary>Ideal, in kJ/(kg K).</summary>
    public static double MixingEntropy(double w) =>
        MoleFraction(w) is > 0 and < 1 and var x
            ? -R / MolarMass(x) * ((x * Math.Log(x)) + ((1 - x) * Math.Log(1 - x)))
            : 0;

    /// <summary>Substitute Wilson parameters, fitted to the IAPWS formulation from 0 to 80 °C.</summary>
    public static (double L12, double L21) Wilson(double kelvin) =>
        (Math.Exp(-3.5159 + (1179.55 / kelvin)), Math.Exp(-0.0507 + (411.45 / kelvin)));

    /// <summary>Marks a liquid that is colder and more dilute than any in the reference table, where ice may form.</summary>
    public static ModelValue AsLiquid(double value, FluidState state) =>
        new ModelValue(value).WarnIf(
            state.Celsius < -1e-9 && state.W < (state.Celsius < -20 - 1e-9 ? 0.3 : 0.2),
            "untested",
            "so dilute a solution may be frozen at this temperature, and the model was not tested there (only from w = 0.2 at −20 °C and from 0.3 at −40 °C)."
        );

    /// <summary>Refuses a vapour that would condense, and marks one that might.</summary>
    public static ModelValue AsVapour(double value, FluidState state)
    {
        // Against the IAPWS dew and bubble tables, the true dew pressure is from 0.97 times this estimate up to the margin allowed here.
        double dew = DewPressure(state.T, MoleFraction(state.W));
        return state.P > dew * (1.08 + (4.5e-8 * state.P))
            ? throw FluidModel.OutOfRange(
                $"this vapour condenses above about {dew / 1000:G3} kPa at {state.T:F2} K, and the model holds only from its dew point up. For the liquid, use nh3-h2o-liquid-entropy."
            )
            : new ModelValue(value).WarnIf(
                state.P > 0.97 * dew,
                "near-dew-point",
                "this state is at or near its dew point; the value is that of vapour with no liquid."
            );
    }

    /// <summary>Raoult's law with Wilson's activity coefficients.</summary>
    private static double DewPressure(double kelvin, double y)
    {
        var (l12, l21) = Wilson(kelvin);
        double pureAmmonia = Ammonia.VapourPressure(kelvin),
            pureWater = Water.VapourPressure(kelvin),
            x = 0.3,
            pressure = 0,
            last = -1;
        for (int i = 0; i < 50 && Math.Abs(pressure - last) > 2e-3 * pressure; i++)
        {
            // The pressure is stationary in the liquid's composition, so a few damped substitutions settle it.
            double first = x + (l12 * (1 - x)),
                second = 1 - x + (l21 * x),
                k = (l12 / first) - (l21 / second);
            double ammonia = y * first / (pureAmmonia * Math.Exp((1 - x) * k)),
                water = (1 - y) * second / (pureWater * Math.Exp(-x * k));
            (last, pressure) = (pressure, 1 / (ammonia + water));
            x += (i == 0 && y is <= 0 or >= 1 ? 1 : 0.5) * ((ammonia * pressure) - x);
        }

        return pressure;
    }
}
