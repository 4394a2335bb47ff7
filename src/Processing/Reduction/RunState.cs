using Calorimetry.Fluids;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// The temperatures, pressures and pumps that run.toml declares, as inputs of a budget. Each has its own ± or
/// else that of [uncertainty].
/// </summary>
internal sealed class RunState(RunContext context)
{
    private RunDefinition Run => context.Run;

    /// <summary>The run's temperature.</summary>
    /// <param name="instrument">Names its line in a budget.</param>
    public Uncertain Kelvin(string instrument) =>
        Input($"{instrument} temperature", Run.Temperature, UncertaintyKeys.Temperature);

    /// <summary>The run's pressure.</summary>
    public Uncertain Pascal()
    {
        var pressure = Run.Pressure
            ?? throw context.Missing(RunKeys.Pressure, $"{RunKeys.ExamplePressure} at the top of run.toml");
        return Input("pressure", pressure, UncertaintyKeys.Pressure);
    }

    /// <summary>The pump's own pressure, or else the run's.</summary>
    public Uncertain PumpPascal(PumpRole role) =>
        Run.Pump(role).Pressure is { } own
            ? Input($"{role.Label} pressure", own, UncertaintyKeys.Pressure)
            : Pascal();

    public Uncertain PumpKelvin(PumpRole role)
    {
        var pump = Run.Pump(role);
        if (pump.Temperature is null)
        {
            throw new InputException(
                "missing-key",
                $"the density in the {role.Name} pump needs its temperature. "
                    + $"Add temperature = {PumpKeys.ExampleTemperature} under [pumps.{role.Name}].",
                pump.Place
            );
        }

        return Input($"{role.Label} pump temperature", pump.Temperature, UncertaintyKeys.Temperature);
    }

    /// <summary>What it takes to read a pump's flow, in whatever measure it was logged.</summary>
    public PumpMetering Metering(PumpDefinition pump) =>
        new(pump.Role)
        {
            Kelvin = pump.Temperature?.Value,
            Pascal = (pump.Pressure ?? Run.Pressure)?.Value,
            Reference = pump.Reference,
            LiquidDensity = () => LiquidDensity(pump).Value,
        };

    /// <summary>One, with the error of a pump's calibration.</summary>
    public Uncertain PumpFactor(PumpRole role)
    {
        double relativeU = context.Use(UncertaintyKeys.Flow);
        string source = $"{role.Label} pump calibration";
        if (Run.Pump(role).Serial is { } serial)
        {
            return Uncertain.Of(1, relativeU, new($"pump/{serial}", source));
        }

        return context.Inputs.Factor(source, relativeU);
    }

    private Uncertain LiquidDensity(PumpDefinition pump)
    {
        if (PureFluid.Find(pump.Role.Name) is not { } fluid)
        {
            return RunDensity.Of(context);
        }

        var kelvin = PumpKelvin(pump.Role);
        var pascal = PumpPascal(pump.Role);
        return InputException.At(pump.Place, () => fluid.Density(kelvin, pascal));
    }

    private Uncertain Input(string source, Quantity quantity, SettingWithDefault<double> uncertainty)
    {
        double assumedU = context.Use(uncertainty);
        return context.Inputs.Common(source, quantity.Value, quantity.U ?? assumedU);
    }
}
