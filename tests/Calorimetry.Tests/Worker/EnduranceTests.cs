using System.Text.Json.Nodes;
using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Tests;

/// <summary>The product as a process of its own, since what is tested is that the process lives.</summary>
public class EnduranceTests
{
    private static readonly string[] Hurried = ["--Watch:SettleSeconds=0.1", "--Watch:PollSeconds=0.1"];

    /// <summary>It renames folders while the worker writes in them, which Windows refuses.</summary>
    [LinuxFact]
    public void A_short_soak_with_the_default_settings_ends_with_every_run_current()
    {
        using var soak = new Soak(seed: 2);
        using var worker = new WorkerProcess(Cli.Product, soak.Workspace);
        worker.Until(() => worker.Statuses() == soak.AllOk);
        soak.EachKindOnce();
        for (int n = 0; n < 30; n++)
        {
            soak.Next();
        }

        // A copy is judged, so that the work is left to the worker.
        bool IsCurrent()
        {
            using var copy = new Scratch();
            using var cp = System.Diagnostics.Process.Start("cp", ["-r", soak.Workspace, copy["lab"]]);
            cp.WaitForExit();
            return cp.ExitCode == 0
                && Workspace
                    .Process([copy["lab"]], new() { Renderer = new ReportRenderer() })
                    .Runs.All(run => run.UpToDate);
        }

        worker.Until(() => worker.Statuses() == soak.AllOk && IsCurrent());
        Assert.DoesNotContain("fault of its own", worker.Log);
    }

    [Fact]
    public void The_worker_outlives_a_run_that_is_redone_again_and_again()
    {
        using var scratch = Workspaces.WithReadings();
        using var worker = new WorkerProcess(Cli.Product, scratch.Root, Hurried);
        for (int percent = 30; percent < 55; percent++)
        {
            int archived = percent - 30;
            worker.Until(() =>
                worker.Statuses() == "run:ok" && scratch.Archived("result.json").Length == archived
            );
            scratch.Edit("run/run.toml", $"0.{percent}", $"0.{percent + 1}");
        }

        Assert.Equal("ok", worker.Get("/healthz"));
    }

    [Fact]
    public void The_worker_waits_for_a_workspace_that_is_not_there_yet()
    {
        using Scratch share = new(),
            arriving = Workspaces.WithReadings();
        using var worker = new WorkerProcess(Cli.Product, share["server/runs"], Hurried);
        worker.Until(() => worker.Log.Contains("cannot be reached"));
        Assert.Contains("cannot be reached", worker.Get("/healthz"));

        Scratch.Copy(arriving.Root, share["server/runs"]);
        worker.Until(() => worker.Statuses() == "run:ok" && worker.Log.Contains("carries on"));
        Assert.Equal("ok", worker.Get("/healthz"));
    }

    [Fact]
    public void The_live_page_follows_a_correction_that_changes_neither_size_nor_date()
    {
        using var scratch = Workspaces.WithSteps(
            Workspaces.Quick,
            Workspaces.Steps([.. Workspaces.Quick.Loadings])
        );
        using var worker = new WorkerProcess(Cli.Product, scratch.Root, "--Watch:FileEvents=false");
        worker.Until(() => worker.Statuses() == "run:ok");
        double Limit(string advice) => (double)JsonNode.Parse(advice)!["solubility_limit"]!["value"]!;
        double before = Limit(worker.Get("/api/live"));

        // The CO₂ flow of one step in the middle of the log.
        var written = File.GetLastWriteTimeUtc(scratch["run/pumps.csv"]);
        string Flow(double loading) => FormattableString.Invariant($"{Campaign.SettingFor(loading, 0).B:F5}");
        scratch.Edit("run/pumps.csv", Flow(0.72), Flow(0.75));
        File.SetLastWriteTimeUtc(scratch["run/pumps.csv"], written);

        double afresh = new Advisor(scratch["run"]).Advise().SolubilityLimit!.Value!.Value;
        Assert.NotEqual(before, afresh);
        Assert.Equal(afresh, Limit(worker.Get("/api/live")));
    }

    [LinuxFact]
    public async Task Output_to_a_full_disk_costs_no_result_and_is_a_failure_not_a_crash()
    {
        using var scratch = Workspaces.WithReadings();
        Task<Cli> Redirected(string redirection, string line) =>
            Cli.Of(scratch.Root, ["sh", "-c", $"\"$@\" {line} {redirection}", "sh", .. Cli.Product]);

        Assert.Equal(1, (await Redirected(">/dev/full 2>/dev/full", "process run")).Status);
        Assert.Equal(RunStatus.Ok, RunResult.Load(scratch["run"]).Status);
        Assert.Equal(2, (await Redirected(">/dev/full 2>/dev/full", "frobnicate")).Status);
        Assert.Contains(
            "standard output: some of it was lost: the disk is full",
            (await Redirected(">/dev/full", "process run")).Error
        );
    }

    [LinuxFact]
    public async Task The_worker_goes_on_with_its_log_on_a_full_disk()
    {
        using var scratch = Workspaces.WithReadings();
        string[] line =
        [
            "-c",
            "exec \"$@\" >/dev/full 2>/dev/full",
            "sh",
            .. Cli.Product,
            "watch",
            scratch.Root,
            "--urls",
            "http://127.0.0.1:0",
            .. Hurried,
        ];
        using var worker = System.Diagnostics.Process.Start("sh", line);
        try
        {
            for (int percent = 30; percent < 33; percent++)
            {
                int archived = percent - 30;
                bool Done() =>
                    File.Exists(scratch["run/results/summary.json"])
                    && scratch.Archived("result.json").Length == archived;
                await Watcher.Until(() => Task.FromResult(worker.HasExited || Done()));
                scratch.Edit("run/run.toml", $"0.{percent}", $"0.{percent + 1}");
            }

            Assert.False(worker.HasExited);
        }
        finally
        {
            worker.Kill();
            await worker.WaitForExitAsync();
        }
    }

    [Fact]
    public async Task A_lack_of_memory_is_called_so_and_spares_the_next_file()
    {
        using var scratch = Workspaces.WithSteps(Workspaces.Quick, Workspaces.Steps(0.3, 0.6));
        File.WriteAllLines(
            scratch["run/calorimeter.txt"],
            Enumerable.Range(0, 3_000_000).Select(second => $"{second}\t1").Prepend("Time (s)\tHeatFlow (µV)")
        );

        // The reader reserves 32 MB, then fails to double it. With a cap within 10 MB of that, .NET itself
        // may die.
        const string SixtyFourMegabytes = "0x4000000";
        (string, string) limit = ("DOTNET_GCHeapHardLimit", SixtyFourMegabytes);

        var processed = await Cli.Of(scratch.Root, [.. Cli.Product, "process", "run", "--json"], limit);
        Assert.Equal(
            (1, "out-of-memory"),
            (processed.Status, (string?)processed.Json[0]["diagnostics"]![0]!["code"])
        );
        Assert.Contains("not enough free memory", processed.Error);

        var inspected = await Cli.Of(
            scratch.Root,
            [.. Cli.Product, "inspect", "run/calorimeter.txt", "run/pumps.csv", "--json"],
            limit
        );
        Assert.Equal("out-of-memory", (string?)inspected.Json[0]["diagnostics"]![0]!["code"]);
        Assert.InRange((int)inspected.Json[1]["rows"]!, 100, 1000);
    }
}
