using System.Collections.Concurrent;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A run as the monitor last saw it.</summary>
/// <param name="Outcome">Null until it has been looked at; out of date while <paramref name="Pending"/>.</param>
internal sealed record MonitoredRun(
    string Name,
    string Folder,
    RunKind? Kind,
    bool Pending,
    RunOutcome? Outcome,
    bool HasLogs,
    DateTime LastWritten
);

/// <summary>Keeps a workspace's results current. One thread calls <see cref="Notice"/> and <see cref="Step"/> over and over; any may read <see cref="Runs"/>.</summary>
internal sealed class WorkspaceMonitor
{
    /// <summary>How often file events and the runs that are changing are looked at.</summary>
    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);

    /// <summary>A backlog is worked off in slices, so that a run dropped in meanwhile does not wait for all of it.</summary>
    private static readonly TimeSpan Slice = TimeSpan.FromSeconds(1);

    /// <summary>How often the workspace page is compared with the runs when none has changed. It may have been open, or deleted.</summary>
    private static readonly TimeSpan IndexCheck = TimeSpan.FromSeconds(30);

    private readonly ProcessOptions options;
    private readonly WatchList runs;
    private readonly ChangeFinder changes;
    private TimeSpan indexDue;
    private List<Diagnostic> indexRemarks = [];
    private List<Diagnostic> remarks = [];

    /// <param name="settle">How long a run's files must stay the same before it is processed.</param>
    /// <param name="poll">The least time between two looks at every run.</param>
    public WorkspaceMonitor(
        string workspace,
        ProcessOptions options,
        TimeSpan settle,
        TimeSpan poll,
        TimeProvider? time = null
    )
    {
        Workspace = workspace;
        this.options = options;
        runs = new(options.Disk, settle);
        changes = new(workspace, runs, poll, time ?? TimeProvider.System);
    }

    /// <summary>Raised for each new result, and once for each distinct failure or held file.</summary>
    public event Action<string, RunOutcome>? Finished;

    /// <summary>Raised once for each new thing to know of the workspace as a whole.</summary>
    public event Action<Diagnostic>? Remarked;

    public string Workspace { get; }

    public IReadOnlyList<MonitoredRun> Runs { get; private set; } = [];

    /// <summary>The folders from which file events are wanted. It is a new list whenever it may have changed.</summary>
    public IReadOnlyList<string> Folders => changes.Folders;

    /// <summary>Takes a hint that a file or folder has changed.</summary>
    public void Notice(string path) => changes.Notice(path);

    /// <returns>How long to wait before the next step, unless something is noticed.</returns>
    /// <exception cref="DirectoryNotFoundException">The workspace is not there at present.</exception>
    public TimeSpan Step(CancellationToken cancellation)
    {
        if (!Directory.Exists(Workspace))
        {
            changes.LoseWorkspace();
            Publish();
            throw new DirectoryNotFoundException(
                $"The workspace {Workspace} cannot be reached. Check its name, and the connection if it is on a share."
            );
        }

        if (changes.Observe())
        {
            indexDue = TimeSpan.Zero;
            Publish();
        }

        var now = changes.Now;
        GiveWayToRivals(now);
        bool worked = Process(Ready(now), cancellation);
        if (worked)
        {
            Publish();
        }
        else
        {
            UpdateIndex();
            Remark();
        }

        return worked ? TimeSpan.Zero : Pause();
    }

    private void GiveWayToRivals(TimeSpan now)
    {
        foreach (var run in runs.All.Where(run => run.IsDueForRecheck(now)))
        {
            if (run.GiveWayToAnyRival(now) is { } warning)
            {
                Publish();
                Remarked?.Invoke(warning with { File = $"{NameOf(run.Folder)}/{warning.File}" });
            }
        }
    }

    private TimeSpan Pause()
    {
        var untilScan = changes.NextScan - changes.Now;
        bool busy = runs.All.Any(run => run.Pending || run.AwaitsRecheck);
        return busy || untilScan < Tick ? Tick : untilScan;
    }

    /// <summary>The runs to process now: those changed last come first, and the mere rechecks last.</summary>
    private List<WatchedRun> Ready(TimeSpan now) =>
        [
            .. runs
                .All.Where(run => run.Pending && run.IsSettled(now))
                .OrderByDescending(run => run.ChangedAt),
            .. runs.All.Where(run => run.IsDueForRecheck(now)),
        ];

    /// <returns>Whether any run was looked into.</returns>
    private bool Process(List<WatchedRun> ready, CancellationToken cancellation)
    {
        if (ready.Count == 0)
        {
            return false;
        }

        var began = changes.Now;
        bool onlyRechecks = !ready[0].Pending;
        var pass = new ProcessingPass(options, [Workspace], cancellation) { KeepFailures = true };
        bool IsChanging(string folder) => runs.Find(folder) is { Pending: true } run && !run.IsSettled(began);
        bool Waits(string folder) =>
            pass.CalibrationsOf(pass.Open(folder)).Any(path => IsChanging(path) || Waits(path));
        var slice = ready
            .Where(run => !Waits(run.Folder))
            .TakeWhile((_, i) => i == 0 || changes.Now - began < Slice);
        Parallel.ForEach(
            Partitioner.Create(slice, EnumerablePartitionerOptions.NoBuffering),
            new()
            {
                MaxDegreeOfParallelism = Math.Max(1, options.Parallelism),
                CancellationToken = cancellation,
            },
            run => pass.Ensure(run.Folder)
        );

        var outcomes = pass.Outcomes.OrderBy(Processing.Workspace.Order).ToList();
        var processed = outcomes.ConvertAll(outcome => Record(outcome, pass));
        processed.ForEach(run => run.Pending = false);
        if (onlyRechecks)
        {
            changes.Spent(changes.Now - began);
        }

        return outcomes.Count > 0;
    }

    private WatchedRun Record(RunOutcome outcome, ProcessingPass pass)
    {
        var run = runs.Find(outcome.Folder) ?? runs.AddOutside(outcome.Folder);
        var opened = pass.Open(outcome.Folder);
        run.Files.Learn(opened);
        bool isNew = run.Record(outcome, pass.CalibrationsOf(opened), changes.Now);
        if (isNew)
        {
            indexDue = TimeSpan.Zero;
            runs.MarkDependents(run);
        }

        bool inTrouble = outcome.Status == RunStatus.Failed || outcome.HeldUp;
        bool movedAFile = outcome.Notices.Any(notice => notice.Code == Placement.AlteredCode);
        if (movedAFile || (inTrouble ? isNew : !outcome.UpToDate))
        {
            Finished?.Invoke(NameOf(outcome.Folder), outcome);
        }

        return run;
    }

    private void UpdateIndex()
    {
        var now = changes.Now;
        bool backlog = runs.All.Any(run => run.Outcome is null && run.IsSettled(now));
        if (now < indexDue || backlog || RunFolder.IsRun(Workspace))
        {
            return;
        }

        indexDue = now + IndexCheck;
        indexRemarks = WorkspaceIndex.Update(
            Workspace,
            [.. Runs.Select(run => run.Outcome).OfType<RunOutcome>()],
            options.Renderer
        );
    }

    private void Remark()
    {
        var known = remarks;
        remarks = [.. changes.Faults, .. indexRemarks];
        remarks.Except(known).ToList().ForEach(remark => Remarked?.Invoke(remark));
    }

    private void Publish() =>
        Runs = [
            .. runs
                .All.Where(run => !run.Outside)
                .OrderBy(run => run.Folder, StringComparer.Ordinal)
                .Select(run => new MonitoredRun(
                    NameOf(run.Folder),
                    run.Folder,
                    run.Files.Kind,
                    run.Pending,
                    run.Outcome,
                    run.Files.HasLogs,
                    run.Files.LastWritten
                )),
        ];

    private string NameOf(string folder) =>
        folder == Workspace ? Path.GetFileName(folder) : RunFolder.Relative(Workspace, folder);
}
