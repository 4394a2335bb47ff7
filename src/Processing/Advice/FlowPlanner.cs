using Calorimetry.Enthalpy;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>Turns the loading worth measuring into flows that the pumps can give and the baseline covers.</summary>
internal sealed class FlowPlanner
{
    private static readonly (double Low, double High) UsualSolventFlow = (0.05, 0.3);

    /// <summary>At the top, a 103 mL syringe lasts fifty minutes.</summary>
    private static readonly (double Low, double High) UsualGasFlow = (0.005, 2);

    private readonly RunContext context;
    private readonly Recording recording;
    private readonly List<PumpSpan> steps;

    /// <summary>The loading at equal flows of gas and solvent.</summary>
    private readonly double loadingPerRatio;

    public FlowPlanner(RunContext context, Recording recording)
    {
        (this.context, this.recording) = (context, recording);
        steps =
        [
            .. recording.Spans.Where(span => span.Activity == Activity.Delivering && span.Pumps[0].Flow > 0),
        ];
        var feed = Feed.Of(context);
        loadingPerRatio = Absorption.Loading(feed.Co2Flow(1), feed.AmineFlow(1)).Value;
    }

    public double LoadingAt(double solventFlow, double gasFlow) => loadingPerRatio * gasFlow / solventFlow;

    public NextStep SolventAlone() => new(0, Typed(SolventFlow(Range(0)), Range(0)), 0);

    /// <param name="own">The run's in-run baseline, if it has one.</param>
    public NextStep Next(RunResult soFar, Baseline? own)
    {
        var (solvent, gas) = (Range(0), Range(1));
        if (
            (own ?? context.Calibrations.GetValueOrDefault("baseline")?.Result.Baseline)?.FlowRange
            is [var low, var high]
        )
        {
            // The calibrated range is in measured flows; 0.04999 was typed in as 0.05.
            (low, high) = (Math.Round(low, 4), Math.Round(high, 4));
            bool overlap = low <= solvent.High && high >= solvent.Low;
            solvent = overlap ? (Math.Max(solvent.Low, low), Math.Min(solvent.High, high)) : solvent;
            if (!overlap)
            {
                context.Warn(
                    "baseline-range",
                    $"the baseline holds from {low:G3} to {high:G3} mL/min, outside the solvent flows allowed. Measure the baseline at those flows, or change solvent_flow under [advice].",
                    context.Run.Source.At("advice")
                );
            }
        }

        var estimate = soFar.Estimate ?? LimitEstimate.Of([]);
        double loading = NextPoint.Choose(
            estimate,
            LoadingAt(solvent.High, gas.Low),
            LoadingAt(solvent.Low, gas.High)
        );
        if (estimate.Missing == MissingSide.Above && loading < 1.02 * estimate.Data.X[^1])
        {
            context.Warn(
                "flow-range",
                $"the plateau lies beyond a loading of {loading:F2}, the most that the allowed flows give. Widen co2_flow or solvent_flow under [advice].",
                context.Run.Source.At("advice")
            );
        }

        // The solvent flow is kept if it can be, since errors of the baseline then stay common to the points.
        double ratio = loading / loadingPerRatio,
            solventFlow = Typed(Math.Clamp(SolventFlow(solvent), gas.Low / ratio, gas.High / ratio), solvent),
            gasFlow = Typed(ratio * solventFlow, gas);
        return new(LoadingAt(solventFlow, gasFlow), solventFlow, gasFlow);
    }

    /// <summary>Warns of a syringe that will not last the step in progress, or the next. It needs a log of the volume left.</summary>
    public void CheckSyringes(NextStep? next, double secondsToSteady)
    {
        var current = recording.Spans[^1];
        double duration = Math.Max(
            6 * recording.Clock.Response.Lag.Seconds,
            steps.Count > 1 ? Statistics.Median(steps.SkipLast(1).Select(step => step.Duration)) : 0
        );
        foreach (var (p, pump) in context.Run.Pumps.Index())
        {
            if (VolumeLeft(p) is not { } left || current.Activity == Activity.Refilling)
            {
                continue;
            }

            double now = current.Activity == Activity.Delivering ? current.Pumps[p].Flow : 0,
                then = (p == 0 ? next?.SolventFlow : next?.Co2Flow) ?? 0,
                afterThis = left - (now * secondsToSteady / 60);
            if (afterThis < 0)
            {
                context.Warn(
                    "syringe-runs-dry",
                    $"the {pump.Label} syringe has {left:F1} mL left and will run dry in {left / now:F0} min, before this step is steady. Refill it and start the step again.",
                    pump.Place
                );
            }
            else if (afterThis < then * duration / 60)
            {
                context.Warn(
                    "syringe-runs-dry",
                    $"the {pump.Label} syringe will have {afterThis:F1} mL left, enough for {afterThis / then:F0} min of the next step, which may take {duration / 60:F0}. Refill it first.",
                    pump.Place
                );
            }
        }
    }

    private static double Typed(double flow, (double Low, double High) range) =>
        Math.Clamp(Math.Round(flow, flow < 0.01 ? 5 : 4), range.Low, range.High);

    private double SolventFlow((double Low, double High) range) =>
        Math.Clamp(
            steps.Count > 0 ? Math.Round(steps[^1].Pumps[0].Flow, 4) : range.Low,
            range.Low,
            range.High
        );

    /// <summary>What run.toml allows; otherwise the usual range, widened to the flows that this run has used.</summary>
    private (double Low, double High) Range(int pump) =>
        (pump == 0 ? context.Run.Advice.SolventFlow : context.Run.Advice.GasFlow)
        ?? steps
            .Where(step => step.Duration > recording.Judge.MinimumDuration)
            .Select(step => Math.Round(step.Pumps[pump].Flow, 4))
            .Where(flow => flow > 0)
            .Aggregate(pump == 0 ? UsualSolventFlow : UsualGasFlow, (range, flow) =>
                (Math.Min(range.Low, flow), Math.Max(range.High, flow))
            );

    /// <summary>Null where the log has no volume, or counts what was delivered.</summary>
    private double? VolumeLeft(int pump)
    {
        var log = recording.Pumps[pump];
        if (
            log.Volume is not { } volumes
            || steps.Where(step => step.Pumps[pump].Flow > 0).MaxBy(step => step.Duration) is not { } longest
        )
        {
            return null;
        }

        var during = new Series(log.Clock.Seconds, volumes).Between(
            longest.Start - recording.PumpTimes[pump],
            longest.End - recording.PumpTimes[pump]
        );
        return during.Count > 2 && during.Values[^2] < during.Values[1]
            ? volumes.Last(double.IsFinite)
            : null;
    }
}
