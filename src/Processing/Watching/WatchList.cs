namespace Calorimetry.Processing;

/// <summary>The runs under watch, and which of them a change bears on.</summary>
internal sealed class WatchList(Disk disk, TimeSpan settle)
{
    private readonly Dictionary<string, WatchedRun> runs = new(DiskPath.Comparer);

    public IEnumerable<WatchedRun> All => runs.Values;

    public WatchedRun? Find(string folder) => runs.GetValueOrDefault(folder);

    /// <summary>The run that a path lies in, or is.</summary>
    public WatchedRun? OwnerOf(string path) =>
        DiskPath.Ancestors(path).Prepend(path).Select(Find).FirstOrDefault(run => run is not null);

    /// <summary>Takes on a calibration that a run names, and that no search has found.</summary>
    public WatchedRun AddOutside(string folder)
    {
        var run = Add(folder);
        run.Outside = true;
        run.Files.Look();
        return run;
    }

    /// <summary>
    /// Makes the list that of the runs found, with the calibrations elsewhere that they use.
    /// </summary>
    /// <returns>Whether a run has left the workspace, or one that was outside has been found in it.</returns>
    public bool Reconcile(IReadOnlyList<string> found)
    {
        // Letter case counts here, so that a run renamed from "mea" to "MEA" is listed by its new name.
        var present = found.ToHashSet(StringComparer.Ordinal);
        var used = All.SelectMany(run => run.Calibrations).ToHashSet(StringComparer.Ordinal);
        bool Stays(WatchedRun run) =>
            present.Contains(run.Folder) || (run.Outside && used.Contains(run.Folder));

        var left = All.Where(run => !Stays(run)).ToList();
        left.ForEach(Remove);

        bool joined = false;
        foreach (string folder in found)
        {
            var run = Find(folder) ?? Add(folder);
            joined = joined || run.Outside;
            run.Outside = false;
        }

        return joined || left.Count > 0;
    }

    public void Remove(WatchedRun run)
    {
        runs.Remove(run.Folder);
        MarkDependents(run);
    }

    /// <summary>Marks as pending every run that uses a changed one, directly or not.</summary>
    public void MarkDependents(WatchedRun changed)
    {
        bool wasACalibration =
            changed.Outcome?.Summary.Kind is { } kind && CalibrationRole.MayBePlayedBy(kind);
        if (!CalibrationRole.MayBePlayedBy(changed.Files.Kind) && !wasACalibration)
        {
            return;
        }

        // A run that failed may have been waiting for this one, and "latest" may now mean it.
        var marked = All.Where(run => !run.Pending && run != changed)
            .Where(run =>
                run.Calibrations.Contains(changed.Folder, DiskPath.Comparer)
                || run.Files.UsesLatest
                || run.Outcome?.Status == RunStatus.Failed
            )
            .ToList();
        marked.ForEach(run => run.Pending = true);
        marked.ForEach(MarkDependents);
    }

    /// <summary>The calibrations that a run used last time, directly or not.</summary>
    public IEnumerable<WatchedRun> CalibrationsOf(WatchedRun run)
    {
        var direct = run.Calibrations.Select(Find).OfType<WatchedRun>().ToList();
        return direct.Concat(
            direct.SelectMany(calibration => calibration.Calibrations).Select(Find).OfType<WatchedRun>()
        );
    }

    private WatchedRun Add(string folder)
    {
        var run = new WatchedRun(folder, disk, settle);
        runs[folder] = run;
        return run;
    }
}
