using System.CommandLine;
using Calorimetry.Ingest;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

internal sealed record InitOutput(
    string File,
    RunKind? Kind,
    IReadOnlyList<string> ToFillIn,
    IReadOnlyList<Diagnostic> Diagnostics
);

internal static class InitCommand
{
    public static Command Create(Terminal terminal)
    {
        var (folder, json) = (
            new Argument<string>("FOLDER") { Description = "The folder that holds the logs of one run." },
            CommandLine.Json()
        );
        var kind = new Option<string>("--kind")
        {
            Description = "The kind of run, where the files mislead.",
        }.AcceptOnlyFromAmong("absorption", "baseline", "sensitivity", "density");
        var command = new Command("init", "Write a commented run.toml for the logs in a folder.")
        {
            folder,
            kind,
            json,
        };
        command.SetAction(parsed =>
        {
            var output = Draft(
                parsed.GetRequiredValue(folder),
                parsed.GetValue(kind) is { } name ? Enum.Parse<RunKind>(name, ignoreCase: true) : null
            );
            terminal.Report(output.Diagnostics);
            if (parsed.GetValue(json))
            {
                terminal.Json(output, WorkerJson.Styled.InitOutput);
            }
            else if (output.Kind is { } found)
            {
                terminal.Line(
                    $"Wrote {output.File} for a run of kind \"{found.ToString().ToLowerInvariant()}\"."
                );
                terminal.Line(
                    output.ToFillIn.Count == 0
                        ? "Read it through, then process the folder."
                        : $"Open it, read it through and replace each \"?\": {string.Join(", ", output.ToFillIn)}."
                );
            }

            return ExitStatus.Of(output.Diagnostics);
        });
        return command;
    }

    private static InitOutput Draft(string folder, RunKind? kind)
    {
        string file = Path.Combine(folder, RunFile.Name);
        try
        {
            var draft = RunDraft.Write(folder, kind);
            return new(file, draft.Kind, draft.Blanks, draft.Diagnostics);
        }
        catch (InputException refusal)
        {
            return new(file, null, [], refusal.Diagnostics);
        }
    }
}
