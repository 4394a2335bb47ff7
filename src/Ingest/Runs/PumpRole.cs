namespace Calorimetry.Ingest;

/// <summary>What a pump delivers.</summary>
/// <param name="Name">In run.toml and result.json.</param>
/// <param name="Label">In budgets and messages.</param>
internal sealed record PumpRole(string Name, string Label, bool IsGas = false)
{
    public static PumpRole Solvent { get; } = new("solvent", "solvent");

    public static PumpRole Co2 { get; } = new("co2", "CO₂", IsGas: true);

    public static PumpRole Water { get; } = new("water", "water");

    public static PumpRole Ethanol { get; } = new("ethanol", "ethanol");
}
