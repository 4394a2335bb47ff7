using static System.FormattableString;

namespace Calorimetry.WorkingFluids;

/// <summary>An input of a model and its valid range, in K, Pa or kg/kg.</summary>
/// <param name="Of">For a mass fraction, the component.</param>
public sealed record ModelInput(StateVariable Variable, double Low, double High, string? Of = null)
{
    /// <summary>A bound that was typed in another unit is met to this share of its value.</summary>
    private const double RelativeRounding = 1e-12;

    /// <summary>Rounding to these makes −40 °C the same number as a typed 233.15 K.</summary>
    private const int KelvinDecimals = 6;

    internal string Label =>
        Variable == StateVariable.MassFraction
            ? $"mass fraction of {Of}"
            : Variable.ToString().ToLowerInvariant();

    /// <summary>Such as "293 to 353.15 K".</summary>
    internal string Range => $"{Number(Low)} to {Show(High)}";

    /// <summary>The component, less any remark in brackets.</summary>
    internal string? Component => Of?.Split(" (")[0];

    internal static ModelInput Kelvin(double low, double high) => new(StateVariable.Temperature, low, high);

    internal static ModelInput Celsius(double low, double high) =>
        Kelvin(Math.Round(low + ZeroCelsius, KelvinDecimals), Math.Round(high + ZeroCelsius, KelvinDecimals));

    internal static ModelInput Kilopascal(double low, double high) =>
        new(StateVariable.Pressure, Kilo * low, Kilo * high);

    internal static ModelInput Fraction(string of, double low, double high) =>
        new(StateVariable.MassFraction, low, high, of);

    internal bool Holds(double value) =>
        value >= Low - (RelativeRounding * Math.Abs(Low)) && value <= High + (RelativeRounding * High);

    internal string Show(double value) =>
        Variable switch
        {
            StateVariable.Temperature => $"{Number(value)} K",
            StateVariable.Pressure => $"{Number(value)} kPa",
            _ => Number(value),
        };

    private string Number(double value)
    {
        double shown = Variable == StateVariable.Pressure ? value / Kilo : value;
        return Invariant($"{shown:G6}");
    }
}
