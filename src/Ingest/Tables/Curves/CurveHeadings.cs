using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>What an enthalpy is said to be per mole of.</summary>
internal enum HeadingBasis
{
    Unstated,
    PerAmine,
    PerCo2,
}

/// <summary>How papers head the columns of an enthalpy curve.</summary>
internal static class CurveHeadings
{
    /// <summary>What is left of H, ΔH, ΔsolH, ΔHabs and the like once a heading is cut into words.</summary>
    private static readonly string[] EnthalpySymbols = ["h", "dh", "solh", "dsolh", "hs", "hsol", "habs"];

    private static readonly string[] AmineWords = ["amin", "amine", "amina", "am", "solvent", "absorbent"];

    public static bool IsLoading(Header header)
    {
        if (header.Unit?.Dimension == Dimension.MolarEnergy)
        {
            return false;
        }

        return header.Has("α", "alpha", "alfa", "charge", "carga", "beladung")
            || header.HasPrefix("load")
            || header.NameWords is ["a"];
    }

    /// <summary>The unit decides. The name counts only where there is none.</summary>
    public static bool IsEnthalpy(Header header)
    {
        if (header.Unit is { } unit)
        {
            return unit.Dimension == Dimension.MolarEnergy;
        }

        return header.HasPrefix("enthalp", "entalp") || header.NameWords.Any(EnthalpySymbols.Contains);
    }

    /// <summary>
    /// "Enthalpy of CO2 in MEA (kJ/mol amine)" is settled by the last substance it mentions.
    /// </summary>
    public static HeadingBasis BasisOf(Header header)
    {
        string[] words = header.Words;
        int last = Array.FindLastIndex(words, word => IsCo2(word) || IsAmine(word));
        if (last < 0)
        {
            return HeadingBasis.Unstated;
        }

        // "In MEA" and "aqueous MEA" name the solvent, and say nothing of the basis.
        bool namesTheSolvent = last > 0 && words[last - 1] is "in" or "aqueous";
        if (namesTheSolvent)
        {
            return HeadingBasis.Unstated;
        }

        return IsAmine(words[last]) ? HeadingBasis.PerAmine : HeadingBasis.PerCo2;
    }

    private static bool IsCo2(string word) => word is "co2" or "gas";

    private static bool IsAmine(string word) => AmineWords.Contains(word) || Amine.Find(word) is not null;
}
