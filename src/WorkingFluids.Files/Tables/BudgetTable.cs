using Calorimetry.Ingest;

namespace Calorimetry.WorkingFluids.Files;

/// <summary>
/// An uncertainty budget: a line in each row, under source, estimate, divisor and, if not 1, sensitivity.
/// </summary>
internal static class BudgetTable
{
    // Wide enough for any real divisor: they refuse only zero, a wrong sign and nonsense.
    private const double SmallestDivisor = 1e-9;
    private const double LargestDivisor = 1e9;

    /// <summary>The lines, as <see cref="Weighing.Combine"/> takes them.</summary>
    public static List<(string Source, double Estimate, double Divisor, double Sensitivity)> Read(
        string path,
        List<Diagnostic> diagnostics
    )
    {
        var table = TypedTable.Read(path, diagnostics, convertsUnits: false);
        var estimate = Named(table, "estimate");
        var divisor = Named(table, "divisor");
        var sensitivity = table.Values(IsSensitivity).FirstOrDefault();
        List<Column> used = [estimate, divisor];
        if (sensitivity is null)
        {
            RequireOneUnit(table);
            WarnOfUnusedNumbers(table, used, diagnostics);
        }
        else
        {
            WarnOfMixedUnits(table, diagnostics);
            used.Add(sensitivity);
        }

        string[] sources = Named(table, "source").Texts;
        double[] estimates = table.AsHeaded(estimate, diagnostics);
        double[] divisors = table.AsHeaded(divisor, diagnostics);
        double[]? sensitivities = sensitivity is null ? null : table.AsHeaded(sensitivity, diagnostics);
        table.RequireWithin(divisor, divisors, SmallestDivisor, LargestDivisor, "a divisor is positive");
        int[] rows = table.CompleteRows(diagnostics, [.. used]);
        return
        [
            .. rows.Select(row => (sources[row], estimates[row], divisors[row], sensitivities?[row] ?? 1)),
        ];
    }

    private static Column Named(Table table, string name) =>
        table.One(table.Values(column => column.Header.Has(name)), $"the {name}", name);

    /// <summary>By name, or by the GUM's symbol cᵢ.</summary>
    private static bool IsSensitivity(Column column) =>
        column.Header.Has("sensitivity", "coefficient")
        || column.Header.NameWords is ["c"] or ["ci"] or ["c", "i"];

    private static void RequireOneUnit(Table table)
    {
        if (MixedUnits(table) is { } cause)
        {
            string message = $"{cause} Give all in one unit, or add a column sensitivity.";
            throw new InputException("wrong-unit", message, table.HeaderPlace);
        }
    }

    private static void WarnOfMixedUnits(Table table, List<Diagnostic> diagnostics)
    {
        if (MixedUnits(table) is { } cause)
        {
            string message =
                $"{cause} Check that they are of one budget, "
                + "and that each sensitivity brings its row to the result's unit.";
            diagnostics.Add(Diagnostic.Warning("mixed-units", message, table.HeaderPlace));
        }
    }

    /// <summary>A sentence that lists the rows' units; null where they are the same.</summary>
    private static string? MixedUnits(Table table)
    {
        var units = table
            .Values(column => column.Kind == CellKind.Text && column.Header.Has("unit", "units"))
            .SelectMany(column => column.Texts)
            .Where(unit => unit.Length > 0)
            .Distinct()
            .ToList();
        if (units.Count <= 1)
        {
            return null;
        }

        string listed = string.Join(", ", units.Select(unit => Spelling.Quote(unit)));
        return $"the rows are in different units ({listed}), which are not converted.";
    }

    private static void WarnOfUnusedNumbers(Table table, List<Column> used, List<Diagnostic> diagnostics)
    {
        foreach (var column in table.Values(column => column.Kind == CellKind.Number))
        {
            if (!used.Contains(column) && !column.Header.Has("source"))
            {
                string message =
                    $"column {column.Quoted} is not used, and every sensitivity is taken as 1. "
                    + "If it holds them, head it sensitivity.";
                diagnostics.Add(Diagnostic.Warning("unused-column", message, table.HeaderPlace));
            }
        }
    }
}
