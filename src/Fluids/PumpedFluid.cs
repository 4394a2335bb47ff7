namespace Calorimetry.Fluids;

/// <summary>What a syringe pump holds.</summary>
/// <param name="Density">In kg/m³, at the pump's temperature and not the calorimeter's.</param>
/// <param name="MolesPerKilogram">Of the species that is counted, such as the amine of a solvent.</param>
internal sealed record PumpedFluid(Uncertain Density, Uncertain MolesPerKilogram)
{
    public static PumpedFluid Pure(PureFluid fluid, Uncertain density) => new(density, 1 / fluid.MolarMass);

    /// <summary>In mol/s, from a flow in mL/min.</summary>
    public Uncertain MolarFlow(Uncertain flow) =>
        flow * Unit.MillilitrePerMinute * Density * MolesPerKilogram;
}
