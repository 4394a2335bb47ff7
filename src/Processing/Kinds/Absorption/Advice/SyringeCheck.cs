using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>
/// Warns of a syringe that will not last the step in progress, or the next. It needs a log of the volume
/// left.
/// </summary>
/// <param name="steps">The steps so far, which show how long one takes.</param>
internal sealed class SyringeCheck(LiveRun run, List<PumpSpan> steps)
{
    /// <summary>In time constants: how long the next step is expected to take at least.</summary>
    private const double UsualStepInLags = 6;

    /// <summary>The first and last row may belong to the neighbours, so a trend needs more.</summary>
    private const int FewestRows = 3;

    /// <param name="next">Null where the run is done.</param>
    public void Run(NextStep? next)
    {
        if (run.Now.Activity == Activity.Refilling)
        {
            return;
        }

        Check(run.Recording.Pumps[PumpRole.Solvent], next?.SolventFlow ?? 0);
        Check(run.Recording.Pumps[PumpRole.Co2], next?.Co2Flow ?? 0);
    }

    private void Check(LoggedPump pump, double nextFlow)
    {
        if (VolumeLeft(pump) is not { } left)
        {
            return;
        }

        double flow = run.Now.IsStep ? LiveRun.FlowIn(run.Now, pump.Role) : 0;
        double leftAfterThis = left - (flow * (run.Step.SecondsToSteady ?? 0) / SecondsPerMinute);
        double nextMinutes = NextStepSeconds() / SecondsPerMinute;
        if (leftAfterThis < 0)
        {
            Warn(
                pump,
                $"has {left:F1} mL left and will run dry in {left / flow:F0} min, "
                    + "before this step is steady. "
                    + "Refill it and start the step again."
            );
        }
        else if (leftAfterThis < nextFlow * nextMinutes)
        {
            Warn(
                pump,
                $"will have {leftAfterThis:F1} mL left, enough for {leftAfterThis / nextFlow:F0} min of the "
                    + $"next step, which may take {nextMinutes:F0}. Refill it first."
            );
        }
    }

    private void Warn(LoggedPump pump, string predicament) =>
        run.Context.Warn(
            "syringe-runs-dry",
            $"the {pump.Role.Label} syringe {predicament}",
            pump.Definition.Place
        );

    private double NextStepSeconds()
    {
        var finished = steps.SkipLast(1).Select(step => step.Duration).DefaultIfEmpty(0);
        return Math.Max(
            UsualStepInLags * run.Recording.Clock.Response.Lag.Seconds,
            Statistics.Median(finished)
        );
    }

    /// <summary>In mL; null where the log has no volume, or counts what was delivered.</summary>
    private double? VolumeLeft(LoggedPump pump)
    {
        var longest = steps.Where(step => LiveRun.FlowIn(step, pump.Role) > 0).MaxBy(step => step.Duration);
        if (pump.Log.Volume is not { } volumes || longest is null)
        {
            return null;
        }

        var during = new Series(pump.Log.Clock.Seconds, volumes).Within(longest.Shifted(-pump.Shift).Range);
        bool countsDown = during.Count >= FewestRows && during.Values[^2] < during.Values[1];
        return countsDown ? volumes.Last(double.IsFinite) : null;
    }
}
