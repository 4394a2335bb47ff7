using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;
using Calorimetry.Worker;

namespace Calorimetry.Tests;

/// <summary>What a command printed.</summary>
internal sealed record Cli(int Status, string Output, string Error)
{
    /// <summary>It only keeps a broken build from hanging; nothing here measures speed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public List<JsonNode> Json =>
        [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];

    public static async Task<Cli> Run(params string[] args)
    {
        using StringWriter output = new(),
            error = new();
        return new(
            await Task.Run(() => CommandLine.Run(args, new(output, error))).WaitAsync(Patience),
            output.ToString(),
            error.ToString()
        );
    }

    /// <summary>What starts the product as a process of its own.</summary>
    public static string[] Product { get; } =
    [
        Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
        typeof(CommandLine).Assembly.Location,
    ];

    /// <summary>Runs a program to its end, with no terminal.</summary>
    public static async Task<Cli> Of(
        string folder,
        string[] command,
        params (string Name, string Value)[] environment
    )
    {
        using var process = Launch(folder, command, environment);
        var (output, error) = (
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync()
        );
        using var patience = new CancellationTokenSource(Patience);
        using var overdue = patience.Token.Register(() => process.Kill(entireProcessTree: true));
        await process.WaitForExitAsync();
        return new(process.ExitCode, await output, await error);
    }

    /// <summary>The product as a process of its own.</summary>
    public static Process Start(IEnumerable<string> args, params (string Name, string Value)[] environment) =>
        Launch("", [.. Product, .. args], environment);

    private static Process Launch(string folder, string[] command, (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }
}
