using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>What a pump delivers. Pumps and their flows are looked up by this, never by position.</summary>
internal sealed class PumpRole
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

    private readonly Func<Header, bool> isNamedBy;

    private PumpRole(string name, string label, Func<Header, bool> isNamedBy)
    {
        Name = name;
        Label = label;
        this.isNamedBy = isNamedBy;
    }

    public static PumpRole Solvent { get; } =
        new("solvent", "solvent", header => header.Has(SolventWords) || NamesAnAmine(header));

    public static PumpRole Co2 { get; } =
        new("co2", "CO₂", header => header.Has("co2", "gas", "gaz")) { IsGas = true };

    public static PumpRole Water { get; } =
        new("water", "water", header => header.Has("water", "h2o", "eau", "agua", "wasser"));

    public static PumpRole Ethanol { get; } =
        new("ethanol", "ethanol", header => header.Has("ethanol", "etoh", "etanol"));

    /// <summary>In run.toml and result.json.</summary>
    public string Name { get; }

    /// <summary>In budgets and on pages.</summary>
    public string Label { get; }

    public bool IsGas { get; private init; }

    /// <summary>Whether a heading, or the name of a file, says that it is about this pump.</summary>
    public bool IsNamedBy(Header header) => isNamedBy(header);

    public override string ToString() => Name;

    private static bool NamesAnAmine(Header header) => header.Words.Any(word => Amine.Find(word) is not null);
}
