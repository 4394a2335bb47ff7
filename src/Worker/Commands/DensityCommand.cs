using System.CommandLine;
using System.Text.Json.Serialization;
using Calorimetry.Fluids;

namespace Calorimetry.Worker;

internal sealed record DensityOutput(
    string Fluid,
    [property: JsonPropertyName("density_kg_m3")] double? Density,
    double? U,
    string? Phase,
    string? Source,
    IReadOnlyList<Diagnostic> Diagnostics
);

internal static class DensityCommand
{
    public static Command Create(Terminal terminal)
    {
        var fluid = new Argument<string>("FLUID") { Description = "co2, water, ethanol, hexane or octane." };
        var temperature = new Option<string>("--temperature")
        {
            Description = "With its unit: \"298.15 K\", \"25 °C\".",
            Required = true,
            HelpName = "Q",
        };
        var pressure = new Option<string>("--pressure")
        {
            Description = "Absolute, with its unit: \"10.4 bar\"; barg and psig are understood.",
            Required = true,
            HelpName = "Q",
        };
        var json = CommandLine.Json();
        var command = new Command(
            "density",
            "The density of a pure fluid from its reference equation of state."
        )
        {
            fluid,
            temperature,
            pressure,
            json,
        };

        Quantity Stated(ParseResult parsed, Option<string> option, Dimension dimension) =>
            CommandLine.QuantityOf(option, parsed.GetRequiredValue(option), dimension);

        DensityOutput Evaluate(ParseResult parsed)
        {
            string name = parsed.GetRequiredValue(fluid);
            try
            {
                var statedTemperature = Stated(parsed, temperature, Dimension.Temperature);
                var statedPressure = Stated(parsed, pressure, Dimension.Pressure);
                return OutputOf(PureFluidState.Of(name, statedTemperature, statedPressure));
            }
            catch (InputException refusal)
            {
                return new(name, Density: null, U: null, Phase: null, Source: null, refusal.Diagnostics);
            }
        }

        command.SetAction(parsed =>
            CommandHost.Run(_ => Show(terminal, Evaluate(parsed), parsed.GetValue(json)))
        );
        return command;
    }

    private static DensityOutput OutputOf(PureFluidState state)
    {
        double? u = state.Density.U > 0 ? state.Density.U : null;
        return new(
            state.Fluid.Name,
            state.Density.Value,
            u,
            state.PhaseName,
            state.Fluid.Source,
            state.Warnings
        );
    }

    private static int Show(Terminal terminal, DensityOutput output, bool json)
    {
        terminal.Report(output.Diagnostics);
        if (json)
        {
            terminal.Json(output, WorkerJson.Styled.DensityOutput);
        }
        else if (output.Density is { } density)
        {
            string value = output.U is { } u
                ? $"{Rounding.PlusMinus(density, u)} kg/m³ (standard uncertainty)"
                : $"{density:G7} kg/m³";
            terminal.Line($"{output.Fluid}: {value}, {output.Phase}. From {output.Source}.");
        }

        return ExitStatus.Of(output.Diagnostics);
    }
}
