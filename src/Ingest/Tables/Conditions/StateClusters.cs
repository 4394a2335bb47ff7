namespace Calorimetry.Ingest;

/// <summary>When two readings of a condition belong to one setting. The bounds are assumed.</summary>
/// <param name="Same">Readings this close, one to the next, are of one setting.</param>
/// <param name="Near">
/// A few readings this close to a setting are its strays, and no series of their own.
/// </param>
/// <param name="IsRelative">The bounds are shares of the value, and otherwise in SI.</param>
internal sealed record StateClusters(double Same, double Near, bool IsRelative)
{
    /// <summary>A series needs this many rows to give a curve.</summary>
    private const int FewestRowsOfASeries = 5;

    /// <summary>A thermostat holds 0.1 K, and isotherms lie 5 K or more apart.</summary>
    public static StateClusters OfTemperature { get; } = new(Same: 0.5, Near: 2, IsRelative: false);

    /// <summary>A regulator wanders by a few per cent within a published isobar.</summary>
    public static StateClusters OfPressure { get; } = new(Same: 0.06, Near: 0.15, IsRelative: true);

    /// <summary>Batches of one solvent are weighed to well within this.</summary>
    public static StateClusters OfComposition { get; } = new(Same: 0.02, Near: 0.02, IsRelative: true);

    public bool AreSame(double one, double other) => Apart(one, other) <= Same;

    public bool AreNear(double one, double other) => Apart(one, other) <= Near;

    /// <summary>Each reading is replaced by the median of its setting. NaN stays.</summary>
    /// <param name="joinStrays">False where a single row can be a setting of its own.</param>
    public double[] Settings(double[] readings, bool joinStrays)
    {
        var clusters = new List<List<double>>();
        foreach (double reading in readings.Where(double.IsFinite).Order())
        {
            if (clusters.Count == 0 || !AreSame(clusters[^1][^1], reading))
            {
                clusters.Add([]);
            }

            clusters[^1].Add(reading);
        }

        var settings = new Dictionary<double, double>();
        foreach (var cluster in joinStrays ? WithStraysJoined(clusters) : clusters)
        {
            double median = Statistics.Median(cluster);
            cluster.ForEach(reading => settings[reading] = median);
        }

        return Array.ConvertAll(readings, reading => settings.GetValueOrDefault(reading, double.NaN));
    }

    private List<List<double>> WithStraysJoined(List<List<double>> clusters)
    {
        var joined = new List<List<double>>();
        foreach (var cluster in clusters)
        {
            bool joins =
                joined is [.., var last]
                && Math.Min(last.Count, cluster.Count) < FewestRowsOfASeries
                && AreNear(Statistics.Median(last), Statistics.Median(cluster));
            if (joins)
            {
                joined[^1].AddRange(cluster);
            }
            else
            {
                joined.Add(cluster);
            }
        }

        return joined;
    }

    private double Apart(double one, double other)
    {
        double difference = Math.Abs(one - other);
        return IsRelative && difference > 0
            ? difference / Math.Max(Math.Abs(one), Math.Abs(other))
            : difference;
    }
}
