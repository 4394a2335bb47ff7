using System.CommandLine;
using Calorimetry.WorkingFluids;
using Calorimetry.WorkingFluids.Files;

namespace Calorimetry.Worker;

/// <summary>The states that a command line asks for: one, a grid, or the rows of a table.</summary>
internal sealed class StateOptions(FluidModel model)
{
    private readonly Dictionary<StateVariable, Option<string>> variables = new()
    {
        [StateVariable.Temperature] = new("--temperature")
        {
            HelpName = "Q",
            Description = Describe(model, StateVariable.Temperature),
        },
        [StateVariable.Pressure] = new("--pressure")
        {
            HelpName = "Q",
            Description = Describe(model, StateVariable.Pressure),
        },
        [StateVariable.MassFraction] = new("--mass-fraction")
        {
            HelpName = "W",
            Description = Describe(model, StateVariable.MassFraction),
        },
    };

    private readonly Option<string> table = new("--states")
    {
        HelpName = "TABLE",
        Description =
            "A table with a state in each row: T (K), p (kPa), w. "
            + "The options above fill in columns that it lacks.",
    };

    public IEnumerable<Option> Options => [.. variables.Values, table];

    public bool AsksForMany(ParseResult parsed)
    {
        bool hasGrid = variables.Values.Any(option => StateGrid.IsGrid(parsed.GetValue(option) ?? ""));
        return hasGrid || parsed.GetValue(table) is not null;
    }

    public IReadOnlyList<StateRow> Read(ParseResult parsed, List<Diagnostic> diagnostics)
    {
        var states = parsed.GetValue(table) is { } path
            ? StateTable.Read(path, model.Fraction.Of, diagnostics)
            : StateTable.Blank;
        foreach (var (variable, option) in variables)
        {
            if (parsed.GetValue(option) is { } text)
            {
                var place = new Place(option.Name);
                double[] values = InputException.At(place, () => StateGrid.Parse(text, variable));
                states = InputException.At(place, () => states.Crossed(variable, values));
            }
        }

        return states.Rows;
    }

    private static string Describe(FluidModel model, StateVariable variable)
    {
        if (model.Input(variable) is { } input)
        {
            return $"The {input.Label}, from {input.Range}. For a grid, FROM..TO:COUNT.";
        }

        if (model.Inverse is not null && variable == StateVariable.Temperature)
        {
            return "With no mass fraction: gives the saturated composition at this temperature.";
        }

        return "Not used by this model.";
    }
}
