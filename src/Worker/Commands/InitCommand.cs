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
        var folder = new Argument<string>("FOLDER")
        {
            Description = "The folder that holds the logs of one run.",
        };
        var kind = new Option<string>("--kind") { Description = "The kind of run, where the files mislead." };
        kind.AcceptOnlyFromAmong([.. RunKinds.Schemas.Select(schema => schema.Name)]);
        var json = CommandLine.Json();
        var command = new Command("init", "Write a commented run.toml for the logs in a folder.")
        {
            folder,
            kind,
            json,
        };
        command.SetAction(parsed =>
        {
            var stated = RunKinds.Schemas.FirstOrDefault(schema => schema.Name == parsed.GetValue(kind));
            var output = Draft(parsed.GetRequiredValue(folder), stated?.Kind);
            Show(terminal, output, parsed.GetValue(json));
            return ExitStatus.Of(output.Diagnostics);
        });
        return command;
    }

    private static void Show(Terminal terminal, InitOutput output, bool json)
    {
        terminal.Report(output.Diagnostics);
        if (json)
        {
            terminal.Json(output, WorkerJson.Styled.InitOutput);
            return;
        }

        if (output.Kind is not { } kind)
        {
            return;
        }

        terminal.Line($"Wrote {output.File} for a run of kind \"{RunSchema.NameOf(kind)}\".");
        string blanks = string.Join(", ", output.ToFillIn);
        terminal.Line(
            output.ToFillIn.Count == 0
                ? "Read it through, then process the folder."
                : $"Open it, read it through and replace each \"?\": {blanks}."
        );
    }

    private static InitOutput Draft(string folder, RunKind? kind)
    {
        string file = Path.Combine(folder, RunFile.Name);
        try
        {
            var draft = RunDraft.Write(folder, kind);
            return new(file, draft.Kind, draft.Toml.Blanks, draft.Diagnostics);
        }
        catch (InputException refusal)
        {
            return new(file, null, [], refusal.Diagnostics);
        }
    }
}
