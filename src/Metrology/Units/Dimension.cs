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
    Amount,
    Energy,

    /// <summary>Of gas at 0 °C and 1 atm, as in mln and NmL (DIN 1343).</summary>
    NormalVolume,
    NormalFlow,

    /// <summary>Of gas at a reference state that the unit leaves open, as in sccm.</summary>
    StandardVolume,
    StandardFlow,
    MassFlow,
    MolarFlow,
    AmountPerMass,
    AmountPerVolume,
    EnergyPerMass,
    EnergyPerVolume,

    /// <summary>A voltage or a power divided by the mass or the amount of a sample: W/g.</summary>
    NormalisedSignal,

    /// <summary>A well-formed unit of something that is not used here: K/min, J/(mol K).</summary>
    Other,
}
