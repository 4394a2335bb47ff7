namespace Calorimetry.Signal;

/// <summary>
/// Finds the shift between two pumps' logs from the moments when both start, stop or change. Every change of
/// one pump, paired with every change of the other, votes for the shift that would make them coincide.
/// </summary>
internal static class PumpClocks
{
    /// <summary>In seconds. Votes this close are for the same shift.</summary>
    private const double SameShift = PumpSchedule.ShortestSetting / 2;

    /// <summary>In seconds. A shift this far from the best is a rival.</summary>
    private const double RivalDistance = 2 * PumpSchedule.ShortestSetting;

    /// <summary>Any shift makes one pair coincide.</summary>
    private const int FewestVotes = 2;

    /// <summary>Of each pump, so that a very restless log does not give millions of pairs.</summary>
    private const int MostChanges = 200;

    /// <returns>What to add to the other's times to get the first's; null if that is in doubt.</returns>
    public static double? Synchronise(List<FlowSegment> first, List<FlowSegment> other)
    {
        double[] otherChanges = Changes(other);
        double[] shifts = [.. Changes(first).SelectMany(a => otherChanges.Select(b => a - b)).Order()];
        var clusters = shifts.Select(
            (shift, i) => new Cluster(shift, i, LowerBound(shifts, shift + SameShift))
        );
        if (clusters.MaxBy(cluster => cluster.Votes) is not { Votes: >= FewestVotes } best)
        {
            return null;
        }

        bool Rivals(Cluster cluster) =>
            Math.Abs(cluster.Shift - best.Shift) > RivalDistance && cluster.Votes >= best.Votes;

        return clusters.Any(Rivals) ? null : Median(shifts[best.From..best.To]);
    }

    /// <summary>The times at which a setting was ended. A refill ends by itself, and is left out.</summary>
    private static double[] Changes(List<FlowSegment> pump)
    {
        static bool IsSetting(FlowSegment segment) =>
            segment.Duration > PumpSchedule.ShortestSetting && segment.Flow >= 0;

        var afterSettings = pump.Skip(1).Where((_, previous) => IsSetting(pump[previous]));
        return [.. afterSettings.Select(segment => segment.Start).Take(MostChanges)];
    }

    /// <summary>The votes from one shift up to <see cref="SameShift"/> more, as a range of indices.</summary>
    private sealed record Cluster(double Shift, int From, int To)
    {
        public int Votes => To - From;
    }
}
