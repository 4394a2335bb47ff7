using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>Asks the <see cref="StepJudge"/> about each step of a recording.</summary>
internal static class LoggedReadings
{
    /// <summary>In seconds. A window that was read off a figure may overshoot its step by this.</summary>
    private const double WindowSlack = 60;

    /// <summary>A step has at least about this many rows of a pump's log.</summary>
    private const double FlowFreedom = 100;

    public static Readings Of(RunContext context, Recording recording)
    {
        var steps = recording.Steps;
        var choices = new StepChoices(context.Run, steps.Count);
        List<Reading> steady = [];
        List<RejectedStep> rejected = [];
        foreach (var (index, span) in steps.Index())
        {
            int step = index + 1;
            var verdict = Judge(step, span, choices, recording.Judge);
            if (verdict is SteadySignal signal)
            {
                WarnOfDrift(context, step, signal, recording.Place);
                steady.Add(ToReading(context, step, span, signal));
            }
            else
            {
                var times = StepTimes.Rounded(span.Range);
                rejected.Add(new(step, times.Start, times.End, ((Rejection)verdict).Reason));
            }
        }

        new LogChecks(context, recording, steady).Run();
        return new(steady, rejected, recording.Log.Unit, recording.Place)
        {
            Weighable = true,
            Recording = recording,
            GasReference = recording.Pumps.GetValueOrDefault(PumpRole.Co2)?.Log.Reference,
        };
    }

    private static Verdict Judge(int step, PumpSpan span, StepChoices choices, StepJudge judge)
    {
        var window = choices.WindowOf(step);
        if (
            window is not null
            && (window.Start < span.Start - WindowSlack || window.End > span.End + WindowSlack)
        )
        {
            throw new InputException(
                "out-of-range",
                $"the window of step {step} must lie within that step, {span.Start:F0} to {span.End:F0} s on "
                    + "the calorimeter's clock. Correct it under [steps].",
                choices.Place
            );
        }

        if (choices.Excludes(step))
        {
            return new Rejection(StepChoices.ExcludedReason);
        }

        return window is null ? judge.Judge(span.Range) : judge.JudgeStated(new(window.Start, window.End));
    }

    private static void WarnOfDrift(RunContext context, int step, SteadySignal signal, Place place)
    {
        if (signal.NotableDrift is { } drift)
        {
            context.Warn(
                "residual-drift",
                $"step {step} still drifts by {Math.Abs(drift):P2} across its window; half of that was added "
                    + "to its uncertainty. Wait longer at this setting, or exclude it under [steps].",
                place
            );
        }
    }

    private static Reading ToReading(RunContext context, int step, PumpSpan span, SteadySignal steady)
    {
        var pumps = context.Run.Pumps;
        (PumpRole, Uncertain) FlowOf(PumpDefinition pump, int position)
        {
            // Each pump's mean in each step has an error of its own, and so a number of its own.
            int number = (pumps.Count * step) + position;
            var logged = span.Pumps[pump.Role.Name];
            double u = logged.Flow == 0 ? 0 : logged.U;
            return (pump.Role, context.Inputs.Reading("flow readings", number, logged.Flow, u, FlowFreedom));
        }

        var mean = context.Inputs.Reading("signal", step, steady.Value, steady.NoiseU, steady.Freedom);
        var settling = context.Inputs.Reading("settling", step, 0, steady.SettlingU);
        var times = new StepTimes(
            StepTimes.Rounded(span.Range),
            StepTimes.Rounded(steady.Window),
            steady.Extrapolated
        );
        return Reading.Of(context, step, pumps.Select(FlowOf), mean + settling) with { Times = times };
    }
}
