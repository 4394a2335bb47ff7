namespace Calorimetry.Ingest;

/// <summary>The times of one file's rows.</summary>
/// <param name="Seconds">
/// On the log's own clock; from the first row where the rows are stamped. NaN for a row with no time.
/// </param>
/// <param name="Origins">
/// What the wall clock may have shown at zero, in seconds since 1970: two readings where day and month are
/// open, none where it is unknown.
/// </param>
internal sealed record TimeAxis(double[] Seconds, double[] Origins)
{
    /// <summary>
    /// In seconds since 1970: 2001. No run lasts this long, so such a number is a Unix time.
    /// </summary>
    private const double EarliestUnixTime = 1e9;

    /// <summary>In seconds since 1970: 2128. A larger number is not in seconds.</summary>
    private const double LatestUnixTime = 5e9;

    /// <summary>The rows carry wall-clock times, which midnight and daylight saving can make jump.</summary>
    public bool Stamped { get; init; }

    /// <summary>The rows have no date, so <see cref="Origins"/> is seconds since some midnight.</summary>
    public bool Undated { get; init; }

    /// <summary>
    /// In order of preference: the interval that run.toml states, an elapsed time in a known unit, a time of
    /// day, a date with its time.
    /// </summary>
    public static TimeAxis Read(Table table, LogSource source, List<Diagnostic> diagnostics)
    {
        if (source.Interval is { } interval)
        {
            return EvenlySpaced(table, interval);
        }

        var wallClock = new WallClockReader(table, source, diagnostics);
        var candidates = source.TimeColumn is null
            ? table.With(ColumnRole.Time)
            : [table.Named(source.TimeColumn)];
        var stamps = wallClock.FindStamps(candidates);
        var counters = candidates.FindAll(c => c.Kind == CellKind.Number && !wallClock.IsSerialDate(c));
        var elapsed = counters.Find(c => c.Unit is not null) ?? counters.FirstOrDefault();

        bool unitIsKnown = elapsed?.Unit is not null || source.TimeUnit is not null;
        if (elapsed is not null && (unitIsKnown || stamps is null))
        {
            return FromElapsedTime(table, elapsed, source, diagnostics);
        }

        if (stamps is null)
        {
            string remedy = table.Options.Remedy(
                "time_column = \"NAME\", or interval = \"5 s\" for rows that are evenly spaced,"
            );
            throw table.MissingColumn(matches: 0, "a time", remedy);
        }

        return wallClock.Read(stamps);
    }

    /// <summary>Counted in lines, so that a damaged line leaves a gap and shifts no later row.</summary>
    private static TimeAxis EvenlySpaced(Table table, double interval)
    {
        int[] lines = table.Lines;
        int linesPerRow = 1;
        if (lines.Length > 1)
        {
            linesPerRow = (int)Statistics.SampledMedian(lines.Length - 1, row => lines[row + 1] - lines[row]);
        }

        double[] seconds = Array.ConvertAll(lines, line => (line - lines[0]) * interval / linesPerRow);
        return new TimeAxis(seconds, Origins: []);
    }

    private static TimeAxis FromElapsedTime(
        Table table,
        Column column,
        LogSource source,
        List<Diagnostic> diagnostics
    )
    {
        double[] values = table.Numbers(column, diagnostics);
        double[] origins = table.Start is { } start ? PossibleReadings(start, source.DayFirst) : [];
        if (source.TimeUnit is null && IsUnixTime(column))
        {
            return new TimeAxis(values, origins);
        }

        const string Setting = "time_unit = \"s\" (or \"ms\", \"min\", \"h\")";
        var unit = table.UnitOf(column, source.TimeUnit, Setting, Dimension.Time);
        return new TimeAxis(Statistics.Scaled(values, unit.Scale), origins);
    }

    private static bool IsUnixTime(Column column) =>
        column.Unit is null
        && column.Values[0] is > EarliestUnixTime and < LatestUnixTime
        && column.Header.Has("epoch", "unix", "timestamp");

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
