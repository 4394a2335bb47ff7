using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>The state that a volume of gas is counted at, where that is not the pump's own.</summary>
internal sealed record GasReference(double Kelvin, double Pascal)
{
    /// <summary>0 °C and 1 atm: what the n of mln and NmL stands for (DIN 1343).</summary>
    public static GasReference Normal { get; } = new(Kelvin: 273.15, Unit.Atmosphere);

    /// <summary>In kg/m³, of the real gas. At 0 °C that is 0.7 % more than of an ideal one.</summary>
    public double Co2Density =>
        PureFluid.CarbonDioxide.Density(Uncertain.Exact(Kelvin), Uncertain.Exact(Pascal)).Value;

    /// <summary>To 1 K and 1 mbar, so that 14.696 psi is 1 atm.</summary>
    public (double Kelvin, double Millibar) Rounded => (Math.Round(Kelvin), Math.Round(Pascal / 100));

    public override string ToString() =>
        FormattableString.Invariant($"{Kelvin:F2} K and {Pascal / PascalsPerBar:G6} bar");
}
