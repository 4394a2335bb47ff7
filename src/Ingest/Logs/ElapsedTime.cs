namespace Calorimetry.Ingest;

/// <summary>Makes a <see cref="TimeAxis"/> of a column that counts time, or of evenly spaced rows.</summary>
internal static class ElapsedTime
{
    /// <summary>
    /// In seconds since 1970: 2001. No run lasts this long, so such a number is a Unix time.
    /// </summary>
    private const double EarliestUnixTime = 1e9;

    /// <summary>
    /// In seconds since 1970: 2065. LabVIEW counts from 1904, and has been beyond this since 1999.
    /// </summary>
    private const double LatestUnixTime = 3e9;

    /// <summary>In seconds since 1904 or 1970. A larger number is not in seconds.</summary>
    private const double LatestCount = 5e9;

    private const double Millisecond = 1e-3;

    /// <returns>The seconds in one of the column's units; null where nothing says what they are.</returns>
    public static double? ScaleOf(Column column, LogSource source)
    {
        if ((source.TimeUnit ?? column.Unit) is { } unit)
        {
            return unit.Dimension == Dimension.Time ? unit.Scale : null;
        }

        if (!column.Header.Has("epoch", "unix", "timestamp"))
        {
            return null;
        }

        double first = Array.Find(column.Values, double.IsFinite);
        if (first is > EarliestUnixTime and < LatestCount)
        {
            return 1;
        }

        return IsUnixTime(first * Millisecond) ? Millisecond : null;
    }

    public static TimeAxis Read(
        Table table,
        ClockCandidate counter,
        LogSource source,
        List<Diagnostic> diagnostics
    )
    {
        const string Setting = "time_unit = \"s\" (or \"ms\", \"min\", \"h\")";
        var column = counter.Column;
        double[] values = table.Numbers(column, diagnostics);
        double scale = ScaleOf(column, source) ?? throw table.MissingUnit(column, Setting, Dimension.Time);
        var axis = new TimeAxis(Statistics.Scaled(values, scale), Origins: [])
        {
            NewestFirst = counter.IsFalling,
            Columns = [column],
        };
        if (IsUnixTime(counter.Earliest))
        {
            return axis with { Origins = [0], UtcOffset = 0, Base = TimeBase.UnixTime };
        }

        if (table.Start is not { } start)
        {
            return axis;
        }

        return axis with
        {
            Origins = PossibleReadings(start, source.DayFirst),
            UtcOffset = start.UtcOffset,
        };
    }

    /// <summary>Counted in lines, so that a damaged line leaves a gap and shifts no later row.</summary>
    public static TimeAxis EvenlySpaced(Table table, double interval, bool newestFirst)
    {
        int[] lines = table.Lines;
        int linesPerRow = 1;
        if (lines.Length > 1)
        {
            linesPerRow = (int)Statistics.SampledMedian(lines.Length - 1, row => lines[row + 1] - lines[row]);
        }

        int oldest = newestFirst ? lines[^1] : lines[0];
        double[] seconds = Array.ConvertAll(lines, line => Math.Abs(line - oldest) * interval / linesPerRow);
        return new TimeAxis(seconds, Origins: []) { NewestFirst = newestFirst };
    }

    private static bool IsUnixTime(double seconds) => seconds is > EarliestUnixTime and < LatestUnixTime;

    private static double[] PossibleReadings(Stamp stamp, bool? dayFirst)
    {
        double[] readings = dayFirst switch
        {
            true => [stamp.DayFirst],
            false => [stamp.MonthFirst],
            null => [stamp.DayFirst, stamp.MonthFirst],
        };
        return [.. readings.Where(double.IsFinite).Distinct()];
    }
}
