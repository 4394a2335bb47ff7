using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A calibration that a run.toml takes from another run.</summary>
internal sealed record WantedCalibration(CalibrationRole Role, CalibrationChoice Choice);

/// <summary>
/// Finds the runs that a run names as its calibrations. A sensitivity can use only a baseline, and a baseline
/// or a density nothing, so checking each run's kind also rules out every circle.
/// </summary>
/// <param name="stored">Gives a run one name however it was typed: see <see cref="RunFolder.Named"/>.</param>
internal sealed class CalibrationFinder(
    Func<string, string> stored,
    Func<string, RunFolder> open,
    Func<string, Neighbourhood> neighbours
)
{
    public static IEnumerable<WantedCalibration> Wanted(RunDefinition run)
    {
        foreach (var role in RunKinds.Of(run.Kind).Calibrations)
        {
            if (run.Stated(role.Key) is { NamesARun: true } choice)
            {
                yield return new(role, choice);
            }
        }
    }

    /// <exception cref="InputException">There is no such run, or it cannot serve.</exception>
    public RunFolder Find(
        RunFolder run,
        RunDefinition definition,
        WantedCalibration wanted,
        List<Diagnostic> remarks
    )
    {
        var (role, choice) = wanted;
        if (role.Kind == definition.Kind)
        {
            throw new InputException(
                "circular-calibration",
                $"a {role.Name} run cannot take its {role.Name} from a run: that would refer to itself, "
                    + "directly or in a circle. Remove the line or, for a table of enthalpies, "
                    + "give the value that they were computed with.",
                choice.Place
            );
        }

        if (choice.IsLatest)
        {
            return new LatestCalibration(run, definition, wanted).Choose(neighbours(run.Path), remarks);
        }

        return Named(run, wanted);
    }

    private RunFolder Named(RunFolder run, WantedCalibration wanted)
    {
        var (role, choice) = wanted;
        string name = choice.Run ?? "";
        string path = stored(run.Resolve(name, choice.Place));
        if (DiskPath.Comparer.Equals(path, run.Path))
        {
            string otherwise = role.MayBeInRun
                ? "write \"in-run\" to use this run's own steps"
                : "give a value";
            throw new InputException(
                "circular-calibration",
                $"{role.Name} refers to this run itself. Name a {role.Name} run, or {otherwise}.",
                choice.Place
            );
        }

        if (!RunFolder.IsRun(path))
        {
            throw new InputException(
                "missing-calibration",
                $"{Spelling.Quote(name)} is not a folder with a run.toml. If that run was moved or renamed, "
                    + "bring it back or correct the path, which is relative to this run's folder. "
                    + $"Otherwise name a {role.Name} run, or give a value with its unit.",
                choice.Place
            );
        }

        var found = open(path);
        if (found.Parsed.Kind is { } kind && kind != role.Kind)
        {
            throw new InputException(
                "wrong-calibration",
                $"{Spelling.Quote(name)} is a run of kind \"{RunSchema.NameOf(kind)}\". "
                    + $"Name a {role.Name} run.",
                choice.Place
            );
        }

        return found;
    }
}
