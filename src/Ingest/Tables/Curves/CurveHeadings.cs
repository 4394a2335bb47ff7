namespace Calorimetry.Ingest;

/// <summary>What a loading or an enthalpy is said to be per amount of.</summary>
/// <param name="Substance">None where the heading does not say.</param>
/// <param name="IsExplicit">It follows a stroke or "per". Otherwise the heading only mentions it.</param>
internal readonly record struct HeadingBasis(Sense Substance, bool IsExplicit);

/// <summary>How papers head the columns of an enthalpy curve.</summary>
internal static class CurveHeadings
{
    public const string NoDifferentials =
        "A differential enthalpy is the heat of one more mole of CO₂, and has no plateau to find a limit by. "
        + "Give the integral enthalpy: all the heat up to each loading, per mole of amine or of CO₂.";

    /// <summary>Gibbs energy, entropy, and TΔS.</summary>
    private static readonly string[] OtherEnergies = ["g", "s", "t"];

    public static bool IsLoading(Header header)
    {
        bool unitFits =
            header.Unit?.Dimension
            is null
                or Dimension.Ratio
                or Dimension.AmountPerMass
                or Dimension.AmountPerVolume
                or Dimension.Density
                or Dimension.MolarMass;
        string[] words = header.Meaning.Words;
        bool isRatioOfAmounts = words is ["n", "co2", "n", var below] && Lexicon.Find(below) == Sense.Amine;
        bool isNamedSo = header.Says(Sense.Loading) || words is ["a"] || isRatioOfAmounts;
        bool isOfAnotherQuantity =
            header.Says(Sense.Time | Sense.Temperature | Sense.Pressure | Sense.Enthalpy)
            && header.Unit is null;
        return unitFits && isNamedSo && !isOfAnotherQuantity;
    }

    /// <summary>The unit decides. The name counts only where there is none.</summary>
    public static bool IsEnthalpy(Header header)
    {
        if (header.Unit is { IsPercent: false } unit)
        {
            return unit.Dimension
                is Dimension.MolarEnergy
                    or Dimension.EnergyPerMass
                    or Dimension.EnergyPerVolume;
        }

        return header.Says(Sense.Enthalpy)
            || header.Meaning.Symbol == "h"
            || header.Meaning.Words.Contains("h");
    }

    /// <summary>
    /// By a word, by dH/dα, by the index of H_d, or by the bar of a partial molar quantity.
    /// </summary>
    public static bool IsDifferential(Header header) =>
        header.Says(Sense.Differential)
        || header.Meaning.Words is [.., "h" or "dh" or "q", "d"]
        || header.Text.AsSpan().ContainsAny('\u0304', '\u0305');

    /// <summary>
    /// An energy per mole that is no enthalpy of solution, or only a difference between two.
    /// </summary>
    public static bool IsAnotherEnergy(Header header) =>
        header.Says(Sense.Deviation | Sense.OtherProcess | Sense.Transformed)
        || header.Unit?.IsPercent == true
        || (OtherEnergies.Contains(header.Meaning.Symbol) && !header.Says(Sense.Enthalpy | Sense.Heat));

    /// <summary>
    /// The unit outranks the name: "Enthalpy of CO2 in MEA (kJ/mol amine)" is per mole of amine.
    /// </summary>
    public static HeadingBasis BasisOf(Header header)
    {
        var afterStroke = FirstSubstance(header.Expression?.Denominator?.Of ?? []);
        if (afterStroke == Sense.None)
        {
            afterStroke = FirstSubstance(header.Meaning.Per);
        }

        return afterStroke == Sense.None
            ? new(Mentioned(header), IsExplicit: false)
            : new(afterStroke, IsExplicit: true);
    }

    /// <summary>"MEA solution" is the solution; what follows "in" is no basis.</summary>
    public static Sense FirstSubstance(IEnumerable<string> words)
    {
        string[] own = [.. words.TakeWhile(word => word is not ("in" or "dans" or "for"))];
        var substances = own.Select(word => Lexicon.Of([word]) & Sense.AnySubstance)
            .Where(sense => sense != Sense.None)
            .ToList();
        return substances switch
        {
            [] => Sense.None,
            [Sense.Amine, Sense.Solution or Sense.Solvent or Sense.Water, ..] => Sense.Solution,

            _ => substances[0],
        };
    }

    /// <summary>The last of CO₂ and the amine that the name mentions, as in "−ΔH amine".</summary>
    private static Sense Mentioned(Header header)
    {
        string[] words = header.Meaning.Words;
        int last = Array.FindLastIndex(words, word =>
            Lexicon.Find(word) is Sense.Co2 or Sense.Amine or Sense.Solvent
        );
        if (last < 0)
        {
            return Sense.None;
        }

        if (Lexicon.Find(words[last]) == Sense.Co2)
        {
            return Sense.Co2;
        }

        // "In MEA", "aqueous MEA" and "MEA 30 %" name the solvent, and say nothing of the basis.
        bool namesTheSolvent =
            (last > 0 && words[last - 1] is "in" or "aqueous")
            || header.Conditions is not { MassFraction: null, Other: null };
        return namesTheSolvent ? Sense.None : Sense.Amine;
    }
}
