using Calorimetry.Calibration;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A step, or a row of a table, as a point of the fit of K.</summary>
/// <param name="EthanolFraction">Null where a table has lost it.</param>
internal sealed record MixingStep(
    int Step,
    Uncertain? EthanolFraction,
    Uncertain Response,
    Uncertain Reference
)
{
    /// <summary>Null for a table of enthalpies.</summary>
    public CorrectedReading? Reading { get; init; }

    public MixingPoint Point => new(EthanolFraction?.Value, Response, Reference);
}

/// <param name="Fit">
/// Its K has the sign of the signal; that of <paramref name="Sensitivity"/> is positive.
/// </param>
internal sealed record SensitivityOutcome(
    RunSensitivity Sensitivity,
    SensitivityFit Fit,
    IReadOnlyList<MixingStep> Steps,
    IReadOnlyList<RejectedStep> Rejected
) : Outcome
{
    /// <summary>Null for a table of enthalpies, as the polarity is.</summary>
    public RunBaseline? Baseline { get; init; }

    public Polarity? Polarity { get; init; }

    public override RunResult MapWith(ResultMapper mapper) => mapper.Map(this);
}
