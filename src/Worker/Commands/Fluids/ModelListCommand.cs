using System.CommandLine;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

internal sealed class ModelListCommand(Terminal terminal) : FluidsSubcommand(terminal)
{
    protected override Command Declare() =>
        new("list", "The models, with their inputs, ranges, sources, zeros and measured accuracy.") { Json };

    protected override void Run(ParseResult parsed, List<Diagnostic> diagnostics)
    {
        foreach (var model in FluidModel.All)
        {
            if (parsed.GetValue(Json))
            {
                Terminal.Json(Listing(model), FluidsJson.Styled.ModelListing);
            }
            else
            {
                Print(model);
            }
        }
    }

    private static ModelListing Listing(FluidModel model) =>
        new(
            model.Name,
            model.Quantity,
            model.Unit,
            [.. model.Inputs.Select(Listing)],
            model.Limits,
            model.Source,
            model.CoefficientsLabel,
            model.Corrections,
            model.Zero,
            model.Accuracy
        );

    private static InputListing Listing(ModelInput input) =>
        new(input.Variable.Key(), input.Variable.SIUnit(), input.Low, input.High, input.Of);

    private void Print(FluidModel model)
    {
        string inUnit = model.Unit == "1" ? "" : $" in {model.Unit}";
        Terminal.Line($"{model.Name}: {model.Quantity}{inUnit} [{model.CoefficientsLabel}]");

        string inputs = string.Join("; ", model.Inputs.Select(input => $"{input.Label} {input.Range}"));
        if (model.Inverse is not null)
        {
            inputs += "; or a temperature, for the saturated composition";
        }

        var rows = new List<string[]>();
        rows.Add(["inputs", inputs]);
        if (model.Limits is not null)
        {
            rows.Add(["limits", model.Limits]);
        }

        rows.Add(["source", model.Source]);
        if (model.Zero is not null)
        {
            rows.Add(["zero", model.Zero]);
        }

        rows.Add(["accuracy", model.Accuracy]);
        Terminal.Table(rows, indent: "  ");
        Terminal.Line();
    }
}
