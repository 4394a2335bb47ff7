using System.Collections.Concurrent;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The calibrations of a run, brought up to date, or what is wrong with them.</summary>
internal sealed record Dependencies(List<(CalibrationUse Use, RunOutcome Outcome)> Runs, List<Diagnostic> Remarks)
{
    public Dictionary<string, UsedCalibration> Load() => Runs.ToDictionary(run => run.Use.Role, run =>
        new UsedCalibration(run.Use with { Uses = run.Outcome.Result.Provenance?.Calibrations ?? [] }, run.Outcome.Result));
}

/// <summary>One pass over some runs. Each is looked at once, after the calibrations that it needs.</summary>
/// <param name="workspaces">The folders in which "latest" looks for the runs below them.</param>
internal sealed class ProcessingPass(ResultRenderer? renderer, IReadOnlySet<string> forced, IReadOnlyList<string> workspaces, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<string, Lazy<RunFolder>> folders = new(RunFolder.PathComparer);
    private readonly ConcurrentDictionary<string, Lazy<RunOutcome>> outcomes = new(RunFolder.PathComparer);
    private readonly ConcurrentDictionary<string, Lazy<List<RunFolder>>> listings = new(RunFolder.PathComparer);

    /// <summary>Told of each run as its reduction begins.</summary>
    public Action<string>? Starting { get; init; }

    /// <summary>Whether a run that failed is left alone until it changes. Otherwise it is always tried again.</summary>
    public bool KeepFailures { get; init; }

    /// <summary>Every run that was looked at, the calibrations of those asked for included.</summary>
    public IEnumerable<RunOutcome> Outcomes => outcomes.Values.Where(outcome => outcome.IsValueCreated).Select(outcome => outcome.Value);

    public RunFolder Open(string folder) => folders.GetOrAdd(folder, path => new(() => RunFolder.Open(path))).Value;

    public RunOutcome Ensure(string folder) => outcomes.GetOrAdd(folder, path => new(() => Process(Open(path)))).Value;

    /// <summary>The folders of the calibration runs that a run names and that exist.</summary>
    public List<string> CalibrationsOf(RunFolder run) => Find(run, []).ConvertAll(found => found.Run.Path);

    public Dependencies Resolve(RunFolder run)
    {
        var dependencies = new Dependencies([], []);
        foreach (var (role, choice, calibration) in Find(run, dependencies.Remarks))
        {
            var (outcome, name) = (Ensure(calibration.Path), RunFolder.Relative(run.Path, calibration.Path));
            var summary = outcome.Summary;
            if (outcome.Status == RunStatus.Failed)
            {
                dependencies.Remarks.Add(Diagnostic.Error("calibration-failed", $"the {role} run {name} failed, so this run cannot be calibrated. Correct that run first ({summary.Diagnostics.FirstOrDefault(d => d.Severity == Severity.Error)?.Code}).", choice.Place));
                continue;
            }

            dependencies.Runs.Add((new(role, name, summary.ResultSha256 ?? "", choice.IsLatest, summary.Date, summary.Headline ?? "", []), outcome));
            if (summary.Diagnostics.Count > 0)
            {
                dependencies.Remarks.Add(Diagnostic.Warning("calibration-warnings", $"the {role} run {name} has warnings ({string.Join(", ", summary.Diagnostics.Select(d => d.Code).Distinct())}) that bear on this run too. Read its report.", choice.Place));
            }
        }

        return dependencies;
    }

    private List<(string Role, CalibrationChoice Choice, RunFolder Run)> Find(RunFolder run, List<Diagnostic> remarks)
    {
        var found = new List<(string, CalibrationChoice, RunFolder)>();
        if (run.Definition is not { } definition)
        {
            return found;
        }

        foreach (var wanted in CalibrationFinder.Wanted(definition))
        {
            try
            {
                found.Add((wanted.Role, wanted.Choice, new CalibrationFinder(Open, Neighbours).Find(run, definition, wanted, remarks)));
            }
            catch (InputException refusal)
            {
                remarks.AddRange(refusal.Diagnostics);
            }
        }

        return found;
    }

    /// <summary>The calibration runs of the workspace that was named, or else of the nearest with a workspace page, or else of the parent folder.</summary>
    private List<RunFolder> Neighbours(string run)
    {
        string parent = Path.GetDirectoryName(run) ?? run;
        string root = workspaces.FirstOrDefault(workspace => run.StartsWith(workspace + Path.DirectorySeparatorChar, StringComparison.Ordinal)) ?? WorkspaceIndex.NearestWorkspace(parent) ?? parent;
        return listings.GetOrAdd(root, path => new(() => [.. RunFolder.Find(path).Select(Open).Where(other => other.Parsed.Kind != RunKind.Absorption)])).Value;
    }

    private RunOutcome Process(RunFolder run)
    {
        cancellation.ThrowIfCancellationRequested();
        using var culture = new InvariantScope();
        var store = new ResultStore(run.Path);
        bool force = forced.Contains(run.Path);
        try
        {
            var inputs = new RunInputs(run);
            if (force || !Directory.Exists(Path.Combine(run.Path, ResultStore.Folder)))
            {
                // The run will be redone whatever its calibrations say, so its logs are read while they are looked at.
                inputs.ReadAhead();
                renderer?.Prepare();
            }

            var dependencies = Resolve(run);
            List<Diagnostic> remarks = [.. run.Parsed.Faults, .. inputs.Faults, .. dependencies.Remarks];
            string fingerprint = inputs.Fingerprint(dependencies.Runs.Select(d => d.Use), remarks);
            RunOutcome? Current() => !force && !store.Interrupted && store.ReadSummary() is { Format: RunResult.CurrentFormat } summary && summary.Fingerprint == fingerprint
                && (KeepFailures || summary.Status == RunStatus.Ok) && (renderer is null || summary.Files?.Count > 1) && store.IsWhole(summary) ? new(run.Path, summary, upToDate: true) : null;
            if (Current() is { } current)
            {
                return current;
            }

            using var held = RunLock.Take(run.Path, cancellation);
            store.Recover();
            if (Current() is { } doneMeanwhile)
            {
                return doneMeanwhile;
            }

            Starting?.Invoke(run.Path);
            renderer?.Prepare();
            var (result, trace) = RunAttempt.Make(run, inputs, dependencies, remarks, fingerprint);
            return new(run.Path, ResultWriter.Write(run, store, result, trace, renderer), upToDate: false, result);
        }
        catch (InputException refusal)
        {
            return RunOutcome.Unwritten(run.Path, run.Parsed.Kind, refusal.Diagnostics);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            var fault = SafeFile.CannotWrite(e, ResultStore.Folder);
            return RunOutcome.Unwritten(run.Path, run.Parsed.Kind, [fault with { Message = $"{fault.Message} Any results there are out of date." }]);
        }
        catch (Exception e) when (e is not OperationCanceledException)
        {
            return RunOutcome.Unwritten(run.Path, run.Parsed.Kind, [RunAttempt.Unexpected(e)]);
        }
    }
}
