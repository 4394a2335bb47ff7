using System.Text.Json.Serialization;

namespace Calorimetry.Processing;

/// <summary>The step in progress.</summary>
/// <param name="State">"idle", "settling" or "steady".</param>
/// <param name="Signal">
/// The forecast steady value in the log's unit; null when idle and in a step's first minutes.
/// </param>
public sealed record StepAdvice(
    string State,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] Measured? Signal,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] double? SecondsToSteady
)
{
    public int? Number { get; init; }

    public double? ElapsedS { get; init; }

    public string? SignalUnit { get; init; }

    public double? Loading { get; init; }
}

/// <summary>What to measure next, as flows to type in.</summary>
public sealed record NextStep(
    double Loading,
    [property: JsonPropertyName("solvent_flow_mL_min")] double SolventFlow,
    [property: JsonPropertyName("co2_flow_mL_min")] double Co2Flow
);

/// <summary>Advice on a run that is being recorded.</summary>
/// <param name="Step">Null where the run was refused.</param>
/// <param name="Next">Null for a calibration run.</param>
/// <param name="Done">The limit is known to the target uncertainty.</param>
public sealed record Advice(
    StepAdvice? Step,
    NextStep? Next,
    bool Done,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    /// <summary>From the steps so far.</summary>
    public SolubilityLimit? SolubilityLimit { get; init; }

    public int Points { get; init; }

    public bool Simulated { get; init; }

    internal RunResult? SoFar { get; init; }

    internal Trace? Trace { get; init; }
}
