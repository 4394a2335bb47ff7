namespace Calorimetry.Tests;

/// <summary>
/// A run whose calibrations do not suit it. It begins as typed readings with a sound baseline run.
/// </summary>
public sealed class CalibrationUseTests : IDisposable
{
    private readonly Scratch scratch = Workspaces.WithReadings();

    public CalibrationUseTests()
    {
        scratch.WriteRun("baseline", "baseline", TypedRuns.StraightBaseline);
        scratch.Edit("run/run.toml", "1.5 mV", "../baseline");
    }

    private string Run => scratch["run"];

    private string BaselineLine => scratch.LineOf("run", "baseline =");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_calibration_of_another_kind_is_refused()
    {
        scratch.Edit("run/run.toml", "3.689 mV/mW", "../baseline");
        Check
            .Refused(Run, "wrong-calibration")
            .Says(scratch.LineOf("run", "sensitivity ="), "of kind \"baseline\"", "Name a sensitivity run");
    }

    [Fact]
    public void A_calibration_that_failed_is_named_with_its_fault()
    {
        File.Delete(scratch[$"baseline/{TypedRuns.TableFile}"]);
        Check.Refused(Run, "calibration-failed").Says(BaselineLine, "../baseline failed", "(missing-file)");
    }

    [Fact]
    public void The_warnings_of_a_calibration_are_passed_on()
    {
        AssertSound();
        scratch.Append("baseline/run.toml", "[steps]\nexclude = [4, 5]");
        Warning("calibration-warnings").Says(BaselineLine, "../baseline has warnings (too-few-points)");
    }

    [Theory]
    [InlineData("", "")]
    [InlineData("date = 2026-03-18\n", "nonsense = 1")]
    public void Latest_warns_of_a_run_with_no_date_or_with_a_fault(string date, string fault)
    {
        scratch.Edit("run/run.toml", "../baseline", "latest");
        scratch.Edit("baseline/run.toml", "[table]", "date = 2026-03-17\n[table]");
        AssertSound();

        scratch.WriteRun("other", "baseline", TypedRuns.StraightBaseline, fault);
        scratch.Edit("other/run.toml", "[table]", $"{date}[table]");
        Warning("latest-passed-over").Says(BaselineLine, "cannot consider ../other");
    }

    [Fact]
    public void A_calibration_more_than_half_a_kelvin_away_is_warned_of()
    {
        scratch.Edit("baseline/run.toml", "333.15 K", "333.55 K");
        AssertSound();

        scratch.Edit("baseline/run.toml", "333.55 K", "333.75 K");
        Warning("calibration-temperature").Says(BaselineLine, "was at 333.75 K", "Calibrate at 333.15 K");
    }

    /// <summary>The baseline is 1.2 mV at 0.1 mL/min.</summary>
    [Fact]
    public void A_step_with_no_reaction_that_misses_the_baseline_is_warned_of()
    {
        scratch.Append("run/readings.csv", "0.1,0,1.2");
        AssertSound();

        scratch.Append("run/readings.csv", "0.1,0,6.2");
        Warning("baseline-moved").Says(BaselineLine, "step 14, with no reaction, lies 5.0", "in-run");
    }

    [Theory]
    [InlineData("0.76 g/cm3", "0.74 g/cm3", "740.0 kg/m³")]
    [InlineData("1.34 g/cm3", "1.36 g/cm3", "1360.0 kg/m³")]
    public void A_density_unlike_any_aqueous_amines_is_warned_of(string likely, string unlikely, string shown)
    {
        scratch.Edit("run/run.toml", "1.0106 g/cm3", likely);
        Check.Processed(Run).Diagnostics.Lacks("implausible-density");

        scratch.Edit("run/run.toml", likely, unlikely);
        Warning("implausible-density").Says(scratch.LineOf("run", "density ="), shown);
    }

    [Fact]
    public void A_sensitivity_run_with_the_other_sign_convention_is_warned_of()
    {
        var rig = Workspaces.Quick.Rig;
        Workspaces.Quick.WriteCalibrations(scratch["negative"]);
        (Workspaces.Quick with { Rig = rig with { Exothermic = 1 } }).WriteCalibrations(scratch["positive"]);
        scratch.Edit("run/run.toml", "3.689 mV/mW", "../negative/ethanol-water");
        Check.Processed(Run).Diagnostics.Lacks("calibration-sign");

        scratch.Edit("run/run.toml", "negative", "positive");
        Warning("calibration-sign")
            .Says(scratch.LineOf("run", "sensitivity ="), "negative here but positive in ../positive");
    }

    private void AssertSound() => Check.NoWarnings(Check.Processed(Run).Diagnostics);

    private Diagnostic Warning(string code) => Check.Processed(Run).Warning(code);
}
