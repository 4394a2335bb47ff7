using System.IO.Compression;
using Calorimetry.Ingest;
using ClosedXML.Excel;

namespace Calorimetry.Tests;

public class WorkbookTests
{
    private static readonly double[] Heats = [8.26, 16.2, 1.234];

    [Fact]
    public void Hidden_sheets_and_notes_are_passed_over()
    {
        using var workbook = new XLWorkbook();
        Curve(workbook, "old").Hide().Cell("B2").Value = 99;
        workbook.AddWorksheet("empty");
        workbook.AddWorksheet("text").Cell("A1").Value = "Measured in March";
        object[][] details =
        [
            ["Operator", "AB"],
            ["T (K)", 322.5],
            ["p (bar)", 5],
        ];
        workbook.AddWorksheet("details").Cell("A1").InsertData(details);
        Curve(workbook, "data").SetTabActive();

        var table = Read(workbook);
        Assert.Equal(Heats, table.Columns[1].Values);
        Check.NoWarnings(table.Diagnostics);
        Assert.Contains(
            "\"old\" is hidden",
            Check.Has(table.Diagnostics, "sheet-passed-over", Severity.Info).Message
        );
        Assert.Equal(99, Read(workbook, sheet: "old").Columns[1].Values[0]);
    }

    [Fact]
    public void No_other_sheet_is_read_in_place_of_a_damaged_table()
    {
        using var workbook = new XLWorkbook();
        object[][] shifted =
        [
            [0, 3, 24],
        ];
        Curve(workbook, "first").Cell("A5").InsertData(shifted);
        Curve(workbook, "second");

        string message = Check.Refused(() => Read(workbook), "damaged-line").Message;
        Assert.Contains("\"first\"", message);
        Assert.Contains("\"0 | 3 | 24\"", message);
    }

    [Fact]
    public void Colours_and_notes_beside_the_table_are_no_columns()
    {
        using var workbook = new XLWorkbook();
        var sheet = Curve(workbook);
        sheet.Cell("XFD1").Style.Fill.BackgroundColor = XLColor.Red;
        sheet.Cell("C2").Value = 0.1 + 0.2;

        var table = Read(workbook);
        Assert.Equal(2, table.Columns.Count);
        Assert.Equal(["0.3"], table.RemarksAt(RemarkPlace.Beside));
    }

    [Theory]
    [InlineData("u", "0.0%", 4, "%", null)]
    [InlineData("u(loading)", "0%", 4, "%", null)]
    [InlineData("u (%)", "0.00%", 4, "%", "%")]
    [InlineData("u (mol/mol)", "0%", 0.04, "mol/mol", "mol/mol")]
    [InlineData("u (%)", "0.00\"%\"", 0.04, "%", "%")]
    [InlineData("u (%)", "0.00\\%", 0.04, "%", "%")]
    public void A_percentage_is_what_the_user_sees(
        string heading,
        string format,
        double value,
        string unit,
        string? unitText
    )
    {
        using var workbook = new XLWorkbook();
        var sheet = Curve(workbook);
        sheet.Cell("C1").Value = heading;
        sheet.Range("C2:C4").Value = 0.04;
        sheet.Range("C2:C3").Style.NumberFormat.Format = format;

        var column = Read(workbook).Columns[2];
        Assert.Equal([value, value, value], column.Values);
        Assert.Equal((unit, unitText), (column.Unit?.Symbol, column.Header.UnitText));
    }

    [Fact]
    public void The_built_in_percent_format_counts_too()
    {
        using var workbook = new XLWorkbook();
        Curve(workbook).Range("A2:A4").Style.NumberFormat.NumberFormatId = 9;

        Assert.Equal([10, 20, 30], Read(workbook).Columns[0].Values);
    }

    [Fact]
    public void Merged_cells_reach_every_row_and_column_that_they_cover()
    {
        using var workbook = new XLWorkbook();
        var sheet = workbook.AddWorksheet();
        object?[][] rows =
        [
            ["Enthalpy of solution"],
            ["p (MPa)", "α", "-H", null, null],
            [null, null, "kJ/mol amine", "kJ/mol CO2", "n"],
            [0.5, 0.1, 8.2, 82, 1],
            [null, 0.2, 16.2, 81, 2],
            [1, 0.1, 8.3, 83, 3],
        ];
        sheet.Cell("A1").InsertData(rows);
        Array.ForEach(["A1:E1", "A2:A3", "B2:B3", "C2:D2", "A4:A5"], range => sheet.Range(range).Merge());

        var table = Read(workbook);
        Assert.Equal("p (MPa) | α | -H (kJ/mol amine) | -H (kJ/mol CO2) | n", table.Headings());
        Assert.Equal([0.5, 0.5, 1], table.Columns[0].Values);
        Assert.Equal(["Enthalpy of solution"], table.RemarksAt(RemarkPlace.AboveHeader));
    }

    [Fact]
    public void A_hidden_row_is_read_with_a_warning()
    {
        using var workbook = new XLWorkbook();
        Curve(workbook).Row(3).Hide();

        var table = Read(workbook);
        Assert.Equal(Heats, table.Columns[1].Values);
        Assert.Equal(3, Check.Has(table.Diagnostics, "hidden-rows").Line);
    }

    [Fact]
    public void A_workbook_is_not_told_to_use_tabs()
    {
        using var workbook = new XLWorkbook();
        Curve(workbook).Range("C2:C4").Value = 1.5;

        Assert.DoesNotContain("tabs", Check.Refused(() => Read(workbook), "wrong-columns").Message);
    }

    [Fact]
    public void Strict_Open_XML_is_read()
    {
        using var scratch = new Scratch();
        using var workbook = new XLWorkbook();
        Curve(workbook);
        workbook.SaveAs(scratch["t.xlsx"]);
        using (var archive = ZipFile.Open(scratch["t.xlsx"], ZipArchiveMode.Update))
        {
            archive.Entries.ToList().ForEach(MakeStrict);
        }

        var table = TableFile.Read(new(scratch["t.xlsx"], "t.xlsx"), new(TableUse.Typed));
        Assert.Equal("loading | H (kJ/mol)", table.Headings());
        Assert.Equal(Heats, table.Columns[1].Values);
    }

    private static void MakeStrict(ZipArchiveEntry entry)
    {
        using var stream = entry.Open();
        using var reader = new StreamReader(stream, leaveOpen: true);
        string text = reader.ReadToEnd();
        foreach (string part in new[] { "spreadsheetml", "officeDocument" })
        {
            text = text.Replace(
                $"schemas.openxmlformats.org/{part}/2006",
                $"purl.oclc.org/ooxml/{part}",
                StringComparison.Ordinal
            );
        }

        stream.SetLength(0);
        using var writer = new StreamWriter(stream, leaveOpen: true);
        writer.Write(text);
    }

    private static IXLWorksheet Curve(XLWorkbook workbook, string name = "curve")
    {
        var sheet = workbook.AddWorksheet(name);
        object[][] rows =
        [
            ["loading", "H (kJ/mol)"],
            [0.1, Heats[0]],
            [0.2, Heats[1]],
            [0.3, Heats[2]],
        ];
        sheet.Cell("A1").InsertData(rows);
        return sheet;
    }

    private static Table Read(XLWorkbook workbook, string? sheet = null)
    {
        using var scratch = new Scratch();
        var bytes = new MemoryStream();
        workbook.SaveAs(bytes);
        File.WriteAllBytes(scratch["t.xlsx"], bytes.ToArray());
        return TableFile.Read(new(scratch["t.xlsx"], "t.xlsx"), new(TableUse.Typed) { Sheet = sheet });
    }
}
