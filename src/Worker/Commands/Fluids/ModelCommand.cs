using System.CommandLine;
using System.Text;
using System.Text.Json.Serialization;
using Calorimetry.Reporting;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

internal sealed record ModelOutput(
    string Model,
    string Quantity,
    double? Value,
    string Unit,
    string Source,
    string Coefficients,
    string? Zero,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    [JsonPropertyName("temperature_K")]
    public double? Kelvin { get; init; }

    [JsonPropertyName("pressure_Pa")]
    public double? Pascal { get; init; }

    public double? MassFraction { get; init; }

    public string? Solid { get; init; }

    public IReadOnlyList<Saturation>? Solutions { get; init; }

    public double? MeanActivityCoefficient { get; init; }
}

/// <summary>One model as a command: a state, a grid, a table of states, or its diagram.</summary>
internal static class ModelCommand
{
    public static Command Create(Terminal terminal, FluidModel model)
    {
        var (states, json) = (new StateOptions(model), CommandLine.Json());
        var diagram = new Option<string>("--diagram")
        {
            HelpName = "FILE",
            Description = "Draw the model's diagram to an .svg or .png file, in place of evaluating it.",
        };
        var command = new Command(model.Name, $"The {model.Quantity}.") { diagram, json };
        states.Options.ToList().ForEach(command.Add);
        command.SetAction(parsed => FluidsJson.Guard(terminal, parsed.GetValue(json), () =>
            {
                var diagnostics = new List<Diagnostic>();
                var asked = states.Read(parsed, diagnostics);
                if (parsed.GetValue(diagram) is { } file)
                {
                    Draw(terminal, model, asked[0].State.Pascal, file, parsed.GetValue(json));
                    return diagnostics;
                }

                var chosen =
                    model.Inverse is { } inverse
                    && asked.TrueForAll(row => row.State.MassFraction is null)
                    && asked.Exists(row => row.State.Kelvin is not null)
                        ? inverse
                        : model;
                var outputs = asked.ConvertAll(row => Evaluate(chosen, row.State, row.Place));
                Show(terminal, chosen, outputs, parsed.GetValue(json), states.AsksForMany(parsed));
                return diagnostics.Concat(
                    outputs
                        .SelectMany(output => output.Diagnostics)
                        .GroupBy(d => d.Code)
                        .SelectMany(same => same.DistinctBy(d => d.Message).Take(5))
                );
            }));
        return command;
    }

    private static ModelOutput Describe(FluidModel model) =>
        new(
            model.Name,
            model.Quantity,
            null,
            model.Unit,
            model.Source,
            model.Coefficients.ToString().ToLowerInvariant(),
            model.Zero,
            []
        );

    private static ModelOutput Evaluate(FluidModel model, FluidState state, Place place)
    {
        var output = Describe(model) with
        {
            Kelvin = state.Kelvin,
            Pascal = state.Pascal,
            MassFraction = state.MassFraction,
        };
        var unused = Enum.GetValues<StateVariable>()
            .Where(variable =>
                state[variable] is not null && model.Inputs.All(input => input.Variable != variable)
            )
            .Select(variable =>
                Diagnostic.Info(
                    "unused-input",
                    $"{model.Name} does not depend on the {StateOptions.NameOf(variable)} given."
                )
            );
        try
        {
            var value = InputException.At(place, () => model.Evaluate(state));
            return output with
            {
                Value = value.Value,
                Solid = value.Solid,
                Solutions = value.Solutions,
                MeanActivityCoefficient = value.MeanActivityCoefficient,
                Diagnostics =
                [
                    .. value.Diagnostics.Select(d => d with { File = place.File, Line = place.Line }),
                    .. unused,
                ],
            };
        }
        catch (InputException refusal)
        {
            return output with { Diagnostics = refusal.Diagnostics };
        }
    }

    private static void Show(
        Terminal terminal,
        FluidModel model,
        List<ModelOutput> outputs,
        bool json,
        bool many
    )
    {
        var property = model.Property;
        if (json)
        {
            outputs.ForEach(output => terminal.Json(output, FluidsJson.Styled.ModelOutput));
        }
        else if (many)
        {
            (string, Func<ModelOutput, object?>)[] columns =
            [
                ("T (K)", o => o.Kelvin),
                ("p (Pa)", o => o.Pascal),
                ("w", o => o.MassFraction),
                ($"{model.Quantity} ({model.Unit})", o => o.Value),
                ("mean activity coefficient", o => o.MeanActivityCoefficient),
                ("solid", o => o.Solid),
                ("coefficients", o => o.Coefficients),
                ("note", o =>
                    string.Join(' ', o.Diagnostics.Where(d => d.Severity > Severity.Info).Select(d => d.Code))
                ),
            ];
            byte[] csv = Csv.Write(
                [
                    .. columns
                        .Select(c => (Heading: c.Item1, Cells: outputs.Select(c.Item2).ToArray()))
                        .Where((c, i) => i == 3 || c.Cells.Any(cell => cell is not null)),
                ],
                french: false
            );
            terminal.Output.Write(Encoding.UTF8.GetString(csv).TrimStart('\ufeff').ReplaceLineEndings());
        }
        else if (outputs is [{ Value: { } value } output])
        {
            terminal.Line(
                $"{model.Quantity}: {value * property.ShownPerSI:G6} {property.ShownUnit}".TrimEnd()
                    + (output.Solid is null ? "" : $", solid {output.Solid}")
                    + (output.MeanActivityCoefficient is { } gamma ? $", γ± {gamma:G4}" : "")
            );
            terminal.Table(
                [
                    .. new[]
                    {
                        ("source", model.Source),
                        ("accuracy", model.Accuracy),
                        ("zero", model.Zero),
                    }.SelectMany(row => row.Item2 is { } text ? new string[][] { [row.Item1, text] } : []),
                ],
                "  "
            );
        }
    }

    private static void Draw(Terminal terminal, FluidModel model, double? pascal, string file, bool json)
    {
        var diagram = Diagram.Of(model, pascal);
        if (diagram.Curves.Count == 0)
        {
            throw new InputException(
                "out-of-range",
                $"{model.Name} holds nowhere at this pressure. See its range with: calorimetry fluids list"
            );
        }

        var chart = new Chart(diagram.XLabel, diagram.YLabel, simulated: false).LegendBelow();
        chart.Heading(
            $"{model.Name}{(pascal is null ? "" : $" at {pascal / 1000:G5} kPa")} ({Describe(model).Coefficients})"
        );
        foreach (var (style, parts) in diagram.Curves.GroupBy(curve => curve.Label).Index())
        {
            foreach (var (i, part) in parts.Index())
            {
                chart.Line(
                    part.Points.Select(p => new Dot(p.X, p.Y)),
                    style,
                    i == 0 ? part.Label : null,
                    pattern: style,
                    width: 2
                );
            }
        }

        FigureFile.Save(chart.ToFigure("diagram", model.Name, 640, 520), file);
        if (json)
        {
            terminal.Json(Describe(model), FluidsJson.Styled.ModelOutput);
        }
        else
        {
            terminal.Line($"Wrote {file}.");
        }
    }
}
