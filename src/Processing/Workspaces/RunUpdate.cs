namespace Calorimetry.Processing;

/// <summary>
/// Brings one run up to date: decides by content whether it has to be redone, and redoes it under its lock.
/// </summary>
/// <param name="force">Redo it even if it is up to date.</param>
/// <param name="keepFailures">
/// Leave a failure alone until the run changes, unless its cause may pass by itself.
/// </param>
internal sealed class RunUpdate(
    ProcessOptions options,
    bool force,
    bool keepFailures,
    CancellationToken cancellation
)
{
    /// <param name="resolve">Brings the run's calibrations up to date.</param>
    /// <returns>Null where the run's files changed meanwhile. Nothing is written then.</returns>
    public RunOutcome? Try(RunFolder run, Func<RunFolder, Dependencies> resolve)
    {
        var store = new ResultStore(run.Path, options.Disk);
        var inputs = new RunInputs(run);
        if (force || !Directory.Exists(store.Root))
        {
            // The run will be redone whatever its calibrations say, so its logs are read while they are
            // looked at.
            inputs.ReadAhead();
            options.Renderer?.Prepare();
        }

        var dependencies = resolve(run);
        List<Diagnostic> remarks = [.. run.Parsed.Faults, .. inputs.Faults, .. dependencies.Remarks];
        string fingerprint = inputs.Fingerprint(options.Build, dependencies.Runs.Select(d => d.Use), remarks);
        if (!store.Interrupted && Current(run, store, fingerprint) is { } current)
        {
            return new(run.Path, current, upToDate: true);
        }

        using var held = RunLock.Take(run.Path, cancellation);
        var resumed = Replacement.Resume(store);
        if (Current(run, store, fingerprint) is { } doneMeanwhile)
        {
            return new(run.Path, doneMeanwhile, upToDate: resumed is null)
            {
                Notices = [.. resumed?.Warnings() ?? []],
            };
        }

        options.Starting?.Invoke(run.Path);
        options.Renderer?.Prepare();
        var (result, trace) = RunAttempt.Make(run, inputs, dependencies, remarks, fingerprint, options.Build);

        // The provenance must name the bytes that were really read.
        bool lostAFile = result.Diagnostics.Except(remarks).Any(d => d.Code == "missing-file");
        if (lostAFile || !inputs.AreStillThere())
        {
            return null;
        }

        if (
            IsPassingFailure(result, dependencies)
            && StillHolds(store.ReadResult(), run, inputs, dependencies)
        )
        {
            return RunOutcome.Postponed(run.Path, result);
        }

        var outcome = ResultWriter.Write(run, store, result, trace, options.Renderer);
        var rescued = resumed?.Warnings().Where(notice => notice.Code != Placement.HeldCode) ?? [];
        return outcome.With([.. rescued, .. outcome.Notices]);
    }

    /// <summary>
    /// Such as a log that a backup has locked for a moment, in this run or in a calibration.
    /// </summary>
    private static bool IsPassingFailure(RunResult result, Dependencies dependencies) =>
        result.Status == RunStatus.Failed
        && result
            .Diagnostics.Where(d => d.Severity == Severity.Error)
            .Except(dependencies.Postponed)
            .All(Mishap.MayPass);

    /// <summary>Whether a good result was made from these same files, as far as they can be read.</summary>
    private static bool StillHolds(
        RunResult? stored,
        RunFolder run,
        RunInputs inputs,
        Dependencies dependencies
    )
    {
        if (stored is not { Status: RunStatus.Ok, Provenance: { } sources })
        {
            return false;
        }

        bool settingsUnread = run.Parsed.Faults.Any(Mishap.MayPass);
        var calibrations = sources.Calibrations.Select(used => used.Sha256);
        return settingsUnread
            || (
                inputs.Hashes.All(sources.Inputs.Contains)
                && dependencies.Runs.All(used => calibrations.Contains(used.Use.Sha256))
            );
    }

    /// <returns>The stored summary, if the results are those that would be made now, and whole.</returns>
    private RunSummary? Current(RunFolder run, ResultStore store, string fingerprint)
    {
        if (force || store.ReadSummary() is not { Format: RunResult.CurrentFormat } summary)
        {
            return null;
        }

        bool stands =
            summary.Status == RunStatus.Ok || (keepFailures && !summary.Diagnostics.Any(Mishap.MayPass));
        bool lacksItsReport = options.Renderer is not null && summary.RenderedAs != run.RealName();
        return summary.Fingerprint == fingerprint && stands && !lacksItsReport && store.IsWhole(summary)
            ? summary
            : null;
    }
}
