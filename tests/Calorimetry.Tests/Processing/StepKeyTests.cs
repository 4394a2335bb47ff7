using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>The keys of [steps]. The defaults are those of docs/run-toml.md.</summary>
public class StepKeyTests
{
    /// <summary>With so little noise, the rules alone decide on a step.</summary>
    private static readonly Rig Quiet = Workspaces.Quick.Rig with
    {
        Noise = 0.0002,
        Pulsation = 0,
        SpikesPerHour = 0,
    };

    [Theory]
    [InlineData(280, "", 2.5 * 280)]
    [InlineData(80, "", 8 * 60)]
    [InlineData(280, "minimum_duration = \"40 min\"", 40 * 60)]
    [InlineData(80, "minimum_duration = \"6 min\"", 6 * 60)]
    public void A_step_is_too_short_below_the_minimum_duration_and_not_above(
        double lagSeconds,
        string setting,
        double minimumSeconds
    )
    {
        var result = Processed(
            Quiet with
            {
                SlowLag = lagSeconds,
            },
            setting,
            Campaign.SettingFor(0.3, 3000),
            Campaign.SettingFor(0.6, minimumSeconds - 60),
            Campaign.SettingFor(0.2, 3200),
            Campaign.SettingFor(0.5, minimumSeconds + 60)
        );
        var tooShort = result.RejectedSteps!.Where(step => step.Reason.Contains("too short"));
        Assert.Equal([2], tooShort.Select(step => step.Step));
    }

    /// <summary>The second step lasts an hour and a half, so that its window is about an hour long.</summary>
    [Theory]
    [InlineData("", 0.007, true)]
    [InlineData("", 0.015, false)]
    [InlineData("drift_tolerance = \"3 %\"", 0.015, true)]
    [InlineData("drift_tolerance = \"0.3 %\"", 0.007, false)]
    public void A_step_counts_only_if_it_drifts_by_less_than_the_tolerance(
        string setting,
        double driftPerHour,
        bool counts
    )
    {
        var result = Processed(
            Quiet,
            setting,
            Campaign.SettingFor(0.3, 3000),
            Campaign.SettingFor(0.6, 5400) with
            {
                Drift = driftPerHour,
            }
        );
        int[] expected = counts ? [1, 2] : [1];
        Assert.Equal(expected, result.Points!.Select(point => point.Step));
        Assert.All(result.RejectedSteps!, step => Assert.Contains("still moves", step.Reason));
    }

    [Fact]
    public void A_drift_within_the_tolerance_is_warned_of()
    {
        var steady = Campaign.SettingFor(0.6, 5400);
        Check.NoWarnings(Processed(Quiet, "", steady).Diagnostics);
        Processed(Quiet, "", steady with { Drift = 0.007 })
            .Warning("residual-drift")
            .Says("calorimeter.txt", "step 1 still drifts");
    }

    [Fact]
    public void In_a_table_the_steps_are_its_rows()
    {
        using var scratch = new Scratch();
        string run = scratch.WriteRun(
            "run",
            "baseline",
            TypedRuns.StraightBaseline,
            "[steps]\nexclude = [5, 1]"
        );
        var result = Check.Processed(run);
        Assert.Equal([1, 5], result.RejectedSteps!.Select(step => step.Step));
        Assert.Equal([1.2, 1.4, 1.6], result.Points!.Select(point => point.Signal!.Value));
    }

    [Theory]
    [InlineData("exclude = [6]", "out-of-range", "step 6, and the run has 5")]
    [InlineData("exclude = [1, 2, 3, 4, 5]", "wrong-value", "every row is excluded")]
    [InlineData("windows = [{ step = 1, start = \"1 s\", end = \"9 s\" }]", "wrong-value", "apply to logs")]
    public void Steps_that_a_table_cannot_have_are_refused(string setting, string code, string cause)
    {
        using var scratch = new Scratch();
        string run = scratch.WriteRun("run", "baseline", TypedRuns.StraightBaseline, $"[steps]\n{setting}");
        Check.Refused(run, code).Says(scratch.LineOf("run", "[steps]"), cause);
    }

    [Theory]
    [InlineData("minimum_duration = \"2 h\"", "no-steps", "none of the 2 steps can be used")]
    [InlineData("windows = [{ step = 2, start = \"1 s\", end = \"9 s\" }]", "out-of-range", "within that")]
    public void Steps_that_the_logs_do_not_have_are_refused(string setting, string code, string cause)
    {
        using var scratch = Workspaces.WithSteps(Workspaces.Quick, Workspaces.Steps(0.3, 0.6));
        scratch.Append("run/run.toml", $"[steps]\n{setting}");
        string place = code == "no-steps" ? "calorimeter.txt" : scratch.LineOf("run", "[steps]");
        Check.Refused(scratch["run"], code).Says(place, cause);
    }

    private static RunResult Processed(Rig rig, string setting, params Setting[] steps)
    {
        var campaign = Workspaces.Quick with { Rig = rig };
        using var scratch = Workspaces.WithSteps(campaign, [.. steps, new(0, 0, 900)]);
        scratch.Append("run/run.toml", $"[steps]\n{setting}");
        return Check.Processed(scratch["run"]);
    }
}
