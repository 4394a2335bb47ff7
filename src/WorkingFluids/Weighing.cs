namespace Calorimetry.WorkingFluids;

/// <summary>The composition of a weighed solution and its uncertainty (Mesones Mora 2014, appendix B).</summary>
public static class Weighing
{
    /// <summary>An error of zero with the combined uncertainty of a budget's lines.</summary>
    /// <param name="name">Tells this budget's inputs from every other's.</param>
    /// <param name="lines">The divisor is 1 for a standard deviation, 2 for a certificate at k = 2, √3 for a half-width and 2√3 for a display's resolution.</param>
    public static Uncertain Combine(
        string name,
        IEnumerable<(string Source, double Estimate, double Divisor, double Sensitivity)> lines
    ) =>
        Uncertain.Sum([
            .. lines.Select(
                (line, i) =>
                    new InputScope(name).Reading(line.Source, i, 0, Math.Abs(line.Estimate / line.Divisor))
                    * line.Sensitivity
            ),
        ]);

    /// <summary>A mass found as the difference of two weighings, each with the balance's standard uncertainty.</summary>
    public static Uncertain ByDifference(string name, double mass, double balanceU) =>
        new InputScope(name).Reading(name, 1, mass, balanceU)
        - new InputScope(name).Reading(name, 2, 0, balanceU);

    public static Uncertain MassFraction(Uncertain salt, Uncertain solvent) => salt / (salt + solvent);
}
