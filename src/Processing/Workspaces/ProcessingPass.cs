using System.Collections.Concurrent;

namespace Calorimetry.Processing;

/// <summary>One pass over some runs. Each is looked at once, after the calibrations that it needs.</summary>
/// <param name="workspaces">The folders in which "latest" looks for the runs below them.</param>
internal sealed class ProcessingPass(
    ProcessOptions options,
    IReadOnlyList<string> workspaces,
    CancellationToken cancellation
)
{
    /// <summary>
    /// How often a run is begun afresh because its files changed while it was being reduced.
    /// </summary>
    private const int MostAttempts = 3;

    private readonly ConcurrentDictionary<string, string> storedNames = new();
    private readonly ConcurrentDictionary<string, Lazy<RunFolder>> folders = new(DiskPath.Comparer);
    private readonly ConcurrentDictionary<string, Lazy<RunOutcome>> outcomes = new(DiskPath.Comparer);
    private readonly ConcurrentDictionary<string, Lazy<Neighbourhood>> listings = new(DiskPath.Comparer);

    /// <summary>The runs that are redone even if they are up to date.</summary>
    public IReadOnlySet<string> Forced { get; init; } = new HashSet<string>();

    /// <summary>
    /// Whether a run that failed is left alone until it changes. Otherwise it is always tried again.
    /// </summary>
    public bool KeepFailures { get; init; }

    /// <summary>Every run that was looked at, the calibrations of those asked for included.</summary>
    public IEnumerable<RunOutcome> Outcomes =>
        outcomes.Values.Where(outcome => outcome.IsValueCreated).Select(outcome => outcome.Value);

    public RunFolder Open(string folder) =>
        folders.GetOrAdd(folder, path => new(() => RunFolder.Open(path))).Value;

    public RunOutcome Ensure(string folder) =>
        outcomes.GetOrAdd(folder, path => new(() => Process(Open(path)))).Value;

    /// <summary>The folders of the calibration runs that a run names and that exist.</summary>
    public List<string> CalibrationsOf(RunFolder run) => Find(run, []).ConvertAll(found => found.Run.Path);

    public Dependencies Resolve(RunFolder run)
    {
        var dependencies = new Dependencies();
        foreach (var (wanted, calibration) in Find(run, dependencies.Remarks))
        {
            dependencies.Add(
                wanted,
                RunFolder.Relative(run.Path, calibration.Path),
                Ensure(calibration.Path)
            );
        }

        return dependencies;
    }

    private List<FoundCalibration> Find(RunFolder run, List<Diagnostic> remarks)
    {
        var found = new List<FoundCalibration>();
        if (run.Definition is not { } definition)
        {
            return found;
        }

        var finder = new CalibrationFinder(
            path => storedNames.GetOrAdd(path, RunFolder.Named),
            Open,
            Neighbours
        );
        foreach (var wanted in CalibrationFinder.Wanted(definition))
        {
            try
            {
                found.Add(new(wanted, finder.Find(run, definition, wanted, remarks)));
            }
            catch (InputException refusal)
            {
                remarks.AddRange(refusal.Diagnostics);
            }
        }

        return found;
    }

    /// <summary>
    /// The calibration runs of the workspace that was named, or else of the nearest with a workspace page, or
    /// else of the parent folder.
    /// </summary>
    private Neighbourhood Neighbours(string run)
    {
        string parent = Path.GetDirectoryName(run) ?? run;
        string root = workspaces.FirstOrDefault(workspace => DiskPath.IsBelow(run, workspace))
            ?? WorkspaceIndex.NearestWorkspace(parent)
            ?? parent;
        return listings.GetOrAdd(root, path => new(() => Search(path))).Value;
    }

    private Neighbourhood Search(string root)
    {
        var search = new RunSearch(root);
        var runs = search
            .Runs.Select(Open)
            .Where(other => CalibrationRole.MayBePlayedBy(other.Parsed.Kind))
            .ToList();
        var unreadRuns = runs.Where(other => other.Parsed.Faults.Any(Mishap.MayPass))
            .Select(other => other.Path);
        var unreadFolders = search.Faults.Select(fault =>
            DiskPath.Full(Path.Combine(root, fault.File ?? ""))
        );
        return new(runs, [.. unreadRuns, .. unreadFolders]);
    }

    private RunOutcome Process(RunFolder run)
    {
        cancellation.ThrowIfCancellationRequested();
        using var culture = new InvariantScope();
        var update = new RunUpdate(options, Forced.Contains(run.Path), KeepFailures, cancellation);
        RunOutcome Failed(params IReadOnlyList<Diagnostic> faults) =>
            RunOutcome.Unwritten(run.Path, run.Parsed.Kind, faults);
        try
        {
            for (int attempt = 0; attempt < MostAttempts; attempt++)
            {
                if (update.Try(run, Resolve) is { } outcome)
                {
                    return outcome;
                }

                // The runs that use this one have relied on its kind, which is what rules out circles.
                var reopened = RunFolder.Open(run.Path);
                if (reopened.Parsed.Kind != run.Parsed.Kind)
                {
                    break;
                }

                run = reopened;
            }

            return Failed(
                Diagnostic.Error(
                    "inputs-changing",
                    "the run's files were changed or moved while it was being processed, "
                        + "so nothing was written. Process it again when they are at rest."
                )
            );
        }
        catch (InputException refusal)
        {
            return Failed(refusal.Diagnostics);
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            var fault = SafeFile.CannotWrite(e, ResultStore.Folder);
            return Failed(fault with { Message = $"{fault.Message} Any results there are out of date." });
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            return Failed(Mishap.Describe(e));
        }
    }

    private sealed record FoundCalibration(WantedCalibration Wanted, RunFolder Run);
}
