using Calorimetry.Worker;

namespace Calorimetry.Tests;

public class FluidsInputTests
{
    [Theory]
    [InlineData("293.5K", 293.5, false)]
    [InlineData("run 20,3 °C", 293.45, false)]
    [InlineData("frame_001_20C", 293.15, false)]
    [InlineData("frame-12-293K", 293, false)]
    [InlineData("−8C", 265.15, false)]
    [InlineData("T_-8c", 265.15, false)]
    [InlineData("T-8C", 281.15, true)]
    public void A_frames_name_gives_its_temperature(string name, double kelvin, bool doubtful)
    {
        var found = FrameName.Kelvin(name)!.Value;
        Assert.Equal((kelvin, doubtful), (Math.Round(found.Kelvin, 6), found.Doubt is not null));
    }

    [Theory]
    [InlineData("20p5C")]
    [InlineData("20-5C")]
    [InlineData("293_5K")]
    [InlineData("1.2.5C")]
    public void Digits_that_could_be_decimals_are_refused(string name) =>
        Check.Refused(() => FrameName.Kelvin(name), "ambiguous-number");

    [Fact]
    public async Task A_grid_may_have_decimal_commas()
    {
        var grid = (
            await Cli.Run(
                "fluids",
                "nh3-nascn-entropy",
                "--temperature",
                "0,5..10,5 °C:2",
                "--mass-fraction",
                "0,5..0,9:2",
                "--json"
            )
        ).Json;
        Assert.Equal(
            [(273.65, 0.5), (273.65, 0.9), (283.65, 0.5), (283.65, 0.9)],
            grid.Select(state => ((double)state["temperature_K"]!, (double)state["mass_fraction"]!))
        );
    }

    [Theory]
    [InlineData("h2o-libr-enrtl-pressure", "w LiBr", 0)]
    [InlineData("h2o-libr-enrtl-pressure", "salt wt fraction", 0)]
    [InlineData("h2o-libr-enrtl-pressure", "w solvent", 1)]
    [InlineData("h2o-libr-enrtl-pressure", "w_licl", 1)]
    [InlineData("nh3-nascn-entropy", "w LiBr", 1)]
    [InlineData("nh3-nascn-entropy", "w NH3 liquid", 0)]
    [InlineData("nh3-h2o-vapour-entropy", "w NH3 liquid", 1)]
    [InlineData("nh3-h2o-vapour-entropy", "w ammonia vapor", 0)]
    public async Task A_fraction_of_another_component_or_phase_is_refused(
        string model,
        string heading,
        int status
    )
    {
        using var scratch = new Scratch();
        Assert.Equal(
            status,
            (
                await Cli.Run(
                    "fluids",
                    model,
                    "--states",
                    scratch.Write("s.csv", $"T (K),{heading}\n330,0.45\n340,0.5\n")
                )
            ).Status
        );
    }

    [Fact]
    public async Task A_row_with_an_empty_cell_keeps_its_place()
    {
        using var scratch = new Scratch();
        var cli = await Cli.Run(
            "fluids",
            "nh3-nascn-entropy",
            "--json",
            "--states",
            scratch.Write("s.csv", "T (K),w\n330,0.45\n,0.5\n340,0.5\n")
        );
        Assert.Equal([false, true, false], cli.Json.Select(state => state["value"] is null));
    }

    [Fact]
    public async Task A_budget_heeds_its_sensitivities_and_its_units()
    {
        using var scratch = new Scratch();
        Task<Cli> Run(string heading, string first, string second) =>
            Cli.Run(
                "fluids",
                "budget",
                "--json",
                scratch.Write(
                    "b.csv",
                    $"source,estimate,divisor,{heading}\nsalt,1,1,{first}\nsolvent,2,1,{second}\n"
                )
            );
        Assert.Equal(5, (double)(await Run("c", "3", "2")).Json[0]["u"]!, 9);
        Assert.Contains("is not used", (await Run("weight", "3", "2")).Error);
        Assert.Equal(1, (await Run("unit", "mg", "g")).Status);
    }
}
