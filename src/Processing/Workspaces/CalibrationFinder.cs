using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The runs among which "latest" chooses.</summary>
/// <param name="Unreadable">The folders that could not be looked into, and may hold a newer one.</param>
internal sealed record Neighbourhood(IReadOnlyList<RunFolder> Runs, IReadOnlyList<string> Unreadable);

/// <summary>
/// Finds the runs that a run names as its calibrations. A sensitivity can use only a baseline, and a baseline or a density
/// nothing, so checking each run's kind also rules out every circle.
/// </summary>
/// <param name="stored">Gives a run one name however its path was typed: see <see cref="RunFolder.Named"/>.</param>
internal sealed class CalibrationFinder(
    Func<string, string> stored,
    Func<string, RunFolder> open,
    Func<string, Neighbourhood> neighbours
)
{
    public static IEnumerable<(string Role, RunKind Kind, CalibrationChoice Choice)> Wanted(RunDefinition run)
    {
        (string, RunKind, CalibrationChoice?)[] all =
        [
            ("baseline", RunKind.Baseline, run.Baseline),
            ("sensitivity", RunKind.Sensitivity, run.Sensitivity),
            ("density", RunKind.Density, run.Density),
        ];
        return all.SelectMany(c =>
            c.Item3 is { Run: not null, IsInRun: false } choice ? new[] { (c.Item1, c.Item2, choice) } : []
        );
    }

    /// <exception cref="InputException">There is no such run, or it cannot serve.</exception>
    public RunFolder Find(
        RunFolder run,
        RunDefinition definition,
        (string Role, RunKind Kind, CalibrationChoice Choice) wanted,
        List<Diagnostic> remarks
    )
    {
        var (role, kind, choice) = wanted;
        string name = choice.Run ?? "",
            path = choice.IsLatest ? "" : stored(run.Resolve(name, choice.Place));
        if (DiskPath.Comparer.Equals(path, run.Path) || kind == definition.Kind)
        {
            throw new InputException(
                "circular-calibration",
                kind == definition.Kind
                    ? $"a sensitivity run cannot take its sensitivity from a run: that would refer to itself, directly or in a circle. Remove the line or, for a table of enthalpies, give the value that they were computed with."
                    : $"{role} refers to this run itself. Name a {role} run{(kind == RunKind.Baseline ? ", or write \"in-run\" to use this run's own steps" : ", or give a value")}.",
                choice.Place
            );
        }

        if (choice.IsLatest)
        {
            return Latest(run, definition, wanted, remarks);
        }

        var found = RunFolder.IsRun(path)
            ? open(path)
            : throw new InputException(
                "missing-calibration",
                $"{Spelling.Quote(name)} is not a folder with a run.toml. If that run was moved or renamed, bring it back or correct the path, which is relative to this run's folder. Otherwise name a {role} run, or give a value with its unit.",
                choice.Place
            );
        return found.Parsed.Kind is { } actual && actual != kind
            ? throw new InputException(
                "wrong-calibration",
                $"{Spelling.Quote(name)} is a run of kind \"{actual.ToString().ToLowerInvariant()}\". Name a {role} run.",
                choice.Place
            )
            : found;
    }

    private RunFolder Latest(
        RunFolder run,
        RunDefinition definition,
        (string Role, RunKind Kind, CalibrationChoice Choice) wanted,
        List<Diagnostic> remarks
    )
    {
        var (role, kind, choice) = wanted;
        var near = neighbours(run.Path);
        foreach (string folder in near.Unreadable)
        {
            remarks.Add(
                Diagnostic.Warning(
                    "unreadable-file",
                    $"\"latest\" cannot read {RunFolder.Relative(run.Path, folder)}, so a newer {role} run may have been passed over. "
                        + "Check its permissions, and close any program that locks it.",
                    choice.Place
                )
            );
        }

        var all = near.Runs.Where(other => other.Parsed.Kind == kind || other.Parsed.Kind is null).ToList();
        var suitable = all.FindAll(other =>
            other.Definition is { } d
            && Spelling.Fold(d.Instrument ?? "") == Spelling.Fold(definition.Instrument ?? "")
            && Math.Abs(d.Temperature.Value - definition.Temperature.Value) <= LogChecks.SameTemperature
        );
        string Names(IEnumerable<RunFolder> runs) =>
            string.Join(", ", runs.Select(other => RunFolder.Relative(run.Path, other.Path)));
        var passedOver = all.FindAll(other =>
            other.Definition is null
                ? other.Parsed.Kind == kind
                    || other.Toml.AsSpan().IndexOf(System.Text.Encoding.UTF8.GetBytes($"\"{role}\"")) >= 0
                : other.Definition.Date is null && suitable.Contains(other)
        );
        if (passedOver.Count > 0)
        {
            remarks.Add(
                Diagnostic.Warning(
                    "latest-passed-over",
                    $"\"latest\" cannot consider {Names(passedOver)}, which has no date or a faulty run.toml. Give each {role} run a date = 2026-03-19, and correct any fault.",
                    choice.Place
                )
            );
        }

        var newest = suitable
            .Where(other => other.Definition?.Date is not null)
            .GroupBy(other => other.Definition?.Date)
            .MaxBy(g => g.Key)
            ?.ToList();
        return newest is [var only]
            ? only
            : throw new InputException(
                "missing-calibration",
                newest is null
                    ? $"the workspace has no dated {role} run at {definition.Temperature.Value:F2} K with {(definition.Instrument is null ? "no instrument named" : $"instrument = {Spelling.Quote(definition.Instrument)}")}. Add date = 2026-03-19 to one, or name a run in place of \"latest\"."
                    : $"{Names(newest)} have the same date, so neither is the latest. Add the time (date = 2026-03-19T14:00:00), or name one.",
                choice.Place
            );
    }
}
