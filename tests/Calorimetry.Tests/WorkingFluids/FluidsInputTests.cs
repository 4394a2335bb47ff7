using static Calorimetry.Tests.FluidChecks;

namespace Calorimetry.Tests;

public class FluidsInputTests
{
    [Fact]
    public async Task A_grid_may_have_decimal_commas()
    {
        var cli = await RunJson(
            "nh3-nascn-entropy --mass-fraction 0,5..0,9:2 --temperature",
            "0,5..10,5 °C:2"
        );
        Assert.Equal(
            [273.65, 273.65, 283.65, 283.65],
            cli.Json.Select(state => (double)state["temperature_K"]!)
        );
        Assert.Equal([0.5, 0.9, 0.5, 0.9], cli.Json.Select(state => (double)state["mass_fraction"]!));
    }

    [Theory]
    [InlineData("0.4..0.6")]
    [InlineData("0.4..0.6:1")]
    [InlineData("0.4..0.6:many")]
    public async Task A_grid_needs_a_count_of_two_or_more(string grid)
    {
        var cli = await RunJson("nh3-nascn-solubility --mass-fraction", grid);
        Assert.Contains("FROM..TO:COUNT", Raised(cli, "error", "bad-quantity"));
    }

    [Theory]
    [InlineData("h2o-libr-enrtl-pressure", "w LiBr")]
    [InlineData("h2o-libr-enrtl-pressure", "salt wt fraction")]
    [InlineData("nh3-nascn-entropy", "w NH3 liquid")]
    [InlineData("nh3-h2o-vapour-entropy", "w ammonia vapor")]
    public async Task A_fraction_may_name_its_own_component_and_phase(string model, string heading)
    {
        var cli = await States(model, $"T (K),{heading}\n330,0.45\n340,0.5\n");
        Assert.Equal(0, cli.Status);
    }

    [Theory]
    [InlineData("h2o-libr-enrtl-pressure", "w solvent")]
    [InlineData("h2o-libr-enrtl-pressure", "w_licl")]
    [InlineData("nh3-nascn-entropy", "w LiBr")]
    [InlineData("nh3-nascn-entropy", "w_nascn_kg_per_kg")]
    [InlineData("nh3-h2o-vapour-entropy", "w NH3 liquid")]
    public async Task A_fraction_of_another_component_or_phase_is_refused(string model, string heading)
    {
        var cli = await States(model, $"T (K),{heading}\n330,0.45\n340,0.5\n");
        Assert.Contains("the mass fraction of", Raised(cli, "error", "missing-column"));
    }

    [Fact]
    public async Task A_row_with_an_empty_cell_keeps_its_place()
    {
        var cli = await States("nh3-nascn-entropy", "T (K),w\n330,0.45\n,0.5\n340,0.5\n");
        Assert.Equal([false, true, false], cli.Json.Select(state => state["value"] is null));
        Raised(cli, "error", "missing-input");
    }

    [Fact]
    public async Task A_budget_heeds_its_sensitivities()
    {
        var cli = await BudgetOf("source,estimate,divisor,c\nsalt,1,1,3\nsolvent,2,1,2\n");
        Assert.Equal(5, (double)cli.Json[0]["u"]!, 9);
    }

    [Theory]
    [InlineData("weight", "3", "2", "warning", "unused-column")]
    [InlineData("unit", "mg", "g", "error", "wrong-unit")]
    [InlineData("unit,c", "mg,0.001", "g,1", "warning", "mixed-units")]
    public async Task A_budget_that_could_mislead_is_not_taken_silently(
        string headings,
        string first,
        string second,
        string severity,
        string code
    )
    {
        var cli = await BudgetOf(
            $"source,estimate,divisor,{headings}\nsalt,1,1,{first}\nsolvent,2,1,{second}\n"
        );
        Raised(cli, severity, code);
    }

    private static async Task<Cli> States(string model, string table)
    {
        using var scratch = new Scratch();
        return await RunJson(model, "--states", scratch.Write("s.csv", table));
    }

    private static async Task<Cli> BudgetOf(string table)
    {
        using var scratch = new Scratch();
        return await RunJson("budget", scratch.Write("b.csv", table));
    }
}
