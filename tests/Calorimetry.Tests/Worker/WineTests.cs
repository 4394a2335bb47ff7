using System.Text.Json;
using System.Text.Json.Nodes;
using Calorimetry.Processing;

namespace Calorimetry.Tests;

public sealed class WineFactAttribute : FactAttribute
{
    public WineFactAttribute() =>
        Skip =
            Executable is null || Environment.GetEnvironmentVariable("WINEPREFIX") is null
                ? "CALORIMETRY_WINDOWS_BUILD and WINEPREFIX are not both set."
                : null;

    public static string? Executable { get; } =
        Environment.GetEnvironmentVariable("CALORIMETRY_WINDOWS_BUILD");
}

/// <summary>
/// The published win-x64 build under Wine, which ignores letter case and has the sharing rules and code pages
/// of Windows.
/// </summary>
public class WineTests
{
    private static string[] Product => ["wine", WineFactAttribute.Executable!];

    [WineFact]
    public async Task The_examples_give_the_numbers_of_linux_and_are_reprocessed_and_exported()
    {
        using var scratch = new Scratch();
        await Cli.Run("example", scratch["linux"]);
        Assert.Equal(0, (await Run(scratch, "example", "wine")).Status);
        var linux = await Cli.Run("process", scratch["linux"], "--json");
        var wine = await Run(scratch, "process", "wine", "--json");
        Assert.Equal((0, 14), (wine.Status, wine.Json.Count));
        Assert.All(linux.Json.Zip(wine.Json), pair =>
            AssertAgree(pair.First, pair.Second, $"{pair.First["name"]}")
        );
        Assert.Contains("14 up to date", (await Run(scratch, "process", "wine")).Output);

        scratch.Edit("wine/simulated/mea-30/run.toml", "0.30", "0.31");
        Assert.Contains("1 done, 13 up to date", (await Run(scratch, "process", "wine")).Output);
        Assert.Single(Directory.GetDirectories(scratch["wine/simulated/mea-30/results/history"]));
        foreach (string format in new[] { "csv", "xlsx", "latex", "thermoml" })
        {
            Assert.Contains(
                "from 10 runs",
                (
                    await Run(
                        scratch,
                        "export",
                        @"wine\thesis",
                        "--format",
                        format,
                        "--out",
                        $"tables.{format}"
                    )
                ).Output
            );
        }

        Assert.Contains("2mp-40-10bar", File.ReadAllText(scratch["tables.csv"]));
    }

    [WineFact]
    public void The_worker_waits_for_its_workspace_follows_changes_and_logs_in_utf8()
    {
        using Scratch scratch = new(),
            source = Workspaces.WithLogs();
        using var worker = new WorkerProcess(Product, Windows(scratch["lab"]), "--Watch:SettleSeconds=0.5");
        worker.Until(() => worker.Log.Contains("cannot be reached"));
        Scratch.Copy(source.Root, scratch["lab"]);
        worker.Until(() => worker.Statuses() == "baseline:ok density:ok ethanol-water:ok mea-30:ok");
        double before = RunResult.Load(scratch["lab/mea-30"]).PlateauEnthalpy!.Value;

        Campaign.WriteReference(scratch["lab/ethanol-water"], 1.05);
        worker.Until(() => worker.Log.Contains("mea-30: −ΔsolH at the limit"));
        Check.Near(1.05 * before, RunResult.Load(scratch["lab/mea-30"]).PlateauEnthalpy!.Value, 1e-4);
        Assert.Matches("µV.*(?s:.*)±", worker.Log);
        Assert.Contains("solubility_limit", worker.Get("/api/live?run=mea-30"));
    }

    [WineFact]
    public async Task A_read_only_result_is_replaced()
    {
        using var scratch = Workspaces.WithReadings();
        await Run(scratch, "process", "run");
        await Cli.Of(scratch.Root, ["wine", "attrib", "+r", @"run\results\points.csv"]);
        Assert.True(File.GetAttributes(scratch["run/results/points.csv"]).HasFlag(FileAttributes.ReadOnly));
        Assert.Equal(0, (await Run(scratch, "process", "run", "--force")).Status);

        string before = scratch.Text("points.csv");
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Assert.Equal(0, (await Run(scratch, "process", "run")).Status);
        Assert.Equal([before], scratch.Archived("points*"));
        Assert.NotEqual(before, scratch.Text("points.csv"));
    }

    [WineFact]
    public async Task A_file_that_another_program_holds_is_named_not_served_and_replaced_later()
    {
        using var scratch = Workspaces.WithReadings();
        await Run(scratch, "process", "run");
        string before = scratch.Text("points.csv");

        // The shell holds points.csv open as the input of a script, which waits for a file to appear.
        scratch.Write("hold.bat", @"@call wait.bat < run\results\points.csv");
        scratch.Write("wait.bat", "@echo held> held.txt\r\n:wait\r\n@if not exist release.txt goto wait\r\n");
        var holder = Cli.Of(scratch.Root, ["wine", "cmd", "/c", "hold.bat"]);
        await Watcher.Until(() => Task.FromResult(File.Exists(scratch["held.txt"])));
        try
        {
            scratch.Edit("run/run.toml", "0.30", "0.31");
            var held = await Run(scratch, "process", "run");
            Assert.Equal((1, before), (held.Status, scratch.Text("points.csv")));
            Assert.Contains("run/results/points.csv: this file is OUT OF DATE", held.Error);
            Assert.Contains("1 held up", held.Output);

            using var worker = new WorkerProcess(Product, Windows(scratch.Root));
            worker.Until(() => worker.Get("/api/runs").Contains("file-held"));
            Assert.Contains("OUT OF DATE", worker.Get("/"));
            Assert.NotEqual(before, worker.Get("/run/results/points.csv"));
        }
        finally
        {
            scratch.Write("release.txt", "");
            await holder;
        }

        Assert.Equal(0, (await Run(scratch, "process", "run")).Status);
        Assert.NotEqual(before, scratch.Text("points.csv"));
    }

    [WineFact]
    public async Task An_export_overwrites_no_input_in_another_letter_case()
    {
        using var scratch = Workspaces.WithReadings();
        foreach (string input in new[] { "run/run.toml", "run/readings.csv" })
        {
            string before = File.ReadAllText(scratch[input]);
            Assert.Equal(
                1,
                (
                    await Run(
                        scratch,
                        "export",
                        "run",
                        "--format",
                        "csv",
                        "--out",
                        input.ToUpperInvariant().Replace('/', '\\')
                    )
                ).Status
            );
            Assert.Equal(before, File.ReadAllText(scratch[input]));
        }
    }

    [WineFact]
    public async Task A_run_is_done_once_however_it_and_its_calibrations_are_spelt()
    {
        using var scratch = Workspaces.WithLogs();
        scratch.Edit("mea-30/run.toml", "../baseline", "../Baseline");
        await Run(scratch, "process", ".");
        foreach (string name in new[] { "mea-30", "MEA-30", @"Ethanol-Water\Run.toml", "." })
        {
            var runs = (await Run(scratch, "process", name, "--json")).Json;
            Assert.NotEmpty(runs);
            Assert.All(runs, run =>
                Assert.True(
                    (bool)run["up_to_date"]! && Directory.Exists(scratch[$"{run["name"]}"]),
                    $"{name}: {run["name"]}"
                )
            );
        }
    }

    [WineFact]
    public async Task The_shells_patterns_and_quoted_folders_are_understood()
    {
        using var scratch = Workspaces.Thesis("2mp-40-10bar");
        Scratch.Copy(scratch["run"], scratch["my runs/first"]);
        File.Copy(scratch["run/curve.csv"], scratch["run/copy.csv"]);
        async Task<Cli> Typed(string line)
        {
            scratch.Write("typed.bat", $"@{Windows(Product[1])} {line}");
            return await Cli.Of(scratch.Root, ["wine", "cmd", "/c", "typed.bat"]);
        }

        var limits = await Typed(@"limit run\*.csv --json");
        Assert.Equal(
            [@"run\copy.csv", @"run\curve.csv"],
            limits.Json.Select(table => (string?)table["file"])
        );
        Assert.Contains("no file fits this pattern", (await Typed("limit *.xlsx")).Error);
        Assert.Equal(
            "first",
            (string?)Assert.Single((await Typed("""process ".\my runs\" --json""")).Json)["name"]
        );
    }

    [WineFact]
    public async Task In_a_console_symbols_reach_the_screen_a_file_and_a_pipe_and_the_code_page_stays()
    {
        using var scratch = Workspaces.Thesis("2mp-40-10bar");
        string limit = $@"{Windows(Product[1])} limit run\curve.csv";
        string probe = $"set DOTNET_STARTUP_HOOKS={Windows(typeof(StartupHook).Assembly.Location)}";
        File.WriteAllLines(
            scratch["typed.bat"],
            ["@echo off", limit, $"{limit} > saved.txt", probe, $"{Windows(Product[1])} --version"]
        );
        Task<Cli> InConsole(string line) =>
            Cli.Of(scratch.Root, ["script", "--quiet", "--command", line, "/dev/null"]);

        string screen = (await InConsole("wine cmd /c typed.bat")).Output;
        Assert.Contains("−ΔsolH", screen);
        Assert.Contains("page=437;", screen);
        Assert.Contains("−ΔsolH", File.ReadAllText(scratch["saved.txt"]));

        await InConsole(
            $"wine '{Product[1]}' limit run/curve.csv | cat > piped.txt; "
                + $"wine '{Product[1]}' process run --json | cat > piped.json"
        );
        Assert.Matches(@"-DeltasolH at the limit +[0-9.]+ \+/- ", File.ReadAllText(scratch["piped.txt"]));
        string json = File.ReadAllText(scratch["piped.json"]);
        Assert.True(json.All(char.IsAscii));
        Assert.Equal(RunResult.Load(scratch["run"]).Title, (string?)JsonNode.Parse(json)!["title"]);
    }

    /// <summary>
    /// Standard error goes through a file, since Wine's helper processes inherit it and would keep a pipe
    /// open.
    /// </summary>
    private static async Task<Cli> Run(Scratch scratch, params string[] args)
    {
        using var elsewhere = new Scratch();
        var cli = await Cli.Of(
            scratch.Root,
            ["sh", "-c", "\"$@\" 2>\"$0\"", elsewhere["error"], .. Product, .. args]
        );
        return cli with { Error = File.ReadAllText(elsewhere["error"]) };
    }

    /// <summary>Wine shows the root of Linux as drive Z.</summary>
    private static string Windows(string path) => $"Z:{path.Replace('/', '\\')}";

    /// <summary>
    /// Every member, but for paths and the hashes of calibrations, which a last digit changes.
    /// </summary>
    private static void AssertAgree(JsonNode? linux, JsonNode? wine, string place)
    {
        const double Tolerance = 1e-8;
        if (linux is JsonObject members)
        {
            Assert.Equal(members.Select(member => member.Key), wine!.AsObject().Select(member => member.Key));
            foreach (
                var (name, value) in members.Where(member =>
                    member.Key is not ("folder" or "sha256" or "fingerprint" or "input")
                )
            )
            {
                AssertAgree(value, wine[name], $"{place}.{name}");
            }
        }
        else if (linux is JsonArray items)
        {
            Assert.Equal(items.Count, wine!.AsArray().Count);
            Assert.All(items.Index(), item =>
                AssertAgree(item.Item, wine[item.Index], $"{place}[{item.Index}]")
            );
        }
        else if (linux?.GetValueKind() == JsonValueKind.Number)
        {
            var (expected, actual) = ((double)linux, (double)wine!);
            Assert.True(
                Math.Abs(actual - expected) <= Tolerance * Math.Abs(expected),
                $"{place}: {expected:R} on Linux, {actual:R} under Wine"
            );
        }
        else
        {
            Assert.Equal(linux?.ToJsonString(), wine?.ToJsonString());
        }
    }
}
