using System.CommandLine;
using System.Net.Sockets;
using Calorimetry.Processing;
using Microsoft.Extensions.Hosting;

namespace Calorimetry.Worker;

internal static class WatchCommand
{
    public static Command Create(Terminal terminal)
    {
        var workspace = new Argument<string>("WORKSPACE")
        {
            Description = "The folder of runs to keep up to date.",
        };
        var urls = new Option<string>("--urls")
        {
            Description =
                "Where to serve the pages. By default http://127.0.0.1:5780, which only this PC can reach.",
            HelpName = "URL",
        };
        var json = new Option<bool>("--json")
        {
            Description = "Log as JSON, one object to a line, on standard error.",
        };
        var command = new Command(
            "watch",
            "Process runs as they appear and change, and serve their pages. "
                + "Settings follow as --Watch:PollSeconds=5."
        )
        {
            workspace,
            urls,
            json,
        };
        command.TreatUnmatchedTokensAsErrors = false;
        command.SetAction(parsed =>
        {
            string? unknown = parsed.UnmatchedTokens.FirstOrDefault(token => !IsSetting(token));
            if (unknown is not null)
            {
                terminal.Progress($"error: Unknown option '{unknown}'. See: calorimetry watch --help");
                return ExitStatus.WrongUsage;
            }

            bool asJson = parsed.GetValue(json);
            var settings = new List<string>();
            if (asJson)
            {
                settings.Add("--Logging:Console:FormatterName=json");
            }

            if (parsed.GetValue(urls) is { } url)
            {
                settings.Add($"--Urls={url}");
            }

            settings.AddRange(parsed.UnmatchedTokens);
            var watching = RunAsync(terminal, parsed.GetRequiredValue(workspace), [.. settings], asJson);
            return watching.GetAwaiter().GetResult();
        });
        return command;
    }

    /// <summary>Whether a token is --Section:Key=value, or sets AllowedHosts, which has no section.</summary>
    private static bool IsSetting(string token)
    {
        bool isAssignment =
            token.StartsWith("--", StringComparison.Ordinal) && token.Contains('=', StringComparison.Ordinal);
        bool hasSection = token.Contains(':', StringComparison.Ordinal);
        return (isAssignment && hasSection) || token.StartsWith("--AllowedHosts=", StringComparison.Ordinal);
    }

    /// <summary>
    /// A workspace that is not there may be on a share that is still connecting, so the worker waits for it.
    /// But at a terminal, a name that is missing from a folder that does exist is taken for a slip.
    /// </summary>
    private static bool IsMistyped(string workspace, Terminal terminal)
    {
        if (workspace.Length == 0 || File.Exists(workspace))
        {
            return true;
        }

        string path = DiskPath.Full(workspace);
        return terminal.IsAttended()
            && !Directory.Exists(path)
            && Directory.Exists(Path.GetDirectoryName(path));
    }

    private static async Task<int> RunAsync(Terminal terminal, string workspace, string[] settings, bool json)
    {
        if (IsMistyped(workspace, terminal))
        {
            throw new InputException(
                "missing-file",
                "no such folder. Create it, or name the folder that holds the runs.",
                new(workspace)
            );
        }

        await using var app = WatchHost.Build(DiskPath.AsStored(workspace), settings, terminal);
        try
        {
            await app.StartAsync();
        }
        catch (Exception e) when (e is IOException or SocketException or InvalidOperationException)
        {
            throw new InputException(
                "cannot-listen",
                $"{e.Message.TrimEnd('.')}. "
                    + "Stop the other worker, or choose another port: --urls http://127.0.0.1:5781"
            );
        }

        if (json)
        {
            terminal.Json(
                new() { ["workspace"] = DiskPath.AsStored(workspace), ["url"] = app.Urls.First() },
                WorkerJson.Styled.JsonObject
            );
        }
        else
        {
            terminal.Line(
                $"Watching {workspace}. Open {string.Join(" or ", app.Urls)} in a browser; Ctrl+C stops."
            );
        }

        await app.WaitForShutdownAsync();
        return ExitStatus.Done;
    }
}
