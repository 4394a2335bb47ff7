namespace Calorimetry.Calibration;

/// <summary>
/// A solvent's density that was measured at one state and is used at another. It is not corrected, since the
/// solvent's own coefficients are unknown; all that it may change counts as uncertainty.
/// </summary>
/// <param name="KelvinApart">The densimeter's temperature less the pump's.</param>
/// <param name="BarApart">The densimeter's pressure less the pump's.</param>
internal sealed record DensityTransfer(double KelvinApart, double BarApart)
{
    /// <summary>Per K: a round value for an aqueous amine near 300 K, about twice water's.</summary>
    private const double ThermalExpansion = 5e-4;

    /// <summary>Per bar: a round value, close to water's.</summary>
    private const double Compressibility = 4e-5;

    /// <summary>In bar. It changes the density by under 0.1 %.</summary>
    private const double SamePressure = 20;

    public double RelativeU => Hypot(ThermalExpansion * KelvinApart, Compressibility * BarApart);

    public bool IsFar =>
        Math.Abs(KelvinApart) > Conditions.SameTemperature || Math.Abs(BarApart) > SamePressure;

    public Uncertain Apply(Uncertain density, InputScope inputs) =>
        density * inputs.Factor("density at other conditions", RelativeU);
}
