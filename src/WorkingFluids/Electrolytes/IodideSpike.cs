namespace Calorimetry.WorkingFluids;

/// <summary>
/// The printed τ₁ of aqueous LiI changes by 140 for each kelvin, and passes through zero at 332.9 K. Its term
/// in the activity is negligible elsewhere, but there it makes a spike that can double the activity.
/// </summary>
internal static class IodideSpike
{
    /// <summary>In K. Outside these, that term is under 0.1 % at any concentration.</summary>
    private const double Begins = 332.5;
    private const double Ends = 333.3;

    /// <exception cref="InputException">The solution is of LiI, at a temperature in the spike.</exception>
    public static void Refuse(SaltSolution solution, double kelvin)
    {
        if (solution == NrtlSolutions.Iodide && kelvin is > Begins and < Ends)
        {
            string range = FormattableString.Invariant($"{Begins} to {Ends} K");
            throw FluidModel.OutOfRange(
                $"the printed parameters of LiI give a false spike from {range}. "
                    + "Evaluate the model on both sides of that range, and interpolate."
            );
        }
    }
}
