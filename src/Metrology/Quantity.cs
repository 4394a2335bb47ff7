using System.Diagnostics;

namespace Calorimetry.Metrology;

/// <summary>
/// A value with its unit as a user wrote it: "10.4 bar", "0.9440 ± 0.0001 g/cm3", "3.689 mV/mW ± 2 %".
/// </summary>
/// <param name="Value">In SI.</param>
/// <param name="U">The standard uncertainty in SI, where one was given.</param>
internal sealed record Quantity(double Value, double? U, Unit Unit)
{
    /// <exception cref="InputException">The text is not a quantity of one of the dimensions.</exception>
    public static Quantity Parse(string text, params Dimension[] dimensions) =>
        new QuantityParser(text, dimensions).Parse();

    public static string Example(Dimension dimension) =>
        dimension switch
        {
            Dimension.Ratio => "0.3 %",
            Dimension.Temperature => "298.15 K",
            Dimension.Pressure => "10.4 bar",
            Dimension.Time => "95 s",
            Dimension.Voltage => "1.32 mV",
            Dimension.Power => "0.05 mW",
            Dimension.Flow => "0.1 mL/min",
            Dimension.Volume => "103 mL",
            Dimension.Density => "0.9440 g/cm3",
            Dimension.Mass => "12.345 g",
            Dimension.MolarMass => "61.08 g/mol",
            Dimension.MolarEnergy => "5 J/mol",
            Dimension.VoltagePerPower => "3.689 mV/mW ± 2 %",
            Dimension.PowerPerPower => "1.02 W/W",
            Dimension.Amount => "2 mol",
            Dimension.Energy => "5 J",
            Dimension.NormalVolume => "5 mln",
            Dimension.StandardVolume => "5 scc",
            Dimension.AmountPerMass => "7 mol/kg",
            Dimension.AmountPerVolume => "5 mol/L",
            Dimension.EnergyPerMass => "200 kJ/kg",
            Dimension.EnergyPerVolume => "200 kJ/L",
            Dimension.NormalisedSignal => "0.5 W/g",
            Dimension.NormalFlow => "5 mln/min",
            Dimension.StandardFlow => "5 sccm",
            Dimension.MassFlow => "0.1 g/min",
            Dimension.MolarFlow => "0.2 mmol/min",
            _ => throw new UnreachableException($"No example of {dimension}."),
        };
}
