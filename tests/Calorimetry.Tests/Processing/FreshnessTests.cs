using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Tests;

/// <summary>A result is redone when it could differ, and archived only when it does.</summary>
public class FreshnessTests
{
    private static readonly ProcessOptions Reported = new() { Renderer = new ReportRenderer() };

    [Theory]
    [InlineData("report.html")]
    [InlineData("points.csv")]
    [InlineData("enthalpy-per-amine.png")]
    [InlineData("result.json")]
    [InlineData("summary.json")]
    public async Task A_zero_filled_file_is_noticed_and_made_afresh(string name)
    {
        using var scratch = Workspaces.WithReadings();
        await Cli.Run("process", scratch["run"]);
        byte[] sound = File.ReadAllBytes(scratch[$"run/results/{name}"]);
        File.WriteAllBytes(scratch[$"run/results/{name}"], new byte[sound.Length]);

        Assert.Contains("1 done", (await Cli.Run("process", scratch["run"])).Output);
        Assert.Equal(sound, File.ReadAllBytes(scratch[$"run/results/{name}"]));
        Assert.Contains("1 up to date", (await Cli.Run("process", scratch["run"])).Output);
    }

    [Theory]
    [InlineData("--force")]
    [InlineData("--json")]
    public async Task An_edit_of_the_same_length_is_kept_and_the_user_is_told_where(string option)
    {
        using var scratch = Workspaces.WithReadings();
        await Cli.Run("process", scratch["run"]);
        string written = scratch.Text("points.csv");
        byte[] bytes = File.ReadAllBytes(scratch["run/results/points.csv"]);
        bytes.AsSpan().Replace((byte)'1', (byte)'7');
        File.WriteAllBytes(scratch["run/results/points.csv"], bytes);

        var cli = await Cli.Run("process", scratch["run"], option);
        Assert.Equal([written.Replace('1', '7')], scratch.Archived("points.csv"));
        Assert.Equal((0, written), (cli.Status, scratch.Text("points.csv")));
        Assert.Matches(
            @"points\.csv: this was edited .* kept as results/history/0001-\w+/points\.csv",
            cli.Error
        );
    }

    [Fact]
    public async Task A_number_altered_in_the_summary_is_not_shown()
    {
        using var scratch = Workspaces.WithReadings();
        await Cli.Run("process", scratch["run"]);
        scratch.Edit("run/results/summary.json", "limit 0.7", "limit 0.9");
        Assert.Contains("limit 0.7", (await Cli.Run("process", scratch["run"])).Output);
    }

    [Fact]
    public void A_comment_or_a_missing_file_redoes_runs_but_archives_none()
    {
        using var scratch = Workspaces.WithLogs();
        Workspace.Process([scratch.Root], Reported);
        scratch.Write("mea-30/results/notes.txt", "mine");
        scratch.Edit("baseline/run.toml", "format = 1", "# Filled on Monday\nformat = 1");
        File.Delete(scratch["density/results/points.csv"]);

        Assert.All(Workspace.Process([scratch.Root], Reported).Runs, run => Assert.False(run.UpToDate));
        Assert.Empty(Directory.GetDirectories(scratch.Root, "history", SearchOption.AllDirectories));
        Assert.True(
            File.Exists(scratch["mea-30/results/notes.txt"])
                && File.Exists(scratch["density/results/points.csv"])
        );
    }

    [Fact]
    public void A_new_commit_redoes_nothing_and_a_new_method_archives_only_what_it_changes()
    {
        using var scratch = Workspaces.WithLogs();
        int RedoneBy(Build build) =>
            Workspace.Process([scratch.Root], new() { Build = build }).Runs.Count(run => !run.UpToDate);
        Assert.Equal(4, RedoneBy(new("1.0.0+first", "one")));
        Assert.Equal(0, RedoneBy(new("1.0.0+second", "one")));
        Assert.Equal(4, RedoneBy(new("1.0.0+second", "two")));
        Assert.Equal("two", RunResult.Load(scratch["mea-30"]).Provenance!.Method);
        Assert.Empty(Directory.GetDirectories(scratch.Root, "history", SearchOption.AllDirectories));

        // As if the method before had given another number.
        var store = new ResultStore(scratch["mea-30"]);
        var other = store.Load() with { PlateauEnthalpy = new(-1, 0.1) };
        ResultWriter.Write(RunFolder.Open(scratch["mea-30"]), store, other, null, null);
        Directory.Delete(scratch["mea-30/results/history"], recursive: true);
        Assert.Equal(4, RedoneBy(new("1.0.0+second", "three")));
        Assert.Single(Directory.GetDirectories(scratch.Root, "history", SearchOption.AllDirectories));
        Assert.Single(Directory.GetDirectories(scratch["mea-30/results/history"]));
        Assert.Contains("calorimetry's code changed", store.ReadSummary()!.Revision!.Causes);
    }

    [Fact]
    public async Task The_method_is_known_by_its_source_committed_or_not_and_wherever_it_is_built()
    {
        using var clone = new Scratch();
        var sources = Directory
            .GetFiles(Repository.PathOf("src"), "*", SearchOption.AllDirectories)
            .Concat(Directory.GetFiles(Repository.Root))
            .Select(file => RunFolder.Relative(Repository.Root, file))
            .Where(file => file.Split('/') is not ([_, _, "bin" or "obj", ..] or [".git"]));
        foreach (string file in sources)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(clone[file])!);
            File.Copy(Repository.PathOf(file), clone[file]);
        }

        async Task<string> Method()
        {
            string[] command =
            [
                Cli.Product[0],
                "msbuild",
                "src/Processing",
                "-nodeReuse:false",
                "-target:HashTheMethod",
                "-getProperty:MethodHash",
            ];
            return (await Cli.Of(clone.Root, command)).Output[..Build.This.Method.Length];
        }

        clone.Edit("README.md", "Calorimetry", "A new heading");
        clone.Edit("src/Worker/Program.cs", "return", "return 0 +");
        Assert.Equal(Build.This.Method, await Method());
        clone.Write("src/Enthalpy/Correction.cs", "// Not committed");
        Assert.Matches($"^(?!{Build.This.Method})[0-9a-f]+$", await Method());
    }

    [Fact]
    public void An_input_that_changes_during_the_reduction_is_read_again()
    {
        using var scratch = Workspaces.WithReadings();
        int begun = 0;
        void EditOnce(string run)
        {
            if (++begun == 1)
            {
                scratch.Edit("run/run.toml", "0.30", "0.31");
            }
        }

        var result = Workspace.Process([scratch["run"]], new() { Starting = EditOnce }).Runs[0].Result;
        Assert.Equal((2, 0.31), (begun, result.Solvent!.Amines[0].MassFraction.Value));
        Assert.Empty(scratch.Archived("result.json"));
    }

    [Fact]
    public void A_log_that_is_locked_for_a_moment_costs_no_result_unless_that_is_known_to_be_out_of_date()
    {
        using var scratch = Workspaces.WithLogs();
        Workspace.Process([scratch.Root]);
        FileStream Lock() =>
            new(scratch["baseline/pumps.csv"], FileMode.Open, FileAccess.Read, FileShare.None);
        using (Lock())
        {
            Assert.Equal(
                3,
                Workspace.Process([scratch.Root]).Runs.Count(run => run.Status == RunStatus.Failed)
            );
        }

        Assert.All(Workspace.Process([scratch.Root]).Runs, run => Assert.True(run.UpToDate));
        using (Lock())
        {
            scratch.Edit("mea-30/run.toml", "0.30", "0.31");
            Workspace.Process([scratch.Root]);
        }

        Assert.Equal(
            (RunStatus.Ok, RunStatus.Failed),
            (RunResult.Load(scratch["baseline"]).Status, RunResult.Load(scratch["mea-30"]).Status)
        );
    }

    [Fact]
    public void Latest_warns_of_a_run_that_it_cannot_read()
    {
        using var scratch = Workspaces.WithLogs();
        scratch.Edit("mea-30/run.toml", "../baseline", "latest");
        Scratch.Copy(scratch["baseline"], scratch["newer"]);
        scratch.Edit("newer/run.toml", "2026-03-17", "2026-03-18");
        using var held = new FileStream(
            scratch["newer/run.toml"],
            FileMode.Open,
            FileAccess.Read,
            FileShare.None
        );
        Assert.Contains(
            "../newer",
            Check.Has(Check.Processed(scratch["mea-30"]).Diagnostics, "unreadable-file").Message
        );
    }

    [Fact]
    public async Task A_users_files_stay_until_the_result_differs_and_the_user_is_told_when_they_go()
    {
        using var scratch = Workspaces.WithReadings();
        await Cli.Run("process", scratch["run"]);
        scratch.Write("run/results/my fit.xlsx", "mine");
        scratch.Write("run/results/points.csv", "edited");
        await Cli.Run("process", scratch["run"]);
        Assert.Equal("mine", scratch.Text("my fit.xlsx"));

        scratch.Edit("run/run.toml", "0.30", "0.31");
        Assert.Matches(
            "results/history/0002-.* \"my fit.xlsx\"",
            (await Cli.Run("process", scratch["run"])).Error
        );
        Assert.Equal(["mine"], scratch.Archived("*.xlsx"));
    }

    [Fact]
    public async Task A_renamed_run_and_a_damaged_workspace_page_are_rendered_afresh()
    {
        using var scratch = Workspaces.WithReadings();
        await Cli.Run("process", scratch.Root);
        byte[] page = File.ReadAllBytes(scratch["index.html"]);
        foreach (byte[] damaged in new[] { page[..600], new byte[page.Length] })
        {
            File.WriteAllBytes(scratch["index.html"], damaged);
            await Cli.Run("process", scratch.Root);
            Assert.EndsWith("</html>\n", File.ReadAllText(scratch["index.html"]));
        }

        Directory.Move(scratch["run"], scratch["monday"]);
        await Cli.Run("process", scratch.Root);
        Assert.Contains("Absorption run monday", File.ReadAllText(scratch["monday/results/report.html"]));
        Assert.False(Directory.Exists(scratch["monday/results/history"]));
    }

    [Theory]
    [InlineData("1.0000000001", true)]
    [InlineData("1.000001", false)]
    [InlineData("\"1\"", false)]
    public void Results_are_the_same_up_to_the_last_digits_in_which_systems_differ(string other, bool same) =>
        Assert.Equal(
            same,
            ResultComparison.SayTheSame(
                "{\"k\":[1]}"u8.ToArray(),
                System.Text.Encoding.UTF8.GetBytes($"{{\"k\":[{other}]}}")
            )
        );

    [Fact]
    public async Task A_forced_run_does_not_report_an_earlier_change_again()
    {
        using var scratch = Workspaces.WithReadings();
        await Cli.Run("process", scratch["run"]);
        scratch.Edit("run/run.toml", "0.30", "0.31");
        Assert.Contains("moved because", (await Cli.Run("process", scratch["run"])).Output);
        Assert.DoesNotContain("moved because", (await Cli.Run("process", scratch["run"], "--force")).Output);
        Assert.Contains("Redone because run.toml changed", scratch.Text("report.html"));
    }
}
