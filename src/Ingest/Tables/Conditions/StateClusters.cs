namespace Calorimetry.Ingest;

/// <summary>When two readings of a condition belong to one setting. The bounds are assumed.</summary>
/// <param name="Same">Readings this close are at one state.</param>
/// <param name="Near">Readings this close may be one setting that has drifted, or been rounded.</param>
/// <param name="IsRelative">The bounds are shares of the value, and otherwise in SI.</param>
internal sealed record StateClusters(double Same, double Near, bool IsRelative)
{
    /// <summary>A series needs this many rows to give a curve.</summary>
    private const int FewestRowsOfASeries = 5;

    /// <summary>A thermostat holds 0.1 K, and isotherms lie 5 K or more apart.</summary>
    public static StateClusters OfTemperature { get; } = new(Same: 0.5, Near: 2, IsRelative: false);

    /// <summary>
    /// A regulator wanders by a few per cent within a published isobar, and rounding makes 0.5 or 0.6 of
    /// that.
    /// </summary>
    public static StateClusters OfPressure { get; } = new(Same: 0.06, Near: 0.2, IsRelative: true);

    /// <summary>Batches of one solvent are weighed to well within this.</summary>
    public static StateClusters OfComposition { get; } = new(Same: 0.02, Near: 0.02, IsRelative: true);

    public bool AreSame(double one, double other) => Apart(one, other) <= Same;

    public bool AreNear(double one, double other) => Apart(one, other) <= Near;

    /// <summary>Each reading is replaced by the median of its setting. NaN stays.</summary>
    /// <param name="loadings">
    /// For the rows of curves, where close settings are two only if each is a curve of its own. Null where a
    /// single row can be a setting.
    /// </param>
    public double[] Settings(double[] readings, double[]? loadings = null)
    {
        double gap = loadings is null ? Same : Same / 2;
        var clusters = new List<List<int>>();
        foreach (
            int row in Enumerable
                .Range(0, readings.Length)
                .Where(row => double.IsFinite(readings[row]))
                .OrderBy(row => readings[row])
        )
        {
            if (clusters.Count == 0 || Apart(readings[clusters[^1][^1]], readings[row]) > gap)
            {
                clusters.Add([]);
            }

            clusters[^1].Add(row);
        }

        double[] settings = [.. readings];
        foreach (var rows in loadings is null ? clusters : Joined(clusters, readings, loadings))
        {
            double median = MedianOf(rows, readings);
            rows.ForEach(row => settings[row] = median);
        }

        return settings;
    }

    private static double MedianOf(List<int> rows, double[] readings) =>
        Statistics.Median(rows.Select(row => readings[row]));

    /// <summary>Each is a block of rows, and the blocks cover the same loadings.</summary>
    private static bool AreCurvesOfTheirOwn(List<int> one, List<int> other, double[] loadings)
    {
        bool areLongEnough = Math.Min(one.Count, other.Count) >= FewestRowsOfASeries;
        bool areBlocks = one.Max() < other.Min() || other.Max() < one.Min();
        bool StartsWithin(List<int> first, List<int> second) =>
            first.Min(row => loadings[row]) < MedianOf(second, loadings);
        return areLongEnough && areBlocks && StartsWithin(one, other) && StartsWithin(other, one);
    }

    private List<List<int>> Joined(List<List<int>> clusters, double[] readings, double[] loadings)
    {
        var joined = new List<List<int>>();
        foreach (var cluster in clusters)
        {
            bool joins =
                joined is [.., var last]
                && AreNear(MedianOf(last, readings), MedianOf(cluster, readings))
                && !AreCurvesOfTheirOwn(last, cluster, loadings);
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
