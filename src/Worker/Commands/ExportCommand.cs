using System.CommandLine;
using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Worker;

internal sealed record ExportOutput(
    string? File,
    IReadOnlyList<string> Runs,
    IReadOnlyList<Diagnostic> Diagnostics
);

internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var folder = new Argument<string>("FOLDER")
        {
            Description = "A run or a workspace. It is brought up to date first.",
        };
        var format = new Option<string>("--format") { Required = true }.AcceptOnlyFromAmong(
            "xlsx",
            "latex",
            "thermoml",
            "csv"
        );
        var file = new Option<string>("--out")
        {
            Description = "The file to write.",
            Required = true,
            HelpName = "FILE",
        };
        var comma = new Option<bool>("--decimal-comma")
        {
            Description = "For csv: semicolons and decimal commas, as a French Excel expects.",
        };
        var json = CommandLine.Json();
        var command = new Command("export", "Write the tables of a run or a workspace for a paper.")
        {
            folder,
            format,
            file,
            comma,
            json,
        };
        command.Validators.Add(result =>
        {
            bool commaIsGiven = result.GetResult(comma) is { Implicit: false };
            bool isCsv = result.GetResult(format)?.Tokens is [{ Value: "csv" }];
            if (commaIsGiven && !isCsv)
            {
                result.AddError("--decimal-comma goes with --format csv.");
            }
        });
        command.SetAction(parsed =>
        {
            var chosen = parsed.GetValue(comma)
                ? ExportFormat.CsvDecimalComma
                : Enum.Parse<ExportFormat>(parsed.GetRequiredValue(format), ignoreCase: true);
            var output = Write(parsed.GetRequiredValue(folder), chosen, parsed.GetRequiredValue(file));
            return Show(terminal, output, parsed.GetValue(json));
        });
        return command;
    }

    private static int Show(Terminal terminal, ExportOutput output, bool json)
    {
        terminal.Report(output.Diagnostics);
        int status = ExitStatus.Of(output.Diagnostics);
        if (json)
        {
            terminal.Json(output, WorkerJson.Styled.ExportOutput);
        }
        else if (output.File is not null)
        {
            string runs = output.Runs.Count == 1 ? "1 run" : $"{output.Runs.Count} runs";
            string leftOut = status == ExitStatus.Done ? "" : "; those that failed are left out";
            terminal.Line($"Wrote {output.File} from {runs}{leftOut}.");
        }

        return status;
    }

    private static IEnumerable<string> WithCalibrations(RunOutcome run) =>
        (run.Result.Provenance?.Calibrations ?? [])
            .Select(used => DiskPath.Full(Path.Combine(run.Folder, used.Run)))
            .Append(run.Folder);

    private static ExportOutput Write(string folder, ExportFormat format, string file)
    {
        var report = Workspace.Process([folder], new() { Renderer = new ReportRenderer() });
        List<Diagnostic> diagnostics = [.. report.Diagnostics];
        foreach (var run in report.Runs)
        {
            string shown = CommandLine.Shown(run.Folder);
            diagnostics.AddRange(run.Diagnostics.Select(d => Terminal.Within(shown, d)));
        }

        try
        {
            string root = RunFolder.Named(folder);
            string target = DiskPath.Full(file);
            string NameOf(RunOutcome run) =>
                report.Runs.Count == 1 ? Path.GetFileName(run.Folder) : RunFolder.Relative(root, run.Folder);

            var succeeded = report.Runs.Where(run => run.Status == RunStatus.Ok);
            List<NamedResult> runs = [.. succeeded.Select(run => new NamedResult(NameOf(run), run.Result))];
            byte[] content = Export.ToBytes(runs, format);
            if (InputGuard.IsAnInput(target, report.Runs.SelectMany(WithCalibrations)))
            {
                throw new InputException(
                    "would-overwrite-input",
                    "this is an input of a run, and is left as it is. Give --out another name.",
                    new(file)
                );
            }

            SafeFile.Replace(target, content);
            return new(file, runs.ConvertAll(run => run.Name), diagnostics);
        }
        catch (InputException refusal)
        {
            return new(File: null, Runs: [], [.. diagnostics, .. refusal.Diagnostics]);
        }
    }
}
