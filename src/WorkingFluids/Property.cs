namespace Calorimetry.WorkingFluids;

/// <summary>A quantity with its SI unit, and the symbol, unit and scale in which people read it.</summary>
internal sealed record Property(string Name, string Unit, string Symbol, string ShownUnit, double ShownPerSI)
{
    public static Property Entropy { get; } = new("specific entropy", "J/(kg K)", "s", "kJ/(kg K)", 1e-3);

    public static Property Enthalpy { get; } = new("specific enthalpy", "J/kg", "h", "kJ/kg", 1e-3);

    public static Property Pressure { get; } = new("vapour pressure", "Pa", "p", "kPa", 1e-3);

    public static Property DewPoint { get; } = new("dew point", "K", "dew point", "K", 1);

    public static Property Activity { get; } = new("activity of the solvent", "1", "a", "", 1);

    public static Property SolubilityTemperature { get; } = new("solubility temperature", "K", "T", "K", 1);

    public static Property SaturatedFraction { get; } =
        new("saturated mass fraction", "kg/kg", "w", "kg/kg", 1);
}
