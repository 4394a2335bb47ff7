using Calorimetry.Calibration;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>Compares what the logs recorded beside the signal with what run.toml declares.</summary>
internal sealed class LogChecks(RunContext context, Recording recording, List<Reading> steady)
{
    /// <summary>
    /// A pump's transducer spans hundreds of bar, so it shows only a gross slip: one of more than this many
    /// pascals and this fraction. Both are assumed.
    /// </summary>
    private const double TransducerError = 3e5;
    private const double RelativeTransducerError = 0.1;

    /// <summary>Within that error, a difference of this fraction still gets a note.</summary>
    private const double NotablePressureDifference = 0.15;

    /// <summary>
    /// In seconds, about one step. A calorimeter is often started a little before the pumps.
    /// </summary>
    private const double LongestUnmatched = 3600;

    public void Run()
    {
        CheckCellTemperature();
        foreach (var pump in recording.Pumps.Values.Where(pump => pump.Role.IsGas))
        {
            CheckGasPressure(pump);
        }

        CheckForSilence();
        CheckForMissingPart();
    }

    /// <summary>The median of a logged quantity over the window of a step.</summary>
    /// <param name="shift">What leads from that log's clock to the calorimeter's.</param>
    private static double MedianIn(Reading reading, Series logged, double shift)
    {
        var window = reading.Times?.Window ?? default;
        int from = Statistics.LowerBound(logged.Times, window.Start - shift);
        int to = Statistics.LowerBound(logged.Times, window.End - shift);
        return Statistics.SampledMedian(to - from, i => logged.Values[from + i]);
    }

    private void CheckCellTemperature()
    {
        if (recording.Log.Kelvin is not { } kelvin)
        {
            return;
        }

        var logged = new Series(recording.Log.Clock.Seconds, kelvin);
        double KelvinIn(Reading reading) => MedianIn(reading, logged, shift: 0);

        double declared = context.Run.Temperature.Value;
        var away = steady.FindAll(reading => Conditions.TemperaturesDiffer(KelvinIn(reading), declared));
        if (away is not [var first, ..])
        {
            return;
        }

        string others = away.Count > 1 ? $", and as far off in {away.Count - 1} more" : "";
        context.Warn(
            "cell-temperature",
            $"the cell was at {KelvinIn(first):F2} K in step {first.Step}{others}, but the run's temperature "
                + $"is {declared:F2} K. Correct temperature in run.toml, or exclude those steps.",
            recording.Place
        );
    }

    /// <summary>A liquid's density hardly depends on its pressure, so only a gas is checked.</summary>
    private void CheckGasPressure(LoggedPump pump)
    {
        if (pump.Log.Pascal is not { } pascal || steady.Count == 0)
        {
            return;
        }

        var logged = new Series(pump.Log.Clock.Seconds, pascal);
        double stated = context.State.PumpPascal(pump.Role).Value;
        double seen = Statistics.Median(steady.Select(reading => MedianIn(reading, logged, pump.Shift)));
        double difference = Math.Abs(seen - stated);
        double statedBar = stated / PascalsPerBar;
        string reads = $"{pump.Role.Label} pump's transducer reads about {seen / PascalsPerBar:F1}";
        if (difference > Math.Max(TransducerError, RelativeTransducerError * stated))
        {
            context.Warn(
                "pump-pressure",
                $"the {reads} bar absolute, and the loadings were computed for {statedBar:F1} bar. "
                    + "Check pressure in run.toml, or give the pump a pressure of its own.",
                pump.Definition.Place
            );
        }
        else if (difference > NotablePressureDifference * stated)
        {
            string note =
                $"the loadings are in proportion to the declared {statedBar:F1} bar absolute. The {reads}, "
                + "but is too coarse to confirm or refute that: check it against the gauge on the cell.";
            context.Diagnostics.Add(Diagnostic.Info("pump-pressure", note, pump.Definition.Place));
        }
    }

    private void CheckForSilence()
    {
        if (recording.Spans.FirstOrDefault(span => span.Activity == Activity.Unknown) is { } gap)
        {
            context.Warn(
                "pump-gap",
                $"a pump's log is silent from {gap.Start:F0} to {gap.End:F0} s, so the signal there is not "
                    + "used. Check the steps on either side.",
                recording.Place
            );
        }
    }

    private void CheckForMissingPart()
    {
        var first = recording.Spans[0];
        var last = recording.Spans[^1];
        double before = first.Start - recording.Signal.Times[0];
        double after = recording.Signal.Times[^1] - last.End;
        bool beginsLate = first.IsStep && before > LongestUnmatched;
        bool endsEarly = last.IsStep && after > LongestUnmatched;
        if (beginsLate || endsEarly)
        {
            double hours = Math.Max(before, after) / SecondsPerHour;
            string side = after > before ? "ends" : "begins";
            context.Warn(
                "pump-gap",
                $"the calorimeter log runs {hours:F1} h beyond the pump log, which {side} in the middle of a "
                    + "step. Add the missing part of the pump log to its file list.",
                recording.Place
            );
        }
    }
}
