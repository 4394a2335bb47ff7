namespace Calorimetry.WorkingFluids;

/// <summary>A state to evaluate. Give what the model's <see cref="FluidModel.Inputs"/> name.</summary>
public sealed record FluidState
{
    public double? Kelvin { get; init; }

    public double? Pascal { get; init; }

    /// <summary>From 0 to 1, of the component that the model's paper uses.</summary>
    public double? MassFraction { get; init; }

    /// <summary>T, P and W are for formulas, which run once the inputs have been checked.</summary>
    internal double T => Kelvin.GetValueOrDefault();

    internal double P => Pascal.GetValueOrDefault();

    internal double W => MassFraction.GetValueOrDefault();

    internal double Celsius => T - ZeroCelsius;

    internal double? this[StateVariable variable] =>
        variable switch
        {
            StateVariable.Temperature => Kelvin,
            StateVariable.Pressure => Pascal,
            _ => MassFraction,
        };

    internal bool IsColderThan(double celsius) => Celsius < celsius - KelvinRounding;

    internal FluidState With(StateVariable variable, double? value) =>
        variable switch
        {
            StateVariable.Temperature => this with { Kelvin = value },
            StateVariable.Pressure => this with { Pascal = value },
            _ => this with { MassFraction = value },
        };
}
