using Calorimetry.Ingest;
using ClosedXML.Excel;

namespace Calorimetry.Tests;

/// <summary>What a user is told about a file, and what is read from it all the same.</summary>
public class IngestDiagnosticTests
{
    private readonly List<Diagnostic> diagnostics = [];

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("loading;heat\nto be;measured\n", "no rows of numbers")]
    public void A_file_with_no_numbers_is_refused(string text, string cause) =>
        Assert.Contains(cause, Check.Refused(() => TableTests.Read(text), "no-data").Message);

    [Theory]
    [InlineData("<?xml version=\"1.0\"?>\n<row>1;2</row>\n")]
    [InlineData("<html>\n1;2\n3;4\n")]
    [InlineData("1;2\n\u0001\u0002\u0003\u0004\u0005\n3;4\n")]
    public void Markup_and_binary_files_are_not_tables(string text) =>
        Assert.Contains("Export the data", Check.Refused(() => TableTests.Read(text), "not-a-table").Message);

    [Fact]
    public void A_footer_is_noted_and_its_numbers_are_not_data()
    {
        var table = TableTests.Read("flow (mL/min);signal (mV)\n0.1;1\n0.2;3\nMean;2\n");

        Assert.Equal(4, Check.Has(table.Diagnostics, "footer", Severity.Info).Line);
        Assert.Equal([1, 3], table.Columns[1].Values);
    }

    [Fact]
    public void A_repeated_header_is_reported_and_both_parts_are_read()
    {
        const string Header = "flow (mL/min);signal (mV)\n";
        var table = TableTests.Read(Header + "0.1;1\n0.2;2\n" + Header + "0.3;3\n");

        Assert.Equal(4, Check.Has(table.Diagnostics, "repeated-header", Severity.Warning).Line);
        Assert.Equal([1, 2, 3], table.Columns[1].Values);
    }

    [Fact]
    public void A_workbook_that_was_cut_short_is_refused()
    {
        using var scratch = new Scratch();
        string path = WorkbookWithTwoSheets(scratch);
        byte[] whole = File.ReadAllBytes(path);
        File.WriteAllBytes(path, whole[..(whole.Length / 2)]);

        Assert.Contains(
            "Save it again",
            Check.Refused(() => ReadSheet(path, null), "damaged-workbook").Message
        );
    }

    [Fact]
    public void Of_several_sheets_the_first_is_read_with_a_warning_unless_one_is_named()
    {
        using var scratch = new Scratch();
        string path = WorkbookWithTwoSheets(scratch);

        var first = ReadSheet(path, null);
        var warning = Check.Has(first.Diagnostics, "several-sheets", Severity.Warning);
        Assert.Contains("\"Monday\", \"Tuesday\"", warning.Message);
        Assert.Equal([1], first.Columns[1].Values);

        var named = ReadSheet(path, "tuesday");
        Assert.Empty(named.Diagnostics);
        Assert.Equal([2], named.Columns[1].Values);

        Assert.Contains(
            "no sheet \"Friday\"",
            Check.Refused(() => ReadSheet(path, "Friday"), "no-data").Message
        );
    }

    [Fact]
    public void Dates_that_contradict_the_stated_order_are_refused()
    {
        const string Text = "Timestamp;Signal (mV)\n19/03/2026 08:00:00;1\n19/03/2026 08:00:10;2\n";

        var refusal = Check.Refused(
            () => Log(Text, source => source with { DayFirst = false }),
            "ambiguous-date"
        );
        Assert.Equal(2, refusal.Line);
        Assert.Contains("date_order", refusal.Message);
    }

    [Theory]
    [InlineData("2026-03-29 01:59:55", "2026-03-29 03:00:05", "goes forward")]
    [InlineData("2026-10-25 02:59:55", "2026-10-25 02:00:05", "goes back")]
    public void A_change_of_the_clocks_is_reported(string before, string after, string direction)
    {
        Log($"Timestamp;Signal (mV)\n{before};1\n{after};2\n");

        var warning = Check.Has(diagnostics, "daylight-saving", Severity.Warning);
        Assert.Equal(3, warning.Line);
        Assert.Contains(direction, warning.Message);
    }

    [Fact]
    public void Rows_that_step_back_a_little_are_left_out()
    {
        var log = Log("Time (s);Signal (mV)\n0;1\n10;2\n4;3\n8;4\n20;5\n");

        var warning = Check.Has(diagnostics, "rows-out-of-order", Severity.Warning);
        Assert.Equal(4, warning.Line);
        Assert.StartsWith("2 rows", warning.Message);
        Assert.Equal([1, 2, 5], log.Signal);
    }

    [Fact]
    public void Empty_cells_of_a_log_share_one_warning()
    {
        var log = Log("Time (s);Signal (mV);T (K)\n0;1;300\n1;;300\n2;n/a;300\n3;;300\n4;5;300\n");

        var warning = Check.Has(diagnostics, "empty-cell", Severity.Warning);
        Assert.Equal(3, warning.Line);
        Assert.Contains("in 2 later rows", warning.Message);
        Assert.Equal([0, 4], log.Clock.Seconds);
    }

    [Fact]
    public void A_unit_in_run_toml_overrules_the_file_with_a_warning()
    {
        var log = Log("Time (s);Signal (mV)\n0;1\n1;2\n", source => source with { Unit = Unit.Named("µV") });

        var warning = Check.Has(diagnostics, "unit-overruled", Severity.Warning);
        Assert.Equal(1, warning.Line);
        Assert.Contains("the file says mV", warning.Message);
        Assert.Equal("µV", log.Unit.Symbol);
    }

    [Fact]
    public void The_first_problem_of_a_pump_is_reported()
    {
        var table = TableTests.Read(
            "Time (s);Flow (mL/min);Problem\n0;0.1;-\n1;0.1;O\n2;0.1;M\n",
            TableUse.Log
        );
        PumpLog.From([table], SourceOf(table), new(PumpRole.Co2), channel: null, diagnostics, new());

        var warning = Check.Has(diagnostics, "pump-problem", Severity.Warning);
        Assert.Equal(3, warning.Line);
        Assert.Contains("reports problem O", warning.Message);
    }

    [Theory]
    [InlineData("0.25;20\n0.5;40\n1;50", "amine, since it rises")]
    [InlineData("0.25;80\n0.5;80\n1;50", "CO₂, since it falls")]
    public void The_basis_of_an_enthalpy_is_inferred_from_its_trend(string rows, string finding)
    {
        var curve = Curve($"loading;-H (kJ/mol)\n{rows}\n");

        Assert.Contains(finding, Check.Has(diagnostics, "basis-inferred", Severity.Warning).Message);
        Assert.Equal([20, 40, 50], curve.Select(point => point.Heat));
    }

    [Fact]
    public void A_row_whose_two_enthalpies_disagree_is_reported()
    {
        var curve = Curve("loading;-H (kJ/mol amine);-H (kJ/mol CO2)\n0.2;16;80\n0.4;23;80\n0.5;40;80\n");

        var warning = Assert.Single(diagnostics);
        Assert.Equal(
            ("columns-disagree", Severity.Warning, 3),
            (warning.Code, warning.Severity, warning.Line)
        );
        Assert.Equal(23, curve[1].Heat);
    }

    [Fact]
    public void A_typed_row_with_an_empty_cell_is_left_out()
    {
        var curve = Curve("loading;-H (kJ/mol amine)\n0.2;16\n0.4;\n0.5;40\n");

        Assert.Equal(3, Check.Has(diagnostics, "empty-cell", Severity.Warning).Line);
        Assert.Equal([0.2, 0.5], curve.Select(point => point.Loading));
    }

    [Fact]
    public void A_period_with_no_fluid_is_refused()
    {
        var table = TableTests.Read("fluid;period (µs)\nwater;2667.9\n;2668.1\nhexane;2580.2\n");

        Assert.Equal(3, Check.Refused(() => DensityTable.Read(table, diagnostics, new()), "empty-cell").Line);
    }

    private static LogSource SourceOf(Table table) => new([], table.Options, default);

    /// <summary>Each sheet has one row, whose signal is the number of the sheet.</summary>
    private static string WorkbookWithTwoSheets(Scratch scratch)
    {
        using var workbook = new XLWorkbook();
        foreach (string name in new[] { "Monday", "Tuesday" })
        {
            var sheet = workbook.AddWorksheet(name);
            object[][] rows =
            [
                ["flow (mL/min)", "signal (mV)"],
                [0.1, sheet.Position],
            ];
            sheet.Cell(1, 1).InsertData(rows);
        }

        workbook.SaveAs(scratch["readings.xlsx"]);
        return scratch["readings.xlsx"];
    }

    private static Table ReadSheet(string path, string? sheet) =>
        TableFile.Read(
            new InputFile(path, "readings.xlsx"),
            new ReadOptions(TableUse.Typed) { Sheet = sheet }
        );

    /// <param name="state">Adds what run.toml would state.</param>
    private CalorimeterLog Log(string text, Func<LogSource, LogSource>? state = null)
    {
        var table = TableTests.Read(text, TableUse.Log);
        var source = state is null ? SourceOf(table) : state(SourceOf(table));
        return CalorimeterLog.From([table], source, diagnostics);
    }

    private List<CurveRow> Curve(string text) => TableTests.Curve(TableTests.Read(text), diagnostics);
}
