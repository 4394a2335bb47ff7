using System.Text.Json.Nodes;
using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>What earlier releases stored and offered. Entries are added here, never changed.</summary>
public class CompatibilityTests
{
    public static TheoryData<string> Formats => ["format-1"];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_stored_result_opens_whole(string format) =>
        Assert.All(Directory.GetDirectories(Stored(format)), run =>
        {
            var stored = JsonNode.Parse(File.ReadAllText(ResultOf(run)));
            var read = System.Text.Json.JsonSerializer.SerializeToNode(
                RunResult.Load(run),
                ResultJson.Styled.RunResult
            );
            Assert.Empty(Leaves(stored).Except(Leaves(read)));
        });

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_stored_workspace_is_processed_again_with_its_members_and_its_history(string format)
    {
        using var scratch = new Scratch();
        Scratch.Copy(Stored(format), scratch.Root);
        var runs = Workspace.Process([scratch.Root]).Runs;
        Assert.Equal(
            Directory.GetDirectories(Stored(format)).Length,
            runs.Count(run => run.Result.Status == RunStatus.Ok)
        );
        Assert.All(Directory.GetDirectories(Stored(format)), run =>
        {
            string old = File.ReadAllText(ResultOf(run)),
                folder = scratch[Path.GetFileName(run)];
            Assert.Empty(Members(old).Except(Members(File.ReadAllText(ResultOf(folder)))));
            Assert.Contains(
                old,
                Directory
                    .GetFiles(folder, "result.json", SearchOption.AllDirectories)
                    .Select(File.ReadAllText)
            );
        });

        // The truth of the simulation that wrote these logs.
        Check.Near(0.780, RunResult.Load(scratch["mea-30"]).SolubilityLimit?.Value, 0.02);
    }

    [Theory]
    [InlineData("process", "--force --json")]
    [InlineData("limit", "--json")]
    [InlineData("inspect", "--sheet --json")]
    [InlineData("init", "--kind --json")]
    [InlineData("advise", "--json")]
    [InlineData("watch", "--urls --json")]
    [InlineData("replay", "--speed")]
    [InlineData("export", "--format --out --decimal-comma --json")]
    [InlineData("density", "--temperature --pressure --json")]
    [InlineData("fluids list", "--json")]
    [InlineData(
        "fluids nh3-nascn-entropy",
        "--temperature --pressure --mass-fraction --states --diagram --json"
    )]
    [InlineData("fluids fit polynomial", "--x --y --degree --json")]
    [InlineData("fluids fit h2o-lino3-liquac", "--parameters --json")]
    [InlineData("fluids polythermal", "--blank --rows --columns --level --count --plot --json")]
    [InlineData("fluids weighing", "--salt --solvent --salt-balance --solvent-balance --json")]
    [InlineData("fluids budget", "--json")]
    public async Task A_released_command_keeps_its_options(string command, string options) =>
        Assert.Empty(
            options
                .Split(' ')
                .Except(
                    (await Cli.Run([.. command.Split(' '), "--help"])).Output.Split(
                        (char[])[' ', ',', '\r', '\n']
                    )
                )
        );

    private static string Stored(string format) =>
        Repository.PathOf($"tests/Calorimetry.Tests/Compatibility/{format}");

    private static string ResultOf(string run) => Path.Combine(run, "results", "result.json");

    private static IEnumerable<string> Members(string json) =>
        Leaves(JsonNode.Parse(json)).Select(leaf => leaf.Path).Distinct();

    private static IEnumerable<(string Path, string Value)> Leaves(JsonNode? node, string path = "") =>
        node switch
        {
            JsonObject members => members.SelectMany(member => Leaves(member.Value, $"{path}.{member.Key}")),
            JsonArray items => items.SelectMany(item => Leaves(item, $"{path}[]")),
            _ => [(path, node?.ToJsonString() ?? "null")],
        };
}
