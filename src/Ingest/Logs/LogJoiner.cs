namespace Calorimetry.Ingest;

/// <summary>One file of a log.</summary>
/// <param name="Index">Its place among the log's files, counted from 0.</param>
/// <param name="Values">What the log is read for; a row where that is NaN is left out.</param>
internal sealed record LogPart(int Index, Table Table, TimeAxis Axis, double[] Values);

/// <summary>
/// Puts the files of a log on the clock of the first, and leaves out rows that go back in time.
/// </summary>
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

    /// <summary>
    /// A later file that begins within this share of the log so far has restarted its clock. An overlap with
    /// the file before would not reach so far back.
    /// </summary>
    private const double RestartShare = 0.05;

    /// <summary>In seconds: the coarsest stamps give the minute. A longer step is a gap in the log.</summary>
    private const double CoarsestTick = 60;

    /// <summary>In seconds: enough to keep rows apart where no step between stamps is known.</summary>
    private const double FinestTick = 1e-3;

    private readonly ClockChanges clockChanges = new(source, diagnostics);

    /// <summary>The times of the rows kept so far.</summary>
    private readonly List<double> seconds = new(parts.Sum(part => part.Table.Rows));

    /// <summary>Those of the first file. A later file may rule out one of two.</summary>
    private double[] origins = parts[0].Axis.Origins;

    public LogClock Join()
    {
        var rows = new int[parts.Count][];
        foreach (var part in parts)
        {
            double shift = part.Index == 0 ? 0 : PlaceOnTheClock(part);
            rows[part.Index] = Append(part, shift);
        }

        double[] times = [.. seconds];
        SpreadRepeats(times);
        return new LogClock(times, origins, parts[0].Axis.Undated, rows);
    }

    /// <returns>The rows that were kept.</returns>
    private int[] Append(LogPart part, double shift)
    {
        var kept = new List<int>(part.Table.Rows);
        var behind = new List<int>();
        bool followsTheWallClock = part.Axis.Stamped && source.FileStarts is null;
        for (int row = 0; row < part.Table.Rows; row++)
        {
            double time = part.Axis.Seconds[row] + shift;
            if (double.IsNaN(time) || double.IsNaN(part.Values[row]))
            {
                continue;
            }

            if (followsTheWallClock && seconds.Count > 0)
            {
                var place = part.Table.PlaceOfRow(row);
                time = clockChanges.Correct(time, seconds[^1], origins, part.Axis.Undated, place);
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
                throw TimeRunsBackwards(time, kept.Count, part.Table.PlaceOfRow(row));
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

    /// <returns>What to add to a later file's times to put them on the first file's clock.</returns>
    private double PlaceOnTheClock(LogPart part)
    {
        var axis = part.Axis;
        double first = axis.Seconds.FirstOrDefault(double.IsFinite);
        double last = axis.Seconds.LastOrDefault(double.IsFinite);
        if (source.FileStarts is { } starts)
        {
            return seconds[0] + starts[part.Index] - starts[0] - first;
        }

        if (origins.Length > 0 && axis.Origins.Length > 0)
        {
            var nearest = NearestOrigins(axis);
            KeepOriginsThatFit(nearest, axis);

            // A file that repeats the start time and the times of the first says nothing of where it belongs.
            if (axis.Stamped || nearest.Shift != 0 || first > seconds[0])
            {
                return nearest.Shift;
            }
        }

        double lengthSoFar = seconds[^1] - seconds[0];
        bool beginsAgain = first <= Math.Max(seconds[0], 0) + (RestartShare * lengthSoFar);
        bool addsNothing = last <= seconds[^1];
        if (beginsAgain || addsNothing)
        {
            throw Unplaced(part.Table);
        }

        return 0;
    }

    /// <summary>Of the ways to read the dates, the one that keeps the files of one run together.</summary>
    private OriginPair NearestOrigins(TimeAxis later)
    {
        var pairs = origins.SelectMany(ofLog =>
            later.Origins.Select(ofFile => new OriginPair(ofLog, ofFile))
        );
        return pairs.MinBy(pair => Math.Abs(pair.Shift));
    }

    /// <summary>A file that starts with the log, or within the hour and as open, settles no date.</summary>
    private void KeepOriginsThatFit(OriginPair nearest, TimeAxis later)
    {
        bool isAsOpen = later.Origins.Length == origins.Length;
        bool startsWithinTheHour = Math.Abs(nearest.Shift) < SecondsPerHour;
        bool settlesNothing = nearest.Shift == 0 || (isAsOpen && startsWithinTheHour);
        if (!settlesNothing)
        {
            origins = [nearest.OfLog];
        }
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

    private InputException TimeRunsBackwards(double time, int rowsKept, Place place) =>
        new(
            "time-runs-backwards",
            $"the time goes back by {seconds[^1] - time:F0} s here.{LikelyCause(time, rowsKept)} "
                + "If the logger was restarted, save each part as a file of its own and list them: "
                + "file = [\"1.txt\", \"2.txt\"]. "
                + "If the line is damaged or out of order, correct it in a copy.",
            place
        );

    /// <returns>A sentence with a space before it, or nothing.</returns>
    private string LikelyCause(double time, int rowsKept)
    {
        double stepBack = seconds[^1] - time;
        if (Math.Abs(stepBack - (SecondsPerDay / 2)) < HalfDayTolerance)
        {
            return " That is half a day: export the times on a 24-hour clock, or with AM and PM.";
        }

        if (rowsKept == 1)
        {
            return " If the newest row comes first, sort a copy by time.";
        }

        bool wasReadBefore = seconds.BinarySearch(time) >= 0;
        return wasReadBefore ? " If rows were pasted twice, remove them in a copy." : "";
    }

    private static InputException NoRowKept(LogPart part)
    {
        var table = part.Table;
        if (part.Index == 0)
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

    private static InputException Unplaced(Table table)
    {
        string remedy = table.Options.Remedy("file_starts = [\"0 s\", \"7.5 h\"]");
        return new InputException(
            "unplaced-file",
            $"this file's clock restarts, and nothing says how long after the first file it began. {remedy}",
            table.PlaceOfRow(0)
        );
    }

    /// <summary>An origin of the log so far, and one of a later file.</summary>
    private readonly record struct OriginPair(double OfLog, double OfFile)
    {
        public double Shift => OfFile - OfLog;
    }
}
