using System.CommandLine;
using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Worker;

internal static class ProcessCommand
{
    /// <summary>A command that ends sooner has no need to show that it is working.</summary>
    private static readonly TimeSpan QuietStart = TimeSpan.FromSeconds(1);

    public static Command Create(Terminal terminal)
    {
        var folders = CommandLine.Many("FOLDER", "A run (a folder with a run.toml) or a folder of runs.");
        var force = new Option<bool>("--force")
        {
            Description = "Redo the runs named even if they are up to date.",
        };
        var json = CommandLine.Json();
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
            if (clock.Elapsed > QuietStart)
            {
                terminal.Progress($"processing {CommandLine.Shown(run)}");
            }
        }

        var options = new ProcessOptions
        {
            Force = force,
            Renderer = new ReportRenderer(),
            Starting = Starting,
        };
        var report = Workspace.Process(folders, options, cancellation);
        List<RunOutcome> all = [.. report.Calibrations, .. report.Runs];
        foreach (var run in all)
        {
            terminal.Report(run.Diagnostics, CommandLine.Shown(run.Folder));
        }

        terminal.Report(report.Diagnostics);
        if (json)
        {
            foreach (var run in report.Runs)
            {
                terminal.Json(AsJson(run), WorkerJson.Styled.JsonObject);
            }

            // A script that names a folder with no runs still gets a line for it.
            foreach (var fault in report.Diagnostics.Where(d => d.Code == "no-runs"))
            {
                var failure = RunOutcome.Unwritten(DiskPath.Full(fault.File ?? ""), null, [fault]);
                terminal.Json(AsJson(failure), WorkerJson.Styled.JsonObject);
            }
        }
        else if (all.Count > 0)
        {
            ProcessSummary.Show(terminal, all, firstFolder: folders[0]);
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
}
