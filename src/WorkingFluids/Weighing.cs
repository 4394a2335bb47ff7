namespace Calorimetry.WorkingFluids;

/// <summary>
/// The composition of a weighed solution and its uncertainty (Mesones Mora 2014, appendix B).
/// </summary>
public static class Weighing
{
    /// <summary>An error of zero with the combined uncertainty u = √Σ (c · estimate/divisor)².</summary>
    /// <param name="name">Tells this budget's inputs from every other's.</param>
    /// <param name="lines">
    /// The divisor is 1 for a standard deviation, 2 for a certificate at k = 2, √3 for a half-width and 2√3
    /// for a display's resolution.
    /// </param>
    public static Uncertain Combine(
        string name,
        IEnumerable<(string Source, double Estimate, double Divisor, double Sensitivity)> lines
    )
    {
        var scope = new InputScope(name);
        var errors = new List<Uncertain>();
        foreach (var (index, line) in lines.Index())
        {
            double standardUncertainty = Math.Abs(line.Estimate / line.Divisor);
            var error = scope.Reading(line.Source, index, 0, standardUncertainty);
            errors.Add(error * line.Sensitivity);
        }

        return Uncertain.Sum([.. errors]);
    }

    /// <summary>
    /// A mass found as the difference of two weighings, each with the balance's standard uncertainty.
    /// </summary>
    public static Uncertain ByDifference(string name, double mass, double balanceU)
    {
        var scope = new InputScope(name);
        var full = scope.Reading(name, 1, mass, balanceU);
        var empty = scope.Reading(name, 2, 0, balanceU);
        return full - empty;
    }

    public static Uncertain MassFraction(Uncertain salt, Uncertain solvent) => salt / (salt + solvent);

    /// <summary>A mass whose own standard uncertainty is known.</summary>
    internal static Uncertain Stated(string name, double mass, double u) =>
        new InputScope(name).Common(name, mass, u);
}
