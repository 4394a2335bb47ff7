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
        int settings = 0;
        double first = double.NegativeInfinity;
        foreach (double flow in flows.Order())
        {
            // Each is compared with the first of its setting, so that a fine ramp is not one setting.
            if (flow > first * (1 + SameSetting))
            {
                settings++;
                first = flow;
            }
        }

        return Math.Max(settings, 1);
    }
}
