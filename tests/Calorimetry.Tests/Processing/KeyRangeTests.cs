using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>
/// What run.toml may hold. No log is needed, since its faults are all reported before one is read.
/// </summary>
public class KeyRangeTests
{
    private static readonly string[] Sound =
    [
        "format = 1",
        "kind = \"absorption\"",
        "simulated = true",
        "temperature = \"333.15 K\"",
        "pressure = \"10 bar\"",
        "calorimeter.file = \"calorimeter.txt\"",
        "pumps.solvent.file = \"pumps.csv\"",
        "pumps.solvent.temperature = \"298.15 K\"",
        "pumps.co2.file = \"pumps.csv\"",
        "pumps.co2.temperature = \"298.15 K\"",
        "solvent.amines.MEA = 0.3",
    ];

    [Theory]
    [InlineData("temperature", "K", "199.9", "200", "573.15", "573.2")]
    [InlineData("temperature", "°C", "-73.2", "-73.1", "300", "300.1")]
    [InlineData("pressure", "bar", "0.099", "0.1", "1000", "1001")]
    [InlineData("pumps.co2.temperature", "K", "199.9", "200", "573.15", "573.2")]
    [InlineData("pumps.co2.pressure", "bar", "0.099", "0.1", "1000", "1001")]
    [InlineData("calorimeter.interval", "s", "0.0009", "0.001", "3600", "3601")]
    [InlineData("solvent.amines.MEA", "%", "0.009", "0.01", "100", "101")]
    [InlineData("solvent.molar_masses.MEA", "g/mol", "14.9", "15", "2000", "2001")]
    [InlineData("solvent.density", "kg/m3", "499", "500", "2000", "2001")]
    [InlineData("limit.low_loading", "mol/mol", "0.009", "0.01", "5", "5.1")]
    [InlineData("steps.minimum_duration", "min", "0.99", "1", "1440", "1441")]
    [InlineData("steps.drift_tolerance", "%", "0.009", "0.01", "20", "20.1")]
    [InlineData("uncertainty.flow", "%", "-0.1", "0", "50", "51")]
    [InlineData("uncertainty.mass_fraction", "%", "-0.1", "0", "50", "51")]
    [InlineData("uncertainty.sensitivity", "%", "-0.1", "0", "50", "51")]
    [InlineData("uncertainty.signal", "%", "-0.1", "0", "50", "51")]
    [InlineData("uncertainty.reference", "%", "-0.1", "0", "50", "51")]
    [InlineData("uncertainty.reference_density", "%", "-0.1", "0", "50", "51")]
    [InlineData("uncertainty.baseline", "%", "-0.1", "0", "100", "101")]
    [InlineData("advice.target_uncertainty", "%", "0.009", "0.01", "50", "51")]
    [InlineData("advice.step_uncertainty", "%", "0.009", "0.01", "1", "1.1")]
    public void A_quantity_is_taken_at_the_ends_of_its_range_and_refused_beyond(
        string key,
        string unit,
        string tooLow,
        string lowest,
        string highest,
        string tooHigh
    )
    {
        AssertTaken(key, $"\"{lowest} {unit}\"");
        AssertTaken(key, $"\"{highest} {unit}\"");
        AssertRefused(key, $"\"{tooLow} {unit}\"", "out-of-range");
        AssertRefused(key, $"\"{tooHigh} {unit}\"", "out-of-range");
    }

    [Theory]
    [InlineData("calibration.baseline_degree", 0, 5)]
    [InlineData("uncertainty.monte_carlo_trials", 1000, 1_000_000)]
    [InlineData("uncertainty.seed", 0, int.MaxValue)]
    public void A_count_is_a_whole_number_within_its_range(string key, long lowest, long highest)
    {
        AssertTaken(key, $"{lowest}");
        AssertTaken(key, $"{highest}");
        foreach (string wrong in new[] { $"{lowest - 1}", $"{highest + 1}", $"{lowest}.5" })
        {
            AssertRefused(key, wrong, "wrong-value", $"from {lowest} to {highest}");
        }
    }

    [Theory]
    [InlineData("uncertainty.pressure", "bar")]
    [InlineData("uncertainty.temperature", "°C")]
    [InlineData("uncertainty.solvent_density", "kg/m3")]
    [InlineData("uncertainty.signal_floor", "mV")]
    [InlineData("uncertainty.baseline", "µV")]
    public void An_uncertainty_may_be_zero_but_not_negative(string key, string unit)
    {
        AssertTaken(key, $"\"0 {unit}\"");
        AssertRefused(key, $"\"-0.01 {unit}\"", "out-of-range", "positive");
    }

    [Theory]
    [InlineData("date", "2026-04-03", "\"03/04/2026\"", "ambiguous-date", "year-month-day")]
    [InlineData("simulated", "false", "\"no\"", "wrong-value", "true or false")]
    [InlineData("title", "\"7\"", "7", "wrong-value", "in quotes")]
    [InlineData("calorimeter.encoding", "\"windows-1250\"", "\"czech\"", "wrong-value", "known encoding")]
    [InlineData("calorimeter.decimal", "\",\"", "\";\"", "wrong-value", "\".\" or \",\"")]
    [InlineData("calorimeter.unit", "\"mW\"", "\"K\"", "wrong-value", "a unit such as")]
    [InlineData("calorimeter.time_unit", "\"h\"", "\"mV\"", "wrong-value", "a unit such as")]
    [InlineData("calorimeter.date_order", "\"Day first\"", "\"dmy\"", "wrong-value", "month-first")]
    [InlineData("calorimeter.daylight_saving", "false", "0", "wrong-value", "true or false")]
    [InlineData("calorimeter.exothermic", "\"positive\"", "\"up\"", "wrong-value", "negative")]
    [InlineData("calorimeter.clock_offset", "\"-2 h\"", "70", "missing-unit", "needs a unit")]
    [InlineData("calibration.sensitivity", "\"3 mV/mW\"", "\"0 mV/mW\"", "out-of-range", "positive")]
    [InlineData("calibration.sensitivity", "\"3 mV/mW\"", "\"in-run\"", "out-of-range", "sensitivity run")]
    [InlineData("solvent.density", "\"1 g/cm3\"", "\"latest\"", "out-of-range", "density run")]
    [InlineData("steps.exclude", "[1]", "[0]", "wrong-value", "step numbers")]
    [InlineData("steps.exclude", "2", "[1.5]", "wrong-value", "step numbers")]
    [InlineData("advice.co2_flow", "\"1 mL/min\"", "\"0 mL/min\"", "wrong-value", "one flow")]
    [InlineData(
        "advice.solvent_flow",
        "[\"1 mL/h\", \"1 mL/min\"]",
        "[\"1 mL/min\", \"1 mL/h\"]",
        "wrong-value",
        "the lowest and the highest"
    )]
    [InlineData(
        "steps.windows",
        "[{ step = 1, start = \"1 min\", end = \"61 s\" }]",
        "[{ step = 1, start = \"1 min\", end = \"60 s\" }]",
        "wrong-value",
        "a start before its end"
    )]
    public void A_value_of_the_wrong_form_is_refused_with_the_right_one(
        string key,
        string right,
        string wrong,
        string code,
        string remedy
    )
    {
        AssertTaken(key, right);
        AssertRefused(key, wrong, code, remedy);
    }

    [Fact]
    public void Only_the_second_pump_has_a_clock_offset()
    {
        AssertTaken("pumps.co2.clock_offset", "\"5 s\"");
        AssertRefused("pumps.solvent.clock_offset", "\"5 s\"", "unknown-key", "[pumps.solvent]");
    }

    [Theory]
    [InlineData("format", "format = 1 at the top")]
    [InlineData("kind", "kind = \"absorption\"")]
    [InlineData("temperature", "temperature = \"338.15 K\" at the top")]
    [InlineData("pressure", "pressure = \"10.4 bar\" at the top")]
    [InlineData("pumps.co2.file", "file = \"NAME\" under [pumps.co2]")]
    [InlineData("pumps.co2.temperature", "temperature = \"298.15 K\" under [pumps.co2]")]
    public void A_key_that_is_needed_is_asked_for_with_an_example(string key, string example)
    {
        var fault = Assert.Single(Faults(Without(key)));
        Assert.Equal(("missing-key", Severity.Error, "run.toml"), (fault.Code, fault.Severity, fault.File));
        Assert.Contains(example, fault.Message);
    }

    private static void AssertTaken(string key, string value) => Assert.Empty(FaultsWith(key, value));

    private static void AssertRefused(string key, string value, string code, params string[] phrases)
    {
        var fault = Assert.Single(FaultsWith(key, value));
        Assert.Equal((code, Severity.Error), (fault.Code, fault.Severity));
        fault.Says("run.toml:1", phrases);
    }

    private static IEnumerable<string> Without(string key) =>
        Sound.Where(line => !line.StartsWith($"{key} =", StringComparison.Ordinal));

    private static List<Diagnostic> FaultsWith(string key, string value) =>
        Faults(Without(key).Prepend($"{key} = {value}"));

    /// <summary>All but those of the logs, which are not there.</summary>
    private static List<Diagnostic> Faults(IEnumerable<string> lines)
    {
        using var scratch = new Scratch();
        File.WriteAllLines(scratch["run.toml"], lines);
        var result = Assert.Single(Workspace.Process([scratch.Root]).Runs).Result;
        return [.. result.Diagnostics.Where(diagnostic => diagnostic.Code != "missing-file")];
    }
}
