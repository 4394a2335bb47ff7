using System.Diagnostics;
using System.Text.Json.Nodes;
using Calorimetry.Worker;

namespace Calorimetry.Tests;

/// <summary>What a command printed.</summary>
internal sealed record Cli(int Status, string Output, string Error)
{
    public List<JsonNode> Json => [.. Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonNode.Parse(line)!)];

    public static async Task<Cli> Run(params string[] args)
    {
        using StringWriter output = new(), error = new();
        return new(await Task.Run(() => CommandLine.Run(args, new(output, error))), output.ToString(), error.ToString());
    }

    /// <summary>The product as a process of its own.</summary>
    public static Process Start(IEnumerable<string> args, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo(Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet", args.Prepend(typeof(CommandLine).Assembly.Location)) { RedirectStandardOutput = true, RedirectStandardError = true };
        Array.ForEach(environment, variable => start.Environment[variable.Name] = variable.Value);
        return Process.Start(start)!;
    }
}
