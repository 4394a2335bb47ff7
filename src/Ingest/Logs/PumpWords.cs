using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>The words by which headings name what a pump delivers.</summary>
internal static class PumpWords
{
    private static readonly string[] SolventWords =
    [
        "solvent",
        "solvant",
        "disolvente",
        "solution",
        "liquid",
        "amine",
        "amina",
        "am",
        "absorbent",
    ];

    /// <param name="pump">Its name in run.toml: co2, solvent, water or ethanol.</param>
    public static bool Names(Header header, string pump) =>
        pump switch
        {
            "co2" => header.Has("co2", "gas", "gaz"),
            "solvent" => header.Has(SolventWords) || NamesAnAmine(header),
            "water" => header.Has("water", "h2o", "eau", "agua", "wasser"),
            _ => header.Has("ethanol", "etoh", "etanol"),
        };

    private static bool NamesAnAmine(Header header) => header.Words.Any(word => Amine.Find(word) is not null);
}
