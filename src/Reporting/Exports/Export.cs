using Calorimetry.Processing;

namespace Calorimetry.Reporting;

public enum ExportFormat
{
    /// <summary>An Excel workbook with a summary and a sheet for each run.</summary>
    Xlsx,

    /// <summary>A LaTeX document of tables.</summary>
    Latex,

    /// <summary>The IUPAC XML format for thermodynamic data. It takes absorption and density runs; calibrations are not data.</summary>
    ThermoML,

    Csv,

    /// <summary>CSV with semicolons and decimal commas, as a French Excel expects.</summary>
    CsvDecimalComma,
}

/// <summary>A result, and what to call it in an export.</summary>
public sealed record NamedResult(string Name, RunResult Result)
{
    internal string Title => string.IsNullOrWhiteSpace(Result.Title) ? Name : Result.Title;
}

/// <summary>The tables of one run or many, in a format for publishing.</summary>
public static class Export
{
    /// <summary>The bytes of the file. Failed runs are left out.</summary>
    /// <exception cref="InputException">No run has anything that the format can hold.</exception>
    public static byte[] ToBytes(IEnumerable<NamedResult> runs, ExportFormat format)
    {
        using var culture = new InvariantScope();
        List<NamedResult> good = [.. runs.Where(run => run.Result.Status == RunStatus.Ok)];
        return good.Count == 0
            ? throw new InputException(
                "nothing-to-export",
                "no run has a result, so nothing was written. Correct the runs first."
            )
            : format switch
            {
                ExportFormat.Xlsx => ExcelExport.Write(good),
                ExportFormat.Latex => LatexExport.Write(good),
                ExportFormat.ThermoML => ThermoMLExport.Write(good),
                _ => Csv.Write(Stacked(good), french: format == ExportFormat.CsvDecimalComma),
            };
    }

    /// <summary>The points of all runs, one below another, under every heading that any of them has.</summary>
    private static List<(string Heading, object?[] Cells)> Stacked(List<NamedResult> runs)
    {
        var tables = runs.ConvertAll(run =>
        {
            var own = Csv.Flatten(PointTable.Of(run.Result));
            (string Heading, object? Value)[] common =
            [
                ("run", run.Name),
                ("title", run.Result.Title),
                ("temperature (K)", run.Result.Temperature?.Value),
                ("pressure (bar)", run.Result.Pressure?.Value),
            ];
            return common
                .Select(c => (c.Heading, Cells: Array.ConvertAll(own[0].Cells, _ => c.Value)))
                .Concat(own)
                .ToDictionary(c => c.Heading, c => c.Cells);
        });
        return
        [
            .. tables
                .SelectMany(table => table.Keys)
                .Distinct()
                .OrderBy(heading => heading == "note")
                .Select(heading =>
                    (
                        heading,
                        tables
                            .SelectMany(table =>
                                table.GetValueOrDefault(heading) ?? new object?[table["run"].Length]
                            )
                            .ToArray()
                    )
                ),
        ];
    }
}
