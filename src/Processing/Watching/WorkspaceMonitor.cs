using System.Collections.Concurrent;
using System.Diagnostics;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A run as the monitor last saw it.</summary>
/// <param name="Outcome">Null until it has been looked at; out of date while <paramref name="Pending"/>.</param>
internal sealed record MonitoredRun(string Name, string Folder, RunKind? Kind, bool Pending, RunOutcome? Outcome, bool HasLogs, DateTime LastWritten);

/// <summary>Keeps a workspace's results current. One thread calls <see cref="Step"/> over and over; any may call <see cref="Notice"/>.</summary>
/// <param name="settle">How long a run's files must stay the same before it is processed.</param>
internal sealed class WorkspaceMonitor(string workspace, ProcessOptions options, TimeSpan settle, TimeSpan poll)
{
    /// <summary>Polling is slowed until it takes no more than this share of the time.</summary>
    private const double PollingShare = 0.01;

    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);

    /// <summary>A backlog is worked off in slices, so that a run dropped in meanwhile does not wait for all of it.</summary>
    private static readonly TimeSpan Slice = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan Retry = TimeSpan.FromMinutes(1);

    private readonly Dictionary<string, WatchedRun> runs = new(RunFolder.PathComparer);
    private readonly ConcurrentDictionary<string, bool> noticed = new(RunFolder.PathComparer);
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextScan;
    private TimeSpan lastScan;
    private TimeSpan cheapestScan;
    private bool indexStale;
    private List<Diagnostic> remarks = [];

    /// <summary>Raised for each new result, and once for each distinct failure.</summary>
    public event Action<string, RunOutcome>? Finished;

    /// <summary>Raised once for each new thing to know of the workspace as a whole.</summary>
    public event Action<Diagnostic>? Remarked;

    public string Workspace => workspace;

    public IReadOnlyList<MonitoredRun> Runs { get; private set; } = [];

    /// <summary>Takes a hint that a file has changed.</summary>
    /// <returns>Whether it may matter.</returns>
    public bool Notice(string path)
    {
        string[] parts = RunFolder.Relative(workspace, path).Split('/');
        bool ours = parts.Any(part => part.StartsWith('.')) || parts[^1] == WorkspaceIndex.FileName
            || parts.Index().Any(p => p.Item == ResultStore.Folder && RunFolder.IsRun(Path.Combine([workspace, .. parts[..p.Index]])));
        return !ours && noticed.TryAdd(path, true);
    }

    /// <returns>How long to wait before the next step, unless something is noticed.</returns>
    public TimeSpan Step(CancellationToken cancellation)
    {
        if (!Directory.Exists(workspace))
        {
            throw new DirectoryNotFoundException($"The workspace {workspace} cannot be reached.");
        }

        bool changed = Observe();
        var ready = runs.Values.Where(run => run.Pending && Settled(run)).OrderByDescending(run => run.ChangedAt).ToList();
        Publish(changed);
        bool worked = ready.Count > 0 && Process(ready, cancellation);
        Publish(worked);
        if (indexStale && !worked && Runs.All(run => run.Outcome is not null || !Settled(runs[run.Folder])))
        {
            UpdateIndex();
        }

        return worked ? TimeSpan.Zero : runs.Values.Any(run => run.Pending) || nextScan - clock.Elapsed < Tick ? Tick : nextScan - clock.Elapsed;
    }

    /// <summary>A log that has been growing for minutes is being recorded, and its writer may pause for longer than a copy does.</summary>
    private bool Settled(WatchedRun run) => clock.Elapsed - run.ChangedAt >= (run.ChangedAt - run.ChangingSince > TimeSpan.FromMinutes(10) ? 20 * settle : settle);

    private bool Observe()
    {
        var touched = new HashSet<WatchedRun>();
        foreach (string path in noticed.Keys.Where(path => noticed.TryRemove(path, out _)))
        {
            string? folder = Path.GetDirectoryName(path);
            while (folder is not null && !runs.ContainsKey(folder))
            {
                folder = Path.GetDirectoryName(folder);
            }

            // An event is believed even where size and date are as before.
            touched.UnionWith(folder is null ? [] : [runs[folder]]);
            nextScan = folder is null ? TimeSpan.FromTicks(Math.Min(nextScan.Ticks, (lastScan + Tick + (5 * cheapestScan)).Ticks)) : nextScan;
        }

        bool scanning = clock.Elapsed >= nextScan, removed = false;
        var began = clock.Elapsed;
        if (scanning)
        {
            var present = RunFolder.Find(workspace).ToHashSet(RunFolder.PathComparer);
            foreach (var gone in runs.Values.Where(run => !run.Outside && !present.Contains(run.Folder)).ToList())
            {
                runs.Remove(gone.Folder);
                MarkDependents(gone);
                indexStale = removed = true;
            }

            foreach (string folder in present.Where(folder => !runs.ContainsKey(folder)))
            {
                runs[folder] = new(folder);
            }
        }

        touched.UnionWith([.. runs.Values.Where(run => (scanning || touched.Contains(run) || (run.Pending && (!Settled(run) || run.Outcome is not null))) && run.Look())]);
        touched.UnionWith([.. runs.Values.Where(run => !run.Pending && run.WorthRetrying && clock.Elapsed - run.TriedAt > Retry)]);
        if (scanning)
        {
            // The cost is that of a quiet scan: one that was held up, or had new runs to read, must not slow the next.
            var cost = clock.Elapsed - began;
            cheapestScan = cheapestScan == default || cost < cheapestScan ? cost : 1.2 * cheapestScan;
            (lastScan, nextScan) = (clock.Elapsed, clock.Elapsed + TimeSpan.FromTicks(Math.Max(poll.Ticks, touched.Count > 0 ? 0 : (cheapestScan / PollingShare).Ticks)));
        }

        foreach (var run in touched)
        {
            run.Touch(clock.Elapsed);
            MarkDependents(run);
        }

        return removed || touched.Count > 0;
    }

    private void MarkDependents(WatchedRun changed)
    {
        if (changed.Kind == RunKind.Absorption && changed.Outcome?.Summary.Kind is null or RunKind.Absorption)
        {
            return;
        }

        // A run that failed may have been waiting for this one, and "latest" may now mean it.
        foreach (var run in runs.Values.Where(run => !run.Pending && (run.Calibrations.Contains(changed.Folder, RunFolder.PathComparer) || run.UsesLatest || run.Outcome?.Status == RunStatus.Failed)).ToList())
        {
            run.Pending = true;
            MarkDependents(run);
        }
    }

    private bool Process(List<WatchedRun> ready, CancellationToken cancellation)
    {
        var pass = new ProcessingPass(options.Renderer, new HashSet<string>(), [workspace], cancellation) { KeepFailures = true };
        bool Waits(string folder) => pass.CalibrationsOf(pass.Open(folder)).Any(path => (runs.TryGetValue(path, out var other) && other.Pending && !Settled(other)) || Waits(path));
        var deadline = clock.Elapsed + Slice;
        Parallel.ForEach(
            Partitioner.Create(ready.Where(run => !Waits(run.Folder)).TakeWhile((_, i) => i == 0 || clock.Elapsed < deadline), EnumerablePartitionerOptions.NoBuffering),
            new() { MaxDegreeOfParallelism = Math.Max(1, options.Parallelism), CancellationToken = cancellation },
            run => pass.Ensure(run.Folder));
        var outcomes = pass.Outcomes.OrderBy(Processing.Workspace.Order).ToList();
        foreach (var outcome in outcomes)
        {
            if (!runs.TryGetValue(outcome.Folder, out var run))
            {
                runs[outcome.Folder] = run = new(outcome.Folder) { Outside = true };
                run.Look();
            }

            bool repeated = run.Outcome is { } last && last.Summary.Fingerprint == outcome.Summary.Fingerprint && last.Summary.Diagnostics.SequenceEqual(outcome.Summary.Diagnostics);
            if (outcome.Status == RunStatus.Failed ? !repeated : !outcome.UpToDate)
            {
                Finished?.Invoke(NameOf(outcome.Folder), outcome);
            }

            if (!repeated && !run.Pending)
            {
                MarkDependents(run);
            }

            // Only the summary is kept, so that months of watching do not gather full results.
            (run.Outcome, run.Calibrations, run.TriedAt, indexStale) = (new(outcome.Folder, outcome.Summary, outcome.UpToDate), pass.CalibrationsOf(pass.Open(outcome.Folder)), clock.Elapsed, indexStale || !repeated);
        }

        outcomes.ForEach(outcome => runs[outcome.Folder].Pending = false);
        return outcomes.Count > 0;
    }

    private void UpdateIndex()
    {
        var known = remarks;
        remarks = RunFolder.IsRun(workspace) ? [] : WorkspaceIndex.Update(workspace, [.. Runs.Select(run => run.Outcome).OfType<RunOutcome>()], options.Renderer);
        indexStale = false;
        remarks.Except(known).ToList().ForEach(remark => Remarked?.Invoke(remark));
    }

    private void Publish(bool changed) => Runs = !changed ? Runs :
        [.. runs.Values.Where(run => !run.Outside).OrderBy(run => run.Folder, StringComparer.Ordinal).Select(run => new MonitoredRun(NameOf(run.Folder), run.Folder, run.Kind, run.Pending, run.Outcome, run.HasLogs, run.LastWritten))];

    private string NameOf(string folder) => folder == workspace ? Path.GetFileName(folder) : RunFolder.Relative(workspace, folder);
}
