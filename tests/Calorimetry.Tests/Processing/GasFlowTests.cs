using System.Globalization;
using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>The same simulated readings, with their flows given in other measures.</summary>
public class GasFlowTests
{
    // In kg/m³, from Span and Wagner (1996): in the pump at 298.15 K and 10 bar, and at 1 atm and 0 or 20 °C.
    private const double InThePump = 18.725;
    private const double At0Celsius = 1.9768;
    private const double At20Celsius = 1.8393;

    private const string Stated = "standard_temperature = \"20 °C\"\nstandard_pressure = \"1 atm\"";

    [Theory]
    [InlineData("CO2 flow (mln/min)", InThePump / At0Celsius, "")]
    [InlineData("CO2 flow (NL/h)", 0.06 * InThePump / At0Celsius, "")]
    [InlineData("CO2 flow (mL/min at 20 °C and 1 atm)", InThePump / At20Celsius, "")]
    [InlineData("CO2 flow (sccm)", InThePump / At20Celsius, Stated)]
    [InlineData("CO2 flow (mL/min)", InThePump / At20Celsius, Stated)]
    [InlineData("CO2 flow (mg/min)", InThePump, "")]
    [InlineData("CO2 flow (µmol/min)", InThePump / 0.0440098, "")]
    public void A_flow_whose_state_is_known_gives_the_true_loadings(
        string heading,
        double factor,
        string keys
    )
    {
        using var scratch = Readings(column: 1, heading, factor);
        scratch.Edit("run/run.toml", "[pumps.co2]", $"[pumps.co2]\n{keys}");

        var result = HasTheTrueLoadings(scratch);

        result.Diagnostics.Note("standard-flow");
        Check.NoWarnings(result.Diagnostics);
        Assert.DoesNotContain(result.SolubilityLimit!.Budget!, line => line.Source == "pressure");
    }

    [Theory]
    [InlineData("CO2 flow (sccm)")]
    [InlineData("CO2 flow (mls/min)")]
    [InlineData("CO2 flow (mL(n)/min)")]
    [InlineData("CO2 std flow (mL/min)")]
    [InlineData("CO2 MFC (mL/min)")]
    [InlineData("CO2 flow at 0 °C (mL/min)")]
    public void An_open_state_is_asked_for(string heading)
    {
        using var scratch = Readings(column: 1, heading, factor: 10);

        Check
            .Refused(scratch["run"], "wrong-unit")
            .Says("readings.csv:1", heading, "standard_temperature", "[pumps.co2]");
    }

    [Fact]
    public void A_solvent_that_is_weighed_gives_the_same_loadings()
    {
        using var scratch = Readings(column: 0, "solvent flow (g/min)", factor: 1.0106);

        HasTheTrueLoadings(scratch);
    }

    [Fact]
    public void A_stated_displaced_unit_does_not_overrule_a_controllers_in_a_log()
    {
        double[] loadings = [0.3, 0.6, 0.2, 0.5];
        using var scratch = Workspaces.WithSteps(Workspaces.Quick, Workspaces.Steps(loadings));
        Rescale(scratch["run/pumps.csv"], column: 5, "Flow B (mln/min)", InThePump / At0Celsius);
        scratch.Edit("run/run.toml", "[pumps.co2]", "[pumps.co2]\nunit = \"mL/min\"");

        var result = Check.Processed(scratch["run"]);

        Assert.Equal(loadings, result.Points!.Select(point => Math.Round(point.Loading!.Value, 2)));
        Assert.Contains("mLn/min", result.Warning("unused-setting").Message);
    }

    private static RunResult HasTheTrueLoadings(Scratch scratch)
    {
        var result = Check.Processed(scratch["run"]);
        Assert.All(Workspaces.Quick.Loadings.Zip(result.Points!), pair =>
            Check.Near(pair.First, pair.Second.Loading!.Value, 0.002)
        );
        return result;
    }

    private static Scratch Readings(int column, string heading, double factor)
    {
        var scratch = Workspaces.WithReadings();
        Rescale(scratch["run/readings.csv"], column, heading, factor);
        return scratch;
    }

    private static void Rescale(string path, int column, string heading, double factor)
    {
        var rows = File.ReadAllLines(path)
            .Where(line => !line.StartsWith('#'))
            .Select(line => line.Split(','))
            .ToList();
        rows[0][column] = heading;
        foreach (string[] cells in rows.Skip(1))
        {
            cells[column] = (cells[column].Number() * factor).ToString("F7", CultureInfo.InvariantCulture);
        }

        File.WriteAllLines(path, rows.Select(cells => string.Join(',', cells)));
    }
}
