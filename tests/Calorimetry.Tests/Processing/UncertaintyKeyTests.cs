using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>
/// Each key of [uncertainty], left out and then stated. The defaults are those of docs/method.md.
/// </summary>
public class UncertaintyKeyTests
{
    [Theory]
    [InlineData("", 0.003)]
    [InlineData("flow = \"2 %\"", 0.02)]
    public void The_error_of_each_pump_reaches_the_loading_in_proportion(string setting, double relative)
    {
        var loading = FirstPoint(setting).Loading!;
        Check.Near(relative, RelativePart(loading, "solvent pump calibration"), 1e-6);
        Check.Near(relative, RelativePart(loading, "CO₂ pump calibration"), 1e-6);
    }

    /// <summary>At 1 bar, CO₂ is nearly an ideal gas, whose density is in proportion to p/T.</summary>
    [Theory]
    [InlineData("", "pressure", 0.05 / 1)]
    [InlineData("pressure = \"2 kPa\"", "pressure", 0.02 / 1)]
    [InlineData("pressure = \"0.02 barg\"", "pressure", 0.02 / 1)]
    [InlineData("", "CO₂ pump temperature", 0.1 / 298.15)]
    [InlineData("temperature = \"0.5 K\"", "CO₂ pump temperature", 0.5 / 298.15)]
    [InlineData("temperature = \"0.5 °C\"", "CO₂ pump temperature", 0.5 / 298.15)]
    public void Pressure_and_temperature_reach_the_loading_by_the_gas_law(
        string setting,
        string source,
        double relative
    )
    {
        var loading = FirstPoint(setting, pressure: "1 bar").Loading!;
        Check.Near(relative, RelativePart(loading, source), 0.02);
    }

    [Theory]
    [InlineData("", "mass fraction of MEA", 0.001 / 0.3)]
    [InlineData("mass_fraction = 0.006", "mass fraction of MEA", 0.006 / 0.3)]
    [InlineData("mass_fraction = \"0.6 %\"", "mass fraction of MEA", 0.006 / 0.3)]
    [InlineData("", "solvent density", 0.1 / 1010.6)]
    [InlineData("solvent_density = \"0.002 g/cm3\"", "solvent density", 2 / 1010.6)]
    public void The_amount_of_amine_reaches_the_loading_and_the_enthalpy_per_amine_but_not_per_co2(
        string setting,
        string source,
        double relative
    )
    {
        var point = FirstPoint(setting);
        Check.Near(relative, RelativePart(point.Loading!, source), 1e-6);
        Check.Near(relative, RelativePart(point.EnthalpyPerAmine!, source), 1e-6);
        Assert.DoesNotContain(point.EnthalpyPerCo2!.Budget!, line => line.Source == source);
    }

    [Theory]
    [InlineData("", 0.02)]
    [InlineData("sensitivity = \"0.5 %\"", 0.005)]
    public void The_error_of_a_stated_sensitivity_reaches_the_enthalpy(string setting, double relative) =>
        Check.Near(relative, RelativePart(FirstPoint(setting).EnthalpyPerAmine!, "sensitivity K"), 1e-6);

    [Theory]
    [InlineData("", 0.01)]
    [InlineData("signal = \"3 %\"", 0.03)]
    public void The_error_of_a_typed_reading_reaches_the_enthalpy_through_the_net_signal(
        string setting,
        double relative
    )
    {
        const double BaselineMillivolts = 1.5;
        var point = FirstPoint(setting);
        double signal = point.Signal!.Value;
        double ofNetSignal = relative * signal / (signal - BaselineMillivolts);
        Check.Near(ofNetSignal, RelativePart(point.EnthalpyPerAmine!, "signal"), 1e-6);
    }

    [Theory]
    [InlineData("mV", "", 0.02)]
    [InlineData("mW", "", 0.005)]
    [InlineData("mV", "signal_floor = \"70 µV\"", 0.07)]
    public void A_small_typed_reading_is_no_better_than_the_floor(string unit, string setting, double floor)
    {
        using var scratch = new Scratch();
        string table = $"flow (mL/min),signal ({unit})\n0.1,0.1\n0.2,50\n";
        string run = scratch.WriteRun("run", "baseline", table, $"[uncertainty]\n{setting}");
        var points = Check.Processed(run).Points!;
        Check.Near(floor, points[0].Signal!.U, 1e-9);
        Check.Near(0.01 * 50, points[1].Signal!.U, 1e-9);
    }

    [Fact]
    public void A_floor_in_watts_is_refused_for_a_signal_in_volts()
    {
        using var scratch = Workspaces.WithReadings("[uncertainty]\nsignal_floor = \"0.1 mW\"\n");
        Check
            .Refused(scratch["run"], "wrong-unit")
            .Says(scratch.LineOf("run", "[uncertainty]"), "Give it in mV");
    }

    [Theory]
    [InlineData("", 0.05 * 1.5)]
    [InlineData("baseline = \"20 %\"", 0.2 * 1.5)]
    [InlineData("baseline = \"2 µV\"", 0.002)]
    public void The_baseline_may_have_moved_by_a_fraction_or_by_a_signal(string setting, double millivolts) =>
        Check.Near(millivolts, FirstPoint(setting).Baseline!.U, 1e-9);

    [Fact]
    public void An_in_run_baseline_has_had_no_time_to_move()
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Edit("run/run.toml", "1.5 mV", "in-run");
        scratch.Append("run/readings.csv", "0.06,0,1.5");
        const double FloorMillivolts = 0.02;
        Check.Near(FloorMillivolts, Check.Processed(scratch["run"]).Points![0].Baseline!.U, 1e-9);
    }

    [Theory]
    [InlineData("", 0.01)]
    [InlineData("reference = \"4 %\"", 0.04)]
    public void The_error_of_the_reference_enthalpies_reaches_K_undiminished(string setting, double relative)
    {
        using var scratch = new Scratch();
        var k = Check.Processed(scratch.WriteMixing(more: $"[uncertainty]\n{setting}")).Sensitivity!;
        Check.Near(3 * 1.02, k.Value, 1e-9);
        Check.Near(relative, k.U / k.Value, 1e-6);
    }

    [Theory]
    [InlineData("", 0.001)]
    [InlineData("reference_density = \"0.5 %\"", 0.005)]
    public void A_sample_midway_between_two_references_takes_half_the_error_of_each(
        string setting,
        double ofHexane
    )
    {
        const double OfWater = 1e-5;
        const double Midway = (TypedRuns.WaterDensity + TypedRuns.HexaneDensity) / 2;
        using var scratch = new Scratch();
        string periods = TypedRuns.Periods(
            ("water", TypedRuns.WaterDensity),
            ("hexane", TypedRuns.HexaneDensity),
            ("sample", Midway)
        );
        string run = scratch.WriteRun("run", "density", periods, $"[uncertainty]\n{setting}");
        var density = Assert.Single(Check.Processed(run).Densities!).Density;
        Check.Near(Midway, density.Value, 1e-6);
        Check.Near(ofHexane * TypedRuns.HexaneDensity / 2, Part(density, "density of hexane"), 1e-4);
        Check.Near(OfWater * TypedRuns.WaterDensity / 2, Part(density, "density of water"), 1e-4);
    }

    [Fact]
    public void A_stated_uncertainty_replaces_that_of_a_density_run()
    {
        using var scratch = Workspaces.WithReadings("[uncertainty]\nsolvent_density = \"3 kg/m3\"\n");
        scratch.WriteRun("density", "density", "sample,density (g/cm3)\nsolvent,1.0106\n");
        scratch.Edit("run/run.toml", "1.0106 g/cm3", "../density");
        Check.Near(3, Check.Processed(scratch["run"]).Solvent!.Density!.U, 1e-6);
    }

    [Fact]
    public void Monte_Carlo_is_off_until_trials_are_asked_for_and_its_seed_is_one()
    {
        MonteCarloResult? Simulation(string settings)
        {
            using var scratch = new Scratch();
            string run = scratch.WriteMixing(more: $"[uncertainty]\n{settings}");
            return Check.Processed(run).Sensitivity!.MonteCarlo;
        }

        const string Trials = "monte_carlo_trials = 4000\n";
        var first = Simulation(Trials + "seed = 1")!;
        var second = Simulation(Trials + "seed = 2")!;
        Assert.Null(Simulation(""));
        Assert.Equal(first.Mean, Simulation(Trials)!.Mean);
        Assert.NotEqual(first.Mean, second.Mean);

        // A standard deviation from 4000 draws is good to 1.1 %.
        Check.Near(0.01 * 3.06, second.U, 0.05);
    }

    [Theory]
    [InlineData("sensitivity = \"1 %\"", "3.689 mV/mW", "3.689 mV/mW ± 2 %")]
    [InlineData("solvent_density = \"1 kg/m3\"", "1.0106 g/cm3", "1.0106 ± 0.0001 g/cm3")]
    public void A_key_that_a_values_own_uncertainty_outranks_is_pointed_out(
        string setting,
        string plain,
        string withItsOwn
    )
    {
        using var scratch = Workspaces.WithReadings($"[uncertainty]\n{setting}\n");
        Check.NoWarnings(Check.Processed(scratch["run"]).Diagnostics);

        scratch.Edit("run/run.toml", plain, withItsOwn);
        Check
            .Processed(scratch["run"])
            .Warning("unused-setting")
            .Says(scratch.LineOf("run", setting), "a ± of its own");
    }

    private static RunPoint FirstPoint(string setting, string pressure = "10 bar")
    {
        using var scratch = Workspaces.WithReadings($"[uncertainty]\n{setting}\n");
        scratch.Edit("run/run.toml", "10 bar", pressure);

        // One point is enough, and spares the fit of the limit.
        string readings = scratch["run/readings.csv"];
        File.WriteAllLines(readings, File.ReadAllLines(readings)[..2]);
        return Assert.Single(Check.Processed(scratch["run"]).Points!);
    }

    private static double Part(Measured value, string source) =>
        Assert.Single(value.Budget!, line => line.Source == source).U;

    private static double RelativePart(Measured value, string source) =>
        Part(value, source) / Math.Abs(value.Value);
}
