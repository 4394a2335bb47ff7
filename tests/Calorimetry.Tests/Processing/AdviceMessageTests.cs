using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>What the advisor says of a run that is not going well.</summary>
public class AdviceMessageTests
{
    private static readonly Campaign Quick = Workspaces.Quick;

    [Theory]
    [InlineData("pumps.csv", 20, "the pump log ends 20 min before")]
    [InlineData("calorimeter.txt", 10, "the calorimeter log ends 20 min before")]
    public void A_logger_that_has_stopped_is_named(string log, int secondsPerRow, string cause)
    {
        using var scratch = Workspaces.WithSteps(Quick, Workspaces.Steps(0.3, 0.6));
        Advise(scratch).Diagnostics.Lacks("log-behind");

        int lostRows = 20 * 60 / secondsPerRow;
        File.WriteAllLines(scratch[$"run/{log}"], File.ReadAllLines(scratch[$"run/{log}"])[..^lostRows]);
        Check.Has(Advise(scratch).Diagnostics, "log-behind").Says("calorimeter.txt", cause);
    }

    [Fact]
    public void A_step_that_has_had_its_time_and_still_drifts_suggests_a_leak()
    {
        var first = Campaign.SettingFor(0.3, 3000);
        var second = Campaign.SettingFor(0.6, 4000);
        using var tight = Workspaces.WithSteps(Quick, [first, second]);
        Advise(tight).Diagnostics.Lacks("not-settling");

        using var leaking = Workspaces.WithSteps(Quick, [first, second with { Drift = -0.1 }]);
        var advice = Advise(leaking);
        Assert.Equal("settling", advice.Step!.State);
        Check.Has(advice.Diagnostics, "not-settling").Says("calorimeter.txt", "step 2 should be", "leak");
    }

    [Fact]
    public void Young_logs_with_no_common_time_base_are_taken_to_end_together()
    {
        var campaign = Quick with { Lab = Lab.LabView };
        using var young = Workspaces.WithSteps(campaign, [Campaign.SettingFor(0.4, 100)]);
        Advise(young).Diagnostics.Note("live-alignment").Says("calorimeter.txt", "last rows");

        Setting[] steps = [.. Workspaces.Steps(0.3, 0.9, 0.5, 0.2, 0.7), new(0, 0, 900)];
        using var grown = Workspaces.WithSteps(campaign, steps);
        Advise(grown).Diagnostics.Lacks("live-alignment");
    }

    [Fact]
    public void A_log_that_is_still_empty_is_a_warning_to_the_advisor_and_an_error_to_processing()
    {
        using var scratch = Workspaces.WithSteps(Quick, []);
        scratch.Write("run/calorimeter.txt", "");
        var advice = Advise(scratch);
        Assert.Equal("idle", advice.Step!.State);
        Assert.Equal("calorimeter.txt", Check.Has(advice.Diagnostics, "no-data").File);
        Check.Refused(scratch["run"], "no-data");
    }

    [Fact]
    public void A_run_of_typed_readings_is_sent_to_the_limit_command()
    {
        using var scratch = Workspaces.WithReadings();
        var advice = Advise(scratch);
        Assert.Null(advice.Step);
        Check
            .Has(advice.Diagnostics, "no-logs", Severity.Error)
            .Says(scratch.LineOf("run", "[table]"), "calorimetry limit");
    }

    [Fact]
    public void A_syringe_that_will_not_last_the_step_in_progress_is_warned_of()
    {
        // The syringe holds 102 mL, and the step needs twenty minutes or more.
        using var slow = Workspaces.WithSteps(Quick, [new(A: 0.1, B: 0.5, Seconds: 400)]);
        Advise(slow).Diagnostics.Lacks("syringe-runs-dry");

        using var fast = Workspaces.WithSteps(Quick, [new(A: 1, B: 10, Seconds: 400)]);
        Check
            .Has(Advise(fast).Diagnostics, "syringe-runs-dry")
            .Says(fast.LineOf("run", "[pumps.co2]"), "CO₂ syringe", "before this step is steady");
    }

    private static Advice Advise(Scratch scratch) => new Advisor(scratch["run"]).Advise();
}
