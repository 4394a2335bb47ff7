namespace Calorimetry.Ingest;

/// <summary>Puts the rows of all segments of a <see cref="LabViewMeasurement"/> file on one clock.</summary>
internal sealed class LabViewClock(LabViewSegment first, InputFile file)
{
    /// <summary>
    /// In seconds: 32 years. Such an X counts from 1904, as Time_Pref Absolute has it; but files with that
    /// setting often count from 0 all the same.
    /// </summary>
    private const double EarliestAbsoluteTime = 1e9;

    /// <summary>In seconds. Within this, a segment's time stamp only confirms that X has run on.</summary>
    private const double StampJitter = 1;

    /// <summary>In seconds: the Delta_X that LabVIEW writes for values that come with no timing.</summary>
    private const double DefaultInterval = 1;

    private LabViewSegment? current;
    private int rowsInSegment;

    /// <summary>In seconds: the X of the first row of all, and what is added to each X.</summary>
    private double firstX = double.NaN;
    private double offset;

    public Diagnostic? DoubtAboutInterval { get; private set; }

    /// <summary>The time of the next row, in seconds.</summary>
    /// <param name="x">As written, where there is a column for it.</param>
    public double Next(LabViewSegment segment, double x, int line)
    {
        bool beginsSegment = !ReferenceEquals(segment, current);
        rowsInSegment = beginsSegment ? 0 : rowsInSegment + 1;
        current = segment;
        if (!segment.HasXColumn)
        {
            x = (double.IsNaN(segment.X0) ? 0 : segment.X0) + (rowsInSegment * segment.Interval);
            CheckInterval(segment, line);
        }

        double seconds = x * segment.SecondsPerX;
        if (beginsSegment && segment.IsAgainstTime)
        {
            offset = OffsetOf(segment, seconds);
        }

        return seconds + offset;
    }

    /// <summary>X may run on from the segment before or begin again; the time stamps tell which.</summary>
    private double OffsetOf(LabViewSegment segment, double x)
    {
        if (double.IsNaN(firstX))
        {
            firstX = x;
            return x > EarliestAbsoluteTime ? -x : 0;
        }

        double sinceFirst = segment.Start?.DayFirst - first.Start?.DayFirst ?? 0;
        if (sinceFirst == 0 || x > EarliestAbsoluteTime)
        {
            return offset;
        }

        double byStamps = sinceFirst - (x - firstX);
        bool runsOn = x != firstX && Math.Abs(byStamps - offset) < StampJitter;
        return runsOn ? offset : byStamps;
    }

    private void CheckInterval(LabViewSegment segment, int line)
    {
        if (
            DoubtAboutInterval is null
            && segment.Interval == DefaultInterval
            && rowsInSegment >= segment.Samples
        )
        {
            DoubtAboutInterval = Diagnostic.Warning(
                "assumed-interval",
                "the file has no times, and its Delta_X of 1 s is also what LabVIEW writes "
                    + "when it knows none. If the rows are not 1 s apart, give their interval in run.toml.",
                file.At(line)
            );
        }
    }
}
