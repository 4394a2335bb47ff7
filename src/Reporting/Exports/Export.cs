using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The tables of one run or many, in a format for publishing.</summary>
public static class Export
{
    /// <summary>The bytes of the file. Failed runs are left out.</summary>
    /// <exception cref="InputException">No run has anything that the format can hold.</exception>
    public static byte[] ToBytes(IEnumerable<NamedResult> runs, ExportFormat format)
    {
        using var culture = new InvariantScope();
        List<NamedResult> good = [.. runs.Where(run => run.Result.Status == RunStatus.Ok)];
        if (good.Count == 0)
        {
            throw new InputException(
                "nothing-to-export",
                "no run has a result, so nothing was written. Correct the runs first."
            );
        }

        // A program may pass a number that names no format; it gets the plainest.
        return Write(good, Enum.IsDefined(format) ? format : ExportFormat.Csv);
    }

    // A default arm would let a new format through unnoticed; without one, it fails the build (CS8509).
#pragma warning disable CS8524 // This one is only about numbers that name no format.
    private static byte[] Write(List<NamedResult> runs, ExportFormat format) =>
        format switch
        {
            ExportFormat.Xlsx => ExcelExport.Write(runs),
            ExportFormat.Latex => LatexExport.Write(runs),
            ExportFormat.ThermoML => ThermoMLExport.Write(runs),
            ExportFormat.Csv => CsvExport.Write(runs, french: false),
            ExportFormat.CsvDecimalComma => CsvExport.Write(runs, french: true),
        };
#pragma warning restore CS8524
}
