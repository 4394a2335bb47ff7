namespace Calorimetry.Signal;

/// <summary>
/// A change of flow smaller than the noise of one reading shows in the means of many. The rows are split
/// where the means on either side differ most, and so is each part in turn (binary segmentation).
/// </summary>
internal static class SubtleChanges
{
    /// <summary>On each side of a change. Tuned on simulation.</summary>
    private const int FewestRows = 20;

    /// <summary>
    /// In standard errors of the difference of the means. It is high because the best of many splits is
    /// taken, and smoothed readings are correlated. Tuned on simulation.
    /// </summary>
    private const double LeastSignificance = 10;

    /// <returns>The first row after each change, in order.</returns>
    public static List<int> Find(double[] flows, int from, int to)
    {
        var rows = flows.AsSpan(from..to);
        double mean = Mean(rows);
        var split = StrongestSplit(rows, mean);
        double leastChange = Math.Max(FlowSegment.SameFlow * Math.Abs(mean), FlowSegment.Standing);
        if (split.Change > leastChange && split.Strength > LeastSignificance * StandardDeviation(rows))
        {
            int cut = from + split.RowsBefore;
            return [.. Find(flows, from, cut), cut, .. Find(flows, cut, to)];
        }

        return [];
    }

    private static Split StrongestSplit(ReadOnlySpan<double> rows, double mean)
    {
        Split strongest = default;
        double excess = 0;
        for (int before = 1; before <= rows.Length - FewestRows; before++)
        {
            int after = rows.Length - before;
            excess += rows[before - 1] - mean;
            double strength = Math.Abs(excess) * Math.Sqrt((1.0 / before) + (1.0 / after));
            if (before >= FewestRows && strength > strongest.Strength)
            {
                double change = Math.Abs(excess) * rows.Length / before / after;
                strongest = new(before, change, strength);
            }
        }

        return strongest;
    }

    /// <param name="Change">The difference of the two means, in mL/min.</param>
    /// <param name="Strength">That difference over its standard error, for readings of unit noise.</param>
    private readonly record struct Split(int RowsBefore, double Change, double Strength);
}
