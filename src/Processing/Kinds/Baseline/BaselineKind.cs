using Calorimetry.Calibration;
using Calorimetry.Ingest;
using static System.FormattableString;

namespace Calorimetry.Processing;

internal sealed record BaselineOutcome(Readings Readings, FittedBaseline Baseline) : Outcome
{
    public override RunResult MapWith(ResultMapper mapper) => mapper.Map(this);
}

/// <summary>Water alone at several flows: the signal with no reaction.</summary>
internal sealed class BaselineKind : KindOfRun
{
    public override RunSchema Schema { get; } =
        new(RunKind.Baseline, [PumpRole.Water], [CalibrationKeys.BaselineDegree])
        {
            NeedsPressure = false,
            NeedsPumpTemperatures = false,
        };

    public override IReadOnlyList<CalibrationRole> Calibrations => [];

    public override Outcome Reduce(RunContext context)
    {
        var readings = Readings.Of(context, context.ReadTypedTable());
        readings.RequireSome();
        var baseline = FittedBaseline.Of(context, readings);
        int degree = baseline.Curve.Degree;
        if (context.Run.Stated(CalibrationKeys.BaselineDegree) is null && degree < BaselineFit.UsualDegree)
        {
            context.Warn(
                "too-few-points",
                $"a cubic needs four flows, so the baseline has degree {degree}. "
                    + "Measure more flows, or state baseline_degree under [calibration].",
                readings.Place
            );
        }

        return new BaselineOutcome(readings, baseline);
    }

    public override Plan? PlanNext(LiveRun run) => null;

    public override Likeness Recognise(FolderSurvey folder) =>
        folder.FlowCount == Schema.Pumps.Count ? Likeness.ByItsPumps : Likeness.None;

    public override void Draft(RunDraft draft) => draft.Data(Schema);

    public override string? Headline(RunResult result) =>
        result.Baseline is { } baseline ? $"baseline = {baseline.Text}" : null;

    /// <summary>The baseline at both ends of its range.</summary>
    public override IEnumerable<KeyFigure> KeyFigures(RunResult result)
    {
        if (result.Baseline is not { } baseline)
        {
            return [];
        }

        KeyFigure At(double flow) =>
            new(
                Invariant($"Baseline at {flow:G3} mL/min"),
                baseline.Unit,
                Measured.WithBudget(baseline.At(flow))
            );

        return baseline.FlowRange.Distinct().Select(At);
    }

    public override RunSummary Summarise(RunResult result, RunSummary common) => common;
}
