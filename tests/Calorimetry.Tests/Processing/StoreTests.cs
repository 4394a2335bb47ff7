using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Tests;

public class StoreTests
{
    [Fact]
    public void A_run_is_redone_exactly_when_content_changes()
    {
        using var scratch = Workspaces.WithLogs();
        string Redone() =>
            string.Join(
                ' ',
                Workspace
                    .Process([scratch.Root])
                    .Runs.Where(run => !run.UpToDate)
                    .Select(run => Path.GetFileName(run.Folder))
            );
        Assert.Equal("baseline density ethanol-water mea-30", Redone());
        File.SetLastWriteTimeUtc(scratch["baseline/pumps.csv"], DateTime.UtcNow.AddDays(1));
        Assert.Equal("", Redone());

        var stamp = File.GetLastWriteTimeUtc(scratch["ethanol-water/reference.csv"]);
        scratch.Edit("ethanol-water/reference.csv", "-308.000", "-308.100");
        File.SetLastWriteTimeUtc(scratch["ethanol-water/reference.csv"], stamp);
        Assert.Equal("ethanol-water mea-30", Redone());

        File.WriteAllText(scratch["density/results/result.json"], "{");
        Assert.Equal("density", Redone());
    }

    [Fact]
    public void The_same_inputs_give_the_same_bytes_anywhere_and_force_redoes_only_the_runs_named()
    {
        using Scratch one = Workspaces.WithLogs(),
            other = Workspaces.WithLogs();
        Assert.Equal(3, Workspace.Process([one["mea-30"]]).Calibrations.Count);
        Workspace.Process([other.Root]);
        var forced = Workspace.Process([other["mea-30"]], new() { Force = true });
        Assert.Equal((false, 0), (forced.Runs[0].UpToDate, forced.Calibrations.Count));
        Assert.Equal(
            File.ReadAllBytes(one["mea-30/results/result.json"]),
            File.ReadAllBytes(other["mea-30/results/result.json"])
        );
        Assert.False(Directory.Exists(other["mea-30/results/history"]));
    }

    [Fact]
    public void A_failure_keeps_the_last_good_result_and_a_users_files_but_not_as_current()
    {
        using var scratch = Workspaces.WithReadings();
        Check.Processed(scratch["run"]);
        byte[] good = File.ReadAllBytes(scratch["run/results/result.json"]);
        scratch.Write("run/results/my notes.txt", "keep");
        foreach (var (from, to) in new[] { ("0.30", "30"), ("= 30", "= 31") })
        {
            scratch.Edit("run/run.toml", from, to);
            Check.Refused(scratch["run"], "out-of-range");
        }

        Assert.Null(RunResult.Load(scratch["run"]).SolubilityLimit);
        string kept = scratch[$"run/results/{new ResultStore(scratch["run"]).ReadSummary()!.LastGood}"];
        Assert.Equal(good, File.ReadAllBytes(Path.Combine(kept, "result.json")));
        Assert.True(File.Exists(Path.Combine(kept, "my notes.txt")));

        scratch.Edit("run/run.toml", "= 31", "= 0.33");
        var change = Workspace.Process([scratch["run"]]).Runs[0].Summary.Revision!.Changes[0];
        Check.Near(0.30 / 0.33, change.After.Value / change.Before.Value, 0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_swap_of_folders_that_release_1_0_left_after_any_of_its_renames_is_finished(int renames)
    {
        using Scratch scratch = Workspaces.WithReadings(),
            fresh = Workspaces.WithReadings();
        Check.Processed(scratch["run"]);
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Check.Processed(scratch["run"]);
        scratch.Edit("run/run.toml", "0.31", "0.32");
        fresh.Edit("run/run.toml", "0.30", "0.32");
        Check.Processed(fresh["run"]);
        Scratch.Copy(fresh["run/results"], scratch["run/.results-writing"]);
        scratch.Write("run/.results-writing/.supersedes", "history/0002");
        (string From, string To)[] steps =
        [
            (".results-writing", ".results-ready"),
            ("results/history", ".results-ready/history"),
            ("results", ".results-ready/history/0002"),
            (".results-ready", "results"),
        ];
        Array.ForEach(steps[..renames], step =>
            Directory.Move(scratch[$"run/{step.From}"], scratch[$"run/{step.To}"])
        );

        Check.Processed(scratch["run"]);
        var fractions = Directory
            .GetFiles(scratch["run/results"], "result.json", SearchOption.AllDirectories)
            .Select(file => ResultJson.ReadResult(file).Solvent!.Amines[0].MassFraction.Value);
        Assert.Equal([0.30, 0.31, 0.32], fractions.Order());
        Assert.Equal(
            ["readings.csv", "results", "run.toml"],
            Directory.GetFileSystemEntries(scratch["run"]).Select(Path.GetFileName).Order()
        );
    }

    [Fact]
    public async Task Two_processes_on_one_workspace_leave_it_whole()
    {
        using var scratch = Workspaces.WithLogs();
        string[] command = [.. Cli.Product, "process", scratch.Root, "--force"];
        var processes = await Task.WhenAll(Enumerable.Range(0, 3).Select(_ => Cli.Of("", command)));
        Assert.All(processes, process => Assert.Equal(0, process.Status));
        Assert.All(Workspace.Process([scratch.Root], new() { Renderer = new ReportRenderer() }).Runs, run =>
            Assert.True(run.UpToDate)
        );
    }

    [Fact]
    public void Results_that_cannot_be_written_or_are_of_a_newer_format_are_left_alone()
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Write("run/results/result.json", "{\"format\": 2}");
        Check.Refused(scratch["run"], "newer-format");
        Assert.Equal("{\"format\": 2}", File.ReadAllText(scratch["run/results/result.json"]));

        Directory.Delete(scratch["run/results"], recursive: true);
        scratch.Write("run/.results-writing", "a file where the folder must go");
        Check.Refused(scratch["run"], "cannot-write");
    }

    [Fact]
    public void Latest_takes_the_newest_of_the_same_instrument_and_temperature_and_a_drift_is_flagged()
    {
        using var scratch = Workspaces.WithLogs();
        scratch.Edit("mea-30/run.toml", "../ethanol-water", "latest");
        void Calibrate(string name, string date, double k, string from = "format", string to = "format")
        {
            using var fresh = new Scratch();
            (Workspaces.Quick with { Rig = Workspaces.Quick.Rig with { Sensitivity = k } }).WriteCalibrations(
                fresh.Root
            );
            Scratch.Copy(fresh["ethanol-water"], scratch[name]);
            scratch.Edit($"{name}/run.toml", "2026-03-18", date);
            scratch.Edit($"{name}/run.toml", from, to);
        }

        Calibrate("april", "2026-04-01", 0.03003);
        Calibrate("other-instrument", "2026-09-01", 0.04, "simulated C80", "simulated BT2.15");
        Calibrate("other-temperature", "2026-09-01", 0.04, "333.15", "343.15");
        Assert.Empty(Workspace.Process([scratch.Root]).Diagnostics);
        Assert.Equal(
            ("../april", true),
            RunResult
                .Load(scratch["mea-30"])
                .Provenance!.Calibrations.Where(c => c.Role == "sensitivity")
                .Select(c => (c.Run, c.Latest))
                .Single()
        );

        Calibrate("may", "2026-05-01", 0.0306);
        Assert.Equal(
            "may",
            Check.Has(Workspace.Process([scratch.Root]).Diagnostics, "sensitivity-drift").File
        );
        Check.Near(0.0306, RunResult.Load(scratch["mea-30"]).Sensitivity!.Value, 0.003);

        Calibrate("may-again", "2026-05-01", 0.0306);
        Check.Refused(scratch["mea-30"], "missing-calibration");
    }

    [Fact]
    public void A_users_own_index_page_is_not_overwritten()
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Write("index.html", "mine");
        Check.Has(
            Workspace.Process([scratch.Root], new() { Renderer = new ReportRenderer() }).Diagnostics,
            "index-not-written"
        );
        Assert.Equal("mine", File.ReadAllText(scratch["index.html"]));
    }
}
