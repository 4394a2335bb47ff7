namespace Calorimetry.Ingest;

/// <summary>Finds where each later file of a log belongs on the clock of the first.</summary>
internal sealed class PartPlacer(TimeAxis first, LogSource source, ClockChanges clockChanges)
{
    /// <summary>
    /// A later file that begins within this share of the log so far has restarted its clock. An overlap with
    /// the file before would not reach so far back.
    /// </summary>
    private const double RestartShare = 0.05;

    /// <summary>In seconds: how far stamps to the minute, and drift, can misplace an elapsed time.</summary>
    private const double StampError = 90;

    /// <summary>That of the file before.</summary>
    private double lastShift;

    /// <summary>Those of the first file. A later file may rule out one of two.</summary>
    public double[] Origins { get; private set; } = first.Origins;

    /// <param name="start">The time of the log's first row.</param>
    /// <param name="end">That of its last row so far.</param>
    /// <returns>What to add to the file's times.</returns>
    public double Place(LogPart part, double start, double end)
    {
        lastShift = ShiftOf(part, start, end);
        return lastShift;
    }

    private double ShiftOf(LogPart part, double start, double end)
    {
        var axis = part.Axis;
        if (source.FileStarts is { } starts)
        {
            return start + starts[part.Index] - starts[0] - axis.Earliest;
        }

        if (Origins.Length > 0 && axis.Origins.Length > 0)
        {
            double shift = ShiftByOrigins(axis);
            if (axis is { Base: TimeBase.StampsBeside, Stamped: false })
            {
                return ShiftOfCounter(part, shift, end);
            }

            // A file that repeats the start time and the times of the first says nothing of where it belongs.
            if (axis.Stamped || shift != 0 || axis.Earliest > start)
            {
                return shift;
            }
        }

        bool beginsAgain = axis.Earliest <= Math.Max(start, 0) + (RestartShare * (end - start));
        bool addsNothing = axis.Latest <= end;
        if (beginsAgain || addsNothing)
        {
            throw Unplaced(part.Table);
        }

        return 0;
    }

    /// <summary>Of the ways to read the dates, the one that keeps the files of one run together.</summary>
    private double ShiftByOrigins(TimeAxis later)
    {
        double zones = (later.UtcOffset - first.UtcOffset) ?? 0;
        var pairs = Origins.SelectMany(ofLog =>
            later.Origins.Select(ofFile => (OfLog: ofLog, Shift: ofFile - zones - ofLog))
        );
        var nearest = pairs.MinBy(pair => Math.Abs(pair.Shift));

        // A file that starts with the log, or within the hour and as open, settles no date.
        bool isAsOpen = later.Origins.Length == Origins.Length;
        bool startsWithinTheHour = Math.Abs(nearest.Shift) < SecondsPerHour;
        bool settlesNothing = nearest.Shift == 0 || (isAsOpen && startsWithinTheHour);
        if (!settlesNothing)
        {
            Origins = [nearest.OfLog];
        }

        // Where only one of them has dates, the times of day are all that they share.
        return later.Undated == first.Undated
            ? nearest.Shift
            : Math.IEEERemainder(nearest.Shift, SecondsPerDay);
    }

    /// <summary>
    /// An elapsed time that runs on from the file before is finer than the stamps beside it.
    /// </summary>
    private double ShiftOfCounter(LogPart part, double byStamps, double end)
    {
        var axis = part.Axis;
        double apart = byStamps + clockChanges.Correction - lastShift;
        apart = axis.Undated ? Math.IEEERemainder(apart, SecondsPerDay) : apart;
        bool mayChangeForSummer =
            source.DaylightSaving && (axis.UtcOffset is null || first.UtcOffset is null);
        bool follows = axis.Earliest + lastShift > end - StampError;
        bool isAnHourOff = Math.Abs(Math.Abs(apart) - SecondsPerHour) <= StampError;
        if (Math.Abs(apart) <= StampError || (follows && mayChangeForSummer && isAnHourOff))
        {
            return lastShift;
        }

        double start = clockChanges.Correct(axis.Earliest + byStamps, end, Origins, part, part.OldestRow);
        return start - axis.Earliest;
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
}
