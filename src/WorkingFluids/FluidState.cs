namespace Calorimetry.WorkingFluids;

/// <summary>A state to evaluate. Give what the model's <see cref="FluidModel.Inputs"/> name.</summary>
public sealed record FluidState
{
    public double? Kelvin { get; init; }

    public double? Pascal { get; init; }

    /// <summary>From 0 to 1, of the component that the model's paper uses.</summary>
    public double? MassFraction { get; init; }

    internal double? this[StateVariable variable] =>
        variable switch
        {
            StateVariable.Temperature => Kelvin,
            StateVariable.Pressure => Pascal,
            _ => MassFraction,
        };

    /// <summary>For formulas, once the inputs have been checked.</summary>
    internal double T => Kelvin.GetValueOrDefault();

    internal double Celsius => T - 273.15;

    internal double P => Pascal.GetValueOrDefault();

    internal double W => MassFraction.GetValueOrDefault();

    internal FluidState With(StateVariable variable, double? value) =>
        variable switch
        {
            StateVariable.Temperature => this with { Kelvin = value },
            StateVariable.Pressure => this with { Pascal = value },
            _ => this with { MassFraction = value },
        };
}

public enum StateVariable
{
    Temperature,
    Pressure,
    MassFraction,
}

/// <summary>An input of a model and its valid range, in K, Pa or kg/kg.</summary>
/// <param name="Of">For a mass fraction, the component.</param>
public sealed record ModelInput(StateVariable Variable, double Low, double High, string? Of = null)
{
    internal string Label =>
        Variable == StateVariable.MassFraction
            ? $"mass fraction of {Of}"
            : Variable.ToString().ToLowerInvariant();

    internal string Range => $"{Show(Low).Split(' ')[0]} to {Show(High)}";

    internal static ModelInput Kelvin(double low, double high) => new(StateVariable.Temperature, low, high);

    internal static ModelInput Celsius(double low, double high) =>
        Kelvin(Math.Round(low + 273.15, 6), Math.Round(high + 273.15, 6));

    internal static ModelInput Kilopascal(double low, double high) =>
        new(StateVariable.Pressure, 1000 * low, 1000 * high);

    internal static ModelInput Fraction(string of, double low, double high) =>
        new(StateVariable.MassFraction, low, high, of);

    /// <summary>A bound that was typed in another unit is met to rounding.</summary>
    internal bool Holds(double value) =>
        value >= Low - (1e-12 * Math.Abs(Low)) && value <= High + (1e-12 * High);

    internal string Show(double value) =>
        Variable switch
        {
            StateVariable.Temperature => FormattableString.Invariant($"{value:G6} K"),
            StateVariable.Pressure => FormattableString.Invariant($"{value / 1000:G6} kPa"),
            _ => FormattableString.Invariant($"{value:G6}"),
        };
}
