using System.CommandLine;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

/// <summary>What the commands under <c>fluids</c> share: --json, and how diagnostics end a command.</summary>
internal abstract class FluidsSubcommand(Terminal terminal)
{
    protected Terminal Terminal => terminal;

    protected Option<bool> Json { get; } = CommandLine.Json();

    public Command Create()
    {
        var command = Declare();
        command.SetAction(RunAndReport);
        return command;
    }

    /// <summary>The command with its arguments and options.</summary>
    protected abstract Command Declare();

    /// <summary>Does the work and prints its result.</summary>
    /// <param name="diagnostics">Those added are reported afterwards.</param>
    protected abstract void Run(ParseResult parsed, List<Diagnostic> diagnostics);

    private int RunAndReport(ParseResult parsed)
    {
        var diagnostics = new List<Diagnostic>();
        try
        {
            Run(parsed, diagnostics);
        }
        catch (InputException refusal)
        {
            diagnostics = [.. refusal.Diagnostics];

            // A script that asked for JSON gets one object for a refusal too.
            if (parsed.GetValue(Json))
            {
                terminal.Json(new Refusal(diagnostics), FluidsJson.Styled.Refusal);
            }
        }

        terminal.Report(diagnostics);
        return ExitStatus.Of(diagnostics);
    }
}
