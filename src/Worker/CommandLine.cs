using System.CommandLine;
using System.CommandLine.Parsing;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

internal static class CommandLine
{
    public static int Run(string[] args, Terminal terminal)
    {
        using var culture = new InvariantScope();
        var root = new RootCommand(
            "Turns flow-calorimeter and pump logs into enthalpies of solution and solubility limits."
        )
        {
            ProcessCommand.Create(terminal),
            LimitCommand.Create(terminal),
            InspectCommand.Create(terminal),
            InitCommand.Create(terminal),
            AdviseCommand.Create(terminal),
            WatchCommand.Create(terminal),
            ReplayCommand.Create(terminal),
            ExportCommand.Create(terminal),
            DensityCommand.Create(terminal),
            args.Contains(FluidsCommand.Name) ? FluidsCommand.Create(terminal) : FluidsCommand.Outline(),
            ExampleCommand.Create(terminal),
        };
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new() { ResponseFileTokenReplacer = null }
        );
        string? unknown = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(a => a.Tokens)
            .Select(t => t.Value)
            .FirstOrDefault(t => t.StartsWith("--", StringComparison.Ordinal) && !args.Contains("--"));
        if (parsed.Errors.Count > 0 || unknown is not null)
        {
            string command = string.Concat(Path(parsed.CommandResult));
            terminal.Progress(
                $"error: {(unknown is null ? string.Join(' ', parsed.Errors.Select(e => e.Message)) : $"Unknown option '{unknown}'.")} See: calorimetry{command} --help"
            );
            return ExitStatus.WrongUsage;
        }

        try
        {
            int status = parsed.Invoke(
                new()
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                }
            );
            return args.Length == 0 ? ExitStatus.WrongUsage : status;
        }
        catch (OperationCanceledException)
        {
            terminal.Progress("Stopped. Every result that was written is whole.");
            return ExitStatus.Refused;
        }
        catch (Exception e)
        {
            terminal.Report(
                (e as InputException)?.Diagnostics
                    ??
                    [
                        Disk.Refused(e)
                            ? Diagnostic.Error(
                                "cannot-read",
                                $"{e.Message} Check the path and its permissions."
                            )
                            : Mishap.Describe(e),
                    ]
            );
            return ExitStatus.Refused;
        }
    }

    private static IEnumerable<string> Path(CommandResult command) =>
        command.Parent is CommandResult parent ? Path(parent).Append($" {command.Command.Name}") : [];

    public static Option<bool> Json() =>
        new("--json")
        {
            Description = "Print one JSON object for each input, one to a line, and nothing else.",
        };

    public static Argument<string[]> Many(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.OneOrMore };

    /// <summary>The quantity of an option; a refusal names the option as its place.</summary>
    public static Quantity QuantityOf(Option option, string text, params Dimension[] dimensions) =>
        InputException.At(new(option.Name), () => Quantity.Parse(text, dimensions));

    /// <summary>A run's folder as the user would type it from here.</summary>
    public static string Shown(string folder) =>
        RunFolder.Relative(Environment.CurrentDirectory, folder) is var relative
        && relative.StartsWith("../../", StringComparison.Ordinal)
            ? folder
            : relative;
}
