using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A vibrating tube's periods, or a densimeter's own readings: the density of solvents.</summary>
internal sealed class DensityKind : KindOfRun
{
    public override RunSchema Schema { get; } =
        new(RunKind.Density, Pumps: [], Keys: []) { NeedsPressure = true, NeedsPumpTemperatures = false };

    public override IReadOnlyList<CalibrationRole> Calibrations => [];

    public override Outcome Reduce(RunContext context)
    {
        var table = context.ReadTypedTable()
            ?? throw new InvalidOperationException("A density run has a table.");
        return new DensityReduction(context, table).Reduce();
    }

    public override Plan? PlanNext(LiveRun run) => null;

    public override Likeness Recognise(FolderSurvey folder) =>
        folder.TypedTable is { } table && DensityTable.Matches(table) ? Likeness.ByItsColumns : Likeness.None;

    public override void Draft(RunDraft draft)
    {
        draft.Pressure();
        draft.Data(Schema);
    }

    public override string? Headline(RunResult result)
    {
        var samples = result.Densities?.Select(sample =>
            $"{result.NameOf(sample)} {sample.Density.Text()} kg/m³"
        );
        return samples is null ? null : string.Join("; ", samples);
    }

    public override IEnumerable<KeyFigure> KeyFigures(RunResult result) =>
        (result.Densities ?? []).Select(sample => new KeyFigure(
            $"Density of {result.NameOf(sample)}",
            "kg/m³",
            sample.Density
        ));

    public override RunSummary Summarise(RunResult result, RunSummary common) => common;
}
