namespace Calorimetry.Ingest;

/// <summary>Tells a mole fraction from a mass fraction by all that a heading says.</summary>
internal static class Fractions
{
    /// <returns>
    /// Null where it is no fraction. Unstated where nothing tells, and where the words contradict each other.
    /// </returns>
    public static RatioBasis? BasisOf(Header header)
    {
        string? symbol = header.Meaning.Symbol;
        bool isRatio = header.Unit is null or { Dimension: Dimension.Ratio };
        bool isNamedSo = header.Says(Sense.Fraction) || symbol is "w" or "x" or "φ" || header.Has("wt");
        bool hasTheUnit = header.Unit is { IsPercent: true, Basis: not RatioBasis.Unstated };
        bool isPercentOfASubstance =
            header.Unit is { Dimension: Dimension.Ratio }
            && header.Says(Sense.Amine | Sense.Ethanol | Sense.Concentration);
        bool isAnotherQuantity = header.Says(Sense.Loading | Sense.Time | Sense.Enthalpy);
        if (!isRatio || isAnotherQuantity || !(isNamedSo || hasTheUnit || isPercentOfASubstance))
        {
            return null;
        }

        // Words and units outrank the letter: "x (wt%)" is common, and is by mass.
        var said = BasesSaid(header).Distinct().ToList();
        if (said.Count > 0)
        {
            return said is [var only] ? only : RatioBasis.Unstated;
        }

        return symbol switch
        {
            "w" => RatioBasis.Mass,
            "x" => RatioBasis.Mole,
            "φ" => RatioBasis.Volume,
            _ => RatioBasis.Unstated,
        };
    }

    private static IEnumerable<RatioBasis> BasesSaid(Header header)
    {
        if (header.Unit is { Basis: not RatioBasis.Unstated } unit)
        {
            yield return unit.Basis;
        }

        if (header.Says(Sense.ByMass) || header.Has("massfraction"))
        {
            yield return RatioBasis.Mass;
        }

        if (header.Says(Sense.ByMole) || header.Has("molefraction"))
        {
            yield return RatioBasis.Mole;
        }

        if (header.Says(Sense.ByVolume | Sense.Volume))
        {
            yield return RatioBasis.Volume;
        }
    }
}
