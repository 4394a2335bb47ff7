using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>Compares what the logs recorded beside the signal with what run.toml declares.</summary>
internal static class LogChecks
{
    public const double SameTemperature = 0.5;

    public static void Run(RunContext context, Recording recording, List<Reading> steady, Place place)
    {
        double MedianIn(double[] times, double[] values, Reading reading, double shift)
        {
            int from = Statistics.LowerBound(times, (reading.Point.WindowStartS ?? 0) - shift),
                to = Statistics.LowerBound(times, (reading.Point.WindowEndS ?? 0) - shift);
            return Statistics.SampledMedian(to - from, i => values[from + i]);
        }

        double declared = context.Run.Temperature.Value;
        var away = recording.Log.Kelvin is not { } kelvin
            ? []
            : steady
                .Select(r => (r.Point.Step, Kelvin: MedianIn(recording.Log.Clock.Seconds, kelvin, r, 0)))
                .Where(s => Math.Abs(s.Kelvin - declared) > SameTemperature)
                .ToList();
        if (away.Count > 0)
        {
            context.Warn(
                "cell-temperature",
                $"the cell was at {away[0].Kelvin:F2} K in step {away[0].Step}{(away.Count > 1 ? $", and as far off in {away.Count - 1} more" : "")}, but the run's temperature is {declared:F2} K. Correct temperature in run.toml, or exclude those steps.",
                place
            );
        }

        // The transducer spans hundreds of bar, so it catches only a gross slip; that matters for the gas alone.
        if (
            context.Run.Pumps is [_, { Name: "co2" } gas]
            && recording.Pumps[1] is { Pascal: { } logged } log
            && steady.Count > 0
        )
        {
            double stated = context.Pascal(gas).Value,
                seen = Statistics.Median(
                    steady.Select(r => MedianIn(log.Clock.Seconds, logged, r, recording.PumpTimes[1]))
                );
            if (Math.Abs(seen - stated) > Math.Max(3e5, 0.1 * stated))
            {
                context.Warn(
                    "pump-pressure",
                    $"the CO₂ pump's transducer reads about {seen / 1e5:F1} bar absolute, and the loadings were computed for {stated / 1e5:F1} bar. Check pressure in run.toml, or give the pump a pressure of its own.",
                    gas.Place
                );
            }
            else if (Math.Abs(seen - stated) > 0.15 * stated)
            {
                context.Diagnostics.Add(
                    Diagnostic.Info(
                        "pump-pressure",
                        $"the loadings are in proportion to the declared {stated / 1e5:F1} bar absolute. The CO₂ pump's transducer reads about {seen / 1e5:F1}, but is too coarse to confirm or refute that: check it against the gauge on the cell.",
                        gas.Place
                    )
                );
            }
        }

        if (recording.Spans.FirstOrDefault(span => span.Activity == Activity.Unknown) is { } gap)
        {
            context.Warn(
                "pump-gap",
                $"a pump's log is silent from {gap.Start:F0} to {gap.End:F0} s, so the signal there is not used. Check the steps on either side.",
                place
            );
        }

        double unmatched = recording.Signal.Times[^1] - recording.Spans[^1].End,
            early = recording.Spans[0].Start - recording.Signal.Times[0];
        if (
            (unmatched > 3600 && recording.Spans[^1].Activity == Activity.Delivering)
            || (early > 3600 && recording.Spans[0].Activity == Activity.Delivering)
        )
        {
            context.Warn(
                "pump-gap",
                $"the calorimeter log runs {Math.Max(unmatched, early) / 3600:F1} h beyond the pump log, which {(unmatched > early ? "ends" : "begins")} in the middle of a step. Add the missing part of the pump log to its file list.",
                place
            );
        }
    }
}
