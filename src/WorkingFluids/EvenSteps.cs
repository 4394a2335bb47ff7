namespace Calorimetry.WorkingFluids;

internal static class EvenSteps
{
    /// <summary>Evenly spaced values that include both ends.</summary>
    public static double[] Between(double first, double last, int count) =>
        [.. Enumerable.Range(0, count).Select(k => first + ((last - first) * k / (count - 1)))];
}
