using Calorimetry.Enthalpy;
using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>
/// Turns the loading worth measuring into flows that the pumps give and the baseline covers.
/// </summary>
internal sealed class FlowPlanner
{
    /// <summary>Flows in mL/min are typed to this many decimals: a measured 0.04999 was 0.05.</summary>
    private const int TypedDecimals = 4;

    /// <summary>In mL/min. A smaller flow gets one decimal more, to keep three digits.</summary>
    private const double SmallFlow = 0.01;

    /// <summary>A loading within this ratio of the highest so far is no step beyond it.</summary>
    private const double NoFurther = 1.02;

    private readonly RunContext context;
    private readonly FlowRange solventRange;
    private readonly FlowRange gasRange;

    /// <summary>The loading at equal flows of gas and solvent.</summary>
    private readonly double loadingPerRatio;

    public FlowPlanner(LiveRun run)
    {
        context = run.Context;
        Steps = run.Recording.Steps.FindAll(step => LiveRun.FlowIn(step, PumpRole.Solvent) > 0);
        loadingPerRatio = RunFeed
            .Of(context, run.Readings.GasReference)
            .Loading(solventFlow: 1, gasFlow: 1)
            .Value;
        var fullSteps = Steps.FindAll(step => step.Duration > run.Recording.Judge.MinimumDuration);
        solventRange = Allowed(AdviceKeys.SolventFlow, PumpRole.Solvent, fullSteps);
        gasRange = Allowed(AdviceKeys.GasFlow, PumpRole.Co2, fullSteps);
    }

    /// <summary>Those in which solvent flows.</summary>
    public List<PumpSpan> Steps { get; }

    private Place AdvicePlace => context.Run.PlaceOfTable(AdviceKeys.SolventFlow);

    public double LoadingAt(double solventFlow, double gasFlow) => loadingPerRatio * gasFlow / solventFlow;

    public NextStep SolventAlone() =>
        new(Loading: 0, AsTyped(LastSolventFlow(solventRange), solventRange), Co2Flow: 0);

    /// <param name="inRun">The run's own baseline, if it has one.</param>
    public NextStep Next(LimitEstimate estimate, FittedBaseline? inRun)
    {
        var solvent = SolventFlowsWithABaseline(inRun);
        var reachable = new LoadingRange(
            LoadingAt(solvent.High, gasRange.Low),
            LoadingAt(solvent.Low, gasRange.High)
        );
        double loading = NextPoint.Choose(estimate, reachable);
        if (estimate.Missing == MissingSide.Above && loading < NoFurther * estimate.Data.HighestLoading)
        {
            context.Warn(
                "flow-range",
                $"the plateau lies beyond a loading of {loading:F2}, the most that the allowed flows give. "
                    + "Widen co2_flow or solvent_flow under [advice].",
                AdvicePlace
            );
        }

        // The solvent flow is kept if it can be, since the baseline's errors then stay common to the points.
        double gasPerSolvent = loading / loadingPerRatio;
        var allowedByGas = new FlowRange(gasRange.Low / gasPerSolvent, gasRange.High / gasPerSolvent);
        double solventFlow = AsTyped(allowedByGas.Clamp(LastSolventFlow(solvent)), solvent);
        double gasFlow = AsTyped(gasPerSolvent * solventFlow, gasRange);
        return new(LoadingAt(solventFlow, gasFlow), solventFlow, gasFlow);
    }

    private static double AsSet(double measuredFlow) => Math.Round(measuredFlow, TypedDecimals);

    private static double AsTyped(double flow, FlowRange range) =>
        range.Clamp(Math.Round(flow, flow < SmallFlow ? TypedDecimals + 1 : TypedDecimals));

    /// <summary>What run.toml allows; otherwise the default, widened to the flows already used.</summary>
    private FlowRange Allowed(SettingWithDefault<FlowRange> setting, PumpRole pump, List<PumpSpan> steps)
    {
        var used = steps.Select(step => AsSet(LiveRun.FlowIn(step, pump))).Where(flow => flow > 0);
        return context.Run.Stated(setting)
            ?? used.Aggregate(setting.Default, (range, flow) => range.Including(flow));
    }

    private double LastSolventFlow(FlowRange range) =>
        Steps is [.., var last] ? range.Clamp(AsSet(LiveRun.FlowIn(last, PumpRole.Solvent))) : range.Low;

    private FlowRange SolventFlowsWithABaseline(FittedBaseline? inRun)
    {
        if (CalibratedFlows(inRun) is not { } calibrated)
        {
            return solventRange;
        }

        if (solventRange.Within(calibrated) is { } common)
        {
            return common;
        }

        context.Warn(
            "baseline-range",
            $"the baseline holds from {calibrated.Low:G3} to {calibrated.High:G3} mL/min, "
                + "outside the solvent "
                + "flows allowed. Measure the baseline at those flows, "
                + "or change solvent_flow under [advice].",
            AdvicePlace
        );
        return solventRange;
    }

    /// <summary>Null for a baseline that is a value, and so holds at any flow.</summary>
    private FlowRange? CalibratedFlows(FittedBaseline? inRun)
    {
        if (inRun is { Curve: var own })
        {
            return new(AsSet(own.LowestFlow), AsSet(own.HighestFlow));
        }

        var stored = context.CalibrationRun(CalibrationRole.Baseline)?.Result.Baseline;
        return stored is null ? null : new(AsSet(stored.LowestFlow), AsSet(stored.HighestFlow));
    }
}
