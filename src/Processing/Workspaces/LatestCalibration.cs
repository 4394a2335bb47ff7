using System.Text;
using Calorimetry.Calibration;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The runs among which "latest" chooses.</summary>
/// <param name="Unreadable">The folders that could not be looked into, and may hold a newer one.</param>
internal sealed record Neighbourhood(IReadOnlyList<RunFolder> Runs, IReadOnlyList<string> Unreadable);

/// <summary>Chooses the newest calibration of the same instrument at the same temperature.</summary>
internal sealed class LatestCalibration(RunFolder run, RunDefinition definition, WantedCalibration wanted)
{
    private string Role => wanted.Role.Name;

    private Place Place => wanted.Choice.Place;

    /// <param name="remarks">Is told of the runs that could not be considered.</param>
    /// <exception cref="InputException">There is none, or no one newest.</exception>
    public RunFolder Choose(Neighbourhood near, List<Diagnostic> remarks)
    {
        remarks.AddRange(near.Unreadable.Select(Unreadable));
        var suitable = near.Runs.Where(Suits).ToList();
        var undated = suitable.FindAll(other => other.Definition?.Date is null);
        var passedOver = near
            .Runs.Where(other => undated.Contains(other) || IsFaultyCandidate(other))
            .ToList();
        if (passedOver.Count > 0)
        {
            remarks.Add(PassedOver(passedOver));
        }

        var byDate = suitable.Except(undated).GroupBy(other => other.Definition?.Date);
        var newest = byDate.MaxBy(sameDate => sameDate.Key)?.ToList() ?? throw NoneSuits();
        if (newest is [var only])
        {
            return only;
        }

        throw new InputException(
            "missing-calibration",
            $"{NamesOf(newest)} have the same date, so neither is the latest. "
                + "Add the time (date = 2026-03-19T14:00:00), or name one.",
            Place
        );
    }

    private bool Suits(RunFolder other) =>
        other.Definition is { } candidate
        && candidate.Kind == wanted.Role.Kind
        && Spelling.Fold(candidate.Instrument ?? "") == Spelling.Fold(definition.Instrument ?? "")
        && Conditions.AreSameTemperature(candidate.Temperature.Value, definition.Temperature.Value);

    /// <summary>A run.toml that is too faulty to say its kind counts if the kind's name is in it.</summary>
    private bool IsFaultyCandidate(RunFolder other)
    {
        if (other.Definition is not null)
        {
            return false;
        }

        if (other.Parsed.Kind is { } kind)
        {
            return kind == wanted.Role.Kind;
        }

        return other.Toml.AsSpan().IndexOf(Encoding.UTF8.GetBytes($"\"{Role}\"")) >= 0;
    }

    private string NamesOf(IEnumerable<RunFolder> runs) =>
        string.Join(", ", runs.Select(other => RunFolder.Relative(run.Path, other.Path)));

    private Diagnostic Unreadable(string folder) =>
        Diagnostic.Warning(
            "unreadable-file",
            $"\"latest\" cannot read {RunFolder.Relative(run.Path, folder)}, so a newer {Role} run may have "
                + "been passed over. Check its permissions, and close any program that locks it.",
            Place
        );

    private Diagnostic PassedOver(List<RunFolder> runs) =>
        Diagnostic.Warning(
            "latest-passed-over",
            $"\"latest\" cannot consider {NamesOf(runs)}, which has no date or a faulty run.toml. "
                + $"Give each {Role} run a date = 2026-03-19, and correct any fault.",
            Place
        );

    private InputException NoneSuits()
    {
        string instrument = definition.Instrument is { } name
            ? $"instrument = {Spelling.Quote(name)}"
            : "no instrument named";
        return new(
            "missing-calibration",
            $"the workspace has no dated {Role} run at "
                + $"{definition.Temperature.Value:F2} K with {instrument}. "
                + "Add date = 2026-03-19 to one, or name a run in place of \"latest\".",
            Place
        );
    }
}
