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
    /// <summary>With no ± given, a state is taken to be known as well as a good gauge knows it when deciding the phase.</summary>
    private const double GaugeU = 0.001;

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
        command.SetAction(parsed =>
            CommandHost.Run(_ =>
            {
                string name = parsed.GetRequiredValue(fluid);
                DensityOutput output;
                try
                {
                    output = Evaluate(
                        name,
                        CommandLine.QuantityOf(
                            temperature,
                            parsed.GetRequiredValue(temperature),
                            Dimension.Temperature
                        ),
                        CommandLine.QuantityOf(
                            pressure,
                            parsed.GetRequiredValue(pressure),
                            Dimension.Pressure
                        )
                    );
                }
                catch (InputException refusal)
                {
                    output = new(name, null, null, null, null, refusal.Diagnostics);
                }

                return Show(terminal, output, parsed.GetValue(json));
            })
        );
        return command;
    }

    private static DensityOutput Evaluate(string name, Quantity temperature, Quantity pressure)
    {
        var fluid = PureFluid.Find(name)
            ?? throw new InputException(
                "unknown-fluid",
                $"{Spelling.Quote(name)} is not a known fluid. Name one of {string.Join(", ", PureFluid.All.Select(f => f.Name))}."
            );
        var inputs = new InputScope("state");
        Uncertain kelvin = inputs.Common("temperature", temperature.Value, temperature.U ?? 0),
            pascal = inputs.Common("pressure", pressure.Value, pressure.U ?? 0);
        var density = fluid.Density(kelvin, pascal);
        string phase = fluid.PhaseAt(kelvin.Value, pascal.Value).ToString().ToLowerInvariant();
        double margin = Math.Abs(fluid.AboveSaturation(kelvin, pascal)?.Value ?? double.PositiveInfinity);
        Diagnostic[] diagnostics =
            margin < 10 * GaugeU * pascal.Value
                ?
                [
                    Diagnostic.Warning(
                        "near-saturation",
                        $"this state is only {margin / 1e5:G2} bar from saturation, and was taken as {phase}. Make sure of the phase; add ± to the temperature and pressure to have it checked."
                    ),
                ]
                : [];
        return new(
            fluid.Name,
            density.Value,
            density.U > 0 ? density.U : null,
            phase,
            fluid.Source,
            diagnostics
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
            terminal.Line(
                $"{output.Fluid}: {(output.U is { } u ? $"{Rounding.PlusMinus(density, u)} kg/m³ (standard uncertainty)" : $"{density:G7} kg/m³")}, {output.Phase}. From {output.Source}."
            );
        }

        return ExitStatus.Of(output.Diagnostics);
    }
}
