using System.Text.Json.Serialization;
using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>A column in the file's own units. Time stamps are in seconds from the first row.</summary>
internal sealed record InspectedColumn(
    string Name,
    string Role,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Unit,
    double? Min,
    double? Max,
    double? Mean
);

/// <summary>How an instrument file is understood.</summary>
internal sealed record Inspection(
    string File,
    string? Format,
    string? Encoding,
    int Rows,
    IReadOnlyList<InspectedColumn> Columns,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    public string? Separator { get; init; }

    public string? DecimalMark { get; init; }

    public static Inspection Of(string path, ReadOptions options)
    {
        using var culture = new InvariantScope();
        try
        {
            var table = TableFile.Read(new(path, path), options);
            var diagnostics = table.Diagnostics.ToList();
            var candidates = table.SignalCandidates();
            var signal = candidates.FirstOrDefault();
            var columns = table
                .Columns.Select(column =>
                    Describe(
                        column,
                        ColumnRoles.Of(column) is var role
                        && role == ColumnRole.Signal
                        && !ReferenceEquals(column, signal)
                            ? ColumnRole.Other
                            : role
                    )
                )
                .ToList();
            CheckAsALog(table, candidates, diagnostics);
            return new(path, table.Format, table.Encoding, table.Rows, columns, [.. diagnostics.Distinct()])
            {
                Separator = table.IsWorkbook
                    ? null
                    : table.Separator switch
                    {
                        '\t' => "tab",
                        ' ' => "spaces",
                        ';' => "semicolon",
                        ',' => "comma",
                        _ => "bar",
                    },
                DecimalMark = table.IsWorkbook ? null : $"{table.DecimalMark}",
            };
        }
        catch (InputException refusal)
        {
            return new(path, null, null, 0, [], refusal.Diagnostics);
        }
        catch (Exception e) when (Mishap.IsOutOfMemory(e))
        {
            return new(path, null, null, 0, [], [Mishap.Describe(e, new(path))]);
        }
    }

    private static InspectedColumn Describe(Column column, ColumnRole role)
    {
        static double Span(double[] times) =>
            times.Where(double.IsFinite).DefaultIfEmpty().Max()
            - times.Where(double.IsFinite).DefaultIfEmpty().Min();
        bool stamps = column.Kind > CellKind.Number;
        double[] reading = !stamps
            ? column.Values
            : new[] { column.Values, column.MonthFirst }
                .OrderBy(r => r.Count(double.IsNaN))
                .ThenBy(Span)
                .First();
        double[] values = Array.FindAll(reading, double.IsFinite);
        double origin = stamps && values.Length > 0 ? values[0] : 0;
        double? Summary(Func<double[], double> of) => values.Length == 0 ? null : of(values) - origin;
        return new(
            column.Header.Name,
            role.ToString().ToLowerInvariant(),
            stamps ? "s" : column.Unit?.Symbol ?? column.Header.UnitText,
            Summary(v => v.Min()),
            Summary(v => v.Max()),
            Summary(v => v.Average())
        );
    }

    /// <summary>Says what would stand in the way of processing. A file that can be shown is not refused for it.</summary>
    private static void CheckAsALog(Table table, List<Column> signals, List<Diagnostic> diagnostics)
    {
        void Attempt(Action check)
        {
            try
            {
                check();
            }
            catch (InputException refusal)
            {
                diagnostics.AddRange(refusal.Diagnostics.Select(d => d with { Severity = Severity.Warning }));
            }
        }

        bool isPump = signals.Count == 0;
        table = table with
        {
            Options = table.Options with { Section = isPump ? "pumps.NAME" : "calorimeter" },
        };
        var source = new LogSource([], table.Options, default);
        foreach (var column in table.Columns.Where(c => c.BadCount > 0))
        {
            Attempt(() => table.Numbers(column, diagnostics));
        }

        if (table.IsUnnamed && table.Options.Columns is null)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "missing-unit",
                    $"the file has no header, so its columns have no names or units. {table.Options.Remedy("columns = [\"pressure (psi)\", \"volume (mL)\"], naming every column in order, and, if none is a time, interval = \"60 s\"")}",
                    table.HeaderPlace
                )
            );
        }
        else if (table.With(ColumnRole.Time).Count > 0)
        {
            Attempt(() => LogClock.Join([table], source, [new double[table.Rows]], diagnostics));
        }

        foreach (
            var column in table.With(ColumnRole.Flow).Concat(table.With(ColumnRole.Volume)).Where(_ => isPump)
        )
        {
            bool flow = ColumnRoles.Of(column) == ColumnRole.Flow;
            Attempt(() =>
                table.UnitOf(
                    column,
                    null,
                    flow ? "unit = \"mL/min\"" : "unit = \"mL\"",
                    flow ? Dimension.Flow : Dimension.Volume
                )
            );
        }

        if (!isPump)
        {
            Attempt(() =>
                table.UnitOf(
                    table.Signal(null),
                    null,
                    "unit = \"mW\" or \"µV\"",
                    Dimension.Voltage,
                    Dimension.Power
                )
            );
            CheckClipping(table, signals[0], diagnostics);
        }
    }

    private static void CheckClipping(Table table, Column signal, List<Diagnostic> diagnostics)
    {
        int[] rows = [.. Enumerable.Range(0, table.Rows).Where(row => double.IsFinite(signal.Values[row]))];
        var series = new Series(
            [.. rows.Select(row => 10.0 * row)],
            [.. rows.Select(row => signal.Values[row])]
        );
        foreach (
            var side in Clipping.Find(series.Values, Spikes.Find(series)).GroupBy(span => span.Level > 0)
        )
        {
            var first = side.First();
            diagnostics.Add(
                Diagnostic.Warning(
                    "clipped-signal",
                    $"the signal is clipped near {first.Level:G4} {signal.Unit} in {side.Sum(span => span.To - span.From)} rows, the first here: the amplifier was at the end of its range. Those rows look steady but are not measurements; use a wider range.",
                    table.File.At(table.Lines[rows[first.From]])
                )
            );
        }
    }
}
