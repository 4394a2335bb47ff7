namespace Calorimetry.Calibration;

/// <summary>When two states, or two flows, count as the same for a calibration.</summary>
internal static class Conditions
{
    /// <summary>In K: five times the assumed uncertainty of a thermostat.</summary>
    public const double SameTemperature = 0.5;

    /// <summary>Measured flows within this fraction, thrice a pump's accuracy, are one setting.</summary>
    public const double SameSetting = 0.01;

    public static bool AreSameTemperature(double kelvin, double other) =>
        Math.Abs(kelvin - other) <= SameTemperature;

    /// <summary>A temperature that is unknown, as null or NaN, differs from none.</summary>
    public static bool TemperaturesDiffer(double? kelvin, double? other) =>
        Math.Abs((kelvin - other) ?? 0) > SameTemperature;

    /// <summary>How many different pump settings some measured flows come from.</summary>
    public static int CountSettings(IEnumerable<double> flows)
    {
        double[] sorted = [.. flows.Order()];
        int gaps = sorted.Zip(sorted.Skip(1)).Count(pair => pair.Second > pair.First * (1 + SameSetting));
        return gaps + 1;
    }
}
