using System.Text;
using Calorimetry.Ingest;
using Calorimetry.Processing;
using static System.FormattableString;

namespace Calorimetry.Tests;

public class LogTests
{
    private static readonly double[] Loadings = [0.3, 0.9, 0.5, 0.2];

    [Theory]
    [InlineData("2026-03-19T23:59:55", "2026-03-20T00:00:05")]
    [InlineData("19/03/2026 23:59:55", "20/03/2026 00:00:05")]
    [InlineData("3/19/26 11:59:55 PM", "3/20/26 12:00:05 a.m.")]
    [InlineData("01.02.2026 23:59:55", "02.02.2026 00:00:05")]
    [InlineData("02/01/2026 23:59:55", "02/02/2026 00:00:05")]
    [InlineData("31 déc. 2025 23:59:55", "1 janv. 2026 00:00:05")]
    [InlineData("23:59:55", "00:00:05")]
    [InlineData("2026-03-29 01:59:55", "2026-03-29 03:00:05")]
    [InlineData("2026-10-25 02:59:55", "2026-10-25 02:00:05")]
    [InlineData("2026-10-25T02:59:55+02:00", "2026-10-25T02:00:05+01:00")]
    [InlineData("46100.5", "46100.50011574")]
    public void Ten_seconds_pass_whatever_the_spelling_the_midnight_or_the_season(
        string first,
        string second
    ) => Assert.Equal(10, Log($"Timestamp;Signal (mV)\n{first};1\n{second};2\n").Clock.Seconds[1], 0.01);

    [Fact]
    public void An_hour_of_silence_on_an_ordinary_night_stays_an_hour() =>
        Assert.Equal(
            3610,
            Log("Timestamp;Signal (mV)\n2026-03-19 01:59:55;1\n2026-03-19 03:00:05;2\n").Clock.Seconds[1]
        );

    [Fact]
    public void Dates_that_fit_both_orders_give_the_same_points()
    {
        using var scratch = Workspaces.WithSteps(
            Workspaces.Quick,
            Workspaces.Steps(Loadings),
            start: new(2026, 3, 4, 22, 0, 0)
        );
        scratch.Edit("run/pumps.csv", "2026-03-04", "03/04/2026");
        scratch.Edit("run/pumps.csv", "2026-03-05", "03/05/2026");
        var result = HasTheLoadings(scratch);
        Assert.Equal("timestamps and signal", result.Alignment!.Method);
        Check.Has(result.Diagnostics, "date-order", Severity.Info);
    }

    [Fact]
    public void A_line_being_written_is_ignored_and_a_damaged_one_is_reported()
    {
        var diagnostics = new List<Diagnostic>();
        var log = Log(
            "Time (s);HeatFlow (mW)\n0;1.234\n1;1.2x5\nsensor fault\n3\n4;1.236\n5;1.2",
            diagnostics
        );
        Assert.Equal([0, 4], log.Clock.Seconds);
        Assert.Equal(
            [3, 4, 5],
            diagnostics.Where(d => d.Severity == Severity.Warning).Select(d => d.Line!.Value).Order()
        );
        Assert.Equal(7, Check.Has(diagnostics, "unfinished-line", Severity.Info).Line);
    }

    [Fact]
    public void The_older_layout_has_a_row_of_units_and_its_time_is_not_first()
    {
        var log = Log(
            "Simulated run\nFurnace Temperature\tTime\tHeat Flow\t\n/°C\t/s\t/mW\t\n"
                + "65.0\t0\t1.5\t\n65.0\t2\t1.6\t\n"
        );
        Assert.Equal(("mW", 2, 338.15), (log.Unit.Symbol, log.Clock.Seconds[1], log.Kelvin![0]));
    }

    [Theory]
    [InlineData("Time;HeatFlow (mW)\n0;1\n1;2\n", "missing-unit", "time_unit")]
    [InlineData("Time (s);HeatFlow\n0;1\n1;2\n", "missing-unit", "unit = ")]
    [InlineData("Time (s);HeatFlow (mW);HeatFlow (mW)\n0;1;1\n1;2;2\n", "missing-column", "column = ")]
    [InlineData("Time (s);HeatFlow (mW)\n0;1\n500;2\n0;3\n", "time-runs-backwards", "file = [")]
    public void What_a_log_does_not_say_is_asked_for(string text, string code, string setting) =>
        Assert.Contains(setting, Check.Refused(() => Log(text), code).Message);

    [Fact]
    public void A_log_with_no_units_is_processed_once_they_are_stated()
    {
        using var scratch = Workspaces.WithSteps(Workspaces.Quick, Workspaces.Steps(Loadings));
        scratch.Edit("run/calorimeter.txt", " (µV)", "");
        Check.Refused(scratch["run"], "missing-unit");
        scratch.Edit("run/run.toml", "[calorimeter]", "[calorimeter]\nunit = \"uV\"");
        HasTheLoadings(scratch);
    }

    [Fact]
    public void Logs_split_over_files_are_joined_with_or_without_a_header()
    {
        using var scratch = Workspaces.WithSteps(Workspaces.Quick, Workspaces.Steps(Loadings));
        string[] signal = File.ReadAllLines(scratch["run/calorimeter.txt"]),
            pumps = File.ReadAllLines(scratch["run/pumps.csv"]);
        File.WriteAllLines(scratch["run/part2.txt"], signal[..500]);
        File.WriteAllLines(scratch["run/part10.txt"], signal[500..]);
        File.WriteAllLines(scratch["run/a.csv"], pumps[..300]);
        File.WriteAllLines(scratch["run/b.csv"], [.. pumps[..2], .. pumps[300..]], Encoding.Unicode);
        scratch.Edit("run/run.toml", "\"calorimeter.txt\"", "\"part*.txt\"");
        scratch.Edit("run/run.toml", "\"pumps.csv\"", "[\"a.csv\", \"b.csv\"]");
        Check.NoWarnings(HasTheLoadings(scratch).Diagnostics);
    }

    [Fact]
    public void A_part_whose_clock_restarts_needs_its_start()
    {
        using var scratch = Workspaces.WithSteps(Workspaces.Quick, Workspaces.Steps(Loadings));
        string[] values =
        [
            .. File.ReadAllLines(scratch["run/calorimeter.txt"]).Skip(9).Select(line => line.Split(';')[^1]),
        ];
        foreach (var (part, chunk) in values.Chunk(700).Index())
        {
            File.WriteAllLines(
                scratch[$"run/part{part}.txt"],
                chunk.Select((value, i) => $"{10 * i};{value}").Prepend("Time (s);HeatFlow (µV)")
            );
        }

        scratch.Edit("run/run.toml", "\"calorimeter.txt\"", "\"part*.txt\"");
        Assert.Contains("file_starts", Check.Refused(scratch["run"], "unplaced-file").Message);
        scratch.Edit("run/run.toml", "[calorimeter]", "[calorimeter]\nfile_starts = [\"0 s\", \"7000 s\"]");
        HasTheLoadings(scratch);
    }

    [Fact]
    public void Pump_logs_with_no_header_no_time_and_only_a_volume_are_read_once_described()
    {
        using var scratch = Workspaces.WithSteps(
            Workspaces.Quick,
            [.. Workspaces.Steps(Loadings), new(0, 0, 900)]
        );
        var rows = File.ReadAllLines(scratch["run/pumps.csv"])
            .Skip(2)
            .Select(line => line.Split(','))
            .ToList();
        File.WriteAllLines(scratch["run/a.csv"], rows.Select(row => $"{row[1]} {row[3]}"));
        File.WriteAllLines(
            scratch["run/b.csv"],
            rows.Skip(12).Select(row => Invariant($"{row[4]} {102 - row[6].Number():F4}"))
        );
        scratch.Edit("run/run.toml", "\"pumps.csv\"\nchannel = \"A\"", "\"a.csv\"");
        scratch.Edit("run/run.toml", "\"pumps.csv\"\nchannel = \"B\"", "\"b.csv\"");
        Assert.Contains("columns = ", Check.Refused(scratch["run"], "missing-column").Message);
        scratch.Edit(
            "run/run.toml",
            ".csv\"",
            ".csv\"\ncolumns = [\"pressure (psi)\", \"volume (mL)\"]\ninterval = \"20 s\""
        );
        HasTheLoadings(scratch);
    }

    [Fact]
    public void A_log_with_a_row_for_each_pump_is_read_by_channel()
    {
        using var scratch = Workspaces.WithSteps(Workspaces.Quick, Workspaces.Steps(Loadings));
        File.WriteAllLines(
            scratch["run/pumps.csv"],
            File.ReadAllLines(scratch["run/pumps.csv"])
                .Skip(2)
                .Select(line => line.Split(','))
                .SelectMany(row => new[] { $"{row[0]},A,{row[2]}", $"{row[0]},B,{row[5]}" })
                .Prepend("time,pump,flow_mL_min")
        );
        HasTheLoadings(scratch);
    }

    [Theory]
    [InlineData(Lab.Stamped)]
    [InlineData(Lab.LabView)]
    [InlineData(Lab.French)]
    public async Task Init_leaves_only_the_unknowable_and_never_overwrites(Lab lab)
    {
        using var scratch = Workspaces.WithLogs(Workspaces.Quick with { Lab = lab });
        File.Delete(scratch["mea-30/run.toml"]);
        var draft = Assert.Single((await Cli.Run("init", scratch["mea-30"], "--json")).Json);
        Assert.Equal(
            [
                "pressure",
                "pumps.solvent.temperature",
                "pumps.co2.temperature",
                "solvent.amines",
                "solvent.density",
            ],
            draft["to_fill_in"]!.AsArray().Select(key => (string?)key)
        );
        Check.Refused(scratch["mea-30"], "unfilled");
        foreach (
            var (key, value) in new[]
            {
                ("pressure", "\"10 bar\""),
                ("temperature", "\"25 °C\""),
                ("amines", "{ MEA = 0.3 }"),
                ("density", "\"../density\""),
            }
        )
        {
            scratch.Edit("mea-30/run.toml", $"{key} = \"?\"", $"{key} = {value}");
        }

        Assert.Equal(1, (await Cli.Run("init", scratch["mea-30"])).Status);
        Check.Near(
            Workspaces.Quick.Curve.Limit,
            Check.Processed(scratch["mea-30"]).SolubilityLimit!.Value,
            0.02
        );
    }

    [CorpusTheory]
    [InlineData("calisto-semicolon.txt", 1487, "s", "mW", -10.628372, null)]
    [InlineData("calisto-comma-clipped.txt", 14975, "s", "mW", -0.356819, "clipped-signal")]
    [InlineData("calisto-fixed-width-microvolts.txt", 1487, "s", "µV", -1.124686, null)]
    [InlineData("calisto-fixed-width-no-units.txt", 1487, null, null, -20.306421, "missing-unit")]
    [InlineData("calisto-tab-hours.xls", 1487, "h", "mW", 46.00422, "clipped-signal")]
    [InlineData("calisto-tab-kelvin.xls", 3901, "s", "mW", 2.294293, null)]
    [InlineData("tam-decimal-comma.csv", 1497, "s", "mW", 0.0173, null)]
    [InlineData("tam-summary-and-footer.csv", 4384, "s", "W", double.NaN, null)]
    public void Real_exports_are_read_in_full(
        string file,
        int rows,
        string? time,
        string? signal,
        double lastSignal,
        string? warning
    )
    {
        string path = Corpus.PathOf($"data/instruments/{file}");
        var seen = Inspection.Of(path, new(TableUse.Inspected));
        Assert.Equal(
            (rows, time, signal),
            (
                seen.Rows,
                seen.Columns.Single(c => c.Role == "time").Unit,
                seen.Columns.Single(c => c.Role == "signal").Unit
            )
        );
        Assert.Equal(lastSignal, TableFile.Read(new(path, file), new(TableUse.Log)).Signal(null).Values[^1]);
        Assert.Equal(
            warning,
            seen.Diagnostics.Where(d => d.Severity > Severity.Info)
                .Select(d => d.Code)
                .Distinct()
                .SingleOrDefault()
        );
    }

    [CorpusFact]
    public async Task A_real_file_with_no_header_is_shown_and_a_damaged_one_is_refused()
    {
        var cli = await Cli.Run(
            "inspect",
            "--json",
            Corpus.PathOf("data/instruments/calisto-damaged-by-spreadsheet.csv"),
            Corpus.PathOf("data/instruments/isco-labview-no-header.csv")
        );
        Assert.Equal(
            (1, "damaged-by-spreadsheet"),
            (cli.Status, (string?)cli.Json[0]["diagnostics"]![0]!["code"])
        );
        Assert.Equal(
            (347, 507.200012),
            ((int)cli.Json[1]["rows"]!, (double)cli.Json[1]["columns"]![0]!["max"]!)
        );
    }

    private static CalorimeterLog Log(string text, List<Diagnostic>? diagnostics = null)
    {
        var table = TableTests.Read(text, TableUse.Log);
        diagnostics?.AddRange(table.Diagnostics);
        return CalorimeterLog.From([table], new([], table.Options, default), diagnostics ?? []);
    }

    private static RunResult HasTheLoadings(Scratch scratch)
    {
        var result = Check.Processed(scratch["run"]);
        Assert.Equal(Loadings, result.Points!.Select(p => Math.Round(p.Loading!.Value, 3)));
        Assert.All(result.Points!, p =>
            Check.Near(Workspaces.Quick.Curve.Heat(p.Loading!.Value), -p.EnthalpyPerAmine!.Value, 0.008)
        );
        return result;
    }
}
