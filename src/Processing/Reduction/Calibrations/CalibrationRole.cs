using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Something that one run measures and another uses.</summary>
/// <param name="Key">Chooses it in the run.toml of the run that uses it.</param>
/// <param name="Kind">Of the run that measures it.</param>
/// <param name="MayBeInRun">The run that uses it can measure it too.</param>
internal sealed record CalibrationRole(Setting<CalibrationChoice> Key, RunKind Kind, bool MayBeInRun = false)
{
    public static CalibrationRole Baseline { get; } =
        new(CalibrationKeys.Baseline, RunKind.Baseline, MayBeInRun: true);

    public static CalibrationRole Density { get; } = new(CalibrationKeys.Density, RunKind.Density);

    public static CalibrationRole Sensitivity { get; } =
        new(CalibrationKeys.Sensitivity, RunKind.Sensitivity);

    /// <summary>None uses one that comes after it.</summary>
    private static readonly CalibrationRole[] InOrder = [Baseline, Density, Sensitivity];

    /// <summary>In result.json and in messages.</summary>
    public string Name => Key.Name;

    /// <summary>Whether other runs may depend on a run. One of unknown kind may be anything.</summary>
    public static bool MayBePlayedBy(RunKind? kind) => kind is null || InOrder.Any(role => role.Kind == kind);

    /// <summary>Sorts calibrations before the runs that use them.</summary>
    public static int RankOf(RunKind? kind) => InOrder.TakeWhile(role => role.Kind != kind).Count();
}
