using System.CommandLine;
using Calorimetry.Ingest;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

internal sealed record FitOutput(string Model, string Coefficients, IReadOnlyList<Diagnostic> Diagnostics)
{
    public IReadOnlyList<string>? Variables { get; init; }

    public IReadOnlyList<PolynomialTerm>? Terms { get; init; }

    public FitStatistics? Statistics { get; init; }

    public IReadOnlyList<FittedParameter>? Parameters { get; init; }

    public IReadOnlyList<FitQuality>? Quality { get; init; }

    public IReadOnlyList<double?>? Fitted { get; init; }
}

internal static class FitCommand
{
    private const string Label = "refitted";

    public static Command Create(Terminal terminal)
    {
        var command = new Command(
            "fit",
            "Fit a polynomial, or an activity model and its solubility products, to your own table."
        )
        {
            Polynomial(terminal),
        };
        ElectrolyteFit.Systems.ToList().ForEach(system => command.Add(Electrolyte(terminal, system)));
        return command;
    }

    /// <summary>A composition and a temperature in each row, with activities or a pressure; with none of those, a solubility.</summary>
    public static List<Observation> ReadObservations(
        string path,
        SaltSolution solution,
        List<Diagnostic> diagnostics
    )
    {
        var table = TypedTable.Read(path, diagnostics);
        Column? Named(Func<Header, bool> test) =>
            table.Values(c => test(c.Header)) is [_, ..] found
                ? table.One(found, "that quantity", found[0].Header.Text)
                : null;
        static bool IsCoefficient(Header h) => h.Has("gamma", "γ", "coefficient");
        var (fraction, molality) = (
            StateOptions.ColumnOf(table, StateVariable.MassFraction, solution.Salt),
            Named(h => h.Has("molality"))
        );
        var composition = table.One(
            [.. new[] { fraction ?? molality }.OfType<Column>()],
            "the salt's mass fraction or molality",
            "w"
        );
        var temperature = table.One(
            [.. new[] { StateOptions.ColumnOf(table, StateVariable.Temperature, null) }.OfType<Column>()],
            "the temperature",
            "T (K)"
        );
        if (fraction is null && composition.Header.Has("mmol", "umol", "μ", "l", "dm", "g"))
        {
            throw new InputException(
                "wrong-unit",
                $"column {composition.Quoted} is not in mol/kg. Convert it, or give mass fractions.",
                table.HeaderPlace
            );
        }

        if (
            table
                .Values(c => c.Kind == CellKind.Text && c.Header.Has("salt"))
                .SelectMany(c => c.Texts)
                .Distinct()
                .Count() > 1
        )
        {
            throw new InputException(
                "wrong-data",
                $"the table has rows of several salts. Keep only those of {solution.Salt}.",
                table.HeaderPlace
            );
        }

        double[] w = fraction is null
            ? Array.ConvertAll(table.Numbers(composition, diagnostics), solution.MassFraction)
            : StateOptions.ValuesOf(table, composition, StateVariable.MassFraction, diagnostics);
        double[] kelvin = table.InSI(temperature, diagnostics, Dimension.Temperature);
        (Observed Kind, Column? Column)[] kinds =
        [
            (
                Observed.SolventActivity,
                Named(h => (h.Has("activity", "aw") || h.NameWords is ["a"]) && !IsCoefficient(h))
            ),
            (Observed.MeanActivityCoefficient, Named(IsCoefficient)),
            (Observed.Pressure, StateOptions.ColumnOf(table, StateVariable.Pressure, null)),
        ];
        if (
            !solution.Molal
            && kinds[1].Column is { } gamma
            && (kinds[0].Column ?? kinds[2].Column) is not null
        )
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "unused-column",
                    $"{solution.Name} has no molal activity coefficient, so column {gamma.Quoted} is not used.",
                    table.HeaderPlace
                )
            );
            kinds[1].Column = null;
        }

        int[] rows = table.CompleteRows(diagnostics, composition, temperature);
        if (kinds.All(kind => kind.Column is null))
        {
            return table.Values(c => c.Kind == CellKind.Number).Count > 2
                ? throw new InputException(
                    "missing-column",
                    $"of the columns {table.ColumnList}, one is not understood. Head it \"activity\", \"gamma\" or \"p (kPa)\"; a table of solubilities has only a composition and a temperature.",
                    table.HeaderPlace
                )
                : [.. rows.Select(row => new Observation(Observed.Solubility, w[row], kelvin[row]))];
        }

        return
        [
            .. kinds.SelectMany(kind =>
                kind.Column is not { } column
                    ? []
                    : (
                        kind.Kind == Observed.Pressure
                            ? table.InSI(column, diagnostics, Dimension.Pressure)
                            : table.Numbers(column, diagnostics)
                    )
                        .Index()
                        .Where(cell => rows.Contains(cell.Index) && !double.IsNaN(cell.Item))
                        .Select(cell => new Observation(
                            kind.Kind,
                            w[cell.Index],
                            kelvin[cell.Index],
                            cell.Item
                        ))
            ),
        ];
    }

    private static string Text(FitStatistics s) =>
        $"{s.Points} points, SSE {s.Sse:G4}, RMSE {s.Rmse:G4}, R² {s.RSquared:F6}, worst residual {s.WorstResidual:G3}";

    private static Command Polynomial(Terminal terminal)
    {
        var (file, json) = (new Argument<string>("TABLE"), CommandLine.Json());
        var x = new Option<string[]>("--x")
        {
            Required = true,
            HelpName = "COLUMN",
            Description =
                "A variable, by heading or by number from 1, in the table's own unit. Repeat it for each.",
        };
        var y = new Option<string>("--y")
        {
            Required = true,
            HelpName = "COLUMN",
            Description = "The quantity to fit.",
        };
        var degree = new Option<int[]>("--degree")
        {
            Required = true,
            Description = "The highest power: once, or once for each --x.",
        };
        var command = new Command("polynomial", "Least squares with every product of the variables' powers.")
        {
            file,
            x,
            y,
            degree,
            json,
        };
        command.SetAction(parsed => FluidsJson.Guard(terminal, parsed.GetValue(json), () =>
            {
                var diagnostics = new List<Diagnostic>();
                var (table, degrees) = (
                    TypedTable.Read(parsed.GetRequiredValue(file), diagnostics),
                    parsed.GetRequiredValue(degree)
                );
                Column[] columns =
                [
                    .. parsed.GetRequiredValue(x).Append(parsed.GetRequiredValue(y)).Select(table.Named),
                ];
                if (
                    (degrees.Length != 1 && degrees.Length != columns.Length - 1)
                    || degrees.Any(d => d is < 0 or > 12)
                    || columns.Length > 4
                )
                {
                    throw new InputException(
                        "wrong-value",
                        "give up to three --x, with one degree from 0 to 12 or one for each.",
                        new(degree.Name)
                    );
                }

                double[][] values = Array.ConvertAll(columns, column => table.Numbers(column, diagnostics));
                int[] rows = table.CompleteRows(diagnostics, columns);
                double[] Kept(int c) => Array.ConvertAll(rows, row => values[c][row]);
                var fit = InputException.At(table.File.At(), () =>
                    PolynomialFit.Of(
                        [
                            .. columns[..^1]
                                .Select(
                                    (_, c) =>
                                        (
                                            (IReadOnlyList<double>)Kept(c),
                                            degrees[Math.Min(c, degrees.Length - 1)]
                                        )
                                ),
                        ],
                        Kept(columns.Length - 1)
                    )
                );
                if (parsed.GetValue(json))
                {
                    terminal.Json(
                        new("polynomial", Label, diagnostics)
                        {
                            Variables = [.. columns[..^1].Select(c => c.Header.Text)],
                            Terms = fit.Terms,
                            Statistics = fit.Statistics,
                        },
                        FluidsJson.Styled.FitOutput
                    );
                    return diagnostics;
                }

                terminal.Line(
                    $"{columns[^1].Header.Text}: {Text(fit.Statistics)}. Keep every digit of the coefficients."
                );
                terminal.Table(
                    [
                        [
                            .. columns[..^1].Select(c => $"power of {c.Header.Text}"),
                            "coefficient",
                            "standard error",
                        ],
                        .. fit.Terms.Select(t =>
                            (string[])[.. t.Powers.Select(p => $"{p}"), $"{t.Coefficient:R}", $"{t.U:G2}"]
                        ),
                    ],
                    "  "
                );
                return diagnostics;
            }));
        return command;
    }

    private static Command Electrolyte(Terminal terminal, string system)
    {
        var solution = ElectrolyteFit.Find(system);
        var (files, json) = (
            CommandLine.Many(
                "TABLE",
                $"w of {solution.Salt} (or molality) and T (K), with activity, gamma or p (kPa); with none of those, solubilities."
            ),
            CommandLine.Json()
        );
        var free = new Option<string>("--parameters")
        {
            HelpName = "A,B",
            Description =
                $"Those to adjust, of {string.Join(", ", solution.Parameters.Select(p => p.Name))}.",
        };
        var command = new Command(system, $"{solution.Salt} in {solution.Solvent.Name}.")
        {
            files,
            free,
            json,
        };
        command.SetAction(parsed => FluidsJson.Guard(terminal, parsed.GetValue(json), () =>
            {
                var diagnostics = new List<Diagnostic>();
                var fit = ElectrolyteFit.Of(
                    system,
                    [
                        .. parsed
                            .GetRequiredValue(files)
                            .SelectMany(file => ReadObservations(file, solution, diagnostics)),
                    ],
                    parsed.GetValue(free)?.Split(',', StringSplitOptions.TrimEntries)
                );
                diagnostics.AddRange(fit.Diagnostics);
                if (parsed.GetValue(json))
                {
                    terminal.Json(
                        new(system, Label, diagnostics)
                        {
                            Parameters = fit.Parameters,
                            Quality = fit.Quality,
                            Fitted = fit.Fitted,
                        },
                        FluidsJson.Styled.FitOutput
                    );
                    return diagnostics;
                }

                terminal.Line(
                    $"{system}, refitted to your data. Other values may fit as well; the rest keep their built-in ones."
                );
                terminal.Table(
                    [
                        ["parameter", "start", "refitted"],
                        .. fit.Parameters.Select(p => new[] { p.Name, $"{p.Start:G9}", $"{p.Value:G9}" }),
                    ],
                    "  "
                );
                terminal.Table([
                    .. fit.Quality.Select(q =>
                        new[]
                        {
                            q.Kind switch
                            {
                                Observed.Solubility => "solubility / K",
                                Observed.Pressure => "pressure / Pa",
                                Observed.SolventActivity => "activity",
                                _ => "γ±",
                            },
                            $"{Text(q.Statistics)}, rms {q.RelativeRms:P2}",
                        }
                    ),
                ]);
                return diagnostics;
            }));
        return command;
    }
}
