using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// What the readers of typed tables make of a file that looks like a curve or like densities. A file that can
/// be shown is not refused, so an error becomes a warning.
/// </summary>
/// <param name="Diagnostics">The table's own among them.</param>
internal sealed record TypedReadiness(List<ColumnUse> Columns, List<Diagnostic> Diagnostics)
{
    public static TypedReadiness Of(Table table)
    {
        var uses = new ColumnUses();
        uses.Include(table);
        List<Diagnostic> diagnostics = [.. table.Diagnostics];
        bool isACurve =
            table.Columns.Any(c => CurveHeadings.IsLoading(c.Header))
            && table.Columns.Any(c => CurveHeadings.IsEnthalpy(c.Header));
        if (
            table.Rows > InputLimits.TypedRows
            || table.SignalCandidates().Count > 0
            || !(isACurve || DensityTable.Matches(table))
        )
        {
            return new(uses.All, diagnostics);
        }

        try
        {
            var typed = TableFile.Read(table.File, table.Options with { Use = TableUse.Typed });
            if (isACurve)
            {
                NoteSeries(
                    new CurveTable(typed, solvent: null, diagnostics, uses).Read(),
                    typed,
                    diagnostics
                );
            }
            else
            {
                DensityTable.Read(typed, diagnostics, uses);
            }
        }
        catch (InputException refusal)
        {
            diagnostics.AddRange(refusal.Diagnostics.Select(d => d with { Severity = Severity.Warning }));
        }

        return new(uses.All, diagnostics);
    }

    public string TakenAs(int column) => Columns[column].TakenAs;

    private static void NoteSeries(List<CurveRow> rows, Table table, List<Diagnostic> diagnostics)
    {
        var series = rows.CountBy(row => row.Conditions)
            .Select(own => $"{own.Key.Label} ({own.Value} rows)")
            .ToList();
        if (series.Count > 1)
        {
            string message = $"the table holds {series.Count} series: {string.Join("; ", series)}.";
            diagnostics.Add(Diagnostic.Info("several-series", message, table.File.At()));
        }
    }
}
