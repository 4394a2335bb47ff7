namespace Calorimetry.Benchmarks;

internal static class Bytes
{
    public const double PerKibibyte = 1024;
    public const double PerMegabyte = 1e6;
    public const double PerGigabyte = 1e9;
}
