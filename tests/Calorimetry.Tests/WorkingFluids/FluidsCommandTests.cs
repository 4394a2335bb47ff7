using Calorimetry.WorkingFluids;
using static Calorimetry.Tests.FluidChecks;

namespace Calorimetry.Tests;

public class FluidsCommandTests
{
    [Fact]
    public async Task A_state_gives_its_value_in_SI_and_says_whose_coefficients_it_used()
    {
        var cli = await RunJson("nh3-nascn-entropy --mass-fraction 0.5 --temperature", "50 °C");
        var output = Assert.Single(cli.Json);
        Assert.Equal(-187.26, (double)output["value"]!, 0.005);
        Assert.Equal("J/(kg K)", (string?)output["unit"]);
        Assert.Equal("refitted", (string?)output["coefficients"]);
    }

    [Fact]
    public async Task The_help_says_which_component_the_fraction_is_of()
    {
        var cli = await Cli.Run("fluids", "nh3-nascn-entropy", "--help");
        Assert.Contains("mass fraction of ammonia", cli.Output);
    }

    [Fact]
    public async Task A_temperature_alone_gives_the_saturated_composition()
    {
        var cli = await RunJson("libr-lino3-lii-solubility --temperature", "298.15 K");
        Assert.Equal(0.66031, (double)cli.Json[0]["value"]!, 5);
    }

    [Fact]
    public async Task An_unknown_model_is_wrong_usage() =>
        Assert.Equal(2, (await Cli.Run("fluids", "no-such-model")).Status);

    [Fact]
    public async Task An_input_that_the_model_does_not_take_is_remarked_on()
    {
        var cli = await RunJson("nh3-nascn-solubility --mass-fraction 0.6 --pressure", "1 bar");
        Assert.Contains("pressure", Raised(cli, "info", "unused-input"));
    }

    [Fact]
    public async Task A_grid_goes_on_past_a_refused_state()
    {
        var cli = await RunJson("nh3-lino3-entropy --mass-fraction 0.2..1:2 --temperature", "0..100 °C:3");
        Assert.Equal(1, cli.Status);
        Assert.Equal(
            [true, false, true, false, true, false],
            cli.Json.Select(state => state["value"] is null)
        );
        Assert.Equal(1647.65, (double)cli.Json[^1]["value"]!, 0.005);
    }

    [Fact]
    public async Task A_table_gives_a_heading_and_a_line_for_each_row()
    {
        string table = DataFile("njock2022-nh3-nascn-entropy");
        var cli = await Cli.Run("fluids", "nh3-nascn-entropy", "--states", table);
        Assert.Equal(0, cli.Status);
        Assert.Equal(1 + 154, cli.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Length);
    }

    [Fact]
    public async Task Every_model_is_listed_and_draws_its_diagram()
    {
        using var scratch = new Scratch();
        var names = (await RunJson("list")).Json.ConvertAll(model => (string)model["name"]!);
        Assert.Contains("ternary-nitrate-pressure", names);
        foreach (string name in names)
        {
            string file = scratch[$"{name}.svg"];
            var cli = await Cli.Run("fluids", name, "--pressure", "2 bar", "--diagram", file);
            Assert.Equal(0, cli.Status);
            Assert.Contains(name, File.ReadAllText(file));
        }
    }

    [Theory]
    [InlineData("B.1", 2.517e-4)]
    [InlineData("B.3", 0.01294)]
    [InlineData("B.5", 7.84e-4)]
    [InlineData("B.6", 0.2646)]
    public async Task The_budgets_of_the_thesis(string table, double u)
    {
        using var scratch = new Scratch();
        string[] lines = File.ReadAllLines(DataFile("mesones2014-uncertainty-budgets"));
        var rows = lines.Where(line => line.StartsWith(table, StringComparison.Ordinal));
        File.WriteAllLines(scratch["b.csv"], rows.Prepend(lines[0]));
        var cli = await RunJson("budget", scratch["b.csv"]);
        Check.Near(u, (double)cli.Json[0]["u"]!, 5e-4);
    }

    [Fact]
    public async Task A_composition_from_weighings_by_difference()
    {
        Check.Near(3.559e-4, Weighing.ByDifference("salt", 8, 2.517e-4).U, 5e-4);
        Check.Near(0.01829, Weighing.ByDifference("ammonia", 6, 0.01294).U, 6e-4);
        string[] salt = ["--salt", "8.077 g", "--salt-balance", "0.2517 mg"];
        string[] solvent = ["--solvent", "6.277 g", "--solvent-balance", "0.01294 g"];
        var output = (await RunJson("weighing", [.. salt, .. solvent])).Json[0];
        Assert.Equal(0.5627, (double)output["value"]!, 4);
        Check.Near(7.17e-4, (double)output["u"]!, 1e-3);
    }

    [Fact]
    public async Task A_mass_with_no_uncertainty_is_refused()
    {
        var cli = await RunJson("weighing", "--salt", "8 g", "--solvent", "6 ± 0.01 g");
        Assert.Contains("--salt-balance", Raised(cli, "error", "wrong-value"));
    }
}
