using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>The keys that describe a run, its solvent and its calibrations.</summary>
public class RunKeyTests
{
    [Fact]
    public void The_title_date_and_instrument_reach_the_result()
    {
        using var scratch = new Scratch();
        string run = scratch.WriteRun("run", "baseline", TypedRuns.StraightBaseline);
        string keys = "title = \"Cell 2\"\ndate = 2026-04-03T14:30:00\ninstrument = \"C80\"\n";
        scratch.Edit("run/run.toml", "[table]", keys + "[table]");
        var result = Check.Processed(run);
        Assert.Equal(("Cell 2", "C80"), (result.Title, result.Instrument));
        Assert.Equal(new DateTime(2026, 4, 3, 14, 30, 0), result.Date);
    }

    [Theory]
    [InlineData("", false)]
    [InlineData("simulated = true", true)]
    [InlineData("title = \"Water (Simulated)\"", true)]
    [InlineData("title = \"Essai simulé\"", true)]
    [InlineData("title = \"Simulated flue gas\"\nsimulated = false", false)]
    public void A_run_is_simulated_if_it_says_so_or_else_if_its_title_does(string keys, bool simulated)
    {
        using var scratch = new Scratch();
        string run = scratch.WriteRun("run", "baseline", TypedRuns.StraightBaseline);
        scratch.Edit("run/run.toml", "simulated = true", keys);
        Assert.Equal(simulated, Check.Processed(run).Simulated);
    }

    [Fact]
    public void A_run_that_uses_a_simulated_calibration_is_simulated()
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Edit("run/run.toml", " (simulated)", "");
        Assert.False(Check.Processed(scratch["run"]).Simulated);

        scratch.WriteRun("baseline", "baseline", TypedRuns.StraightBaseline);
        scratch.Edit("run/run.toml", "1.5 mV", "../baseline");
        Assert.True(Check.Processed(scratch["run"]).Simulated);
    }

    [Fact]
    public void A_density_run_of_several_samples_gives_the_one_that_is_named()
    {
        using var scratch = Workspaces.WithReadings();
        scratch.WriteRun("density", "density", "sample,density (g/cm3)\nlean,1.0106\nrich,1.1\n");
        scratch.Edit("run/run.toml", "1.0106 g/cm3", "../density");
        string place = scratch.LineOf("run", "density =");
        Check.Refused(scratch["run"], "unknown-sample").Says(place, "\"lean\", \"rich\"", "sample =");

        scratch.Edit("run/run.toml", "[calibration]", "sample = \"loaded\"\n[calibration]");
        Check.Refused(scratch["run"], "unknown-sample").Says(place, "\"lean\", \"rich\"");

        scratch.Edit("run/run.toml", "loaded", "Rich");
        var result = Check.Processed(scratch["run"]);
        Check.Near(1100, result.Solvent!.Density!.Value, 1e-9);
        Check.Near(0.3 * 1.0106 / 1.1, result.Points![0].Loading!.Value, 1e-4);
    }

    [Fact]
    public void A_gas_that_is_metered_at_its_own_pressure_has_the_density_of_that_pressure()
    {
        // In kg/m³ at 298.15 K, from the equation of state of Span and Wagner (1996).
        const double AtOneBar = 1.7842;
        const double AtTenBar = 18.7163;
        using var scratch = Workspaces.WithReadings();
        scratch.Edit("run/run.toml", "[pumps.co2]", "[pumps.co2]\npressure = \"1 bar\"");
        var result = Check.Processed(scratch["run"]);
        Check.Near(0.3 * AtOneBar / AtTenBar, result.Points![0].Loading!.Value, 2e-4);
        Assert.Equal(10, result.Pressure!.Value);
    }

    /// <summary>The heat per mole of CO₂ is 90 − 20 α, so its mean is that at the mean loading.</summary>
    [Theory]
    [InlineData(0.95, "", 0.5, 5)]
    [InlineData(0.55, "", 0.8 * 0.55, 4)]
    [InlineData(0.95, "low_loading = 0.25", 0.25, 2)]
    [InlineData(0.55, "low_loading = 0.52", 0.52, 5)]
    public void The_enthalpy_at_low_loading_is_the_mean_of_the_points_up_to_the_bound(
        double limit,
        string setting,
        double bound,
        int points
    )
    {
        static double HeatPerCo2(double loading) => 90 - (20 * loading);
        static double Heat(double absorbed) => absorbed * HeatPerCo2(absorbed);
        using var scratch = new Scratch();
        string curve = TypedRuns.Curve(loading => Heat(Math.Min(loading, limit)));
        string run = scratch.WriteRun("run", "absorption", curve, $"[limit]\n{setting}");
        var low = Check.Processed(run).LowLoading!;
        double meanLoading = 0.1 * (1 + points) / 2;
        Assert.Equal(points, low.Points);
        Check.Near(bound, low.UpToLoading, 0.02);
        Check.Near(-HeatPerCo2(meanLoading), low.EnthalpyPerCo2.Value, 1e-6);
    }

    [Theory]
    [InlineData("", new[] { 1.0, 2, 0, 0 })]
    [InlineData("baseline_degree = 1", new[] { 1.0, 2 })]
    [InlineData("baseline_degree = 0", new[] { (1.1 + 1.2 + 1.4 + 1.6 + 1.8) / 5 })]
    public void The_baseline_is_a_cubic_unless_its_degree_is_stated(string setting, double[] expected)
    {
        using var scratch = new Scratch();
        string run = scratch.WriteRun(
            "run",
            "baseline",
            TypedRuns.StraightBaseline,
            $"[calibration]\n{setting}"
        );
        var coefficients = Check.Processed(run).Baseline!.Coefficients.Select(c => c.Value);
        Assert.Equal(expected, coefficients, (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Theory]
    [InlineData("amines = { MEA = 0.30 }", "amines = { MEA = 0.30 } under [solvent]")]
    [InlineData("density = \"1.0106 g/cm3\"", "density = \"../density\"")]
    [InlineData("baseline = \"1.5 mV\"", "\"0 mV\" under [calibration]")]
    [InlineData("sensitivity = \"3.689 mV/mW\"", "sensitivity = \"../ethanol-water\"")]
    public void Signals_are_not_reduced_without_their_solvent_and_calibrations(string line, string remedy)
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Edit("run/run.toml", line, "");
        Check.Refused(scratch["run"], "missing-key").Says("run.toml", remedy);
    }

    [Fact]
    public void Typed_flows_of_gas_need_the_temperature_of_their_pump()
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Edit("run/run.toml", "temperature = \"25 °C\"", "");
        Check
            .Refused(scratch["run"], "missing-key")
            .Says(scratch.LineOf("run", "[pumps.co2]"), "under [pumps.co2]");
    }

    [Fact]
    public void A_run_has_a_table_or_logs_but_not_both()
    {
        using var scratch = Workspaces.WithReadings("[calorimeter]\nfile = \"calorimeter.txt\"\n");
        Check
            .Refused(scratch["run"], "table-and-logs")
            .Says(scratch.LineOf("run", "file = \"calorimeter"), "Remove one");
    }

    [Fact]
    public void The_result_lists_the_defaults_in_force_and_marks_what_overrules_one()
    {
        using var scratch = Workspaces.WithSteps(Workspaces.Quick, Workspaces.Steps(0.3, 0.6));
        scratch.Append("run/run.toml", "[uncertainty]\npressure = \"0.2 bar\"");
        RunSetting[] expected =
        [
            new("pressure", "10 bar", "stated"),
            new("uncertainty.pressure", "0.2 bar", "override"),
            new("uncertainty.flow", "0.3 %", "default"),
            new("uncertainty.temperature", "0.1 K", "default"),
            new("uncertainty.mass_fraction", "0.001", "default"),
            new("uncertainty.solvent_density", "0.1 kg/m³", "default"),
            new("uncertainty.sensitivity", "2 %", "default"),
            new("uncertainty.baseline", "5 %", "default"),
            new("steps.drift_tolerance", "1 %", "default"),
            new("steps.extrapolate", "true", "default"),
        ];
        var listed = Check.Processed(scratch["run"]).Provenance!.Settings;
        Assert.All(expected, setting => Assert.Contains(setting, listed));
    }
}
