using Calorimetry.Processing;

namespace Calorimetry.Worker;

/// <summary>
/// What the process command prints at its end: a line for each run, what moved, and the totals.
/// </summary>
internal static class ProcessSummary
{
    /// <param name="firstFolder">The first that the user named; its page is the one to open.</param>
    public static void Show(Terminal terminal, List<RunOutcome> runs, string firstFolder)
    {
        terminal.Table(runs.ConvertAll(Row));
        foreach (var run in runs)
        {
            ShowWhatMoved(terminal, run);
        }

        string? page = PageToOpen(firstFolder, lastRun: runs[^1]);
        string invitation = page is null ? "" : $" Open {CommandLine.Shown(page)}";
        terminal.Line();
        terminal.Line($"{Totals(runs)}. Each ± is for about 95 %.{invitation}");
    }

    private static string[] Row(RunOutcome run) => [CommandLine.Shown(run.Folder), State(run), Outcome(run)];

    private static string State(RunOutcome run) =>
        run switch
        {
            { Status: RunStatus.Failed } => "FAILED",
            { HeldUp: true } => "HELD UP",
            { UpToDate: true } => "up to date",
            _ => "done",
        };

    private static string Outcome(RunOutcome run)
    {
        var summary = run.Summary;
        if (run.Status == RunStatus.Failed)
        {
            return summary.LastGood is null ? "" : $"last good result: results/{summary.LastGood}";
        }

        var remarks = Remarks(summary);
        string details = remarks.Count == 0 ? "" : $"  [{string.Join(", ", remarks)}]";
        return summary.Headline + details;
    }

    private static List<string> Remarks(RunSummary summary)
    {
        var remarks = new List<string>();
        if (summary.Points > 0)
        {
            remarks.Add(Count(summary.Points, "point"));
        }

        if (summary.Rejected > 0)
        {
            remarks.Add($"{summary.Rejected} rejected");
        }

        if (summary.Diagnostics.Count > 0)
        {
            remarks.Add(Count(summary.Diagnostics.Count, "warning"));
        }

        if (summary.Simulated)
        {
            remarks.Add("simulated");
        }

        return remarks;
    }

    private static string Count(int number, string noun) => number == 1 ? $"1 {noun}" : $"{number} {noun}s";

    private static void ShowWhatMoved(Terminal terminal, RunOutcome run)
    {
        if (run.Revision is not { } revision || !revision.Changes.Any(change => change.Moved))
        {
            return;
        }

        string causes = string.Join(", and ", revision.Causes);
        terminal.Line();
        terminal.Line($"{CommandLine.Shown(run.Folder)} moved because {causes}:");
        terminal.Table([.. revision.Changes.Select(change => new[] { change.Text })], indent: "  ");
    }

    private static string? PageToOpen(string firstFolder, RunOutcome lastRun)
    {
        string[] pages =
        [
            Path.Combine(DiskPath.Full(firstFolder), WorkspaceIndex.FileName),
            Path.Combine(lastRun.Folder, ResultStore.Folder, "report.html"),
        ];
        return pages.FirstOrDefault(File.Exists);
    }

    private static string Totals(List<RunOutcome> runs)
    {
        int failed = runs.Count(run => run.Status == RunStatus.Failed);
        int upToDate = runs.Count(run => run.UpToDate);
        int held = runs.Count(run => run is { Status: RunStatus.Ok, HeldUp: true });
        int done = runs.Count - failed - upToDate - held;
        string heldUp = held > 0 ? $"{held} held up by an open file, " : "";
        return $"{done} done, {upToDate} up to date, {heldUp}{failed} failed";
    }
}
