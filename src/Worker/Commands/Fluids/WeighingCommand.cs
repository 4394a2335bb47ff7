using System.CommandLine;
using Calorimetry.Ingest;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

internal sealed record BudgetOutput(
    double? Value,
    double U,
    double CoverageFactor,
    IReadOnlyList<BudgetLine> Budget,
    IReadOnlyList<Diagnostic> Diagnostics
);

internal static class WeighingCommand
{
    private static readonly string[] Parts = ["salt", "solvent"];

    public static Command Create(Terminal terminal)
    {
        var json = CommandLine.Json();
        var masses = Array.ConvertAll(Parts, part => new Option<string>($"--{part}")
        {
            Required = true,
            HelpName = "Q",
            Description = $"The mass of {part}: \"8.0680 g\", or with its own standard uncertainty after ±.",
        });
        var balances = Array.ConvertAll(Parts, part => new Option<string>($"--{part}-balance")
        {
            HelpName = "Q",
            Description = "The standard uncertainty of one weighing, for a mass found by difference.",
        });
        var command = new Command(
            "weighing",
            "The salt's mass fraction and its uncertainty, from two masses."
        )
        {
            masses[0],
            masses[1],
            balances[0],
            balances[1],
            json,
        };
        command.SetAction(parsed => FluidsJson.Guard(terminal, parsed.GetValue(json), () =>
            {
                Uncertain Mass(int i)
                {
                    var mass = CommandLine.QuantityOf(
                        masses[i],
                        parsed.GetRequiredValue(masses[i]),
                        Dimension.Mass
                    );
                    double? balance = parsed.GetValue(balances[i]) is { } text
                        ? CommandLine.QuantityOf(balances[i], text, Dimension.Mass).Value
                        : null;
                    return !(mass.Value > 0) || balance < 0 || (mass.U is null) == (balance is null)
                            ? throw new InputException(
                                "wrong-value",
                                $"the mass must be positive, and needs one uncertainty: after ±, or as {balances[i].Name}.",
                                new(masses[i].Name)
                            )
                        : balance is { } u ? Weighing.ByDifference(Parts[i], mass.Value, u)
                        : new InputScope(Parts[i]).Common(Parts[i], mass.Value, mass.U ?? 0);
                }

                var fraction = Weighing.MassFraction(Mass(0), Mass(1));
                return Show(terminal, fraction, fraction.Value, [], parsed.GetValue(json));
            }));
        return command;
    }

    public static Command CreateBudget(Terminal terminal)
    {
        var (file, json) = (
            new Argument<string>("TABLE")
            {
                Description = "Columns source, estimate, divisor and, if not 1, sensitivity.",
            },
            CommandLine.Json()
        );
        var command = new Command(
            "budget",
            "Combine the lines of an uncertainty budget, such as a balance's. Divisors: 1 standard deviation, 2 certificate, 1.732 half-width, 3.464 resolution."
        )
        {
            file,
            json,
        };
        command.SetAction(parsed => FluidsJson.Guard(terminal, parsed.GetValue(json), () =>
            {
                var diagnostics = new List<Diagnostic>();
                var table = TypedTable.Read(parsed.GetRequiredValue(file), diagnostics);
                Column Named(string name) =>
                    table.One(table.Values(c => c.Header.Has(name)), $"the {name}", name);
                Column[] columns =
                [
                    Named("estimate"),
                    Named("divisor"),
                    .. table
                        .Values(c =>
                            c.Header.Has("sensitivity", "coefficient")
                            || c.Header.NameWords is ["c" or "ci"] or ["c", "i"]
                        )
                        .Take(1),
                ];
                CheckColumns(table, columns, diagnostics);
                var (sources, values) = (
                    Named("source").Texts,
                    Array.ConvertAll(columns, column => table.Numbers(column, diagnostics))
                );
                table.RequireWithin(columns[1], values[1], 1e-9, 1e9, "a divisor is positive");
                return Show(
                    terminal,
                    Weighing.Combine(
                        "budget",
                        table
                            .CompleteRows(diagnostics, columns)
                            .Select(row =>
                                (
                                    sources[row],
                                    values[0][row],
                                    values[1][row],
                                    values.Length > 2 ? values[2][row] : 1
                                )
                            )
                    ),
                    null,
                    diagnostics,
                    parsed.GetValue(json)
                );
            }));
        return command;
    }

    private static void CheckColumns(Table table, Column[] used, List<Diagnostic> diagnostics)
    {
        bool weighted = used.Length > 2;
        if (
            table
                .Values(c => c.Kind == CellKind.Text && c.Header.Has("unit", "units"))
                .SelectMany(c => c.Texts)
                .Where(unit => unit.Length > 0)
                .Distinct()
                .ToList() is
            { Count: > 1 } units
        )
        {
            string cause =
                $"the rows are in different units ({string.Join(", ", units.Select(unit => Spelling.Quote(unit)))}), which are not converted.";
            diagnostics.Add(
                weighted
                    ? Diagnostic.Warning(
                        "mixed-units",
                        $"{cause} Check that they are of one budget, and that each sensitivity brings its row to the result's unit.",
                        table.HeaderPlace
                    )
                    : throw new InputException(
                        "wrong-unit",
                        $"{cause} Give all in one unit, or add a column sensitivity.",
                        table.HeaderPlace
                    )
            );
        }

        diagnostics.AddRange(
            table
                .Values(c =>
                    !weighted && c.Kind == CellKind.Number && !used.Contains(c) && !c.Header.Has("source")
                )
                .Select(c =>
                    Diagnostic.Warning(
                        "unused-column",
                        $"column {c.Quoted} is not used, and every sensitivity is taken as 1. If it holds them, head it sensitivity.",
                        table.HeaderPlace
                    )
                )
        );
    }

    private static List<Diagnostic> Show(
        Terminal terminal,
        Uncertain result,
        double? fraction,
        List<Diagnostic> diagnostics,
        bool json
    )
    {
        var output = new BudgetOutput(
            fraction,
            result.U,
            Budget.CoverageFactor(result),
            Budget.Of(result),
            diagnostics
        );
        if (json)
        {
            terminal.Json(output, FluidsJson.Styled.BudgetOutput);
            return diagnostics;
        }

        double expanded = output.CoverageFactor * output.U;
        terminal.Line(
            $"{(fraction is { } w ? $"w = {Rounding.PlusMinus(w, expanded)}" : $"U = {Rounding.Pair(0, expanded).Uncertainty}")} (k = {output.CoverageFactor}); u = {output.U:G4}"
        );
        terminal.Table(
            [.. output.Budget.Select(line => new[] { line.Source, $"{line.U:G3}", $"{line.Share:P1}" })],
            "  "
        );
        return diagnostics;
    }
}
