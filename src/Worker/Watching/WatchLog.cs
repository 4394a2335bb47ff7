using System.Diagnostics;
using Calorimetry.Processing;
using Microsoft.Extensions.Logging;

namespace Calorimetry.Worker;

/// <summary>
/// What the worker says in its log. A log that cannot be written, such as a full event log, never stops the
/// work.
/// </summary>
internal sealed partial class WatchLog(ILogger logger)
{
    public void Report(string run, RunOutcome outcome) =>
        Safely(() =>
        {
            foreach (var diagnostic in outcome.Diagnostics)
            {
                Report(run, diagnostic);
            }

            if (outcome.Status != RunStatus.Ok)
            {
                return;
            }

            var summary = outcome.Summary;
            string result = summary.Simulated ? $"{summary.Headline} (simulated)" : summary.Headline ?? "";
            LogProcessed(run, result);
            string causes = string.Join(", and ", outcome.Revision?.Causes ?? []);
            foreach (var change in outcome.Revision?.Changes.Where(c => c.Moved) ?? [])
            {
                string text = change.Text;
                LogMoved(run, text, causes);
            }
        });

    public void Report(string? run, Diagnostic diagnostic) =>
        Safely(() =>
        {
            var level = diagnostic.Severity switch
            {
                Severity.Error => LogLevel.Error,
                Severity.Warning => LogLevel.Warning,
                Severity.Info => LogLevel.Information,
                _ => throw new UnreachableException($"No level for {diagnostic.Severity}."),
            };
            string text = Terminal.Within(run, diagnostic).ToString();
            LogDiagnostic(level, text, diagnostic.Code, run ?? "the workspace");
        });

    public void Trouble(string cause) => Safely(() => LogTrouble(cause));

    public void Recovered() => Safely(LogRecovered);

    public void NoEvents(string cause) => Safely(() => LogNoEvents(cause));

    private static void Safely(Action log)
    {
        try
        {
            log();
        }
        catch (Exception e) when (e is AggregateException or OutOfMemoryException)
        {
            // The logger gathers the failures of its destinations. There is nowhere left to report them.
        }
    }

    [LoggerMessage(1, LogLevel.Information, "{Run}: {Result}")]
    private partial void LogProcessed(string run, string result);

    [LoggerMessage(2, LogLevel.Information, "{Run}: {Change}, because {Causes}")]
    private partial void LogMoved(string run, string change, string causes);

    [LoggerMessage(EventId = 3, Message = "{Text} [{Code} in {Run}]")]
    private partial void LogDiagnostic(LogLevel level, string text, string code, string run);

    [LoggerMessage(4, LogLevel.Error, "{Cause} The worker keeps trying.")]
    private partial void LogTrouble(string cause);

    [LoggerMessage(
        5,
        LogLevel.Warning,
        "File events are not available ({Cause}), so changes are found by polling."
    )]
    private partial void LogNoEvents(string cause);

    /// <summary>A warning, so that it reaches the event log of Windows, where the trouble stands.</summary>
    [LoggerMessage(6, LogLevel.Warning, "The trouble is over, and the worker carries on.")]
    private partial void LogRecovered();
}
