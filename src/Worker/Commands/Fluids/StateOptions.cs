using System.CommandLine;
using Calorimetry.Ingest;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

/// <summary>The states that a command line asks for: one, a grid, or the rows of a table.</summary>
internal sealed class StateOptions(FluidModel model)
{
    private const int LargestGrid = 100_000;

    /// <summary>What a heading may say that a fraction is of, each with its other names.</summary>
    private static readonly string[][] Components =
    [
        ["water", "h2o"],
        ["solvent"],
        ["ammonia", "nh3"],
        ["salt"],
        ["lino3"],
        ["nascn"],
        ["libr"],
        ["licl"],
        ["lii"],
        ["naoh"],
        ["liquid"],
        ["vapour", "vapor", "gas"],
    ];

    private readonly Dictionary<StateVariable, Option<string>> variables = Enum.GetValues<StateVariable>()
        .ToDictionary(
            variable => variable,
            variable => new Option<string>($"--{NameOf(variable).Replace('_', '-')}")
            {
                HelpName = variable == StateVariable.MassFraction ? "W" : "Q",
                Description =
                    model.Inputs.FirstOrDefault(input => input.Variable == variable) is { } used
                        ? $"The {used.Label}, from {used.Range}. For a grid, FROM..TO:COUNT."
                    : model.Inverse is not null && variable == StateVariable.Temperature
                        ? "With no mass fraction: gives the saturated composition at this temperature."
                    : "Not used by this model.",
            }
        );

    private readonly Option<string> table = new("--states")
    {
        HelpName = "TABLE",
        Description =
            "A table with a state in each row: T (K), p (kPa), w. The options above fill in columns that it lacks.",
    };

    public IEnumerable<Option> Options => [.. variables.Values, table];

    public static string NameOf(StateVariable variable) =>
        variable == StateVariable.MassFraction ? "mass_fraction" : variable.ToString().ToLowerInvariant();

    public static string UnitOf(StateVariable variable) =>
        variable switch
        {
            StateVariable.Temperature => "K",
            StateVariable.Pressure => "Pa",
            _ => "kg/kg",
        };

    /// <summary>The column of a variable. Of several mass fractions, it is the one that names the component.</summary>
    public static Column? ColumnOf(Table table, StateVariable variable, string? component)
    {
        var all = table.Values(c =>
            variable switch
            {
                StateVariable.MassFraction => (
                    c.Header.Has("w", "wt", "fraction", "massfraction") && !c.Header.Has("mole", "molar")
                ) && c.Unit?.Dimension is null or Dimension.Ratio,
                StateVariable.Temperature => ColumnRoles.Of(c) == ColumnRole.Temperature
                    || (c.Unit is null && c.Header.NameWords is ["t"]),
                _ => ColumnRoles.Of(c) == ColumnRole.Pressure
                    || (c.Unit is null && c.Header.NameWords is ["p"]),
            }
        );
        if (variable != StateVariable.MassFraction || all.Count == 0)
        {
            return all.Count == 0
                ? null
                : table.One(
                    all,
                    $"the {NameOf(variable)}",
                    variable == StateVariable.Temperature ? "T (K)" : "p (kPa)"
                );
        }

        // A column that names another component would give a wrong number silently.
        static bool Says(string text, string[] words) =>
            words.Any(word => Spelling.Fold(text).Contains(word, StringComparison.Ordinal));
        string own = component?.Split(" (")[0] ?? "";
        own += Says(own, ["ammonia"]) ? "" : " salt liquid";
        var suitable = all.FindAll(c =>
            Components
                .Where(names =>
                    !Says(own, names)
                    && (names[0] is not ("liquid" or "vapour") || Says(own, ["liquid", "vapour"]))
                )
                .All(names => !Says(c.Header.Text, names))
        );
        return table.One(suitable, $"the mass fraction of {component}", "w");
    }

    public static double[] ValuesOf(
        Table table,
        Column column,
        StateVariable variable,
        List<Diagnostic> diagnostics
    ) =>
        variable == StateVariable.MassFraction
            ? Statistics.Scaled(table.Numbers(column, diagnostics), column.Unit?.Scale ?? 1)
            : table.InSI(
                column,
                diagnostics,
                variable == StateVariable.Temperature ? Dimension.Temperature : Dimension.Pressure
            );

    public bool AsksForMany(ParseResult parsed) =>
        parsed.GetValue(table) is not null
        || variables.Values.Any(option =>
            parsed.GetValue(option)?.Contains("..", StringComparison.Ordinal) == true
        );

    public List<(FluidState State, Place Place)> Read(ParseResult parsed, List<Diagnostic> diagnostics)
    {
        var (states, given) = parsed.GetValue(table) is { } path
            ? FromTable(path, diagnostics)
            : ([(new FluidState(), default(Place))], []);
        foreach (var (variable, option) in variables.Where(pair => parsed.GetValue(pair.Value) is not null))
        {
            double[] values = InputException.At(new(option.Name), () =>
                Grid(parsed.GetRequiredValue(option), variable)
            );
            states =
                given.Contains(variable) || (long)states.Count * values.Length > LargestGrid
                    ? throw new InputException(
                        "wrong-value",
                        given.Contains(variable)
                            ? "the table has this column too. Give it in one place."
                            : $"a grid may have {LargestGrid} states at most. Use fewer points.",
                        new(option.Name)
                    )
                    :
                    [
                        .. states.SelectMany(row =>
                            values.Select(value => (row.State.With(variable, value), row.Place))
                        ),
                    ];
        }

        return states;
    }

    private static double[] Grid(string text, StateVariable variable)
    {
        var dimension = variable switch
        {
            StateVariable.Temperature => Dimension.Temperature,
            StateVariable.Pressure => Dimension.Pressure,
            _ => Dimension.Ratio,
        };
        if (text.Split("..") is not [var from, var rest])
        {
            return [Quantity.Parse(text, dimension).Value];
        }

        if (
            rest.Split(':') is not [var to, var number]
            || !int.TryParse(number, out int count)
            || count is < 2 or > LargestGrid
        )
        {
            throw new InputException(
                "bad-quantity",
                $"{Spelling.Quote(text)} is not a grid. Write FROM..TO:COUNT, such as \"0..100 °C:11\" or 0.4..0.6:5."
            );
        }

        var last = Quantity.Parse(to, dimension);
        double first = Quantity
            .Parse(from.TrimEnd() is [.., >= '0' and <= '9'] ? $"{from} {last.Unit.Symbol}" : from, dimension)
            .Value;
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(k => Math.Round(first + ((last.Value - first) * k / (count - 1)), 10)),
        ];
    }

    private (List<(FluidState State, Place Place)> States, StateVariable[] Given) FromTable(
        string path,
        List<Diagnostic> diagnostics
    )
    {
        var read = TypedTable.Read(path, diagnostics);
        string? component = model.Inputs.First(input => input.Variable == StateVariable.MassFraction).Of;
        var columns = variables
            .Keys.Select(variable => (Variable: variable, Column: ColumnOf(read, variable, component)))
            .Where(c => c.Column is not null)
            .ToDictionary(c => c.Variable, c => c.Column!);
        var values = columns.ToDictionary(c => c.Key, c => ValuesOf(read, c.Value, c.Key, diagnostics));

        // A row with an empty cell keeps its place in the output, where the model refuses it.
        FluidState StateOf(int row) =>
            values
                .Where(c => !double.IsNaN(c.Value[row]))
                .Aggregate(new FluidState(), (state, c) => state.With(c.Key, c.Value[row]));
        return ([.. read.Lines.Select((line, row) => (StateOf(row), read.File.At(line)))], [.. columns.Keys]);
    }
}
