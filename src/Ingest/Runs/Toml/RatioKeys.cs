namespace Calorimetry.Ingest;

/// <summary>The keys whose ratio may say what it is of. For any other, "mol%" or "wt%" is a slip.</summary>
internal static class RatioKeys
{
    /// <returns>The cause and the way out; null where the unit fits the key.</returns>
    public static string? Misfit(string key, Unit unit)
    {
        if (unit.Basis == RatioBasis.Unstated)
        {
            return null;
        }

        switch (key)
        {
            case "mass_fraction":
                return unit.Basis == RatioBasis.Mass
                    ? null
                    : "is by mass. Give the uncertainty of the mass fraction itself, such as 0.001.";
            case "low_loading" or "target_uncertainty":
                return unit is { Basis: RatioBasis.Mole, IsPercent: false }
                    ? null
                    : "takes a loading in moles of CO₂ for each mole of amine. Convert it to mol/mol.";
            default:
                return "is a share of the quantity itself. Write a plain percentage, such as \"0.3 %\".";
        }
    }
}
