using System.Runtime.Versioning;
using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>What is said of folders, and of the files in results/.</summary>
public sealed class FolderMessageTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("elsewhere/notes.txt", "no such folder")]
    [InlineData("lab/notes.txt", "calorimetry init")]
    [InlineData("lab/run.toml.txt", "Rename it to run.toml")]
    public void A_folder_with_no_run_says_what_is_lacking(string onlyFile, string remedy)
    {
        scratch.Write(onlyFile, "");
        var report = Workspace.Process([scratch["lab"]]);
        Assert.False(report.Succeeded);
        Check.Has(report.Diagnostics, "no-runs", Severity.Error).Says(scratch["lab"], remedy);
    }

    // Code: unreadable-folder
    [ToolFact("setpriv")]
    [SupportedOSPlatform("linux")]
    public async Task A_folder_that_cannot_be_read_is_named_and_spares_the_other_runs()
    {
        // Permissions stop root only once it gives up the right to overrule them.
        string[] asAnyUser = Environment.IsPrivilegedProcess
            ? ["setpriv", "--bounding-set=-dac_override,-dac_read_search"]
            : [];
        Task<Cli> ProcessAll() => Cli.Of(scratch.Root, [.. asAnyUser, .. Cli.Product, "process", "."]);
        scratch.WriteRun("run", "baseline", TypedRuns.StraightBaseline);
        Directory.CreateDirectory(scratch["archive"]);
        Assert.DoesNotContain("warning", (await ProcessAll()).Error);

        File.SetUnixFileMode(scratch["archive"], UnixFileMode.None);
        var cli = await ProcessAll();
        Directory.Delete(scratch["archive"]);
        Assert.Contains("1 up to date", cli.Output);
        Assert.StartsWith("warning: archive: this folder cannot be read", cli.Error);
    }

    [Fact]
    public void A_user_is_told_when_their_files_go_to_the_history()
    {
        string run = ProcessedBaseline();
        scratch.Edit("run/table.csv", "1.1", "1.101");
        Assert.Empty(Process(run).Notices);

        scratch.Write("run/results/notes.txt", "mine");
        scratch.Edit("run/table.csv", "1.101", "1.102");
        Process(run).Notices.Note("files-archived").Says("results", "history/0002", "\"notes.txt\"");
    }

    [Fact]
    public void A_user_is_told_that_results_stand_while_an_input_is_locked()
    {
        string run = ProcessedBaseline();
        Assert.Empty(Process(run).Notices);

        using var held = File.Open(scratch["run/table.csv"], FileMode.Open, FileAccess.Read, FileShare.None);
        Process(run).Notices.Note("results-kept").Says("results", "left as they are");
        Assert.Equal(RunStatus.Ok, RunResult.Load(run).Status);
    }

    [Fact]
    public void A_result_that_was_cut_short_is_not_loaded()
    {
        string run = ProcessedBaseline();
        string file = Path.Combine(run, "results", "result.json");
        File.WriteAllBytes(file, File.ReadAllBytes(file)[..200]);
        Check.Refused(() => RunResult.Load(run), "damaged-result").Says(file, "Process the run again");
    }

    private static RunOutcome Process(string run) => Assert.Single(Workspace.Process([run]).Runs);

    private string ProcessedBaseline()
    {
        string run = scratch.WriteRun("run", "baseline", TypedRuns.StraightBaseline);
        Check.Processed(run);
        return run;
    }
}
