using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>
/// The monitor with its default waits, on a clock that the test turns, and with no file events unless a test
/// gives them.
/// </summary>
public sealed class MonitorTests : IDisposable
{
    private readonly Scratch scratch = Workspaces.WithReadings();
    private readonly WindowsDisk disk = new();
    private readonly TurnedClock clock = new();
    private readonly List<RunOutcome> finished = [];
    private readonly List<Diagnostic> remarks = [];
    private readonly WorkspaceMonitor monitor;

    public MonitorTests()
    {
        monitor = Monitor(scratch.Root);
        Pass(seconds: 5);
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Polling_sees_a_change_in_a_reparse_point_that_is_no_link()
    {
        // The audit passes over files that are online only, so polling alone is at work.
        disk.ExtraAttributes = FileAttributes.ReparsePoint | FileStamp.RecallOnDataAccess;
        Pass(seconds: 5);
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Pass(seconds: 5);
        Assert.Equal("0.31", scratch.Text("points.csv"));
    }

    [Fact]
    public void The_audit_finds_what_neither_size_nor_date_shows_but_downloads_nothing()
    {
        disk.ExtraAttributes = FileAttributes.ReparsePoint | FileStamp.RecallOnDataAccess;
        Pass(seconds: 5);
        EditUnseen("run/run.toml", "0.30", "0.31");
        Pass(seconds: 20);
        Assert.Equal("0.30", scratch.Text("points.csv"));

        disk.ExtraAttributes = default;
        Pass(seconds: 10);
        Assert.Equal("0.31", scratch.Text("points.csv"));

        EditUnseen("run/results/report.html", "0.31", "9.99");
        Pass(seconds: 10);
        Assert.Equal("0.31", scratch.Text("report.html"));
    }

    [Fact]
    public void A_held_file_is_reported_once_and_replaced_when_it_is_closed()
    {
        disk.Open.Add(scratch["run/results/points.csv"]);
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Pass(seconds: 60);
        Assert.Equal([false, true], finished.Select(outcome => outcome.HeldUp));
        Assert.True(monitor.Runs[0].Outcome!.HeldUp);

        disk.Open.Clear();
        Pass(seconds: 10);
        Assert.Equal([false, true, false], finished.Select(outcome => outcome.HeldUp));
        Assert.Equal("0.31", scratch.Text("points.csv"));
    }

    [Fact]
    public void A_full_disk_is_reported_once_and_outlived()
    {
        disk.Full = true;
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Pass(seconds: 120);
        disk.Full = false;
        Pass(seconds: 61);
        Assert.Equal(
            [RunStatus.Ok, RunStatus.Failed, RunStatus.Ok],
            finished.Select(outcome => outcome.Status)
        );
        Assert.Equal("0.31", scratch.Text("points.csv"));
    }

    [Fact]
    public void Another_programs_busy_file_in_a_run_does_not_keep_the_run_waiting()
    {
        scratch.Edit("run/run.toml", "0.30", "0.31");
        for (int second = 0; second < 5; second++)
        {
            monitor.Notice(scratch.Write("run/instrument.db", $"{second}"));
            Pass(seconds: 1);
        }

        Assert.Equal("0.31", scratch.Text("points.csv"));
    }

    [Fact]
    public void A_long_spell_of_edits_is_not_taken_for_a_recording()
    {
        for (int edit = 30; edit < 45; edit++)
        {
            scratch.Edit("run/run.toml", $"0.{edit}", $"0.{edit + 1}");
            Pass(seconds: 4);
            Assert.Equal($"0.{edit + 1}", scratch.Text("points.csv"));
            clock.Turn(TimeSpan.FromSeconds(50));
        }
    }

    [Fact]
    public void Two_workers_of_different_versions_stop_undoing_each_other()
    {
        var rival = Monitor(scratch.Root, new("2.0.0", "other"));
        for (int second = 0; second < 60; second++)
        {
            rival.Step(CancellationToken.None);
            Pass(seconds: 1);
        }

        Assert.InRange(finished.Count, 2, 4);
        Assert.Equal("run/results", Check.Has(remarks, "contested-results").File);
    }

    [Fact]
    public void A_backup_restored_over_the_results_is_replaced_even_if_the_run_has_to_wait_its_turn()
    {
        using var backup = new Scratch();
        Scratch.Copy(scratch["run/results"], backup.Root);
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Pass(seconds: 10);
        Scratch.Copy(backup.Root, scratch["run/results"]);

        // Steps that are called off look at the run, but do not come to process it.
        for (int step = 0; step < 10; step++)
        {
            clock.Turn(TimeSpan.FromSeconds(1));
            Record.Exception(() => monitor.Step(new CancellationToken(canceled: true)));
        }

        Pass(seconds: 5);
        Assert.Equal("0.31", scratch.Text("points.csv"));
        Assert.Empty(remarks);
    }

    [Fact]
    public void No_run_passes_for_current_while_the_workspace_is_away()
    {
        using var away = new Scratch();
        Directory.Move(scratch.Root, away["lab"]);
        Assert.Throws<DirectoryNotFoundException>(() => Pass(seconds: 1));
        Assert.True(monitor.Runs[0].Pending);

        Directory.Move(away["lab"], scratch.Root);
        File.Delete(scratch["index.html"]);
        Pass(seconds: 35);
        Assert.False(monitor.Runs[0].Pending);
        Assert.Single(finished);
        Assert.True(File.Exists(scratch["index.html"]));
    }

    private WorkspaceMonitor Monitor(string workspace, Build? build = null)
    {
        var options = new ProcessOptions
        {
            Disk = disk,
            Renderer = new PlainRenderer(),
            Build = build ?? Build.This,
        };
        var made = new WorkspaceMonitor(
            workspace,
            options,
            TimeSpan.FromSeconds(2),
            TimeSpan.FromSeconds(1),
            clock
        );
        made.Finished += (_, outcome) => finished.Add(outcome);
        made.Remarked += remarks.Add;
        return made;
    }

    private void EditUnseen(string file, string from, string to)
    {
        var written = File.GetLastWriteTimeUtc(scratch[file]);
        scratch.Edit(file, from, to);
        File.SetLastWriteTimeUtc(scratch[file], written);
    }

    private void Pass(int seconds)
    {
        for (int half = 0; half < 2 * seconds; half++)
        {
            clock.Turn(TimeSpan.FromSeconds(0.5));
            monitor.Step(CancellationToken.None);
        }
    }

    private sealed class TurnedClock : TimeProvider
    {
        private long ticks;

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => ticks;

        public void Turn(TimeSpan by) => ticks += by.Ticks;
    }
}
