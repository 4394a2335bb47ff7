using Calorimetry.Calibration;

namespace Calorimetry.Processing;

/// <param name="Density">In kg/m³.</param>
/// <param name="Period">In s; null where the densimeter worked the density out itself.</param>
/// <param name="MassFraction">Of its amine, where the table gives one.</param>
internal sealed record DensitySample(string Name, Uncertain Density, Uncertain? Period, double? MassFraction);

/// <summary>The samples at one temperature and pressure.</summary>
/// <param name="Tube">Null where the densimeter worked the densities out itself.</param>
internal sealed record DensityState(
    Uncertain Kelvin,
    Uncertain Pascal,
    IReadOnlyList<DensitySample> Samples,
    TubeCalibration? Tube
);

internal sealed record DensityOutcome(
    IReadOnlyList<DensityState> States,
    IReadOnlyList<RejectedStep> Rejected
) : Outcome
{
    public override RunResult MapWith(ResultMapper mapper) => mapper.Map(this);
}
