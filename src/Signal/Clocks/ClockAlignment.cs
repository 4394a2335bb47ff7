namespace Calorimetry.Signal;

/// <summary>What the logs and run.toml say of the clocks, before the signal is looked at.</summary>
/// <param name="Nominal">
/// What to add to pump times if both clocks are right. For logs with no common time base, what puts the
/// pumps' first row at zero.
/// </param>
/// <param name="Stamped">The logs have a common time base, from which the nominal offset comes.</param>
/// <param name="Stated">The clock_offset of run.toml, which adds to the nominal offset.</param>
internal sealed record ClockEvidence(double Nominal, bool Stamped, double? Stated = null);

/// <summary>How the pumps were put on the calorimeter's clock.</summary>
/// <param name="Nominal">See <see cref="ClockEvidence.Nominal"/>.</param>
/// <param name="Method">"stated", "timestamps", "timestamps and signal" or "signal".</param>
/// <param name="Contrast">See <see cref="OffsetCandidate.Contrast"/>.</param>
internal sealed record ClockAlignment(
    ThermalResponse Response,
    double Nominal,
    string Method,
    double Contrast
)
{
    /// <summary>Seconds by which the calorimeter's clock is ahead of the pumps'.</summary>
    public double ClockOffset => Response.Offset - Nominal;
}
