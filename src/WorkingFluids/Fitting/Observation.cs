namespace Calorimetry.WorkingFluids;

public enum Observed
{
    /// <summary>The solution is just saturated at this composition and temperature.</summary>
    Solubility,
    SolventActivity,
    MeanActivityCoefficient,

    /// <summary>In Pa.</summary>
    Pressure,
}

/// <summary>A measurement on a salt solution, at a mass fraction of salt.</summary>
/// <param name="Value">Not used for a solubility, where the temperature is what was measured.</param>
public sealed record Observation(Observed Kind, double MassFraction, double Kelvin, double Value = 0)
{
    // In K: only a slip of unit puts a measurement on these solutions outside them.
    private const double Coldest = 200;
    private const double Hottest = 450;

    internal bool IsSolubility => Kind == Observed.Solubility;

    internal double Measured => IsSolubility ? Kelvin : Value;

    /// <exception cref="InputException">No solution could have given this point.</exception>
    internal void RequirePlausible()
    {
        bool isPlausible = MassFraction is > 0 and < 1 && Kelvin is > Coldest and < Hottest && Measured > 0;
        if (!isPlausible)
        {
            throw new InputException(
                "out-of-range",
                $"the point at w = {MassFraction:G4} and {Kelvin:G5} K is outside 0 to 1 and "
                    + $"{Coldest} to {Hottest} K, or its value is not positive. Check it and the units."
            );
        }
    }

    /// <summary>What a model gives for the measured value; null for no solubility temperature.</summary>
    internal double? PredictedBy(SaltSolution solution) =>
        Kind switch
        {
            Observed.Solubility => solution.SolubilityTemperature(
                solution.SolidAt(MassFraction),
                MassFraction
            ),
            Observed.MeanActivityCoefficient => solution.MeanCoefficient(MassFraction, Kelvin),
            Observed.Pressure => solution.Pressure(MassFraction, Kelvin),
            _ => solution.SolventActivity(MassFraction, Kelvin),
        };
}
