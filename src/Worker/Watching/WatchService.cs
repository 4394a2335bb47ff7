using Calorimetry.Processing;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Calorimetry.Worker;

/// <summary>
/// Drives the monitor for as long as the host runs. No fault of a run or of the workspace stops it.
/// </summary>
internal sealed class WatchService(
    WorkspaceMonitor monitor,
    WatchSettings settings,
    ILogger<WatchService> logger
) : BackgroundService
{
    /// <summary>No run takes this long, so a step that does is taken to be stuck.</summary>
    private static readonly TimeSpan LongestStep = TimeSpan.FromMinutes(10);

    private readonly WatchLog log = new(logger);
    private long heartbeat = Environment.TickCount64;
    private volatile string? trouble;
    private IReadOnlyList<string>? followed;
    private string? eventsTrouble;

    /// <summary>Why the worker is not doing its job; null when it is.</summary>
    public string? Trouble
    {
        get
        {
            if (trouble is { } cause)
            {
                return cause;
            }

            var silence = TimeSpan.FromMilliseconds(
                Environment.TickCount64 - Interlocked.Read(ref heartbeat)
            );
            return silence > LongestStep ? "The workspace has not been looked at for ten minutes." : null;
        }
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.Factory.StartNew(
            () => Loop(stoppingToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    private static IFileEvents EventsOfThisSystem() =>
        OperatingSystem.IsLinux() ? new InotifyEvents() : new TreeEvents();

    private void Loop(CancellationToken stopping)
    {
        using var culture = new InvariantScope();
        using var events = settings.FileEvents ? EventsOfThisSystem() : null;
        monitor.Finished += log.Report;
        monitor.Remarked += remark => log.Report(null, remark);
        while (!stopping.IsCancellationRequested)
        {
            try
            {
                var pause = Step(stopping);
                Follow(events);
                Wait(pause, events, stopping);
            }
            catch (OutOfMemoryException)
            {
                // Even the report of a lack of memory can lack memory.
                stopping.WaitHandle.WaitOne(WorkspaceMonitor.Tick);
            }
        }
    }

    /// <returns>How long to wait before the next.</returns>
    private TimeSpan Step(CancellationToken stopping)
    {
        try
        {
            var pause = monitor.Step(stopping);
            SetTrouble(null);
            return pause;
        }
        catch (Exception) when (stopping.IsCancellationRequested)
        {
            return TimeSpan.Zero;
        }
        catch (Exception e)
        {
            SetTrouble(Disk.Refused(e) ? e.Message : Mishap.Describe(e).Message);
            return TimeSpan.FromSeconds(settings.PollSeconds);
        }
    }

    private void SetTrouble(string? cause)
    {
        if (cause == trouble)
        {
            return;
        }

        trouble = cause;
        if (cause is null)
        {
            log.Recovered();
        }
        else
        {
            log.Trouble(cause);
        }
    }

    private void Follow(IFileEvents? events)
    {
        if (events is null || ReferenceEquals(followed, monitor.Folders))
        {
            return;
        }

        try
        {
            followed = monitor.Folders;
            events.Follow(followed);
        }
        catch (IOException e)
        {
            if (eventsTrouble != e.Message)
            {
                eventsTrouble = e.Message;
                log.NoEvents(e.Message.TrimEnd('.'));
            }
        }
    }

    /// <summary>Events are taken a tick at a time, since a file being copied raises thousands.</summary>
    private void Wait(TimeSpan pause, IFileEvents? events, CancellationToken stopping)
    {
        var left = pause;
        do
        {
            Interlocked.Exchange(ref heartbeat, Environment.TickCount64);
            stopping.WaitHandle.WaitOne(left < WorkspaceMonitor.Tick ? left : WorkspaceMonitor.Tick);
            left -= WorkspaceMonitor.Tick;
            foreach (string path in events?.Take() ?? [])
            {
                monitor.Notice(path);
                left = TimeSpan.Zero;
            }
        } while (left > TimeSpan.Zero && !stopping.IsCancellationRequested);
    }
}
