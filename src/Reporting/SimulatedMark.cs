namespace Calorimetry.Reporting;

/// <summary>The words that keep simulated data from passing for measurements; none for real data.</summary>
internal static class SimulatedMark
{
    /// <summary>To follow a name or a value.</summary>
    public static string If(bool simulated) => simulated ? " (simulated)" : "";

    /// <summary>To go before another sentence.</summary>
    public static string SentenceIf(bool simulated) => simulated ? "Simulated data. " : "";
}
