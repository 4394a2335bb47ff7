using Calorimetry.Processing;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Calorimetry.Worker;

/// <summary>Drives the monitor for as long as the host runs. No fault of a run or of the workspace stops it.</summary>
internal sealed partial class WatchService(WorkspaceMonitor monitor, WatchSettings settings, ILogger<WatchService> logger) : BackgroundService
{
    private readonly AutoResetEvent wake = new(false);
    private long heartbeat = Environment.TickCount64;
    private volatile string? trouble;

    /// <summary>Why the worker is not doing its job; null when it is.</summary>
    public string? Trouble => trouble ?? (Environment.TickCount64 - Interlocked.Read(ref heartbeat) > 1000 * (600 + settings.PollSeconds) ? "The workspace has not been looked at for ten minutes." : null);

    public override void Dispose()
    {
        base.Dispose();
        wake.Dispose();
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(() => Loop(stoppingToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private void Loop(CancellationToken stopping)
    {
        using var culture = new InvariantScope();
        using var events = settings.FileEvents ? Listen() : null;
        monitor.Finished += Report;
        monitor.Remarked += remark => Report(null, remark);
        while (!stopping.IsCancellationRequested)
        {
            var pause = TimeSpan.FromSeconds(settings.PollSeconds);
            try
            {
                (pause, trouble) = (monitor.Step(stopping), null);
            }
            catch (Exception e) when (!stopping.IsCancellationRequested)
            {
                if (trouble != e.Message)
                {
                    LogTrouble(trouble = e.Message);
                }
            }
            catch (OperationCanceledException)
            {
                return;
            }

            Interlocked.Exchange(ref heartbeat, Environment.TickCount64);
            if (WaitHandle.WaitAny([stopping.WaitHandle, wake], pause) == 1)
            {
                // A file being copied raises thousands of events; they are taken together.
                stopping.WaitHandle.WaitOne(100);
            }
        }
    }

    private FileSystemWatcher? Listen()
    {
        void Noticed(object sender, FileSystemEventArgs e)
        {
            if (monitor.Notice(e.FullPath))
            {
                wake.Set();
            }
        }

        FileSystemWatcher? watcher = null;
        try
        {
            watcher = new(monitor.Workspace) { IncludeSubdirectories = true, NotifyFilter = NotifyFilters.FileName | NotifyFilters.DirectoryName | NotifyFilters.LastWrite | NotifyFilters.Size };
            watcher.Changed += Noticed;
            watcher.Created += Noticed;
            watcher.Deleted += Noticed;
            watcher.Renamed += Noticed;
            watcher.EnableRaisingEvents = true;
            return watcher;
        }
        catch (Exception e) when (e is IOException or ArgumentException or UnauthorizedAccessException or PlatformNotSupportedException)
        {
            watcher?.Dispose();
            LogNoEvents(e.Message);
            return null;
        }
    }

    private void Report(string run, RunOutcome outcome)
    {
        var summary = outcome.Summary;
        foreach (var diagnostic in summary.Diagnostics)
        {
            Report(run, diagnostic);
        }

        if (outcome.Status == RunStatus.Ok)
        {
            string result = summary.Simulated ? $"{summary.Headline} (simulated)" : summary.Headline ?? "";
            LogProcessed(run, result);
        }

        foreach (var change in outcome.Status == RunStatus.Ok ? summary.Revision?.Changes.Where(c => c.Before.Value != c.After.Value) ?? [] : [])
        {
            var (text, causes) = (change.Text, string.Join(", and ", summary.Revision?.Causes ?? []));
            LogMoved(run, text, causes);
        }
    }

    private void Report(string? run, Diagnostic diagnostic)
    {
        var (level, text) = (diagnostic.Severity == Severity.Error ? LogLevel.Error : LogLevel.Warning, Terminal.Within(run, diagnostic).ToString());
        LogDiagnostic(level, text, diagnostic.Code, run ?? "the workspace");
    }

    [LoggerMessage(1, LogLevel.Information, "{Run}: {Result}")]
    private partial void LogProcessed(string run, string result);

    [LoggerMessage(2, LogLevel.Information, "{Run}: {Change}, because {Causes}")]
    private partial void LogMoved(string run, string change, string causes);

    [LoggerMessage(EventId = 3, Message = "{Text} [{Code} in {Run}]")]
    private partial void LogDiagnostic(LogLevel level, string text, string code, string run);

    [LoggerMessage(4, LogLevel.Error, "{Cause} The worker keeps trying.")]
    private partial void LogTrouble(string cause);

    [LoggerMessage(5, LogLevel.Warning, "File events are not available ({Cause}), so the workspace is only polled.")]
    private partial void LogNoEvents(string cause);
}
