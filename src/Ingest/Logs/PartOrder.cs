namespace Calorimetry.Ingest;

/// <summary>
/// The order in time of a log's files. It is that of their list, unless a log with its newest row first was
/// cut into parts: then the newest part is first too.
/// </summary>
internal static class PartOrder
{
    public static List<LogPart> InTime(List<LogPart> parts, LogSource source)
    {
        bool isNewestFirst =
            source.FileStarts is null
            && parts is [{ Axis: { NewestFirst: true } first }, { Axis: var second }, ..]
            && Gap(earlier: second, later: first) < Gap(earlier: first, later: second);
        return isNewestFirst ? [.. Enumerable.Reverse(parts)] : parts;
    }

    /// <summary>In seconds, from the end of one file to the start of another, with no sign.</summary>
    private static double Gap(TimeAxis earlier, TimeAxis later)
    {
        double zones = (later.UtcOffset - earlier.UtcOffset) ?? 0;
        double GapWith(double shift)
        {
            double gap = later.Earliest + shift - zones - earlier.Latest;
            return Math.Abs(earlier.Undated ? Math.IEEERemainder(gap, SecondsPerDay) : gap);
        }

        var shifts = earlier.Origins.SelectMany(from => later.Origins.Select(to => to - from));
        return shifts.DefaultIfEmpty(0).Min(GapWith);
    }
}
