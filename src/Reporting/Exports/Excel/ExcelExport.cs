using Calorimetry.Processing;
using ClosedXML.Excel;

namespace Calorimetry.Reporting;

/// <summary>A workbook with a summary of every run's answers, and a sheet for each run's table.</summary>
internal static class ExcelExport
{
    private const double WideColumnWidth = 32;

    private static readonly string[] SummaryHeadings =
    [
        "Run",
        "Title",
        "Data",
        "Solvent",
        "T (K)",
        "p (bar)",
        "Quantity",
        "Value",
        "u",
        "k",
        "U",
        "Unit",
        "95 % from",
        "95 % to",
        "Warnings",
    ];

    private static readonly string[] WideColumns = ["Run", "Title", "Quantity"];

    public static byte[] Write(List<NamedResult> runs)
    {
        using var workbook = new XLWorkbook();
        var summarySheet = workbook.AddWorksheet("Summary");
        var summary = new SheetWriter(summarySheet);
        summary.Headings(SummaryHeadings);
        foreach (var run in runs)
        {
            Summarise(summary, run);
            WriteSheet(workbook.AddWorksheet(SheetName.For(run.Name, workbook)), run);
        }

        summarySheet.SheetView.FreezeRows(1);
        foreach (string heading in WideColumns)
        {
            int column = Array.IndexOf(SummaryHeadings, heading) + 1;
            summarySheet.Column(column).Width = WideColumnWidth;
        }

        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        return stream.ToArray();
    }

    private static void Summarise(SheetWriter summary, NamedResult run)
    {
        var result = run.Result;
        var presenter = run.Presenter;
        object?[] conditions =
        [
            run.Name,
            result.Title,
            result.Simulated ? "simulated" : "measured",
            result.Solvent?.Label,
            result.Temperature?.Value,
            result.Pressure?.Value,
        ];
        string warnings = string.Join(", ", WarningsOf(result).Select(warning => warning.Code).Distinct());
        void WriteRow(params object?[] answer)
        {
            object?[] row = new object?[SummaryHeadings.Length];
            conditions.CopyTo(row, 0);
            answer.CopyTo(row, conditions.Length);
            row[^1] = warnings;
            summary.Row(row);
        }

        if (presenter.Missing(result) is { } missing)
        {
            WriteRow(missing.Name, missing.Reason);
        }

        foreach (var answer in presenter.Answers(result))
        {
            var (name, unit, value) = answer.Figure;
            double k = Coverage.FactorOf(value);
            WriteRow(name, value.Value, value.U, k, value.Expanded, unit, answer.Low, answer.High);
        }
    }

    private static void WriteSheet(IXLWorksheet worksheet, NamedResult run)
    {
        var result = run.Result;
        var sheet = new SheetWriter(worksheet);
        sheet.Title(run.Title);
        string conditions = SimulatedMark.SentenceIf(result.Simulated) + RunConditions.Of(run.Name, result);
        sheet.Row($"{conditions}. Each u is a standard uncertainty.");
        sheet.SkipRow();

        var columns = FlatColumn.Of(run.Presenter.Table(result));
        sheet.Headings([.. columns.Select(column => column.Heading)]);
        for (int row = 0; row < columns[0].Cells.Length; row++)
        {
            sheet.Row(columns.Select(column => column.Cells[row]));
        }

        sheet.SkipRow();
        WriteNotes(sheet, result);
    }

    private static void WriteNotes(SheetWriter sheet, RunResult result)
    {
        if (result.Baseline is { } baseline)
        {
            foreach (var (power, coefficient) in baseline.Coefficients.Index())
            {
                sheet.Row($"baseline, q^{power}", coefficient.Value, coefficient.U, baseline.Unit);
            }
        }

        foreach (var rejected in result.RejectedSteps ?? [])
        {
            sheet.Row($"Step {rejected.Step} was rejected: {rejected.Reason}");
        }

        foreach (var warning in WarningsOf(result))
        {
            sheet.Row($"Warning: {warning}");
        }
    }

    private static IEnumerable<Diagnostic> WarningsOf(RunResult result) =>
        result.Diagnostics.Where(diagnostic => diagnostic.Severity > Severity.Info);
}
