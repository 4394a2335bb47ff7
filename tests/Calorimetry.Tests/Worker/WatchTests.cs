using System.Net;
using Calorimetry.Processing;

namespace Calorimetry.Tests;

public class WatchTests
{
    private const string AllOk = "baseline:ok density:ok ethanol-water:ok mea-30:ok";

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_run_copied_in_slowly_gets_its_result_while_its_log_is_still_held_open(bool fileEvents)
    {
        using Scratch source = Workspaces.WithLogs(),
            watched = new();
        Workspaces.Quick.WriteCalibrations(watched.Root);
        await using var watcher = await Watcher.Start(watched.Root, $"--Watch:FileEvents={fileEvents}");
        await watcher.Until("baseline:ok density:ok ethanol-water:ok");
        watched.Write("mea-30/run.toml", File.ReadAllText(source["mea-30/run.toml"]));
        File.Copy(source["mea-30/pumps.csv"], watched["mea-30/pumps.csv"]);
        await using var log = new FileStream(
            watched["mea-30/calorimeter.txt"],
            FileMode.Create,
            FileAccess.Write,
            FileShare.Read,
            bufferSize: 0
        );
        foreach (byte[] chunk in File.ReadAllBytes(source["mea-30/calorimeter.txt"]).Chunk(20_001))
        {
            await log.WriteAsync(chunk);
            await Task.Delay(40);
        }

        await Watcher.Until(async () =>
            await watcher.Statuses() == AllOk
            && RunResult.Load(watched["mea-30"]).Provenance!.Inputs.Any(input => input.Bytes == log.Length)
        );
        Assert.Equal(Workspaces.Quick.Loadings.Count, RunResult.Load(watched["mea-30"]).Points!.Count);
    }

    [Fact]
    public async Task A_new_reference_rescales_the_runs_that_use_it_and_touches_no_other()
    {
        using var scratch = Workspaces.WithLogs();
        await using var watcher = await Watcher.Start(scratch.Root);
        await watcher.Until(AllOk);
        var before = RunResult.Load(scratch["mea-30"]);
        DateTime[] Untouched() =>
            [
                File.GetLastWriteTimeUtc(scratch["baseline/results/result.json"]),
                File.GetLastWriteTimeUtc(scratch["density/results/result.json"]),
            ];
        var stamps = Untouched();

        Campaign.WriteReference(scratch["ethanol-water"], 1.05);
        await Watcher.Until(async () =>
            Directory.Exists(scratch["mea-30/results/history"]) && await watcher.Statuses() == AllOk
        );
        Assert.All(before.Points!.Zip(RunResult.Load(scratch["mea-30"]).Points!), pair =>
            Check.Near(1.05 * pair.First.EnthalpyPerAmine!.Value, pair.Second.EnthalpyPerAmine!.Value, 1e-5)
        );
        Assert.Equal(stamps, Untouched());
        Assert.Contains("(+5.00 %)", await watcher.Client.GetStringAsync("/mea-30/results/report.html"));
        await Watcher.Until(() =>
            Task.FromResult(
                File.Exists(scratch["index.html"])
                    && File.ReadAllText(scratch["index.html"]).Contains("Moved:")
            )
        );
    }

    [Fact]
    public async Task A_run_that_lacks_its_calibration_recovers_when_that_arrives()
    {
        using Scratch scratch = Workspaces.WithLogs(),
            away = new();
        Directory.Move(scratch["baseline"], away["baseline"]);
        await using var watcher = await Watcher.Start(scratch.Root);
        await watcher.Until("density:ok ethanol-water:failed mea-30:failed");
        Assert.Equal("ok", await watcher.Client.GetStringAsync("/healthz"));
        Directory.Move(away["baseline"], scratch["baseline"]);
        await watcher.Until(AllOk);
        Assert.Equal(RunStatus.Ok, RunResult.Load(scratch["mea-30"]).Status);
    }

    [Fact]
    public void A_failure_is_reported_once_and_again_only_when_it_changes()
    {
        using var scratch = Workspaces.WithReadings("nonsense = 1\n");
        var (monitor, reports) = (
            new WorkspaceMonitor(scratch.Root, new(), TimeSpan.Zero, TimeSpan.Zero),
            new List<RunStatus>()
        );
        monitor.Finished += (_, outcome) => reports.Add(outcome.Status);
        void Settle()
        {
            for (int i = 0; i < 3; i++)
            {
                monitor.Notice(scratch["run/run.toml"]);
                monitor.Step(CancellationToken.None);
            }
        }

        Settle();
        scratch.Edit("run/run.toml", "nonsense = 1", "");
        Settle();
        Assert.Equal([RunStatus.Failed, RunStatus.Ok], reports);
    }

    [Fact]
    public async Task The_server_only_reads_results_and_checks_the_host()
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Write("secret.json", "{}");
        await using var watcher = await Watcher.Start(scratch.Root);
        await watcher.Until("run:ok");
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(scratch["run/results/link.json"], scratch["secret.json"]);
            Directory.CreateSymbolicLink(scratch["run/results/up"], scratch.Root);
        }

        Assert.Contains("run/results/report.html", await watcher.Client.GetStringAsync("/"));
        Assert.Equal(
            File.ReadAllText(scratch["run/results/result.json"]),
            await watcher.Client.GetStringAsync("/run/results/result.json")
        );
        foreach (
            string path in new[]
            {
                "/secret.json",
                "/run/readings.csv",
                "/run/run.toml",
                "/run/results/..%2freadings.csv",
                "/run/results/..%5creadings.csv",
                "/run/results/link.json",
                "/run/results/up/secret.json",
            }
        )
        {
            Assert.Equal(HttpStatusCode.NotFound, (await watcher.Client.GetAsync(path)).StatusCode);
        }

        Assert.Equal(
            HttpStatusCode.MethodNotAllowed,
            (await watcher.Client.DeleteAsync("/run/results/result.json")).StatusCode
        );
        watcher.Client.DefaultRequestHeaders.Host = "elsewhere.example";
        Assert.Equal(HttpStatusCode.BadRequest, (await watcher.Client.GetAsync("/api/runs")).StatusCode);
    }

    [Fact]
    public async Task A_port_in_use_or_a_wrong_setting_is_a_clear_error()
    {
        using var scratch = new Scratch();
        await using var first = await Watcher.Start(scratch.Root);
        var second = await Cli.Run("watch", scratch.Root, "--urls", first.Client.BaseAddress!.ToString());
        Assert.Equal(1, second.Status);
        Assert.Contains("another port", second.Error);
        using var port = new TakenPort();
        var misspelt = await Cli.Run("watch", scratch.Root, "--urls", port.Url, "--Watch:PolSeconds=3");
        Assert.Contains("PollSeconds", misspelt.Error);
    }
}
