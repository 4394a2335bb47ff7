using Calorimetry.Enthalpy;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Says what an absorption run should measure next, and when it is done.</summary>
internal sealed class AbsorptionPlanner(LiveRun run)
{
    /// <summary>
    /// Stopping at the first narrow interval favours those that are narrow by chance, most of all with few
    /// points. Tuned on simulation.
    /// </summary>
    private const int FewestPoints = 10;

    /// <summary>Relative. A forecast that is less certain says too little to plan on.</summary>
    private const double WorstProvisionalPoint = 0.05;

    /// <summary>Beside common errors this many times as large, the fit adds only 5 % to u.</summary>
    private const double FitIsNegligible = 3;

    private readonly FlowPlanner flows = new(run);

    private RunContext Context => run.Context;

    public Plan Plan()
    {
        double? loadingNow = LoadingNow();
        if (LacksItsBaseline())
        {
            return new(flows.SolventAlone(), loadingNow, Done: false, SoFar: null);
        }

        var soFar = AbsorptionReduction.Reduce(Context, run.Readings, mayBeEmpty: true);
        var planned =
            loadingNow > 0 && ProvisionalReading() is { } provisional ? ReduceWith(provisional) : soFar;
        bool done = IsDone(soFar.Curve);
        var next = flows.Next(planned.Curve.Analysis.Estimate, soFar.Conversion?.Baseline.InRun);
        new SyringeCheck(run, flows.Steps).Run(done ? null : next);
        return new(next, loadingNow, done, soFar);
    }

    private double? LoadingNow()
    {
        double solvent = LiveRun.FlowIn(run.Now, PumpRole.Solvent);
        if (!run.Now.IsStep || solvent == 0)
        {
            return null;
        }

        return flows.LoadingAt(solvent, LiveRun.FlowIn(run.Now, PumpRole.Co2));
    }

    private bool LacksItsBaseline() =>
        Context.Run.Stated(CalibrationKeys.Baseline) is { IsInRun: true }
        && !run.Readings.Steady.Exists(reading => reading.Stands(PumpRole.Co2));

    /// <summary>
    /// The step in progress is planned around as soon as its forecast means something, so that it is not
    /// advised again.
    /// </summary>
    private Reading? ProvisionalReading()
    {
        if (run.Step is not { Number: { } number, Signal: { } signal })
        {
            return null;
        }

        bool isTelling = signal.U < WorstProvisionalPoint * Math.Abs(signal.Value);
        if (!isTelling || run.Readings.Steady.Exists(reading => reading.Step == number))
        {
            return null;
        }

        var now = AbsorptionKind.Pumps.Both.ToDictionary(
            pump => pump,
            pump => Uncertain.Exact(LiveRun.FlowIn(run.Now, pump))
        );
        return new(number, now, Context.Inputs.Reading("signal", number, signal.Value, signal.U));
    }

    /// <summary>What would be said of a curve with a point that is not measured yet is dropped.</summary>
    private AbsorptionOutcome ReduceWith(Reading provisional)
    {
        int said = Context.Diagnostics.Count;
        var readings = run.Readings with { Steady = [.. run.Readings.Steady, provisional] };
        var outcome = AbsorptionReduction.Reduce(Context, readings, mayBeEmpty: true);
        Context.Diagnostics.RemoveRange(said, Context.Diagnostics.Count - said);
        return outcome;
    }

    private bool IsDone(AbsorptionCurve curve)
    {
        if (
            curve.Analysis is not { Limit.Loading: { } limit, Estimate.U: { } fitU }
            || curve.Steps.Count < FewestPoints
        )
        {
            return false;
        }

        double target = Context.Run.ValueOf(AdviceKeys.Target).For(limit.Value);
        double commonU = Math.Sqrt(Math.Max(0, Statistics.Square(limit.U) - Statistics.Square(fitU)));
        if (commonU >= target)
        {
            string futile = fitU < commonU / FitIsNegligible ? "; more points will not help now" : "";
            Context.Warn(
                "target-out-of-reach",
                "errors that no further point can reduce (pumps, pressure, mass fraction) give the limit a "
                    + $"standard uncertainty of {commonU / limit.Value:P2}, above the target of "
                    + $"{target / limit.Value:P2}. Raise target_uncertainty under [advice]{futile}.",
                Context.Run.PlaceOfTable(AdviceKeys.Target)
            );
        }

        return limit.U <= target;
    }
}
