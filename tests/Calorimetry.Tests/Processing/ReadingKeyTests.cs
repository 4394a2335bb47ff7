using System.Text;
using Calorimetry.Processing;
using ClosedXML.Excel;

namespace Calorimetry.Tests;

/// <summary>The keys that say how to read a file.</summary>
public class ReadingKeyTests
{
    private static readonly Campaign Quick = Workspaces.Quick;

    [Fact]
    public void A_heading_in_another_code_page_is_found_once_the_encoding_is_stated()
    {
        using var scratch = new Scratch();
        string run = scratch.WriteRun("run", "baseline", "", "column = \"Napětí\"");

        // The byte that is ě in Windows-1250 is ì in Latin-1.
        string table = "flow (mL/min),Napìtí (mV)\n0.1,1.2\n";
        File.WriteAllText(scratch["run/table.csv"], table, Encoding.Latin1);
        Check.Refused(run, "missing-column");

        scratch.Append("run/run.toml", "encoding = \"windows-1250\"");
        Assert.Equal(1.2, OnlySignal(run));
    }

    [Theory]
    [InlineData(",", 1.25)]
    [InlineData(".", 1250)]
    public void The_stated_decimal_mark_decides_what_a_comma_means(string mark, double signal)
    {
        using var scratch = new Scratch();
        string table = "flow (µL/min);signal (µV)\n100;1,250\n";
        string run = scratch.WriteRun("run", "baseline", table, $"decimal = \"{mark}\"");
        Assert.Equal(signal, OnlySignal(run));
        RunResult.Load(run).Diagnostics.Lacks("ambiguous-number");
    }

    [Theory]
    [InlineData("", 1.2)]
    [InlineData("sheet = \"Tuesday\"", 3.4)]
    public void The_first_sheet_is_read_unless_another_is_named(string setting, double signal)
    {
        using var scratch = new Scratch();
        string run = scratch.WriteRun("run", "baseline", "", setting);
        using var workbook = new XLWorkbook();
        foreach (var (name, millivolts) in new[] { ("Monday", 1.2), ("Tuesday", 3.4) })
        {
            var sheet = workbook.AddWorksheet(name);
            sheet.Cell("A1").Value = "flow (mL/min)";
            sheet.Cell("B1").Value = "signal (mV)";
            sheet.Cell("A2").Value = 0.1;
            sheet.Cell("B2").Value = millivolts;
        }

        workbook.SaveAs(scratch["run/table.xlsx"]);
        scratch.Edit("run/run.toml", TypedRuns.TableFile, "table.xlsx");
        Assert.Equal(signal, OnlySignal(run));
    }

    [Theory]
    [InlineData("column = \"right\"\nunit = \"µV\"")]
    [InlineData("column = 3\nunit = \"µV\"")]
    [InlineData("columns = [\"flow (mL/min)\", \"room (K)\", \"signal (µV)\"]")]
    public void A_signal_is_chosen_by_its_heading_its_number_or_new_names(string settings)
    {
        using var scratch = new Scratch();
        string run = scratch.WriteRun("run", "baseline", "flow (mL/min),left,right\n0.1,295,7.5\n", settings);
        Assert.Equal(7.5, OnlySignal(run));
        Assert.Equal("µV", RunResult.Load(run).SignalUnit);
    }

    [Fact]
    public void A_time_with_a_strange_heading_and_no_unit_is_read_once_both_are_stated()
    {
        Setting[] steps = [.. Workspaces.Steps(0.3, 0.9, 0.5, 0.2, 0.7), new(0, 0, 900)];
        using var scratch = Workspaces.WithSteps(Quick with { Lab = Lab.LabView }, steps);
        scratch.Edit("run/calorimeter.txt", "Time(h)", "Czas");
        Check.Refused(scratch["run"], "missing-column").Says("calorimeter.txt:4", "time_column");

        scratch.Edit("run/run.toml", "[calorimeter]", "[calorimeter]\ntime_column = \"Czas\"");
        Check.Refused(scratch["run"], "missing-unit").Says("calorimeter.txt:4", "time_unit");

        scratch.Edit("run/run.toml", "[calorimeter]", "[calorimeter]\ntime_unit = \"h\"");
        Check.Near(Quick.Rig.SlowLag, Check.Processed(scratch["run"]).Alignment!.ThermalLagS.Value, 0.05);
    }

    /// <summary>
    /// The calorimeter writes 03/04/2026, and the pumps 2026-04-03. The 4th of March is 30 days before.
    /// </summary>
    [Theory]
    [InlineData("", 0)]
    [InlineData("date_order = \"day-first\"", 0)]
    [InlineData("date_order = \"month-first\"", -30)]
    public void The_order_of_day_and_month_places_a_log_in_time(string setting, int daysAhead)
    {
        Setting[] steps = [.. Workspaces.Steps(0.3, 0.9, 0.5, 0.2), new(0, 0, 900)];
        using var scratch = Workspaces.WithSteps(Quick, steps, start: new(2026, 4, 3, 9, 0, 0));
        scratch.Edit("run/run.toml", "[calorimeter]", $"[calorimeter]\n{setting}");
        double expected = TimeSpan.FromDays(daysAhead).TotalSeconds + Quick.Rig.ClockOffset;
        Assert.Equal(expected, Check.Processed(scratch["run"]).Alignment!.ClockOffsetS.Value, 30.0);
    }

    [Fact]
    public void A_logger_that_was_off_for_the_hour_in_which_clocks_change_can_keep_that_hour()
    {
        Setting[] steps =
        [
            .. Workspaces.Steps(0.3, 0.6),
            new(0, 0, 5000),
            .. Workspaces.Steps(0.45),
            new(0, 0, 900),
        ];
        var lastSundayOfMarch = new DateTime(2026, 3, 29);
        using var scratch = Workspaces.WithSteps(Quick, steps, start: lastSundayOfMarch);
        string[] rows = File.ReadAllLines(scratch["run/pumps.csv"]);
        File.WriteAllLines(scratch["run/pumps.csv"], rows.Where(row => !row.Contains("-29 02:")));
        Check.Processed(scratch["run"]).Warning("daylight-saving");

        scratch.Edit("run/run.toml", "channel =", "daylight_saving = false\nchannel =");
        var result = Check.Processed(scratch["run"]);
        result.Diagnostics.Lacks("daylight-saving");
        Assert.Equal(3, result.Points!.Count);
        Check.Near(-Quick.Curve.Heat(0.45), result.Points[2].EnthalpyPerAmine!.Value, 0.01);
    }

    private static double OnlySignal(string run) => Assert.Single(Check.Processed(run).Points!).Signal!.Value;
}
