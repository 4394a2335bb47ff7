using System.CommandLine;
using System.CommandLine.Parsing;
using Calorimetry.Processing;

namespace Calorimetry.Worker;

internal static class CommandLine
{
    public static int Run(string[] args, Terminal terminal)
    {
        using var culture = new InvariantScope();
        string[] words = args.Length == 0 ? ["--help"] : args;

        // A name that begins with @ is a file like any other, and no list of further arguments.
        var parsed = Root(args, terminal).Parse(words, new() { ResponseFileTokenReplacer = null });
        if (UsageError(parsed, args) is { } error)
        {
            terminal.Progress($"error: {error} See: {FullName(parsed.CommandResult)} --help");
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
            terminal.Report(Explain(e));
            return ExitStatus.Refused;
        }
    }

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
    public static string Shown(string folder)
    {
        string relative = RunFolder.Relative(Environment.CurrentDirectory, folder);
        bool isFarAway = relative.StartsWith("../../", StringComparison.Ordinal);
        return isFarAway ? folder : relative;
    }

    private static RootCommand Root(string[] args, Terminal terminal) =>
        new("Turns flow-calorimeter and pump logs into enthalpies of solution and solubility limits.")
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

    private static string? UsageError(ParseResult parsed, string[] args)
    {
        // The parser takes an unknown option for the name of a file. Only after "--" can that be meant.
        if (!args.Contains("--"))
        {
            var arguments = parsed.CommandResult.Children.OfType<ArgumentResult>();
            var words = arguments.SelectMany(argument => argument.Tokens).Select(token => token.Value);
            string? unknown = words.FirstOrDefault(word => word.StartsWith("--", StringComparison.Ordinal));
            if (unknown is not null)
            {
                return $"Unknown option '{unknown}'.";
            }
        }

        return parsed.Errors.Count == 0 ? null : string.Join(' ', parsed.Errors.Select(e => e.Message));
    }

    /// <summary>Such as "calorimetry fluids fit".</summary>
    private static string FullName(CommandResult command) =>
        command.Parent is CommandResult parent ? $"{FullName(parent)} {command.Command.Name}" : "calorimetry";

    private static IReadOnlyList<Diagnostic> Explain(Exception e)
    {
        if (e is InputException refusal)
        {
            return refusal.Diagnostics;
        }

        if (Disk.Refused(e))
        {
            return [Diagnostic.Error("cannot-read", $"{e.Message} Check the path and its permissions.")];
        }

        return [Mishap.Describe(e)];
    }
}
