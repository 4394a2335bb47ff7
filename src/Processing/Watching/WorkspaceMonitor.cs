using System.Collections.Concurrent;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A run as the monitor last saw it.</summary>
/// <param name="Outcome">
/// Null until it has been looked at; out of date while <paramref name="Pending"/>.
/// </param>
internal sealed record MonitoredRun(
    string Name,
    string Folder,
    RunKind? Kind,
    bool Pending,
    RunOutcome? Outcome,
    bool HasLogs,
    DateTime LastWritten
);

/// <summary>
/// Keeps a workspace's results current. One thread calls <see cref="Notice"/> and <see cref="Step"/> over and
/// over; any may read <see cref="Runs"/>.
/// </summary>
internal sealed class WorkspaceMonitor
{
    /// <summary>How often file events and the runs that are changing are looked at.</summary>
    public static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);

    /// <summary>
    /// A backlog is worked off in slices, so that a run dropped in meanwhile does not wait for all of it.
    /// </summary>
    private static readonly TimeSpan Slice = TimeSpan.FromSeconds(1);

    /// <summary>
    /// How often the workspace page is compared with the runs when none has changed. It may have been open,
    /// or deleted.
    /// </summary>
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

    /// <summary>
    /// The folders from which file events are wanted. It is a new list whenever it may have changed.
    /// </summary>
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
                $"The workspace {Workspace} cannot be reached. "
                    + "Check its name, and the connection if it is on a share."
            );
        }

        bool anyChanged = changes.Observe();
        if (anyChanged)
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
            return TimeSpan.Zero;
        }

        UpdateIndex();
        Remark();
        return Pause();
    }

    private void GiveWayToRivals(TimeSpan now)
    {
        foreach (var run in runs.All.Where(run => run.IsDueForRecheck(now)))
        {
            var warning = run.GiveWayToAnyRival(now);
            if (warning is not null)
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
    private List<WatchedRun> Ready(TimeSpan now)
    {
        var changed = runs.All.Where(run => run.Pending && run.IsSettled(now));
        var rechecks = runs.All.Where(run => run.IsDueForRecheck(now));
        return [.. changed.OrderByDescending(run => run.ChangedAt), .. rechecks];
    }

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
        ProcessSlice(pass, ready, began, cancellation);

        var outcomes = pass.Outcomes.OrderBy(Processing.Workspace.Order).ToList();
        var processed = new List<WatchedRun>();
        foreach (var outcome in outcomes)
        {
            processed.Add(Record(outcome, pass));
        }

        // Only now, since recording a calibration marks the runs that use it as pending.
        foreach (var run in processed)
        {
            run.Pending = false;
        }

        if (onlyRechecks)
        {
            changes.Spent(changes.Now - began);
        }

        return outcomes.Count > 0;
    }

    /// <summary>
    /// Starts runs until the slice of time is over, but none whose calibration is still changing.
    /// </summary>
    private void ProcessSlice(
        ProcessingPass pass,
        List<WatchedRun> ready,
        TimeSpan began,
        CancellationToken cancellation
    )
    {
        bool IsChanging(string folder) => runs.Find(folder) is { Pending: true } run && !run.IsSettled(began);
        bool Waits(string folder) =>
            pass.CalibrationsOf(pass.Open(folder)).Any(path => IsChanging(path) || Waits(path));
        var slice = ready
            .Where(run => !Waits(run.Folder))
            .TakeWhile((_, index) => index == 0 || changes.Now - began < Slice);

        // With no buffering, the clock is read as each run is about to start.
        var oneByOne = Partitioner.Create(slice, EnumerablePartitionerOptions.NoBuffering);
        var parallel = new ParallelOptions
        {
            MaxDegreeOfParallelism = Math.Max(1, options.Parallelism),
            CancellationToken = cancellation,
        };
        Parallel.ForEach(oneByOne, parallel, run => pass.Ensure(run.Folder));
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
        bool isNews = inTrouble ? isNew : !outcome.UpToDate;
        if (movedAFile || isNews)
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
        foreach (var remark in remarks.Except(known))
        {
            Remarked?.Invoke(remark);
        }
    }

    private void Publish()
    {
        var inside = runs.All.Where(run => !run.Outside);
        Runs = [.. inside.OrderBy(run => run.Folder, StringComparer.Ordinal).Select(Snapshot)];
    }

    private MonitoredRun Snapshot(WatchedRun run) =>
        new(
            NameOf(run.Folder),
            run.Folder,
            run.Files.Kind,
            run.Pending,
            run.Outcome,
            run.Files.HasLogs,
            run.Files.LastWritten
        );

    private string NameOf(string folder) =>
        folder == Workspace ? Path.GetFileName(folder) : RunFolder.Relative(Workspace, folder);
}
