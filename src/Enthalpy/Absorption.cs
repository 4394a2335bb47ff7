namespace Calorimetry.Enthalpy;

/// <param name="MassFraction">Of the whole solution.</param>
/// <param name="MolarMass">In kg/mol.</param>
internal sealed record AmineShare(Uncertain MassFraction, Uncertain MolarMass);

/// <summary>
/// From flows and a signal to a loading and an enthalpy, in SI. Equation numbers are those of Mesones Mora
/// (2014).
/// </summary>
internal static class Absorption
{
    /// <summary>Moles of amine in a kilogram of solution, summed over a blend.</summary>
    public static Uncertain AmineContent(IEnumerable<AmineShare> amines) =>
        Uncertain.Sum([.. amines.Select(amine => amine.MassFraction / amine.MolarMass)]);

    /// <remarks>Eq. 5.6.</remarks>
    public static Uncertain Loading(Uncertain co2Flow, Uncertain amineFlow) => co2Flow / amineFlow;

    /// <summary>
    /// Enthalpy of solution per mole of <paramref name="molarFlow"/>; negative if exothermic.
    /// </summary>
    /// <remarks>Eq. 5.7, for a signal that is negative when exothermic.</remarks>
    public static Uncertain EnthalpyOfSolution(
        Uncertain signal,
        Uncertain baseline,
        Uncertain sensitivity,
        Uncertain molarFlow
    ) => (signal - baseline) / (sensitivity * molarFlow);
}
