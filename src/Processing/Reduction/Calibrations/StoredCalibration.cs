using Calorimetry.Calibration;

namespace Calorimetry.Processing;

/// <summary>Takes a calibration from the result of its run, and checks that it suits this one.</summary>
internal static class StoredCalibration
{
    public static UsedCalibration RunOf(RunContext context, CalibrationRole role) =>
        context.CalibrationRun(role)
        ?? throw new InvalidOperationException("A named calibration is found before the reduction.");

    /// <summary>
    /// For a property of the calorimeter, which holds for one instrument at one temperature.
    /// </summary>
    public static T Take<T>(RunContext context, CalibrationRole role, Func<RunResult, T?> pick)
        where T : class
    {
        var (use, result) = RunOf(context, role);
        var place = context.Run.PlaceOf(role.Key);
        double here = context.Run.Temperature.Value;
        if (Conditions.TemperaturesDiffer(result.Temperature?.Value, here))
        {
            context.Warn(
                "calibration-temperature",
                $"the {role.Name} run {use.Run} was at {result.Temperature?.Value:F2} K and this run is at "
                    + $"{here:F2} K; the {role.Name} changes with temperature. Calibrate at {here:F2} K.",
                place
            );
        }

        if (
            result.Instrument is { } other
            && context.Run.Instrument is { } own
            && Spelling.Fold(other) != Spelling.Fold(own)
        )
        {
            context.Warn(
                "calibration-instrument",
                $"the {role.Name} run {use.Run} is of the instrument {Spelling.Quote(other)} and this run of "
                    + $"{Spelling.Quote(own)}. Use a calibration of this instrument.",
                place
            );
        }

        return pick(result)
            ?? throw new InputException(
                "damaged-result",
                $"the result of {use.Run} has no {role.Name}. Process it with --force.",
                place
            );
    }
}
