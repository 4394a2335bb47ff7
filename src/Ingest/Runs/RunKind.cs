namespace Calorimetry.Ingest;

public enum RunKind
{
    Absorption,
    Baseline,
    Sensitivity,
    Density,
}

/// <summary>What run.toml holds in one kind of run, besides the keys that every kind has.</summary>
/// <param name="Pumps">None for a run that has only a table. The first one's clock is the pumps'.</param>
/// <param name="Keys">In the order in which their faults are reported.</param>
internal sealed record RunSchema(RunKind Kind, IReadOnlyList<PumpRole> Pumps, IReadOnlyList<Setting> Keys)
{
    public required bool NeedsPressure { get; init; }

    /// <summary>Where the flows come from logs.</summary>
    public required bool NeedsPumpTemperatures { get; init; }

    /// <summary>As run.toml has it.</summary>
    public string Name => NameOf(Kind);

    public static string NameOf(RunKind kind) => kind.ToString().ToLowerInvariant();
}
