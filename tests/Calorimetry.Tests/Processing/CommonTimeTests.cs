using System.Globalization;
using Calorimetry.Processing;
using static System.FormattableString;

namespace Calorimetry.Tests;

/// <summary>
/// Whole runs whose logs keep time in different ways. The calorimeter's clock is 70 s ahead.
/// </summary>
public class CommonTimeTests
{
    private static readonly double[] Loadings = [0.3, 0.6, 0.2, 0.5];
    private static readonly DateTime Start = new(2026, 3, 19, 8, 30, 0);

    private static readonly Setting[] Steps =
    [
        Campaign.SettingFor(Loadings[0], 2900, solventFlow: 0.06),
        Campaign.SettingFor(Loadings[1], 3400, solventFlow: 0.08),
        Campaign.SettingFor(Loadings[2], 3100, solventFlow: 0.1),
        Campaign.SettingFor(Loadings[3], 3700, solventFlow: 0.07),
        new(0, 0, 900),
    ];

    [Theory]
    [InlineData("", "")]
    [InlineData("clock_offset = \"70 s\"", "clock_offset = \"0 s\"")]
    [InlineData("clock_offset = \"7270 s\"", "clock_offset = \"-3600 s\"")]
    public void Zones_count_once_whether_or_not_a_stated_offset_includes_them(string calorimeter, string co2)
    {
        using var scratch = Run(Zoned(2), Zoned(0), Zoned(1));
        scratch.Edit("run/run.toml", "[calorimeter]", $"[calorimeter]\n{calorimeter}");
        scratch.Edit("run/run.toml", "[pumps.co2]", $"[pumps.co2]\n{co2}");
        Check.NoWarnings(HasTheLoadings(scratch).Diagnostics);
    }

    [Fact]
    public void Stamps_beside_elapsed_times_are_a_common_time_base()
    {
        using var scratch = Run(Both(from: -4000), Both(from: 0), Both(from: -900));
        var result = HasTheLoadings(scratch);
        Assert.StartsWith("timestamps", result.Alignment!.Method);
        Check.NoWarnings(result.Diagnostics);

        // The calorimeter's time at the pump log's first row, as for logs with no common time base.
        scratch.Edit("run/run.toml", "[calorimeter]", "[calorimeter]\nclock_offset = \"4070 s\"");
        Check.NoWarnings(HasTheLoadings(scratch).Diagnostics);
    }

    [Fact]
    public void Elapsed_times_follow_the_pumps_changes_where_the_stamps_beside_them_are_of_other_clocks()
    {
        var late = Both(from: -600);
        using var scratch = Run(Both(from: 0), Both(from: 0), late with { Cells = t => late.Cells(t - 600) });
        Assert.Contains("clock_offset = \"600 s\"", HasTheLoadings(scratch).Warning("pump-clock").Message);
        scratch.Edit("run/run.toml", "[pumps.co2]", "[pumps.co2]\nclock_offset = \"600 s\"");
        Check.NoWarnings(HasTheLoadings(scratch).Diagnostics);
    }

    [Fact]
    public async Task Logs_of_volumes_with_the_newest_row_first_are_drafted_and_processed_but_not_replayed()
    {
        using var scratch = Run(Both(from: 0), Zoned(0), Zoned(1), newestFirst: true);
        HasTheLoadings(scratch).Diagnostics.Note("newest-first");
        Check.Refused(() => Replay.Prepare(scratch["run"], scratch["copy"]), "cannot-replay");
        Assert.False(Directory.Exists(scratch["copy"]));

        File.Delete(scratch["run/run.toml"]);
        Assert.Equal(0, (await Cli.Run("init", scratch["run"])).Status);
        Assert.Contains("date = 2026-03-19", File.ReadAllText(scratch["run/run.toml"]));
    }

    [Fact]
    public void A_log_with_a_row_for_each_pump_may_have_its_newest_row_first()
    {
        using var scratch = Workspaces.WithSteps(Workspaces.Quick, Steps);
        var rows = File.ReadAllLines(scratch["run/pumps.csv"]).Skip(2).Select(line => line.Split(','));
        var lines = rows.SelectMany(row => new[] { $"{row[0]},A,{row[2]}", $"{row[0]},B,{row[5]}" });
        File.WriteAllLines(scratch["run/pumps.csv"], lines.Reverse().Prepend("time,pump,flow_mL_min"));
        Check.NoWarnings(HasTheLoadings(scratch).Diagnostics);
    }

    private static string Wall(double seconds) =>
        Start.AddSeconds(seconds).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private static Clock Zoned(int hours) => new("Timestamp", t => $"{Wall(t + (3600 * hours))}+0{hours}:00");

    private static Clock Both(double from) =>
        new("Timestamp,Time (s)", t => Invariant($"{Wall(t)},{t - from}"));

    private static Scratch Run(Clock calorimeter, Clock solvent, Clock gas, bool newestFirst = false)
    {
        var scratch = Workspaces.WithSteps(Workspaces.Quick, Steps);
        void Write(string file, Clock clock, string heading, IEnumerable<(double Time, string Value)> rows)
        {
            var lines = rows.Select(row => $"{clock.Cells(row.Time)},{row.Value}").ToList();
            var ordered = newestFirst ? Enumerable.Reverse(lines) : lines;
            File.WriteAllLines(scratch[$"run/{file}"], ordered.Prepend($"{clock.Heading},{heading}"));
        }

        var recording = Workspaces.Quick.Absorbing().Hold(Steps);
        double ahead = recording.Rig.ClockOffset;
        var signal = recording.Signal.Select(row => (row.Seconds + ahead, Invariant($"{row.Microvolts:F3}")));
        Write("calorimeter.txt", calorimeter, "HeatFlow (µV)", signal);
        var pumps = recording.Pumps;
        Write(
            "a.csv",
            solvent,
            "Volume (mL)",
            pumps.Select(row => (row.Seconds, Invariant($"{row.VolumeA:F4}")))
        );
        Write(
            "b.csv",
            gas,
            "Volume (mL)",
            pumps.Select(row => (row.Seconds, Invariant($"{row.VolumeB:F4}")))
        );
        File.Delete(scratch["run/pumps.csv"]);
        scratch.Edit("run/run.toml", "\"pumps.csv\"\nchannel = \"A\"", "\"a.csv\"");
        scratch.Edit("run/run.toml", "\"pumps.csv\"\nchannel = \"B\"", "\"b.csv\"");
        return scratch;
    }

    private static RunResult HasTheLoadings(Scratch scratch)
    {
        var result = Check.Processed(scratch["run"]);
        Assert.Equal(Loadings, result.Points!.Select(point => Math.Round(point.Loading!.Value, 2)));
        Assert.All(Loadings.Zip(result.Points!), pair =>
            Check.Near(-Workspaces.Quick.Curve.Heat(pair.First), pair.Second.EnthalpyPerAmine!.Value, 0.01)
        );
        return result;
    }

    /// <param name="Cells">At a number of seconds from the start of the run.</param>
    private sealed record Clock(string Heading, Func<double, string> Cells);
}
