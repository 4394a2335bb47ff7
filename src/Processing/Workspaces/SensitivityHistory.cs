namespace Calorimetry.Processing;

/// <summary>A sensitivity run, compared with the one before it on the same instrument at the same temperature.</summary>
/// <param name="Change">The relative change in K. Errors that both calibrations share, such as the reference's, have cancelled.</param>
internal sealed record SensitivityHistory(
    RunOutcome Run,
    Sensitivity K,
    RunOutcome? Previous,
    Uncertain? Change
)
{
    public bool Drifted => Change is not null && Math.Abs(Change.Value) > Math.Max(2 * Change.U, 1e-9);

    /// <summary>In order of date. A run with no date is listed but not compared.</summary>
    public static List<SensitivityHistory> Of(IEnumerable<RunOutcome> runs)
    {
        var history = new List<SensitivityHistory>();
        foreach (var run in runs.OrderBy(run => run.Summary.Date))
        {
            if (run.Summary is { Sensitivity: { } k } own)
            {
                var previous = history.FindLast(earlier =>
                    earlier.Run.Summary is { Date: not null } other
                    && earlier.K.Unit == k.Unit
                    && Spelling.Fold(other.Instrument ?? "") == Spelling.Fold(own.Instrument ?? "")
                    && Math.Abs((other.Kelvin - own.Kelvin) ?? 0) <= LogChecks.SameTemperature
                );
                history.Add(
                    new(
                        run,
                        k,
                        previous?.Run,
                        previous is null ? null : (k.Restore() / previous.K.Restore()) - 1
                    )
                );
            }
        }

        return history;
    }

    public Diagnostic Warning(string workspace) =>
        Diagnostic.Warning(
            "sensitivity-drift",
            $"K has drifted by {Rounding.PlusMinus(100 * Change?.Value ?? 0, 200 * Change?.U ?? 0)} % since {RunFolder.Relative(workspace, Previous?.Folder ?? workspace)}, more than its uncertainty. Runs between the two dates may be off by as much; calibrate again to confirm.",
            new(RunFolder.Relative(workspace, Run.Folder))
        );
}
