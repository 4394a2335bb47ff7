using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The rows of a table that count, and those that run.toml excludes.</summary>
internal sealed record ChosenRows<TRow>(List<TRow> Kept, List<RejectedStep> Rejected);

/// <summary>What the user has chosen by hand under [steps]: exclusions and windows.</summary>
internal sealed class StepChoices
{
    public const string ExcludedReason = "excluded in run.toml";

    private readonly IReadOnlyList<int> excluded;
    private readonly IReadOnlyList<StatedWindow> windows;

    /// <param name="stepCount">The number of the run's last step.</param>
    /// <exception cref="InputException">They name a step that the run does not have.</exception>
    public StepChoices(RunDefinition run, int stepCount)
    {
        excluded = run.Stated(StepKeys.Exclude) ?? [];
        windows = run.Stated(StepKeys.Windows) ?? [];
        Place = run.PlaceOfTable(StepKeys.Exclude);
        var named = excluded.Concat(windows.Select(window => window.Step));
        if (named.Where(step => step > stepCount).ToList() is [var unknown, ..])
        {
            throw new InputException(
                "out-of-range",
                $"[steps] names step {unknown}, and the run has {stepCount}. "
                    + "Use the numbers in the report's table of steps.",
                Place
            );
        }
    }

    public Place Place { get; }

    /// <summary>Applies them to the rows of a table.</summary>
    public static ChosenRows<TRow> Apply<TRow>(
        RunDefinition run,
        IReadOnlyList<TRow> rows,
        Func<TRow, int> numberOf
    )
    {
        var choices = new StepChoices(run, numberOf(rows[^1]));
        var kept = rows.Where(row => !choices.Excludes(numberOf(row))).ToList();
        if (kept.Count == 0)
        {
            throw new InputException(
                "wrong-value",
                "every row is excluded. Shorten exclude under [steps].",
                choices.Place
            );
        }

        if (choices.windows.Count > 0)
        {
            throw new InputException(
                "wrong-value",
                "windows apply to logs, and this run has a table. Remove them from [steps].",
                choices.Place
            );
        }

        var rejected = choices
            .excluded.Distinct()
            .Order()
            .Select(row => new RejectedStep(row, null, null, ExcludedReason));
        return new(kept, [.. rejected]);
    }

    public bool Excludes(int step) => excluded.Contains(step);

    public StatedWindow? WindowOf(int step) => windows.FirstOrDefault(window => window.Step == step);
}
