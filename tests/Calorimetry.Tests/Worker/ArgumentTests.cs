using Calorimetry.Worker;

namespace Calorimetry.Tests;

public class ArgumentTests
{
    /// <summary>
    /// The arguments are those that the C runtime's rules make of the line in each comment; | parts them
    /// here.
    /// </summary>
    [Theory]
    // process ".\my runs\"
    [InlineData("process|.\\my runs\"", "process|.\\my runs\\")]
    // process ".\my runs\" --force --json
    [InlineData("process|.\\my runs\" --force --json", "process|.\\my runs\\|--force|--json")]
    // process "a b\" "c d\" --json
    [InlineData("process|a b\" c|d\"|--json", "process|a b\\|c d\\|--json")]
    // export "a b\" --out "my tables.csv" --json
    [InlineData("export|a b\" --out my|tables.csv --json", "export|a b\\|--out|my tables.csv|--json")]
    // inspect "a b.xlsx" --sheet "2\" tube"
    [InlineData("inspect|a b.xlsx|--sheet|2\" tube", "inspect|a b.xlsx|--sheet|2\" tube")]
    // process "" "a b"
    [InlineData("process||a b", "process||a b")]
    public void A_quoted_folder_that_ends_in_a_backslash_is_read_as_it_was_meant(
        string received,
        string meant
    ) => Assert.Equal(meant.Split('|'), WindowsArguments.Repair(received.Split('|')));

    [Fact]
    public async Task Patterns_that_the_shell_left_alone_are_expanded_in_natural_order()
    {
        using var scratch = new Scratch();
        string curve = File.ReadAllText(Repository.PathOf("runs/thesis/2mp-40-10bar/curve.csv"));
        string[] tables = [scratch.Write("day2/curve.csv", curve), scratch.Write("day10/curve.csv", curve)];
        scratch.Write("day2/~$curve.csv", "Excel's lock");

        var cli = await Cli.Run("limit", scratch["day*/*.cs?"], "--json");
        Assert.Equal(0, cli.Status);
        Assert.Equal(
            tables.Select(Path.GetFullPath),
            cli.Json.Select(table => Path.GetFullPath((string)table["file"]!))
        );
        Assert.Equal(2, (await Cli.Run("inspect", scratch["*/curve.csv"], "--json")).Json.Count);
        Assert.Contains("no file fits this pattern", (await Cli.Run("limit", scratch["*.xlsx"])).Error);
    }

    [Fact]
    public async Task A_pattern_of_runs_passes_over_the_files_that_fit_it()
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Write("run notes.txt", "mine");
        var cli = await Cli.Run("process", scratch["ru*"], "--json");
        Assert.Equal((0, "run"), (cli.Status, (string?)Assert.Single(cli.Json)["name"]));
    }

    [LinuxFact]
    public async Task An_export_overwrites_no_input_through_a_link_or_in_a_folder_below_another_run()
    {
        using var scratch = Workspaces.WithReadings();
        Scratch.Copy(scratch["run"], scratch["other"]);
        string readings = File.ReadAllText(scratch["run/readings.csv"]);
        scratch.Write("other/logs/readings.csv", readings);
        scratch.Edit("other/run.toml", "readings.csv", "logs/readings.csv");
        Directory.CreateSymbolicLink(scratch["shortcut"], scratch["other/logs"]);
        foreach (string target in new[] { "other/logs/readings.csv", "shortcut/readings.csv" })
        {
            Assert.Contains(
                "is an input",
                (await Cli.Run("export", scratch["run"], "--format", "csv", "--out", scratch[target])).Error
            );
            Assert.Equal(readings, File.ReadAllText(scratch[target]));
        }
    }

    [Fact]
    public void At_a_terminal_a_mistyped_workspace_is_refused()
    {
        using var scratch = new Scratch();
        using var error = new StringWriter();
        using var port = new TakenPort();
        Assert.Equal(
            1,
            CommandLine.Run(
                ["watch", scratch["lba"], "--urls", port.Url],
                new(TextWriter.Null, error) { IsAttended = () => true }
            )
        );
        Assert.Contains("no such folder", error.ToString());
    }
}
