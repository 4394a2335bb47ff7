using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Sends a run's logs or table to the reduction for its kind.</summary>
internal static class Reducer
{
    public static RunResult Reduce(RunContext context)
    {
        var run = context.Run;
        IdleSettings.Check(context);
        if (run.Calorimeter is { } log)
        {
            var recording = Recording.Load(context, log);
            context.Trace = recording.Trace;
            return FromReadings(context, Readings.FromLogs(context, recording, new(log.Files[0])));
        }

        var source = run.Table ?? throw new InvalidOperationException("A run has logs or a table.");
        var table = context.ReadOne(source);
        return run.Kind switch
        {
            RunKind.Density => DensityRun.Reduce(context, table),
            RunKind.Absorption when CurveTable.Matches(table) && source.Column is null =>
                AbsorptionRun.Reduce(context, table),
            RunKind.Sensitivity when MixingTable.Matches(table) => SensitivityRun.Reduce(context, table),
            _ => FromReadings(context, Readings.FromTable(context, source, table)),
        };
    }

    public static string SignName(int sign) => sign < 0 ? "negative" : "positive";

    public static Readings RequirePoints(Readings readings) =>
        readings.Steady.Count > 0
            ? readings
            : throw new InputException(
                "no-steps",
                readings.Rejected.Count == 0
                    ? "the pumps never deliver together at a steady flow. Check the pump files, their channels, and that a delivering flow is positive."
                    : $"none of the {readings.Rejected.Count} steps can be used ({string.Join("; ", readings.Rejected.Take(3).Select(step => $"step {step.Step}: {step.Reason}"))}). Check the time units and the pumps' channels, or set windows or minimum_duration under [steps].",
                readings.Place
            );

    private static RunResult FromReadings(RunContext context, Readings readings) =>
        context.Run.Kind switch
        {
            RunKind.Baseline => BaselineRun.Reduce(context, RequirePoints(readings)),
            RunKind.Sensitivity => SensitivityRun.Reduce(context, readings),
            _ => AbsorptionRun.Reduce(context, readings),
        };
}
