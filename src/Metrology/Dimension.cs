namespace Calorimetry.Metrology;

/// <summary>The kinds of quantity that a user can write.</summary>
internal enum Dimension
{
    Ratio,
    Temperature,
    Pressure,
    Time,
    Voltage,
    Power,
    Flow,
    Volume,
    Density,
    Mass,
    MolarMass,
    MolarEnergy,
    VoltagePerPower,
    PowerPerPower,
}
