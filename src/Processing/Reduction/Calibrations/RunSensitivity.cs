using Calorimetry.Calibration;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A run's K, always positive, from a sensitivity run or from a value.</summary>
/// <param name="Unit">"V/W", or "W/W" for a log that is in units of power already.</param>
internal sealed record RunSensitivity(Uncertain K, string Unit)
{
    /// <summary>Its line in a budget.</summary>
    public const string Source = "sensitivity K";

    private const string VoltsPerWatt = "V/W";
    private const string Factor = "W/W";

    /// <summary>The unit of K, from that of a signal or of a stated sensitivity.</summary>
    public static string UnitFor(Unit unit) =>
        unit.Dimension is Dimension.Voltage or Dimension.VoltagePerPower ? VoltsPerWatt : Factor;

    /// <exception cref="InputException">There is none, or its unit does not suit the signal.</exception>
    public static RunSensitivity ForSignal(RunContext context, Unit signal)
    {
        string needed = UnitFor(signal);
        string example = needed == VoltsPerWatt ? "\"3.689 mV/mW ± 2 %\"" : "\"1.00 W/W ± 2 %\"";
        var choice = context.Run.Stated(CalibrationKeys.Sensitivity)
            ?? throw context.Missing(
                CalibrationKeys.Sensitivity,
                $"\"../ethanol-water\" (a run) or {example} under [calibration]"
            );
        var sensitivity = Of(context, choice);
        if (sensitivity.Unit == needed)
        {
            return sensitivity;
        }

        if (needed == Factor)
        {
            throw new InputException(
                "wrong-unit",
                $"the sensitivity is in V/W, but the signal is in {signal}: the factory sensitivity has been "
                    + $"applied to it already. Give a factor near 1, such as {example}, "
                    + "or export the signal in µV.",
                choice.Place
            );
        }

        throw new InputException(
            "wrong-unit",
            $"the sensitivity is a plain factor (W/W), but the signal is a voltage in {signal}. Give it with "
                + $"its unit, such as {example}, or use a calibration that was logged in {signal}.",
            choice.Place
        );
    }

    public static RunSensitivity Of(RunContext context, CalibrationChoice choice)
    {
        var sensitivity = choice.Value is { } value ? FromValue(context, value) : FromRun(context);
        sensitivity.CheckFactor(context, choice.Place);
        return sensitivity;
    }

    public void CheckFactor(RunContext context, Place place)
    {
        if (Unit == Factor && SensitivityFit.IsOddFactor(K.Value))
        {
            context.Warn(
                "implausible-sensitivity",
                $"K is {K.Value:G4} W/W, but a signal in units of power should need a factor near 1. "
                    + "Check the units of the signal and of the flows.",
                place
            );
        }
    }

    private static RunSensitivity FromValue(RunContext context, Quantity k)
    {
        double u = k.U ?? context.Use(UncertaintyKeys.Sensitivity) * k.Value;
        return new(context.Inputs.Common(Source, k.Value, u), UnitFor(k.Unit));
    }

    private static RunSensitivity FromRun(RunContext context)
    {
        var stored = StoredCalibration.Take(context, CalibrationRole.Sensitivity, result =>
            result.Sensitivity
        );
        if (context.Run.Stated(UncertaintyKeys.Sensitivity) is { } relativeU)
        {
            return new(context.Inputs.Common(Source, stored.Value, relativeU * stored.Value), stored.Unit);
        }

        return new(stored.Restore(), stored.Unit);
    }
}
