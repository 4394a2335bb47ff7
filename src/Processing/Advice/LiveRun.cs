using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>What a kind of run advises beyond the step in progress.</summary>
/// <param name="LoadingNow">Of the step in progress.</param>
/// <param name="SoFar">Null while the steps so far cannot be reduced.</param>
internal sealed record Plan(NextStep Next, double? LoadingNow, bool Done, Outcome? SoFar);

/// <summary>A run that is being recorded: its steps so far, and the one in progress.</summary>
/// <param name="Readings">The step in progress is among them once it is steady, and never rejected.</param>
internal sealed record LiveRun(RunContext Context, Recording Recording, Readings Readings, StepAdvice Step)
{
    public const string Idle = "idle";

    /// <summary>In seconds. A logger that is further behind the other has probably stopped.</summary>
    private const double LongestDelay = 600;

    /// <summary>What the pumps are doing.</summary>
    public PumpSpan Now => Recording.Spans[^1];

    /// <summary>In mL/min.</summary>
    public static double FlowIn(PumpSpan span, PumpRole pump) => span.Pumps[pump.Name].Flow;

    /// <exception cref="InputException">It has no logs, or they cannot be read yet.</exception>
    public static LiveRun Of(RunContext context)
    {
        if (context.Run.Calorimeter is null)
        {
            throw new InputException(
                "no-logs",
                "advice needs logs, and this run has a table. "
                    + "For the next loading from a curve, use: calorimetry limit TABLE",
                context.Run.Root.At(RunFile.TypedTable)
            );
        }

        var recording = Recording.Load(context);
        WarnIfOneLogIsBehind(context, recording);
        var step = StepInProgress(context, recording);
        var readings = LoggedReadings.Of(context, recording);
        var finished = readings.Rejected.FindAll(rejected => rejected.Step != step.Number);
        return new(context, recording, readings with { Rejected = finished }, step);
    }

    private static void WarnIfOneLogIsBehind(RunContext context, Recording recording)
    {
        double pumpsBehind = recording.Log.Clock.Seconds[^1] - recording.Spans[^1].End;
        if (Math.Abs(pumpsBehind) > LongestDelay)
        {
            string log = pumpsBehind > 0 ? "pump" : "calorimeter";
            context.Warn(
                "log-behind",
                $"the {log} log ends {Math.Abs(pumpsBehind) / SecondsPerMinute:F0} min before the other, so "
                    + "this advice may be out of date. Check that its logger is running.",
                recording.Place
            );
        }
    }

    private static StepAdvice StepInProgress(RunContext context, Recording recording)
    {
        var span = recording.Spans[^1];
        var soFar = new TimeRange(span.Start, Math.Min(recording.Log.Clock.Seconds[^1], span.End));
        var idle = new StepAdvice(Idle, Signal: null, SecondsToSteady: null)
        {
            ElapsedS = Math.Round(Math.Max(0, soFar.Duration)),
            SignalUnit = recording.Log.Unit.Symbol,
        };
        if (!span.IsStep)
        {
            return idle;
        }

        int number = recording.Steps.Count;
        double target = context.Run.ValueOf(AdviceKeys.StepUncertainty);
        var forecaster = new StepForecaster(
            recording.Signal,
            recording.Clock.Response,
            recording.Judge,
            target
        );
        var forecast = forecaster.Forecast(soFar);
        if (forecast.Trouble is { } trouble)
        {
            context.Warn(
                "not-settling",
                $"step {number} should be steady by now, but would be rejected ({trouble}). "
                    + "Check for a leak, a bubble or a blocked line.",
                recording.Place
            );
        }

        return idle with
        {
            State = forecast.Steady ? "steady" : "settling",
            Signal = forecast.Value is { } value ? new(value, forecast.U) : null,
            SecondsToSteady = Math.Round(forecast.SecondsToSteady),
            Number = number,
        };
    }
}
