using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Water mixed with ethanol at several ratios, against the known excess enthalpy: K.</summary>
internal sealed class SensitivityKind : KindOfRun
{
    public static MixingPumps Pumps { get; } = new(Carrier: PumpRole.Water, Reactant: PumpRole.Ethanol);

    public override RunSchema Schema { get; } =
        new(RunKind.Sensitivity, Pumps.Both, [.. CalibrationKeys.All, .. SensitivityKeys.All])
        {
            // A table of enthalpies needs none; signals ask for it when they come to the densities.
            NeedsPressure = false,
            NeedsPumpTemperatures = true,
        };

    /// <summary>
    /// Its sensitivity may only be a value. It is listed so that a run named there is refused.
    /// </summary>
    public override IReadOnlyList<CalibrationRole> Calibrations =>
        [CalibrationRole.Baseline, CalibrationRole.Sensitivity];

    public override Outcome Reduce(RunContext context)
    {
        var table = context.ReadTypedTable();
        var reduction = new SensitivityReduction(context);
        if (table is not null && MixingTable.Matches(table))
        {
            return reduction.FromEnthalpies(table);
        }

        return reduction.FromSignals(Readings.Of(context, table));
    }

    public override Plan? PlanNext(LiveRun run) => null;

    public override Likeness Recognise(FolderSurvey folder)
    {
        bool isNamedSo = folder.NameWords.Any(word => word is "ethanol" or "etoh" or "sensitivity");
        bool suggests =
            EnthalpyTable(folder) is not null || isNamedSo || folder.AnyColumnNames(PumpRole.Ethanol);
        return suggests ? Likeness.ByItsFluids : Likeness.None;
    }

    public override void Draft(RunDraft draft)
    {
        var folder = draft.Folder;
        var enthalpies = EnthalpyTable(folder);
        bool isTableOfEnthalpies = enthalpies is not null && ReferenceEquals(folder.TypedTable, enthalpies);
        if (!isTableOfEnthalpies)
        {
            draft.Pressure();
        }

        draft.Data(Schema);
        draft.Toml.Start(CalibrationKeys.Table);
        if (!folder.HasSignals)
        {
            draft.Toml.Blank(
                CalibrationKeys.Sensitivity.Name,
                "the value that the table was computed with: \"3.700 mV/mW\""
            );
            return;
        }

        draft.Baseline();
        if (folder.TypedTable is null && enthalpies is not null)
        {
            draft.Toml.Text(
                SensitivityKeys.Reference.Name,
                enthalpies.File.Name,
                "remove this line to use the built-in enthalpies"
            );
        }
    }

    public override string? Headline(RunResult result) =>
        result.Sensitivity is { } k ? $"K = {k.Text()} {k.LabUnit}" : null;

    public override IEnumerable<KeyFigure> KeyFigures(RunResult result) =>
        result.Sensitivity is { } k ? [new("Sensitivity K", k.LabUnit, k)] : [];

    public override RunSummary Summarise(RunResult result, RunSummary common) =>
        result.Sensitivity is { } k ? common with { Sensitivity = k with { Budget = null } } : common;

    /// <summary>A table of excess enthalpies: the run's own data, or its reference.</summary>
    private static Table? EnthalpyTable(FolderSurvey folder)
    {
        // Read as leniently as a log, and at any temperature.
        static List<MixingRow> Read(Table table) =>
            MixingTable.Read(
                table with
                {
                    Options = new(TableUse.Log),
                },
                double.NaN,
                measured: true,
                [],
                new()
            );

        return folder.TypedTables.Find(table => FolderSurvey.Try(() => Read(table)) is not null);
    }
}
