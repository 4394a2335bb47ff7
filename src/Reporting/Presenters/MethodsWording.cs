using Calorimetry.Ingest;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>What the methods paragraphs of several kinds of run share.</summary>
internal static class MethodsWording
{
    /// <summary>"at 333.15 K and 10 bar".</summary>
    public static string State(RunResult result)
    {
        string temperature = $"at {result.Temperature?.Value:F2} K";
        return result.Pressure is { } pressure ? $"{temperature} and {pressure.Value:G5} bar" : temperature;
    }

    /// <summary>The baseline that was taken from the signal.</summary>
    public static string Baseline(RunResult result)
    {
        if (result.Baseline is { } inRun)
        {
            int degree = inRun.Coefficients.Count - 1;
            return $"a baseline of degree {degree} in flow from this run's own steps with no reaction";
        }

        if (UsedCalibrationRun(result, CalibrationRole.Baseline))
        {
            return "a baseline measured with water as a function of liquid flow";
        }

        string? constant = Setting(result, CalibrationKeys.Baseline);
        return $"a constant baseline of {constant}";
    }

    /// <summary>The value that was in force, or null where the run made no use of the key.</summary>
    public static string? Setting(RunResult result, Setting key) =>
        result.Provenance?.Settings.FirstOrDefault(setting => setting.Key == key.Key)?.Value;

    public static bool UsedCalibrationRun(RunResult result, CalibrationRole role) =>
        (result.Provenance?.Calibrations ?? []).Any(calibration => calibration.Role == role.Name);
}
