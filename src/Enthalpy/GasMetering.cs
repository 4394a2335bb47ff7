namespace Calorimetry.Enthalpy;

/// <summary>Where a syringe's displacement stops telling the moles of CO₂. The bounds are assumed.</summary>
internal static class GasMetering
{
    /// <summary>Of the pressure. At 298 K, a spot that is 2 K cooler closes this margin.</summary>
    private const double SaturationMargin = 0.05;

    /// <summary>In Pa. Below it, an uncertain density comes from the gauge, not the critical point.</summary>
    private const double CriticalRegion = 5e6;

    /// <summary>Relative: ten times what the gauge gives an ideal gas at that pressure.</summary>
    private const double WorstDensityU = 0.01;

    /// <param name="aboveSaturation">The pressure less the vapour pressure, in Pa.</param>
    public static bool IsNearSaturation(double pascal, double aboveSaturation) =>
        Math.Abs(aboveSaturation) < SaturationMargin * pascal;

    public static bool IsNearCriticalPoint(double pascal, Uncertain density) =>
        pascal > CriticalRegion && density.U > WorstDensityU * density.Value;
}
