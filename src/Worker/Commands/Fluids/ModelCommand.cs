using System.CommandLine;
using System.Text;
using Calorimetry.Reporting;
using Calorimetry.WorkingFluids;
using Calorimetry.WorkingFluids.Files;

namespace Calorimetry.Worker;

/// <summary>One model as a command: a state, a grid, a table of states, or its diagram.</summary>
internal sealed class ModelCommand(Terminal terminal, FluidModel model) : FluidsSubcommand(terminal)
{
    /// <summary>A grid can raise one code thousands of times; each row of the output keeps its own.</summary>
    private const int MostMessagesPerCode = 5;

    private const char ByteOrderMark = '\ufeff';

    private readonly StateOptions states = new(model);

    private readonly Option<string> diagram = new("--diagram")
    {
        HelpName = "FILE",
        Description = "Draw the model's diagram to an .svg or .png file, in place of evaluating it.",
    };

    protected override Command Declare()
    {
        var command = new Command(model.Name, $"The {model.Quantity}.") { diagram, Json };
        foreach (var option in states.Options)
        {
            command.Add(option);
        }

        return command;
    }

    protected override void Run(ParseResult parsed, List<Diagnostic> diagnostics)
    {
        var rows = states.Read(parsed, diagnostics);
        if (parsed.GetValue(diagram) is { } file)
        {
            Draw(rows[0].State.Pascal, file, parsed.GetValue(Json));
            return;
        }

        var chosen = model.OrInverseFor([.. rows.Select(row => row.State)]);
        var outputs = rows.Select(row => Evaluate(chosen, row)).ToList();
        if (parsed.GetValue(Json))
        {
            foreach (var output in outputs)
            {
                Terminal.Json(output, FluidsJson.Styled.ModelOutput);
            }
        }
        else if (states.AsksForMany(parsed))
        {
            PrintCsv(chosen, outputs);
        }
        else
        {
            PrintOne(chosen, outputs[0]);
        }

        var raised = outputs.SelectMany(output => output.Diagnostics);
        foreach (var ofOneCode in raised.GroupBy(diagnostic => diagnostic.Code))
        {
            var different = ofOneCode.DistinctBy(diagnostic => diagnostic.Message);
            diagnostics.AddRange(different.Take(MostMessagesPerCode));
        }
    }

    private static ModelOutput WithNoValue(FluidModel model) =>
        new(
            model.Name,
            model.Quantity,
            Value: null,
            model.Unit,
            model.Source,
            model.CoefficientsLabel,
            model.Zero,
            Diagnostics: []
        );

    /// <summary>A refused state gives an output with no value, so that the others go on.</summary>
    private static ModelOutput Evaluate(FluidModel model, StateRow row)
    {
        var (state, place) = row;
        var output = WithNoValue(model) with
        {
            Kelvin = state.Kelvin,
            Pascal = state.Pascal,
            MassFraction = state.MassFraction,
        };
        try
        {
            var value = InputException.At(place, () => model.Evaluate(state));
            var warnings = value.Diagnostics.Select(each =>
                each with
                {
                    File = place.File,
                    Line = place.Line,
                }
            );
            return output with
            {
                Value = value.Value,
                Solid = value.Solid,
                Solutions = value.Solutions,
                MeanActivityCoefficient = value.MeanActivityCoefficient,
                Diagnostics = [.. warnings, .. model.UnusedInputs(state)],
            };
        }
        catch (InputException refusal)
        {
            return output with { Diagnostics = refusal.Diagnostics };
        }
    }

    private static string Note(ModelOutput output)
    {
        var serious = output.Diagnostics.Where(diagnostic => diagnostic.Severity > Severity.Info);
        return string.Join(' ', serious.Select(diagnostic => diagnostic.Code));
    }

    private void PrintCsv(FluidModel chosen, List<ModelOutput> outputs)
    {
        var columns = new List<FlatColumn>();
        void Add(string heading, Func<ModelOutput, object?> cell) =>
            columns.Add(new(heading, [.. outputs.Select(cell)]));
        void AddUnlessEmpty(string heading, Func<ModelOutput, object?> cell)
        {
            if (outputs.Exists(output => cell(output) is not null))
            {
                Add(heading, cell);
            }
        }

        AddUnlessEmpty("T (K)", output => output.Kelvin);
        AddUnlessEmpty("p (Pa)", output => output.Pascal);
        AddUnlessEmpty("w", output => output.MassFraction);
        Add($"{chosen.Quantity} ({chosen.Unit})", output => output.Value);
        AddUnlessEmpty("mean activity coefficient", output => output.MeanActivityCoefficient);
        AddUnlessEmpty("solid", output => output.Solid);
        Add("coefficients", output => output.Coefficients);
        Add("note", Note);
        string csv = Encoding.UTF8.GetString(Csv.Write(columns, french: false));
        Terminal.Output.Write(csv.TrimStart(ByteOrderMark).ReplaceLineEndings());
    }

    private void PrintOne(FluidModel chosen, ModelOutput output)
    {
        if (output.Value is not { } value)
        {
            return;
        }

        var property = chosen.Property;
        string line = $"{chosen.Quantity}: {value * property.ShownPerSI:G6} {property.ShownUnit}".TrimEnd();
        if (output.Solid is not null)
        {
            line += $", solid {output.Solid}";
        }

        if (output.MeanActivityCoefficient is { } gamma)
        {
            line += $", γ± {gamma:G4}";
        }

        List<string[]> rows =
        [
            ["source", chosen.Source],
            ["accuracy", chosen.Accuracy],
        ];
        if (chosen.Zero is not null)
        {
            rows.Add(["zero", chosen.Zero]);
        }

        Terminal.Line(line);
        Terminal.Table(rows, indent: "  ");
    }

    private void Draw(double? pascal, string file, bool json)
    {
        FigureFile.Save(FluidsFigures.OfModel(model, pascal), file);
        if (json)
        {
            Terminal.Json(WithNoValue(model), FluidsJson.Styled.ModelOutput);
        }
        else
        {
            Terminal.Line($"Wrote {file}.");
        }
    }
}
