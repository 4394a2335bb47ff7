using Calorimetry.Processing;

namespace Calorimetry.Tests;

public class StepTests
{
    private static readonly Campaign Quick = Workspaces.Quick;

    [Theory]
    [InlineData(0.01, 20)]
    [InlineData(0.05, 20)]
    [InlineData(0.01, 100)]
    public void The_interval_of_a_steady_signal_covers_the_truth(double pulsation, double noiseSeconds)
    {
        var study = SignalStudy.Run(
            new()
            {
                Pulsation = pulsation,
                NoiseSeconds = noiseSeconds,
                Interval = 5,
            },
            3300,
            20,
            1
        );
        Assert.InRange(study.Coverage, 0.9, 1);
        Assert.InRange(study.Accepted, 0.98, 1);
        Assert.InRange(study.MedianU, 0, 0.002);
    }

    [Fact]
    public void Steps_that_were_aborted_or_never_settled_are_listed_with_their_reasons()
    {
        using var scratch = Workspaces.WithSteps(
            Quick,
            [
                .. Workspaces.Steps(0.3),
                Campaign.SettingFor(0.6, 300),
                Campaign.SettingFor(0.45, 3300) with
                {
                    Drift = 0.1,
                },
                .. Workspaces.Steps(0.7),
            ]
        );
        var result = Check.Processed(scratch["run"]);
        Assert.Equal([1, 4], result.Points!.Select(p => p.Step));
        Assert.Collection(
            result.RejectedSteps!,
            step => Assert.StartsWith("too short", step.Reason),
            step => Assert.StartsWith("never settled", step.Reason)
        );
    }

    [Fact]
    public void A_small_drift_is_reported_and_widens_the_uncertainty()
    {
        using var scratch = Workspaces.WithSteps(
            Quick with
            {
                Rig = Quick.Rig with { Noise = 0.0005, Pulsation = 0.001 },
            },
            [.. Workspaces.Steps(0.3), Campaign.SettingFor(0.45, 3600) with { Drift = 0.015 }]
        );
        var result = Check.Processed(scratch["run"]);
        Assert.Contains("step 2", Check.Has(result.Diagnostics, "residual-drift").Message);
        Assert.InRange(result.Points![1].Signal!.U / -result.Points[1].Signal!.Value, 0.002, 0.01);
    }

    [Fact]
    public void A_clipped_step_looks_steady_and_is_rejected()
    {
        using var scratch = Workspaces.WithSteps(
            Quick with
            {
                Rig = Quick.Rig with { ClipMicrovolts = 7000 },
            },
            Workspaces.Steps(0.3, 0.9, 0.4)
        );
        var result = Check.Processed(scratch["run"]);
        Check.Has(result.Diagnostics, "clipped-signal");
        Assert.Contains("clipped", Assert.Single(result.RejectedSteps!).Reason);
    }

    [Fact]
    public void A_log_with_no_noise_is_not_taken_for_a_clipped_one()
    {
        using var scratch = Workspaces.WithSteps(
            Quick with
            {
                Rig = Quick.Rig with { Noise = 0, Pulsation = 0, FloorMicrovolts = 0, SlowLag = 100 },
            },
            Workspaces.Steps(0.3, 0.9, 0.4)
        );
        var result = Check.Processed(scratch["run"]);
        Check.NoWarnings(result.Diagnostics);
        Assert.Equal(3, result.Points!.Count);
    }

    [Fact]
    public void Spikes_and_gaps_do_not_move_a_point()
    {
        var campaign = Quick with { Rig = new() { SpikesPerHour = 30 } };
        using var scratch = Workspaces.WithSteps(campaign, Workspaces.Steps(0.3, 0.6, 0.4), "9 µV");
        File.WriteAllLines(
            scratch["run/calorimeter.txt"],
            File.ReadAllLines(scratch["run/calorimeter.txt"]).Where((_, i) => i is < 2900 or > 3000)
        );
        File.WriteAllLines(
            scratch["run/pumps.csv"],
            File.ReadAllLines(scratch["run/pumps.csv"]).Where((_, i) => i is < 900 or > 1050)
        );
        var result = Check.Processed(scratch["run"]);
        Assert.InRange(result.Alignment!.SpikesRemoved, 50, 100);
        Assert.Equal(3, result.Points!.Count);
        Assert.All(result.Points, p =>
            Check.Near(campaign.Curve.Heat(p.Loading!.Value), -p.EnthalpyPerAmine!.Value, 0.004)
        );
    }

    [Theory]
    [InlineData(Lab.Stamped)]
    [InlineData(Lab.French)]
    public void A_change_of_flow_of_one_percent_is_a_new_step(Lab lab)
    {
        using var scratch = Workspaces.WithSteps(
            Quick with
            {
                Lab = lab,
            },
            [.. Workspaces.Steps(0.3, 0.6, 0.606, 0.2), new(0, 0, 900)]
        );
        Assert.Equal(
            [0.3, 0.6, 0.606, 0.2],
            Check.Processed(scratch["run"]).Points!.Select(p => Math.Round(p.Loading!.Value, 3))
        );
    }

    [Fact]
    public void A_step_ended_early_is_extrapolated_with_a_larger_uncertainty()
    {
        using var scratch = Workspaces.WithSteps(
            Quick,
            [Campaign.SettingFor(0.3, 3600), Campaign.SettingFor(0.7, 1200), Campaign.SettingFor(0.4, 3600)],
            "9 µV"
        );
        var points = Check.Processed(scratch["run"]).Points!;
        static double Relative(RunPoint p) => p.Signal!.U / -p.Signal.Value;
        Assert.Equal([false, true, false], points.Select(p => p.Extrapolated));
        Check.Near(Quick.Curve.Heat(0.7), -points[1].EnthalpyPerAmine!.Value, 0.005);
        Assert.True(Relative(points[1]) > Relative(points[2]));

        File.AppendAllText(scratch["run/run.toml"], "[steps]\nextrapolate = false\n");
        Assert.Equal(2, Assert.Single(Check.Processed(scratch["run"]).RejectedSteps!).Step);
    }

    [Fact]
    public void Windows_and_exclusions_overrule_the_automatic_choice_and_are_recorded()
    {
        using var scratch = Workspaces.WithSteps(Quick, Workspaces.Steps(0.3, 0.6, 0.4));
        File.AppendAllText(
            scratch["run/run.toml"],
            "[steps]\nexclude = [2]\nwindows = [{ step = 1, start = \"2500 s\", end = \"55 min\" }]\n"
        );
        var result = Check.Processed(scratch["run"]);
        Assert.Equal((2500, 3300), (result.Points![0].WindowStartS, result.Points[0].WindowEndS));
        Assert.Equal(2, Assert.Single(result.RejectedSteps!).Step);
        Assert.Equal(
            ["steps.exclude", "steps.windows"],
            result.Provenance!.Settings.Where(s => s.Origin == "override").Select(s => s.Key)
        );

        scratch.Edit("run/run.toml", "55 min", "85 min");
        Check.Refused(scratch["run"], "out-of-range");
    }
}
