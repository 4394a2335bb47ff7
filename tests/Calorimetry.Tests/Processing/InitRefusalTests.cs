namespace Calorimetry.Tests;

public class InitRefusalTests
{
    [Theory]
    [InlineData("", "is-a-workspace")]
    [InlineData("run/results", "results-folder")]
    [InlineData("run/results/tables", "results-folder")]
    public async Task Init_makes_no_run_of_a_workspace_or_of_results(string folder, string code)
    {
        using var scratch = Workspaces.WithReadings();
        Check.Processed(scratch["run"]);
        scratch.Write(Path.Combine(folder, "curve.csv"), TypedRuns.Curve(loading => Math.Min(loading, 0.8)));
        var cli = await Cli.Run("init", scratch[folder], "--json");
        Check.Has(cli.Diagnostics(), code, Severity.Error);
        Assert.False(File.Exists(Path.Combine(scratch[folder], "run.toml")));
    }

    [Fact]
    public async Task A_folder_of_the_users_own_may_be_called_results()
    {
        using var scratch = new Scratch();
        scratch.Write("results/curve.csv", TypedRuns.Curve(loading => 80 * Math.Min(loading, 0.8)));
        Assert.Equal(0, (await Cli.Run("init", scratch["results"])).Status);
    }
}
