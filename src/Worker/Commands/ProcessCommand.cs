using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Worker;

internal static class ProcessCommand
{
    public static Command Create(Terminal terminal)
    {
        var folders = CommandLine.Many("FOLDER", "A run (a folder with a run.toml) or a folder of runs.");
        var (force, json) = (
            new Option<bool>("--force") { Description = "Redo the runs named even if they are up to date." },
            CommandLine.Json()
        );
        var command = new Command("process", "Process runs, calibrations first, and write results/ in each.")
        {
            folders,
            force,
            json,
        };
        command.SetAction(parsed =>
            CommandHost.Run(stop =>
                Run(
                    terminal,
                    Wildcards.Runs(parsed.GetRequiredValue(folders)),
                    parsed.GetValue(force),
                    parsed.GetValue(json),
                    stop
                )
            )
        );
        return command;
    }

    private static int Run(
        Terminal terminal,
        string[] folders,
        bool force,
        bool json,
        CancellationToken cancellation
    )
    {
        var clock = Stopwatch.StartNew();
        void Starting(string run)
        {
            if (clock.Elapsed.TotalSeconds > 1)
            {
                terminal.Progress($"processing {CommandLine.Shown(run)}");
            }
        }

        var report = Workspace.Process(
            folders,
            new()
            {
                Force = force,
                Renderer = new ReportRenderer(),
                Starting = Starting,
            },
            cancellation
        );
        List<RunOutcome> all = [.. report.Calibrations, .. report.Runs];
        all.ForEach(run => terminal.Report(run.Diagnostics, CommandLine.Shown(run.Folder)));
        terminal.Report(report.Diagnostics);
        if (json)
        {
            foreach (var run in report.Runs)
            {
                terminal.Json(AsJson(run), WorkerJson.Styled.JsonObject);
            }

            foreach (var fault in report.Diagnostics.Where(d => d.Code == "no-runs"))
            {
                terminal.Json(
                    AsJson(RunOutcome.Unwritten(DiskPath.Full(fault.File ?? ""), null, [fault])),
                    WorkerJson.Styled.JsonObject
                );
            }
        }
        else if (all.Count > 0)
        {
            Summarise(terminal, all, folders);
        }

        return report.Succeeded ? ExitStatus.Done : ExitStatus.Refused;
    }

    /// <summary>The result, with which run it is of and what this call did to it.</summary>
    private static JsonObject AsJson(RunOutcome run)
    {
        var told = run.Result with { Diagnostics = [.. run.Result.Diagnostics, .. run.Notices] };
        var result = JsonSerializer.SerializeToNode(told, ResultJson.Styled.RunResult)?.AsObject() ?? [];
        result.Insert(0, "name", Path.GetFileName(run.Folder));
        result.Insert(1, "folder", run.Folder);
        result.Insert(2, "up_to_date", run.UpToDate);
        if (run.Revision is { } revision)
        {
            result["revision"] = JsonSerializer.SerializeToNode(revision, ResultJson.Styled.Revision);
        }

        return result;
    }

    private static string State(RunOutcome run) =>
        run switch
        {
            { Status: RunStatus.Failed } => "FAILED",
            { HeldUp: true } => "HELD UP",
            { UpToDate: true } => "up to date",
            _ => "done",
        };

    private static void Summarise(Terminal terminal, List<RunOutcome> runs, string[] folders)
    {
        static string Count(int n, string noun) => $"{n} {noun}{(n == 1 ? "" : "s")}";
        string[] Row(RunOutcome run)
        {
            var s = run.Summary;
            string?[] remarks =
            [
                s.Points > 0 ? Count(s.Points, "point") : null,
                s.Rejected > 0 ? $"{s.Rejected} rejected" : null,
                s.Diagnostics.Count > 0 ? Count(s.Diagnostics.Count, "warning") : null,
                s.Simulated ? "simulated" : null,
            ];
            string details = string.Join(", ", remarks.OfType<string>());
            return
            [
                CommandLine.Shown(run.Folder),
                State(run),
                run.Status == RunStatus.Failed
                    ? (s.LastGood is null ? "" : $"last good result: results/{s.LastGood}")
                    : $"{s.Headline}{(details.Length > 0 ? $"  [{details}]" : "")}",
            ];
        }

        terminal.Table(runs.ConvertAll(Row));
        foreach (var run in runs)
        {
            if (run.Revision is { } revision && revision.Changes.Any(change => change.Moved))
            {
                terminal.Line();
                terminal.Line(
                    $"{CommandLine.Shown(run.Folder)} moved because {string.Join(", and ", revision.Causes)}:"
                );
                terminal.Table([.. revision.Changes.Select(change => new[] { change.Text })], "  ");
            }
        }

        string first = DiskPath.Full(folders[0]);
        string? page = new[]
        {
            Path.Combine(first, WorkspaceIndex.FileName),
            Path.Combine(runs[^1].Folder, ResultStore.Folder, "report.html"),
        }.FirstOrDefault(File.Exists);
        int failed = runs.Count(run => run.Status == RunStatus.Failed),
            current = runs.Count(run => run.UpToDate);
        int held = runs.Count(run => run is { Status: RunStatus.Ok, HeldUp: true });
        string heldUp = held > 0 ? $"{held} held up by an open file, " : "";
        terminal.Line();
        terminal.Line(
            $"{runs.Count - failed - current - held} done, {current} up to date, {heldUp}{failed} failed. Each ± is for about 95 %.{(page is null ? "" : $" Open {CommandLine.Shown(page)}")}"
        );
    }
}
