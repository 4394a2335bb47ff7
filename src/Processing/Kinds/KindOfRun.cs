using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// All that is particular to one kind of run, but for how it is shown, which is its presenter's in Reporting.
/// Every member is abstract, so that a new kind has to answer each.
/// </summary>
internal abstract class KindOfRun
{
    /// <summary>Its pumps, and its keys in run.toml.</summary>
    public abstract RunSchema Schema { get; }

    /// <summary>The calibrations that its run.toml may take from other runs.</summary>
    public abstract IReadOnlyList<CalibrationRole> Calibrations { get; }

    /// <exception cref="InputException">The run's data give no result.</exception>
    public abstract Outcome Reduce(RunContext context);

    /// <summary>What to measure next in a run that is being recorded; null for a kind with no plan.</summary>
    public abstract Plan? PlanNext(LiveRun run);

    /// <summary>How strongly the files of a folder suggest this kind.</summary>
    public abstract Likeness Recognise(FolderSurvey folder);

    /// <summary>Writes the part of a new run.toml that follows its temperature.</summary>
    public abstract void Draft(RunDraft draft);

    /// <summary>Its result in one line; null where it has none.</summary>
    public abstract string? Headline(RunResult result);

    /// <summary>Its results as they are shown and compared: enthalpies as −ΔsolH.</summary>
    public abstract IEnumerable<KeyFigure> KeyFigures(RunResult result);

    /// <summary>Adds what the workspace page needs of it to what every summary has.</summary>
    public abstract RunSummary Summarise(RunResult result, RunSummary common);
}
