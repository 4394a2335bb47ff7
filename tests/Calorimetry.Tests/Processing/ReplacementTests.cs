using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Tests;

/// <summary>
/// How results are put in place under the rules of Windows. Each file holds the mass fraction of its result.
/// </summary>
public sealed class ReplacementTests : IDisposable
{
    private const string Complete = "history points.csv report.html result.json summary.json";

    private readonly Scratch scratch = Workspaces.WithReadings();
    private readonly WindowsDisk disk = new();

    public ReplacementTests() => Process();

    private string Points => scratch["run/results/points.csv"];

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_seam_refuses_to_rename_a_folder_above_an_open_file()
    {
        disk.Open.Add(Points);
        Assert.Throws<IOException>(() => disk.MoveFolder(scratch["run/results"], scratch["run/old"]));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_open_file_holds_up_itself_alone_and_is_replaced_once_it_is_closed(bool locked)
    {
        (locked ? disk.Locked : disk.Open).Add(Points);
        scratch.Edit("run/run.toml", "0.30", "0.31");
        for (int pass = 0; pass < 2; pass++)
        {
            var report = Workspace.Process([scratch["run"]], Options());
            var run = report.Runs[0];
            Assert.Equal(
                (RunStatus.Ok, true, false, false),
                (run.Status, run.HeldUp, run.UpToDate, report.Succeeded)
            );
            Assert.Equal("results/points.csv", Assert.Single(run.Notices).File);
            Assert.Equal(("0.30", "0.31"), (scratch.Text("points.csv"), scratch.Text("report.html")));
            Assert.Contains("points.csv", scratch.Text("OUT-OF-DATE.txt"));
        }

        CloseAll();
        int reductions = 0;
        var finished = Workspace
            .Process([scratch["run"]], Options() with { Starting = _ => reductions++ })
            .Runs[0];
        Assert.Empty(finished.Notices);
        Assert.Equal((0, "0.31"), (reductions, scratch.Text("points.csv")));
        Assert.Equal(["0.30"], scratch.Archived("points*"));
        AssertAtRest();
    }

    [Fact]
    public void An_open_file_that_would_not_change_holds_up_nothing()
    {
        disk.Open.Add(Points);
        scratch.Edit("run/run.toml", "Typed readings", "Another title");
        Assert.Empty(Process().Notices);
        Assert.Equal(["0.30"], scratch.Archived("points*"));
        AssertAtRest();
    }

    [Fact]
    public void Each_result_made_while_a_file_stays_open_is_archived_with_its_own_file()
    {
        disk.Open.Add(Points);
        foreach (var (from, to) in new[] { ("0.30", "0.31"), ("0.31", "0.32"), ("0.32", "0.33") })
        {
            scratch.Edit("run/run.toml", from, to);
            Assert.True(Process().HeldUp);
        }

        CloseAll();
        Assert.Empty(Process().Notices);
        Assert.Equal("0.33", scratch.Text("points.csv"));
        Assert.Equal(["0.30", "0.31", "0.32"], scratch.Archived("points*"));
        AssertAtRest();
    }

    [Fact]
    public void What_a_user_saves_in_a_held_file_is_kept()
    {
        disk.Open.Add(Points);
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Process();
        File.WriteAllText(Points, "mine");
        CloseAll();
        Assert.Contains("points (2).csv", Check.Has(Process().Notices, "result-altered").Message);
        Assert.Equal(["mine", "0.30"], scratch.Archived("points*"));
        AssertAtRest();
    }

    [Fact]
    public void An_open_file_of_the_last_good_result_is_flagged_through_a_failure_and_its_repair()
    {
        disk.Open.Add(Points);
        scratch.Edit("run/run.toml", "0.30", "30");
        var failed = Process();
        Assert.Equal((RunStatus.Failed, true), (failed.Status, failed.HeldUp));
        scratch.Edit("run/run.toml", "= 30", "= 0.32");
        Assert.True(Process().HeldUp);
        CloseAll();
        Process();
        Assert.Equal(["0.30"], scratch.Archived("report.html"));
        Assert.Equal(["0.30"], scratch.Archived("points*"));
        AssertAtRest();
    }

    [Fact]
    public void A_users_open_workbook_follows_its_result_when_it_is_closed()
    {
        disk.Open.Add(scratch.Write("run/results/plots/mine.xlsx", "mine"));
        disk.Open.Add(scratch.Write("run/results/~$mine.xlsx", "Excel's lock"));
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Assert.Equal(
            "results/plots",
            Assert.Single(Process().Notices, notice => notice.Code == "file-held").File
        );
        Assert.Equal("0.31", scratch.Text("points.csv"));
        CloseAll();
        File.Delete(scratch["run/results/~$mine.xlsx"]);
        Process();
        Assert.Equal(["mine"], scratch.Archived("*.xlsx"));
        Assert.Single(Directory.GetDirectories(scratch["run/results/history"]));
        AssertAtRest();
    }

    [Theory]
    [InlineData("points.csv")]
    [InlineData("result.json")]
    [InlineData("summary.json")]
    public void An_open_file_of_a_calibration_does_not_keep_its_new_value_from_the_runs_that_use_it(
        string name
    )
    {
        using var lab = Workspaces.WithLogs();
        var options = new ProcessOptions { Disk = disk, Renderer = new ReportRenderer() };
        double before = Workspace.Process([lab["mea-30"]], options).Runs[0].Result.PlateauEnthalpy!.Value;
        disk.Open.Add(lab[$"ethanol-water/results/{name}"]);
        Campaign.WriteReference(lab["ethanol-water"], 1.05);
        Workspace.Process([lab["ethanol-water"]], options);

        var report = Workspace.Process([lab["mea-30"]], options);
        Assert.True(report.Succeeded);
        Check.Near(1.05 * before, report.Runs[0].Result.PlateauEnthalpy!.Value, 1e-4);
        Assert.Equal($"results/{name}", Assert.Single(Assert.Single(report.Calibrations).Notices).File);
    }

    [Fact]
    public void A_copy_for_the_history_that_a_scanner_holds_keeps_back_only_its_original()
    {
        disk.HeldOnceWritten = "old/points.csv";
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Assert.Equal("results/points.csv", Assert.Single(Process().Notices).File);
        Assert.Equal(("0.30", "0.31"), (scratch.Text("points.csv"), scratch.Text("report.html")));

        scratch.Edit("run/run.toml", "0.31", "0.32");
        Check.Has(Process().Result.Diagnostics, "cannot-write", Severity.Error);
        disk.HeldOnceWritten = null;
        CloseAll();
        Process();
        Assert.Equal(["0.30", "0.31"], scratch.Archived("points*"));
        AssertAtRest();
    }

    [Fact]
    public async Task The_server_gives_the_successor_of_a_held_file_or_nothing()
    {
        disk.Open.Add(Points);
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Process();

        // The worker sees the real disk, so it is made to wait for longer than the test lasts.
        await using var watcher = await Watcher.Start(scratch.Root, "--Watch:SettleSeconds=3600");
        await watcher.Until("run:pending");
        Assert.Equal("0.31", await watcher.Client.GetStringAsync("/run/results/points.csv"));
        scratch.Edit("run/run.toml", "0.31", "31");
        Process();
        Assert.Equal(
            System.Net.HttpStatusCode.NotFound,
            (await watcher.Client.GetAsync("/run/results/points.csv")).StatusCode
        );
    }

    [Fact]
    public void Read_only_files_are_replaced_like_any_other()
    {
        foreach (bool force in new[] { true, false })
        {
            Array.ForEach(Directory.GetFiles(scratch["run/results"]), file =>
                File.SetAttributes(file, FileAttributes.ReadOnly)
            );
            scratch.Edit("run/run.toml", "0.30", force ? "0.30" : "0.31");
            Assert.True(Workspace.Process([scratch["run"]], Options() with { Force = force }).Succeeded);
        }

        Assert.Equal("0.31", scratch.Text("points.csv"));
        AssertAtRest();
    }

    [Fact]
    public void A_full_disk_leaves_the_old_results_whole_and_says_so()
    {
        disk.Full = true;
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Assert.Contains(
            "disk is full",
            Check.Has(Process().Result.Diagnostics, "cannot-write", Severity.Error).Message
        );
        Assert.Equal(
            ("0.30", "readings.csv results run.toml"),
            (scratch.Text("points.csv"), scratch.Listing("run"))
        );
        disk.Full = false;
        Process();
        Assert.Equal(["0.30"], scratch.Archived("points*"));
        AssertAtRest();
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_crash_after_any_step_mixes_no_results_and_loses_nothing(bool overtakingAHeldFile)
    {
        scratch.Write("run/results/notes.txt", "mine");
        if (overtakingAHeldFile)
        {
            disk.Open.Add(Points);
        }

        scratch.Edit("run/run.toml", "0.30", "0.31");
        Process();
        scratch.Write("run/results/notes.txt", "mine too");
        scratch.Edit("run/run.toml", "0.31", "0.32");
        for (int steps = 0; steps < 200; steps++)
        {
            using var copy = new Scratch();
            Scratch.Copy(scratch.Root, copy.Root);
            var dying = new WindowsDisk { CrashAfter = steps };
            dying.Open.UnionWith(disk.Open.Select(_ => copy["run/results/points.csv"]));
            Workspace.Process([copy["run"]], Options() with { Disk = dying });

            string shown = PlainRenderer.Mark(ResultJson.ReadResult(copy["run/results/result.json"]));
            var beside = Directory
                .GetFiles(copy["run/results"])
                .Where(file => Path.GetFileName(file) is "report.html" or "points.csv");
            Assert.All(beside.Except(dying.Open), file => Assert.Equal(shown, File.ReadAllText(file)));

            Assert.True(Workspace.Process([copy["run"]], Options() with { Disk = Disk.Real }).Succeeded);
            Assert.Equal(
                (Complete, "readings.csv results run.toml"),
                (copy.Listing("run/results"), copy.Listing("run"))
            );
            Assert.Equal(("0.32", "0.32"), (copy.Text("points.csv"), copy.Text("report.html")));
            Assert.Equal(["0.30", "0.31"], copy.Archived("points*"));
            Assert.Equal(["0.30", "0.31"], copy.Archived("report*"));
            Assert.Equal(["mine", "mine too"], copy.Archived("notes*"));
            if (!dying.Crashed)
            {
                Assert.InRange(steps, 20, 200);
                return;
            }
        }

        Assert.Fail("The replacement never came to its end.");
    }

    [Fact]
    public void A_run_that_is_moved_away_while_it_is_processed_is_not_made_again()
    {
        scratch.Edit("run/run.toml", "0.30", "0.31");
        var options = Options() with { Starting = run => Directory.Move(run, scratch["moved"]) };
        Check.Has(
            Workspace.Process([scratch["run"]], options).Runs[0].Result.Diagnostics,
            "inputs-changing",
            Severity.Error
        );
        Assert.Equal("moved", scratch.Listing("."));
        Assert.Equal("0.30", File.ReadAllText(scratch["moved/results/points.csv"]));
    }

    private ProcessOptions Options() => new() { Disk = disk, Renderer = new PlainRenderer() };

    private RunOutcome Process() => Workspace.Process([scratch["run"]], Options()).Runs[0];

    private void CloseAll()
    {
        disk.Open.Clear();
        disk.Locked.Clear();
    }

    private void AssertAtRest()
    {
        Assert.Equal(
            (Complete, "readings.csv results run.toml"),
            (scratch.Listing("run/results"), scratch.Listing("run"))
        );
        Assert.True(Process().UpToDate);
    }
}
