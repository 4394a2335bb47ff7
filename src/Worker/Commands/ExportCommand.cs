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
        var (comma, json) = (
            new Option<bool>("--decimal-comma")
            {
                Description = "For csv: semicolons and decimal commas, as a French Excel expects.",
            },
            CommandLine.Json()
        );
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
            if (
                result.GetResult(comma) is { Implicit: false }
                && result.GetResult(format)?.Tokens is not [{ Value: "csv" }]
            )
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
            terminal.Report(output.Diagnostics);
            if (parsed.GetValue(json))
            {
                terminal.Json(output, WorkerJson.Styled.ExportOutput);
            }
            else if (output.File is not null)
            {
                terminal.Line(
                    $"Wrote {output.File} from {output.Runs.Count} run{(output.Runs.Count == 1 ? "" : "s")}{(ExitStatus.Of(output.Diagnostics) == ExitStatus.Done ? "" : "; those that failed are left out")}."
                );
            }

            return ExitStatus.Of(output.Diagnostics);
        });
        return command;
    }

    private static IEnumerable<string> WithCalibrations(RunOutcome run) =>
        (run.Result.Provenance?.Calibrations ?? [])
            .Select(used => DiskPath.Full(Path.Combine(run.Folder, used.Run)))
            .Append(run.Folder);

    private static ExportOutput Write(string folder, ExportFormat format, string file)
    {
        var report = Workspace.Process([folder], new() { Renderer = new ReportRenderer() });
        List<Diagnostic> diagnostics =
        [
            .. report.Diagnostics,
            .. report.Runs.SelectMany(run =>
                run.Diagnostics.Select(d => Terminal.Within(CommandLine.Shown(run.Folder), d))
            ),
        ];
        try
        {
            string root = RunFolder.Named(folder),
                target = DiskPath.Full(file);
            List<NamedResult> runs =
            [
                .. report
                    .Runs.Where(run => run.Status == RunStatus.Ok)
                    .Select(run => new NamedResult(
                        report.Runs.Count == 1
                            ? Path.GetFileName(run.Folder)
                            : RunFolder.Relative(root, run.Folder),
                        run.Result
                    )),
            ];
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
            return new(null, [], [.. diagnostics, .. refusal.Diagnostics]);
        }
    }
}
