namespace Calorimetry.WorkingFluids;

/// <summary>The dew pressure of ammonia-water, from Raoult's law with Wilson's coefficients.</summary>
/// <remarks>
/// The pressure is stationary in the liquid's composition, so a few damped substitutions settle it.
/// Math.NET's Brent on the composition, to the same tolerance, made an entropy of vapour a fifth slower, and
/// every state of vapour is checked here.
/// </remarks>
internal static class DewPressure
{
    /// <summary>The mole fraction of ammonia in the liquid from which the substitutions start.</summary>
    private const double FirstGuess = 0.3;

    /// <summary>Far finer than the estimate itself, which is good to some per cent.</summary>
    private const double RelativeTolerance = 2e-3;

    /// <summary>The share of each substitution's step that is taken, against overshooting.</summary>
    private const double Damping = 0.5;

    private const int MostSubstitutions = 50;

    /// <summary>In Pa.</summary>
    /// <param name="y">The mole fraction of ammonia in the vapour.</param>
    public static double Estimate(double kelvin, double y)
    {
        var wilson = Wilson.At(kelvin);
        double pureAmmonia = Solvent.Ammonia.VapourPressure(kelvin);
        double pureWater = Solvent.Water.VapourPressure(kelvin);
        bool isPure = y is <= 0 or >= 1;
        double x = FirstGuess;
        double pressure = 0;
        for (int step = 0; step < MostSubstitutions; step++)
        {
            // xᵢ/P = yᵢ/(γᵢ Psᵢ), and the two mole fractions add up to one.
            double ammoniaPerPascal = y / (wilson.AmmoniaActivityCoefficient(x) * pureAmmonia);
            double waterPerPascal = (1 - y) / (wilson.WaterActivityCoefficient(x) * pureWater);
            double previous = pressure;
            pressure = 1 / (ammoniaPerPascal + waterPerPascal);
            if (Math.Abs(pressure - previous) <= RelativeTolerance * pressure)
            {
                break;
            }

            // A pure vapour gives a pure liquid, which one whole step reaches.
            double share = isPure ? 1 : Damping;
            x += share * ((ammoniaPerPascal * pressure) - x);
        }

        return pressure;
    }
}
