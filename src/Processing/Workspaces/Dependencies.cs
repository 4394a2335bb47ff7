namespace Calorimetry.Processing;

/// <summary>A calibration run that is up to date, and how the run that needs it refers to it.</summary>
internal sealed record Dependency(CalibrationUse Use, RunOutcome Outcome);

/// <summary>The calibrations of a run, brought up to date, or what is wrong with them.</summary>
internal sealed class Dependencies
{
    public List<Dependency> Runs { get; } = [];

    public List<Diagnostic> Remarks { get; } = [];

    /// <summary>Those of the remarks that are about a calibration whose failure may pass.</summary>
    public List<Diagnostic> Postponed { get; } = [];

    /// <param name="name">Of the calibration's folder, relative to the run that needs it.</param>
    public void Add(WantedCalibration wanted, string name, RunOutcome outcome)
    {
        if (outcome.Status == RunStatus.Failed)
        {
            AddFailed(wanted, name, outcome);
            return;
        }

        var (role, choice) = wanted;
        var summary = outcome.Summary;
        var use = new CalibrationUse(
            role.Name,
            name,
            summary.ResultSha256 ?? "",
            choice.IsLatest,
            summary.Date,
            summary.Headline ?? "",
            Uses: []
        );
        Runs.Add(new(use, outcome));
        if (summary.Diagnostics.Count > 0)
        {
            string codes = string.Join(", ", summary.Diagnostics.Select(d => d.Code).Distinct());
            string message =
                $"the {role.Name} run {name} has warnings ({codes}) that bear on this run too. "
                + "Read its report.";
            Remarks.Add(Diagnostic.Warning("calibration-warnings", message, choice.Place));
        }
    }

    /// <summary>Reads their results, which a run that is up to date never needs.</summary>
    public List<UsedCalibration> Load()
    {
        static UsedCalibration Loaded(Dependency run)
        {
            var result = run.Outcome.Result;
            return new(run.Use with { Uses = result.Provenance?.Calibrations ?? [] }, result);
        }

        return Runs.ConvertAll(Loaded);
    }

    private void AddFailed(WantedCalibration wanted, string name, RunOutcome outcome)
    {
        string? cause = outcome.Summary.Diagnostics.FirstOrDefault(d => d.Severity == Severity.Error)?.Code;
        var remark = Diagnostic.Error(
            "calibration-failed",
            $"the {wanted.Role.Name} run {name} failed, so this run cannot be calibrated. "
                + $"Correct that run first ({cause}).",
            wanted.Choice.Place
        );
        Remarks.Add(remark);
        if (outcome.IsPostponed)
        {
            Postponed.Add(remark);
        }
    }
}
