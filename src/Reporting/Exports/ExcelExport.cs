using Calorimetry.Processing;
using ClosedXML.Excel;

namespace Calorimetry.Reporting;

/// <summary>Numbers are stored as numbers at full precision, and text only ever as text.</summary>
internal static class ExcelExport
{
    private const int LongestSheetName = 31;
    private const int LongestText = 32_000;

    public static byte[] Write(List<NamedResult> runs)
    {
        using var workbook = new XLWorkbook();
        var summary = workbook.AddWorksheet("Summary");
        int line = Headings(
            summary,
            1,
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
            ]
        );
        foreach (var run in runs)
        {
            var (result, limit) = (run.Result, run.Result.SolubilityLimit);
            object?[] common =
            [
                run.Name,
                result.Title,
                result.Simulated ? "simulated" : "measured",
                result.Solvent?.Label,
                result.Temperature?.Value,
                result.Pressure?.Value,
            ];
            string warnings = string.Join(
                ", ",
                result.Diagnostics.Where(d => d.Severity > Severity.Info).Select(d => d.Code).Distinct()
            );
            line = limit is { Value: null }
                ? Row(
                    summary,
                    line,
                    [.. common, "Solubility limit", limit.Text, null, null, null, null, null, null, warnings]
                )
                : line;
            foreach (var (name, unit, value) in RunSummary.ResultsOf(result))
            {
                var (low, high) =
                    unit == "mol/mol"
                        ? (limit?.Low, limit?.High)
                        : (value.Value - value.Expanded, value.Value + value.Expanded);
                line = Row(
                    summary,
                    line,
                    [
                        .. common,
                        name,
                        value.Value,
                        value.U,
                        value.CoverageFactor ?? 2,
                        value.Expanded,
                        unit,
                        low,
                        high,
                        warnings,
                    ]
                );
            }

            Sheet(workbook.AddWorksheet(SheetName(workbook, run.Name)), run);
        }

        summary.SheetView.FreezeRows(1);
        Array.ForEach([1, 2, 7], column => summary.Column(column).Width = 32);
        using var stream = new MemoryStream();
        workbook.SaveAs(stream);
        return stream.ToArray();
    }

    private static void Sheet(IXLWorksheet sheet, NamedResult run)
    {
        var result = run.Result;
        Row(sheet, 1, [run.Title]);
        sheet.Cell(1, 1).Style.Font.Bold = true;
        Row(
            sheet,
            2,
            [
                $"{(result.Simulated ? "Simulated data. " : "")}{RunReport.Conditions(run.Name, result)}. Each u is a standard uncertainty.",
            ]
        );
        var columns = Csv.Flatten(PointTable.Of(result));
        int line = Headings(sheet, 4, columns.Select(column => column.Heading));
        for (int row = 0; row < columns[0].Cells.Length; row++)
        {
            line = Row(sheet, line, columns.Select(column => column.Cells[row]));
        }

        IEnumerable<object?[]> notes =
        [
            .. (result.Baseline?.Coefficients ?? []).Select(
                (c, power) => new object?[] { $"baseline, q^{power}", c.Value, c.U, result.Baseline?.Unit }
            ),
            .. (result.RejectedSteps ?? []).Select(step =>
                new object?[] { $"Step {step.Step} was rejected: {step.Reason}" }
            ),
            .. result
                .Diagnostics.Where(d => d.Severity > Severity.Info)
                .Select(d => new object?[] { $"Warning: {d}" }),
        ];
        _ = notes.Aggregate(line + 1, (at, note) => Row(sheet, at, note));
    }

    private static int Headings(IXLWorksheet sheet, int line, IEnumerable<string> headings)
    {
        foreach (var (i, heading) in headings.Index())
        {
            sheet.Column(i + 1).Width = Math.Max(13, heading.Length + 3);
        }

        sheet.Row(line).Style.Font.Bold = true;
        return Row(sheet, line, headings);
    }

    private static int Row(IXLWorksheet sheet, int line, IEnumerable<object?> values)
    {
        foreach (var (i, value) in values.Index())
        {
            var cell = sheet.Cell(line, i + 1);
            if (value is double number)
            {
                cell.Value = number;
            }
            else if (value is string { Length: > 0 } text)
            {
                // The library takes a first apostrophe as Excel does: it marks the rest as text, and keeps it so when edited.
                text = XmlText.Legal(text[..Math.Min(text.Length, LongestText)]);
                cell.Value = text[0] is '=' or '+' or '-' or '@' or '\'' ? "'" + text : text;
            }
        }

        return line + 1;
    }

    private static string SheetName(XLWorkbook workbook, string run)
    {
        string plain = string.Concat(
                XmlText
                    .Legal(run)
                    .Select(c =>
                        c is ':' or '\\' or '/' or '?' or '*' or '[' or ']' or '\'' || char.IsSurrogate(c)
                            ? ' '
                            : c
                    )
            )
            .Trim();
        plain = plain.Length == 0 ? "run" : plain;
        return Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(n => n == 1 ? "" : $" ({n})")
            .Select(suffix => plain[Math.Max(0, plain.Length + suffix.Length - LongestSheetName)..] + suffix)
            .First(name =>
                !name.Equals("History", StringComparison.OrdinalIgnoreCase)
                && !workbook.Worksheets.Any(sheet =>
                    sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
                )
            );
    }
}
