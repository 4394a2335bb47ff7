namespace Calorimetry.Processing;

/// <summary>
/// Finds out which runs need a look, in three ways that cover each other's gaps. File events are quick, but
/// get lost. Polling sees every new size or date. The audit compares one run after another by content, which
/// shows the rest.
/// </summary>
internal sealed class ChangeFinder(string workspace, WatchList runs, TimeSpan poll, TimeProvider time)
{
    /// <summary>
    /// Polling and the audit are slowed until they take no more than these shares of the time.
    /// </summary>
    private const double PollingShare = 0.006;
    private const double AuditShare = 0.002;

    /// <summary>After an event, polling may take this share for a while.</summary>
    private const double HurriedPollingShare = 0.2;

    /// <summary>By how much the estimate of a scan's cost may rise from one scan to the next.</summary>
    private const double CostGrowth = 1.2;

    private static readonly TimeSpan QuickestAudit = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan SlowestAudit = TimeSpan.FromMinutes(1);

    private readonly HashSet<string> noticed = new(DiskPath.Comparer);
    private readonly long start = time.GetTimestamp();
    private TimeSpan lastScan;
    private TimeSpan quietScanCost;
    private TimeSpan nextAudit;

    public TimeSpan Now => time.GetElapsedTime(start);

    public TimeSpan NextScan { get; private set; }

    /// <summary>The folders from which events are wanted. It is a new list after each scan.</summary>
    public IReadOnlyList<string> Folders { get; private set; } = [];

    /// <summary>What the last scan could not search.</summary>
    public IReadOnlyList<Diagnostic> Faults { get; private set; } = [];

    /// <summary>Takes a hint that a file or folder has changed.</summary>
    public void Notice(string path) => noticed.Add(path);

    /// <summary>Notes that the workspace is gone. Every run is looked into when it is back.</summary>
    public void LoseWorkspace()
    {
        // A new list tells the listener to start afresh, which is needed only once.
        if (Folders.Count > 0)
        {
            Folders = [];
        }

        NextScan = TimeSpan.Zero;
        noticed.Clear();
        foreach (var run in runs.All)
        {
            run.Pending = true;
        }
    }

    /// <returns>Whether a run has come, gone or changed.</returns>
    public bool Observe()
    {
        var touched = TakeHints();
        var began = Now;
        bool scanning = began >= NextScan;
        var search = scanning ? new RunSearch(workspace) : null;
        bool listChanged = false;
        if (search is not null)
        {
            listChanged = runs.Reconcile(search.Runs);
        }

        ChooseForAudit();

        var toLookAt = scanning ? runs.All : touched.Concat(AboutToBeProcessed());
        touched.UnionWith(LookAt(toLookAt.ToHashSet()));
        if (search is not null)
        {
            Faults = search.Faults;
            Folders = [.. search.Folders, .. runs.All.SelectMany(run => run.Files.Folders)];
            PlanNextScan(Now - began, quiet: touched.Count == 0);
        }

        foreach (var run in touched.Where(run => runs.Find(run.Folder) == run))
        {
            run.Touch(Now);
            runs.MarkDependents(run);
            if (run.Files.IsGone)
            {
                runs.Remove(run);
            }
        }

        return listChanged || touched.Count > 0;
    }

    /// <summary>Puts off the next audit by as much as this work has earned.</summary>
    public void Spent(TimeSpan cost)
    {
        var earned = cost / AuditShare;
        long ticks = Math.Clamp(earned.Ticks, QuickestAudit.Ticks, SlowestAudit.Ticks);
        nextAudit = Now + TimeSpan.FromTicks(ticks);
    }

    /// <returns>The runs with an input whose size or date is new.</returns>
    private List<WatchedRun> LookAt(IEnumerable<WatchedRun> chosen)
    {
        var changed = new List<WatchedRun>();
        foreach (var run in chosen)
        {
            bool inputsChanged = run.Files.Look();
            if (inputsChanged)
            {
                changed.Add(run);
            }

            bool resultsChanged = run.Files.LookAtResults();
            if (resultsChanged)
            {
                run.SuspectResults(Now);
            }
        }

        return changed;
    }

    /// <returns>
    /// The runs with an input that an event names. An event is believed even where size and date are as
    /// before.
    /// </returns>
    private HashSet<WatchedRun> TakeHints()
    {
        var touched = new HashSet<WatchedRun>();
        foreach (string path in noticed)
        {
            var run = runs.OwnerOf(path);
            if (run is not null && run.Files.IsInput(path))
            {
                run.Files.ForgetSettings();
                touched.Add(run);
            }
            else if (run is not null && run.Files.IsResult(path))
            {
                run.SuspectResults(Now);
            }
            else if (MayAddOrRemoveRuns(path))
            {
                var soon = lastScan + (quietScanCost / HurriedPollingShare);
                NextScan = Least(soon, NextScan);
            }
        }

        noticed.Clear();
        return touched;
    }

    /// <summary>
    /// Another program's file, such as a log that the worker's own output goes to, must not keep it busy.
    /// </summary>
    private static bool MayAddOrRemoveRuns(string path) =>
        !Path.GetFileName(path).StartsWith('.') && (RunFolder.IsRunFile(path) || !File.Exists(path));

    /// <summary>
    /// These are looked at between scans too, so that none is read while one of its files is being copied.
    /// </summary>
    private IEnumerable<WatchedRun> AboutToBeProcessed()
    {
        var now = Now;
        bool IsBacklog(WatchedRun run) => run.Outcome is null && run.IsSettled(now);
        bool IsUpNext(WatchedRun run) => run.Pending ? !IsBacklog(run) : run.IsDueForRecheck(now);
        return runs.All.Where(IsUpNext).SelectMany(run => runs.CalibrationsOf(run).Append(run));
    }

    private void ChooseForAudit()
    {
        if (Now < nextAudit)
        {
            return;
        }

        var candidates = runs.All.Where(run => !run.Pending && !run.Files.IsOnlineOnly);
        var longestUnchecked = candidates.MinBy(run => run.CheckedAt);
        longestUnchecked?.RecheckNow(Now);
        nextAudit = Now + QuickestAudit;
    }

    private void PlanNextScan(TimeSpan cost, bool quiet)
    {
        // A scan that was held up, or had new runs to read, must not slow the next ones.
        var allowed = quietScanCost == default ? cost : CostGrowth * quietScanCost;
        quietScanCost = Least(cost, allowed);
        var thrifty = quiet ? quietScanCost / PollingShare : TimeSpan.Zero;
        lastScan = Now;
        NextScan = lastScan + Greatest(thrifty, poll);
    }

    private static TimeSpan Least(TimeSpan a, TimeSpan b) => a < b ? a : b;

    private static TimeSpan Greatest(TimeSpan a, TimeSpan b) => a > b ? a : b;
}
