using Calorimetry.Calibration;

namespace Calorimetry.Processing;

/// <param name="Density">In kg/m³.</param>
/// <param name="Period">In s; null where the densimeter worked the density out itself.</param>
internal sealed record DensitySample(string Name, Uncertain Density, Uncertain? Period);

/// <param name="Tube">Null where the densimeter worked the densities out itself.</param>
internal sealed record DensityOutcome(
    IReadOnlyList<DensitySample> Samples,
    TubeCalibration? Tube,
    IReadOnlyList<RejectedStep> Rejected
) : Outcome
{
    public override RunResult MapWith(ResultMapper mapper) => mapper.Map(this);
}
