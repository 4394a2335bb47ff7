using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>The one place in Processing that lists the kinds of run.</summary>
internal static class RunKinds
{
    private static readonly Dictionary<RunKind, KindOfRun> Units = Enum.GetValues<RunKind>()
        .ToDictionary(kind => kind, Create);

    public static IReadOnlyList<KindOfRun> All { get; } = [.. Units.Values];

    public static IReadOnlyList<RunSchema> Schemas { get; } = [.. All.Select(kind => kind.Schema)];

    public static KindOfRun Of(RunKind kind) => Units[kind];

    /// <summary>A result that a program has built may state no kind; then its members tell.</summary>
    public static KindOfRun? Of(RunResult result)
    {
        if (result.Kind is { } kind && Units.TryGetValue(kind, out var unit))
        {
            return unit;
        }

        return All.FirstOrDefault(candidate => candidate.Headline(result) is not null);
    }

    /// <param name="name">As result.json has it.</param>
    public static string LabelOfPump(string name) =>
        Schemas.SelectMany(schema => schema.Pumps).FirstOrDefault(pump => pump.Name == name)?.Label ?? name;

    // With no default arm, a new kind fails the build here. CS8524 would ask for one, for unnamed values.
#pragma warning disable CS8524
    private static KindOfRun Create(RunKind kind) =>
        kind switch
        {
            RunKind.Absorption => new AbsorptionKind(),
            RunKind.Baseline => new BaselineKind(),
            RunKind.Sensitivity => new SensitivityKind(),
            RunKind.Density => new DensityKind(),
        };
#pragma warning restore CS8524
}
