using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>CO₂ mixed with aqueous amine at several loadings: enthalpies, and the solubility limit.</summary>
internal sealed class AbsorptionKind : KindOfRun
{
    public static MixingPumps Pumps { get; } = new(Carrier: PumpRole.Solvent, Reactant: PumpRole.Co2);

    public override RunSchema Schema { get; } =
        new(
            RunKind.Absorption,
            Pumps.Both,
            [.. CalibrationKeys.All, .. AbsorptionKeys.All, .. AdviceKeys.All]
        )
        {
            NeedsPressure = true,
            NeedsPumpTemperatures = true,
        };

    public override IReadOnlyList<CalibrationRole> Calibrations =>
        [CalibrationRole.Baseline, CalibrationRole.Sensitivity, CalibrationRole.Density];

    public override Outcome Reduce(RunContext context)
    {
        var table = context.ReadTypedTable();
        bool namesASignal = context.Run.Table?.Column is not null;
        if (table is not null && CurveTable.Matches(table) && !namesASignal)
        {
            return TypedCurve.Reduce(context, table);
        }

        return AbsorptionReduction.Reduce(context, Readings.Of(context, table), mayBeEmpty: false);
    }

    public override Plan PlanNext(LiveRun run) => new AbsorptionPlanner(run).Plan();

    public override Likeness Recognise(FolderSurvey folder) => Likeness.MostRunsAre;

    public override void Draft(RunDraft draft)
    {
        draft.Pressure();
        draft.Data(Schema);

        var toml = draft.Toml;
        toml.Start(AbsorptionKeys.Amines.Table);
        toml.Blank(AbsorptionKeys.Amines.Name, "mass fractions, with no quotes: { MEA = 0.30 }");
        if (!draft.Folder.HasSignals)
        {
            return;
        }

        toml.Blank(
            CalibrationKeys.Density.Name,
            "a density run (\"../density\") or a value (\"1.0106 g/cm3\")"
        );
        toml.Start(CalibrationKeys.Table);
        draft.Baseline();
        draft.Calibration(
            CalibrationRole.Sensitivity,
            "a sensitivity run (\"../ethanol-water\") or a value (\"3.689 mV/mW ± 2 %\")"
        );
    }

    public override string? Headline(RunResult result) =>
        result.SolubilityLimit is { } limit ? $"limit {limit.Text}" : null;

    public override IEnumerable<KeyFigure> KeyFigures(RunResult result)
    {
        if (result.SolubilityLimit?.Measured is { } limit)
        {
            yield return new("Solubility limit", "mol/mol", limit);
        }

        if (result.LowLoading is { } lowLoading)
        {
            yield return new("−ΔsolH at low loading", "kJ/mol CO₂", lowLoading.EnthalpyPerCo2.Negated());
        }

        if (result.PlateauEnthalpy is { } plateau)
        {
            yield return new("−ΔsolH at the limit", "kJ/mol amine", plateau.Negated());
        }
    }

    public override RunSummary Summarise(RunResult result, RunSummary common)
    {
        var summary = common with
        {
            Limit = result.SolubilityLimit is { } limit ? limit with { Budget = null } : null,
            Loadings = result.Points?.Select(point => point.Loading?.Value ?? 0).ToList(),
            Heats = result.Points?.Select(point => -point.EnthalpyPerAmine?.Value ?? 0).ToList(),
        };

        // A curve with no limit still has enthalpies that a recalibration moves.
        var enthalpies = (result.Points ?? []).Select(point => point.EnthalpyPerAmine).OfType<Measured>();
        if (result.PlateauEnthalpy is null && enthalpies.MinBy(enthalpy => enthalpy.Value) is { } largest)
        {
            var figure = new KeyFigure("Largest −ΔsolH", "kJ/mol amine", largest.Negated());
            return summary with { Figures = [.. common.Figures ?? [], figure.WithoutBudget()] };
        }

        return summary;
    }
}
