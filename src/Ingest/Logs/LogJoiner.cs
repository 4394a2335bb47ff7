namespace Calorimetry.Ingest;

/// <summary>One file of a log.</summary>
/// <param name="Index">Its place among the log's files, counted from 0.</param>
/// <param name="Values">What the log is read for; a row where that is NaN is left out.</param>
internal sealed record LogPart(int Index, Table Table, TimeAxis Axis, double[] Values)
{
    public int OldestRow => RowInTime(0);

    /// <summary>The row that has this many older ones.</summary>
    public int RowInTime(int older) => Axis.NewestFirst ? Table.Rows - 1 - older : older;
}

/// <summary>
/// Puts the files of a log on the clock of the first, and leaves out rows that go back in time.
/// </summary>
/// <param name="parts">In time order.</param>
internal sealed class LogJoiner(List<LogPart> parts, LogSource source, List<Diagnostic> diagnostics)
{
    /// <summary>
    /// In seconds. A clock that is set right steps back a little, and those rows are left out. A longer step
    /// is a restart or a muddled file, where leaving rows out would hide the fault.
    /// </summary>
    private const double LongestStepBack = 120;

    /// <summary>
    /// In seconds: how near to 12 h a step back has to be for a 12-hour clock to be blamed.
    /// </summary>
    private const double HalfDayTolerance = 120;

    /// <summary>In seconds. A longer step is a gap in the log.</summary>
    private const double CoarsestTick = ClockFinder.CoarsestStamp;

    /// <summary>In seconds: enough to keep rows apart where no step between stamps is known.</summary>
    private const double FinestTick = 1e-3;

    private readonly ClockChanges clockChanges = new(parts[0].Axis, source, diagnostics);

    /// <summary>The times of the rows kept so far.</summary>
    private readonly List<double> seconds = new(parts.Sum(part => part.Table.Rows));

    public LogClock Join()
    {
        var placer = new PartPlacer(parts[0].Axis, source, clockChanges);
        var rows = new int[parts.Count][];
        foreach (var part in parts)
        {
            double shift = seconds.Count == 0 ? 0 : placer.Place(part, seconds[0], seconds[^1]);
            rows[part.Index] = Append(part, shift, placer.Origins);
            clockChanges.Include(part.Axis.LostByStamps);
        }

        double[] times = [.. seconds];
        SpreadRepeats(times);
        return LogClock.Of(parts, times, placer.Origins, rows);
    }

    /// <returns>The rows that were kept, from the oldest on.</returns>
    private int[] Append(LogPart part, double shift, double[] origins)
    {
        var kept = new List<int>(part.Table.Rows);
        var behind = new List<int>();
        bool followsTheWallClock = part.Axis.Stamped && source.FileStarts is null;
        for (int older = 0; older < part.Table.Rows; older++)
        {
            int row = part.RowInTime(older);
            double time = part.Axis.Seconds[row] + shift;
            if (double.IsNaN(time) || double.IsNaN(part.Values[row]))
            {
                continue;
            }

            if (followsTheWallClock && seconds.Count > 0)
            {
                time = clockChanges.Correct(time, seconds[^1], origins, part, row);
            }

            if (!IsBehind(time, opensFile: kept.Count == 0))
            {
                seconds.Add(time);
                kept.Add(row);
                continue;
            }

            // At its start a file may overlap the one before by any amount.
            if (kept.Count > 0 && seconds[^1] - time > LongestStepBack)
            {
                throw TimeRunsBackwards(time, part.Table.PlaceOfRow(row));
            }

            behind.Add(row);
        }

        if (kept.Count == 0)
        {
            throw NoRowKept(part);
        }

        WarnOfRowsBehind(part.Table, behind);
        return [.. kept];
    }

    /// <summary>
    /// Within a file a time may repeat. At the start of one, it is a row that was read before.
    /// </summary>
    private bool IsBehind(double time, bool opensFile)
    {
        if (seconds.Count == 0)
        {
            return false;
        }

        return opensFile ? time <= seconds[^1] : time < seconds[^1];
    }

    /// <summary>
    /// Stamps coarser than the sampling repeat; their rows are spread up to the next stamp.
    /// </summary>
    private static void SpreadRepeats(double[] times)
    {
        double tick = FinestTick;
        int start = 0;
        while (start < times.Length)
        {
            int end = start + 1;
            while (end < times.Length && times[end] == times[start])
            {
                end++;
            }

            // The last stamp has none after it, and takes the tick of the one before.
            bool isLast = end == times.Length;
            tick = isLast ? Math.Max(tick, FinestTick) : Math.Min(times[end] - times[start], CoarsestTick);
            for (int row = start + 1; row < end; row++)
            {
                times[row] += tick * (row - start) / (end - start);
            }

            start = end;
        }
    }

    private void WarnOfRowsBehind(Table table, List<int> behind)
    {
        if (behind.Count > 0)
        {
            string message = $"{behind.Count} rows are not later than rows already read, and are left out.";
            diagnostics.Add(Diagnostic.Warning("rows-out-of-order", message, table.PlaceOfRow(behind[0])));
        }
    }

    private InputException TimeRunsBackwards(double time, Place place) =>
        new(
            "time-runs-backwards",
            $"the time goes back by {seconds[^1] - time:F0} s here.{LikelyCause(time)} "
                + "If the logger was restarted, save each part as a file of its own and list them: "
                + "file = [\"1.txt\", \"2.txt\"]. "
                + "If the line is damaged or out of order, correct it in a copy.",
            place
        );

    /// <returns>A sentence with a space before it, or nothing.</returns>
    private string LikelyCause(double time)
    {
        double stepBack = seconds[^1] - time;
        if (Math.Abs(stepBack - (SecondsPerDay / 2)) < HalfDayTolerance)
        {
            return " That is half a day: export the times on a 24-hour clock, or with AM and PM.";
        }

        bool wasReadBefore = seconds.BinarySearch(time) >= 0;
        return wasReadBefore ? " If rows were pasted twice, remove them in a copy." : "";
    }

    private InputException NoRowKept(LogPart part)
    {
        var table = part.Table;
        if (seconds.Count == 0)
        {
            return new InputException(
                "no-data",
                "no row has both a time and a value: one of those columns is empty. "
                    + "Export it again; calorimetry inspect shows the columns.",
                table.File.At()
            );
        }

        string remedy = table.Options.Remedy("file_starts = [\"0 s\", \"7.5 h\"], if their clocks restart,");
        return new InputException(
            "no-data",
            "no row of this file is later than those of the file before. "
                + $"List the files in time order. {remedy}",
            table.File.At()
        );
    }
}
