using Calorimetry.Processing;
using static System.FormattableString;

namespace Calorimetry.Tests;

/// <summary>Logs whose clocks, or whose pumps, do not go together.</summary>
public class ClockMessageTests
{
    private static readonly Campaign Quick = Workspaces.Quick;
    private static readonly Campaign FilePerPump = Quick with { Lab = Lab.French };
    private static readonly double[] Loadings = [0.3, 0.6, 0.2, 0.5];

    /// <summary>Both pumps change at every step, which is what ties their clocks together.</summary>
    private static readonly Setting[] Steps =
    [
        Campaign.SettingFor(Loadings[0], 2900, solventFlow: 0.06),
        Campaign.SettingFor(Loadings[1], 3400, solventFlow: 0.08),
        Campaign.SettingFor(Loadings[2], 3100, solventFlow: 0.1),
        Campaign.SettingFor(Loadings[3], 3700, solventFlow: 0.07),
        new(0, 0, 900),
    ];

    [Fact]
    public void A_second_pump_whose_clock_is_slow_is_warned_of_until_its_offset_is_stated()
    {
        using var scratch = Workspaces.WithSteps(FilePerPump, Steps);
        Check.NoWarnings(Check.Processed(scratch["run"]).Diagnostics);

        using var slow = Workspaces.WithSteps(FilePerPump, Steps, start: LogFiles.Start.AddSeconds(-600));
        File.Copy(slow["run/pompe B.csv"], scratch["run/pompe B.csv"], overwrite: true);
        Check
            .Has(Workspace.Process([scratch["run"]]).Runs[0].Result.Diagnostics, "pump-clock")
            .Says(scratch.LineOf("run", "[pumps.co2]"), "add clock_offset = \"600 s\" under [pumps.co2]");

        scratch.Edit("run/run.toml", "[pumps.co2]", "[pumps.co2]\nclock_offset = \"600 s\"");
        var result = Check.Processed(scratch["run"]);
        Check.NoWarnings(result.Diagnostics);
        AssertTruePoints(result);
    }

    [Fact]
    public void A_second_pump_with_no_time_stamps_is_placed_by_its_changes()
    {
        const int LoggerBegins = 200;
        using var scratch = Workspaces.WithSteps(FilePerPump, Steps);
        var rows = FilePerPump
            .Absorbing()
            .Hold(Steps)
            .Pumps.Where(row => row.Seconds >= LoggerBegins)
            .Select(row => Invariant($"{row.Seconds - LoggerBegins},{row.VolumeB:F4}"));
        File.WriteAllLines(scratch["run/pompe B.csv"], rows.Prepend("Time (s),Volume (mL)"));
        var result = Check.Processed(scratch["run"]);
        result
            .Diagnostics.Note("pump-clock")
            .Says(scratch.LineOf("run", "[pumps.co2]"), $"clock_offset = \"{LoggerBegins} s\"");
        AssertTruePoints(result);
    }

    [Fact]
    public void Two_pumps_are_not_read_from_one_column()
    {
        using var scratch = Workspaces.WithSteps(Quick, Workspaces.Steps(0.3));
        scratch.Edit("run/run.toml", "\"B\"", "\"A\"");
        Check
            .Refused(scratch["run"], "same-pump")
            .Says(scratch.LineOf("run", "[pumps.co2]"), "its own file, channel or column");
    }

    [Fact]
    public void A_stated_offset_that_the_signal_contradicts_is_warned_of()
    {
        using var scratch = Workspaces.WithSteps(Quick, Steps);
        scratch.Edit("run/run.toml", "[calorimeter]", "[calorimeter]\nclock_offset = \"70 s\"");
        Check.NoWarnings(Check.Processed(scratch["run"]).Diagnostics);

        scratch.Edit("run/run.toml", "70 s", "900 s");
        var diagnostics = Workspace.Process([scratch["run"]]).Runs[0].Result.Diagnostics;
        Check.Has(diagnostics, "clock-offset").Says("calorimeter.txt", "is 900 s", "Check its sign");
        Check.Has(diagnostics, "poor-alignment").Says("calorimeter.txt", "unexplained", "Look at the trace");
    }

    [Fact]
    public void A_noisy_log_that_is_aligned_by_its_signal_alone_is_warned_of()
    {
        var campaign = Quick with { Lab = Lab.LabView };
        Setting[] steps = [.. Steps, .. Workspaces.Steps(0.9, 0.15, 0.7), new(0, 0, 2000)];
        using var quiet = Workspaces.WithSteps(campaign, steps);
        Check.Processed(quiet["run"]).Diagnostics.Lacks("poor-alignment");

        var noisyRig = Quick.Rig with { Noise = 0.05, NoiseSeconds = 200 };
        using var noisy = Workspaces.WithSteps(campaign with { Rig = noisyRig }, steps);
        Check
            .Processed(noisy["run"])
            .Warning("poor-alignment")
            .Says("calorimeter.txt", "thin evidence", "clock_offset");
    }

    [Fact]
    public void A_pump_log_that_ends_in_the_middle_of_a_step_is_warned_of()
    {
        using var scratch = Workspaces.WithSteps(Quick, Steps);
        Check.Processed(scratch["run"]).Diagnostics.Lacks("pump-gap");

        string pumps = scratch["run/pumps.csv"];
        File.WriteAllLines(pumps, File.ReadAllLines(pumps)[..300]);
        Check
            .Processed(scratch["run"])
            .Warning("pump-gap")
            .Says("calorimeter.txt", "ends in the middle of a step");
    }

    private static void AssertTruePoints(RunResult result)
    {
        Assert.Equal(Loadings.Length, result.Points!.Count);
        foreach (var (loading, point) in Loadings.Zip(result.Points))
        {
            Check.Near(loading, point.Loading!.Value, 0.002);
            Check.Near(-Quick.Curve.Heat(loading), point.EnthalpyPerAmine!.Value, 0.01);
        }
    }
}
