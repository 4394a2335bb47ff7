namespace Calorimetry.Simulator;

/// <summary>Flows in mL/min, held for a time.</summary>
/// <param name="A">Of the solvent, or of water.</param>
/// <param name="B">Of CO₂, or of ethanol.</param>
/// <param name="Drift">The fraction by which the heat changes in each hour.</param>
public sealed record Setting(double A, double B, double Seconds, double Drift = 0)
{
    internal static Setting Idle(double seconds) => new(A: 0, B: 0, seconds);
}
