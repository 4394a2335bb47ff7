namespace Calorimetry.Tests;

public class CommandTests
{
    [Fact]
    public async Task Every_example_run_is_processed_and_no_input_is_touched()
    {
        using var scratch = new Scratch();
        Scratch.Copy(Repository.PathOf("runs"), scratch.Root);
        var inputs = Directory
            .GetFiles(scratch.Root, "*", SearchOption.AllDirectories)
            .Where(file =>
                !file.Contains("results") && !file.EndsWith("index.html", StringComparison.Ordinal)
            )
            .ToDictionary(file => file, File.ReadAllBytes);
        var cli = await Cli.Run("process", scratch.Root, "--force");
        Assert.Equal(0, cli.Status);
        Assert.Contains("14 done, 0 up to date, 0 failed", cli.Output);
        Assert.All(inputs, input => Assert.Equal(input.Value, File.ReadAllBytes(input.Key)));
        Assert.All(
            new[]
            {
                "result.json",
                "points.csv",
                "report.html",
                "trace.svg",
                "enthalpy-per-amine.png",
                "enthalpy-per-co2.svg",
            },
            file => Assert.True(File.Exists(scratch[$"simulated/mea-30/results/{file}"]), file)
        );
        Check.Near(0.78, Processing.RunResult.Load(scratch["simulated/mea-30"]).SolubilityLimit!.Value, 0.01);
    }

    [Fact]
    public async Task Limit_prints_one_object_for_each_table_and_a_bad_one_stops_no_other()
    {
        var cli = await Cli.Run(
            "limit",
            "--json",
            "no-such-table.csv",
            Repository.PathOf("runs/thesis/2mp-40-10bar/curve.csv")
        );
        Assert.Equal(1, cli.Status);
        Assert.Equal("missing-file", (string?)cli.Json[0]["diagnostics"]![0]!["code"]);
        Check.Near(0.976, (double)cli.Json[1]["solubility_limit"]!["value"]!, 0.04);
        Assert.InRange((double)cli.Json[1]["next_loading"]!, 0.5, 1.6);
    }

    [Fact]
    public async Task Density_gives_a_plain_number_and_the_phase()
    {
        var output = Assert.Single(
            (await Cli.Run("density", "co2", "--temperature", "25 °C", "--pressure", "1 MPa", "--json")).Json
        );
        Check.Near(18.7163, (double)output["density_kg_m3"]!, 1e-6);
        Assert.Equal("gas", (string?)output["phase"]);
    }

    [Theory]
    [InlineData(2, "")]
    [InlineData(2, "frobnicate")]
    [InlineData(2, "process")]
    [InlineData(2, "process . --froce")]
    [InlineData(2, "density co2")]
    [InlineData(1, "density co2 --temperature 298 --pressure 1bar")]
    [InlineData(1, "density argon --temperature 298K --pressure 1bar")]
    [InlineData(1, "process no-such-folder")]
    [InlineData(0, "--help")]
    public async Task Exit_status(int status, string line) =>
        Assert.Equal(status, (await Cli.Run(line.Split(' ', StringSplitOptions.RemoveEmptyEntries))).Status);
}
