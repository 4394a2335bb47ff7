namespace Calorimetry.WorkingFluids;

public enum StateVariable
{
    Temperature,
    Pressure,
    MassFraction,
}

internal static class StateVariables
{
    public static IReadOnlyList<StateVariable> All { get; } = Enum.GetValues<StateVariable>();

    /// <summary>Its name in JSON.</summary>
    public static string Key(this StateVariable variable) =>
        variable switch
        {
            StateVariable.Temperature => "temperature",
            StateVariable.Pressure => "pressure",
            _ => "mass_fraction",
        };

    public static string SIUnit(this StateVariable variable) =>
        variable switch
        {
            StateVariable.Temperature => "K",
            StateVariable.Pressure => "Pa",
            _ => "kg/kg",
        };

    public static Dimension ToDimension(this StateVariable variable) =>
        variable switch
        {
            StateVariable.Temperature => Dimension.Temperature,
            StateVariable.Pressure => Dimension.Pressure,
            _ => Dimension.Ratio,
        };
}
