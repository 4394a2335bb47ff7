using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>The words by which headings name what a pump delivers.</summary>
internal static class PumpWords
{
    public static bool Names(Header header, string pump) =>
        pump switch
        {
            "co2" => header.Has("co2", "gas", "gaz"),
            "solvent" => header.Has(
                "solvent",
                "solvant",
                "disolvente",
                "solution",
                "liquid",
                "amine",
                "amina",
                "am",
                "absorbent"
            ) || header.Words.Any(word => Amine.Find(word) is not null),
            "water" => header.Has("water", "h2o", "eau", "agua", "wasser"),
            _ => header.Has("ethanol", "etoh", "etanol"),
        };
}
