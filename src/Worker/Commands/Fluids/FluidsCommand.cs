using System.CommandLine;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

internal sealed record InputListing(string Name, string Unit, double Low, double High, string? Of);

internal sealed record ModelListing(
    string Name,
    string Quantity,
    string Unit,
    IReadOnlyList<InputListing> Inputs,
    string? Limits,
    string Source,
    string Coefficients,
    string Corrections,
    string? Zero,
    string Accuracy
);

internal static class FluidsCommand
{
    public const string Name = "fluids";

    /// <summary>The command with nothing in it, which is all that the others need: they do not load the models.</summary>
    public static Command Outline() =>
        new(Name, "Absorption working fluids: entropy, vapour pressure, crystallisation limits, and fits.");

    public static Command Create(Terminal terminal)
    {
        var (command, json) = (Outline(), CommandLine.Json());
        var list = new Command(
            "list",
            "The models, with their inputs, ranges, sources, zeros and measured accuracy."
        )
        {
            json,
        };
        list.SetAction(parsed =>
            FluidModel.All.ToList().ForEach(model => Describe(terminal, model, parsed.GetValue(json)))
        );
        Command[] all =
        [
            list,
            FitCommand.Create(terminal),
            PolythermalCommand.Create(terminal),
            WeighingCommand.Create(terminal),
            WeighingCommand.CreateBudget(terminal),
            .. FluidModel.All.Select(model => ModelCommand.Create(terminal, model)),
        ];
        Array.ForEach(all, command.Add);
        return command;
    }

    private static void Describe(Terminal terminal, FluidModel model, bool json)
    {
        string coefficients = model.Coefficients.ToString().ToLowerInvariant();
        if (json)
        {
            var inputs = model.Inputs.Select(input => new InputListing(
                StateOptions.NameOf(input.Variable),
                StateOptions.UnitOf(input.Variable),
                input.Low,
                input.High,
                input.Of
            ));
            terminal.Json(
                new(
                    model.Name,
                    model.Quantity,
                    model.Unit,
                    [.. inputs],
                    model.Limits,
                    model.Source,
                    coefficients,
                    model.Corrections,
                    model.Zero,
                    model.Accuracy
                ),
                FluidsJson.Styled.ModelListing
            );
            return;
        }

        terminal.Line(
            $"{model.Name}: {model.Quantity}{(model.Unit == "1" ? "" : $" in {model.Unit}")} [{coefficients}]"
        );
        string?[][] rows =
        [
            [
                "inputs",
                string.Join("; ", model.Inputs.Select(input => $"{input.Label} {input.Range}"))
                    + (model.Inverse is null ? "" : "; or a temperature, for the saturated composition"),
            ],
            ["limits", model.Limits],
            ["source", model.Source],
            ["zero", model.Zero],
            ["accuracy", model.Accuracy],
        ];
        terminal.Table(
            [.. rows.Where(row => row[1] is not null).Select(row => row.OfType<string>().ToArray())],
            "  "
        );
        terminal.Line();
    }
}
