namespace Calorimetry.Simulator;

/// <summary>The simulator's own conversions, since it uses no product code.</summary>
internal static class Units
{
    public const double SecondsPerMinute = 60;
    public const double SecondsPerHour = 3600;
    public const double MillisecondsPerSecond = 1000;
    public const double MillimolesPerMole = 1000;
    public const double MicrovoltsPerMillivolt = 1000;
    public const double MicrovoltsPerVolt = 1e6;
    public const double KelvinAtZeroCelsius = 273.15;
}
