namespace Calorimetry.Ingest;

/// <summary>What a pump delivers. Pumps and their flows are looked up by this, never by position.</summary>
internal sealed class PumpRole
{
    private readonly Func<Header, bool> isNamedBy;

    private PumpRole(string name, string label, Func<Header, bool> isNamedBy)
    {
        Name = name;
        Label = label;
        this.isNamedBy = isNamedBy;
    }

    public static PumpRole Solvent { get; } =
        new("solvent", "solvent", header => header.Says(Sense.Solvent | Sense.Solution | Sense.Amine));

    public static PumpRole Co2 { get; } =
        new("co2", "CO₂", header => header.Says(Sense.Co2)) { IsGas = true };

    public static PumpRole Water { get; } = new("water", "water", header => header.Says(Sense.Water));

    public static PumpRole Ethanol { get; } = new("ethanol", "ethanol", header => header.Says(Sense.Ethanol));

    /// <summary>In run.toml and result.json.</summary>
    public string Name { get; }

    /// <summary>In budgets and on pages.</summary>
    public string Label { get; }

    public bool IsGas { get; private init; }

    /// <summary>Whether a heading, or the name of a file, says that it is about this pump.</summary>
    public bool IsNamedBy(Header header) => isNamedBy(header);

    public override string ToString() => Name;
}
