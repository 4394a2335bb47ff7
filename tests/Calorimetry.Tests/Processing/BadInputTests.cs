namespace Calorimetry.Tests;

public class BadInputTests
{
    [Theory]
    [InlineData("pressure =", "presure =", "unknown-key", 5, "Did you mean \"pressure\"?")]
    [InlineData("\"10 bar\"", "10", "missing-unit", 5, "10.4 bar")]
    [InlineData("\"10 bar\"", "10 bar", "bad-toml", 5, "quotes")]
    [InlineData("readings.csv", "reading.csv", "missing-file", 7, "readings.csv")]
    [InlineData("25 °C", "25 K", "out-of-range", 11, "25 °C")]
    [InlineData("333.15 K", "333.15 °C", "out-of-range", 4, "333.15 K")]
    [InlineData("0.30", "40", "out-of-range", 13, "0.4")]
    [InlineData("MEA = 0.30", "MEA = 0.6, PZ = 0.5", "out-of-range", 13, "more than 1")]
    [InlineData("MEA", "XYZ", "unknown-amine", 13, "molar_masses")]
    [InlineData("1.0106 g/cm3", "1.0106 kg/m3", "out-of-range", 14, "unit")]
    [InlineData("3.689 mV/mW", "3.689", "wrong-unit", 17, "mV/mW")]
    [InlineData("3.689 mV/mW", ".", "circular-calibration", 17, "itself")]
    [InlineData("3.689 mV/mW", "../nowhere", "missing-calibration", 17, "relative")]
    [InlineData("1.5 mV", "1.5 mW", "wrong-unit", 16, "same kind")]
    [InlineData("1.5 mV", "in-run", "no-steps", 16, "solvent alone")]
    [InlineData("format = 1", "format = 2", "newer-format", 1, "newer version")]
    [InlineData("\"absorption\"", "\"absorbtion\"", "wrong-value", 2, "\"absorption\"")]
    [InlineData("10 bar", "64.3 bar", "near-saturation", 5, "further from saturation")]
    public void A_fault_in_run_toml_gets_its_line_its_cause_and_a_way_out(
        string from,
        string to,
        string code,
        int line,
        string remedy
    )
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Edit("run/run.toml", from, to);
        var fault = Check.Refused(scratch["run"], code);
        Assert.Equal(("run.toml", line), (fault.File, fault.Line));
        Assert.Contains(remedy, fault.Message);
    }

    [Fact]
    public void A_sensitivity_in_volts_per_watt_is_never_applied_to_a_log_in_milliwatts()
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Edit("run/readings.csv", "(mV)", "(mW)");
        Assert.Contains("factory sensitivity", Check.Refused(scratch["run"], "wrong-unit").Message);
    }

    [Fact]
    public async Task A_bad_run_spares_the_others_and_fails_those_that_use_it()
    {
        using var scratch = Workspaces.WithLogs();
        scratch.Edit("ethanol-water/run.toml", "../baseline", "../mea-30");
        var cli = await Cli.Run("process", scratch.Root, "--json");
        Assert.Equal(1, cli.Status);
        Assert.Equal(
            ["baseline ok", "density ok", "ethanol-water failed", "mea-30 failed"],
            cli.Json.Select(run => $"{run["name"]} {run["status"]}")
        );
        Assert.Contains("ethanol-water/run.toml:", cli.Error);
    }

    [Theory]
    [InlineData(
        "baseline/run.toml",
        "333.15 K",
        "323.15 K",
        "calibration-temperature",
        "baseline =",
        "was at 323.15 K"
    )]
    [InlineData(
        "density/run.toml",
        "298.15 K",
        "303.15 K",
        "density-conditions",
        "density =",
        "measured at 303.15 K"
    )]
    [InlineData("mea-30/run.toml", "333.15 K", "335 K", "cell-temperature", null, "temperature is 335.00 K")]
    [InlineData(
        "mea-30/run.toml",
        "\"10 bar\"",
        "\"20 bar\"",
        "pump-pressure",
        "[pumps.co2]",
        "computed for 20.0 bar"
    )]
    [InlineData(
        "mea-30/run.toml",
        "\"10 bar\"",
        "\"63 bar\"",
        "near-condensation",
        "pressure =",
        "taken as gas"
    )]
    [InlineData(
        "mea-30/run.toml",
        "simulated C80",
        "BT2.15",
        "calibration-instrument",
        "sensitivity =",
        "\"BT2.15\""
    )]
    [InlineData(
        "mea-30/run.toml",
        "../ethanol-water",
        "3.7 mV/mW",
        "implausible-enthalpy",
        null,
        "amines give 12 to 150"
    )]
    [InlineData(
        "mea-30/run.toml",
        "[calorimeter]",
        "[calorimeter]\nexothermic = \"positive\"",
        "implausible-enthalpy",
        null,
        "Check the sign"
    )]
    [InlineData(
        "mea-30/run.toml",
        "MEA = 0.30",
        "MEA = 0.03",
        "implausible-loading",
        null,
        "the mass fraction"
    )]
    [InlineData(
        "mea-30/run.toml",
        "\"B\"\ntemperature = \"298.15 K\"",
        "\"B\"\ntemperature = \"333.15 K\"",
        "pump-temperature",
        "[pumps.co2]",
        "the calorimeter's 333.15 K"
    )]
    [InlineData(
        "mea-30/run.toml",
        "MEA = 0.30",
        "DEA = 0.30",
        "density-solvent",
        "density =",
        "seems to be of MEA"
    )]
    [InlineData(
        "mea-30/run.toml",
        "[calibration]",
        "[calibration]\nbaseline_degree = 1",
        "unused-setting",
        "baseline_degree",
        "fits no baseline"
    )]
    [InlineData(
        "mea-30/run.toml",
        "[calibration]",
        "[uncertainty]\nreference = \"3 %\"\n[calibration]",
        "unused-setting",
        "reference =",
        "belongs in the sensitivity run"
    )]
    [InlineData(
        "baseline/run.toml",
        "[calorimeter]",
        "[steps]\nexclude = [1]\n[calorimeter]",
        "baseline-range",
        "baseline =",
        "extrapolated to 0.06 mL/min"
    )]
    public void A_doubtful_experiment_gets_a_warning(
        string file,
        string from,
        string to,
        string code,
        string? line,
        string cause
    )
    {
        using var scratch = Workspaces.WithLogs();
        scratch.Edit(file, from, to);
        string place = line is null ? "calorimeter.txt" : scratch.LineOf("mea-30", line);
        Check.Processed(scratch["mea-30"]).Warning(code).Says(place, cause);
    }

    [Fact]
    public void The_same_experiment_with_no_fault_gets_no_warning()
    {
        using var scratch = Workspaces.WithLogs();
        Check.NoWarnings(Check.Processed(scratch["mea-30"]).Diagnostics);
    }

    [Fact]
    public void Exchanged_pumps_get_a_warning()
    {
        using var scratch = Workspaces.WithLogs();
        Array.ForEach([("\"A\"", "\"C\""), ("\"B\"", "\"A\""), ("\"C\"", "\"B\"")], edit =>
            scratch.Edit("mea-30/run.toml", edit.Item1, edit.Item2)
        );
        Check
            .Processed(scratch["mea-30"])
            .Warning("pumps-exchanged")
            .Says(scratch.LineOf("mea-30", "[pumps.co2]"), "Check which pump is which");
    }

    [Fact]
    public void Logs_with_no_common_time_base_are_aligned_across_a_long_gap()
    {
        using var scratch = Workspaces.WithLogs(Workspaces.Quick with { Lab = Lab.LabView });
        File.WriteAllLines(
            scratch["mea-30/pumps.csv"],
            File.ReadAllLines(scratch["mea-30/pumps.csv"]).Where((_, row) => row is < 700 or > 1100)
        );
        var result = Check.Processed(scratch["mea-30"]);
        Check.Has(result.Diagnostics, "pump-gap");
        Assert.InRange(result.Points!.Count, 8, 11);
        Assert.All(result.Points, point =>
            Assert.Contains(Workspaces.Quick.Loadings, truth =>
                Math.Abs(point.Loading!.Value - truth) < 0.002
            )
        );
    }

    [Fact]
    public void Settings_that_average_to_the_last_one_do_not_hide_a_gap()
    {
        double[] times = [.. Enumerable.Range(0, 200).Select(i => (10.0 * i) + (i < 100 ? 0 : 4000))];
        var segments = Signal.FlowSegments.Find(
            new(times, [.. times.Select(t => t < 1000 ? 0.1 : 0.13)]),
            [.. times.Select(t => 100 - (0.1 * t / 60))]
        );
        Assert.Contains(segments, segment =>
            double.IsNaN(segment.Flow) && segment.End - segment.Start > 4000
        );
    }

    [Theory]
    [InlineData("amine", 2, "{0},{1}", "repeated-rows")]
    [InlineData("CO2", 1, "{0},{1}", "implausible-enthalpy")]
    public void A_doubtful_curve_table_says_so(string basis, int copies, string row, string code)
    {
        using var scratch = new Scratch();
        var rows = Enumerable
            .Range(2, 12)
            .Select(i =>
                string.Format(
                    System.Globalization.CultureInfo.InvariantCulture,
                    row + "\n",
                    i / 10.0,
                    8 * Math.Min(i, 9)
                )
            );
        string file = scratch.Write(
            "c.csv",
            $"loading,-H (kJ/mol {basis})\n" + string.Concat(Enumerable.Repeat(string.Concat(rows), copies))
        );
        Assert.Contains(Processing.TableLimit.Of(file).Diagnostics, d =>
            d.Code == code && d.Severity > Severity.Info
        );
    }

    [Fact]
    public void A_flow_in_the_wrong_unit_is_caught_by_the_volume()
    {
        using var scratch = Workspaces.WithSteps(Workspaces.Quick, Workspaces.Steps(0.3, 0.6));
        scratch.Edit("run/pumps.csv", "Rate B (mL/min)", "Rate B (mL/h)");
        Check.Refused(scratch["run"], "flow-disagrees");
    }
}
