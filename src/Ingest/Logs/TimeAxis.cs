namespace Calorimetry.Ingest;

/// <summary>The times of one file's rows.</summary>
/// <param name="Seconds">On the log's own clock; from the first row where the rows are stamped. NaN for a row with no time.</param>
/// <param name="Origins">What the wall clock may have shown at zero, in seconds since 1970: two readings where day and month are open, none where it is unknown.</param>
internal sealed record TimeAxis(double[] Seconds, double[] Origins)
{
    private const double Day = 86400;
    private const double SpreadsheetEpoch = 25569;

    /// <summary>The rows have a time of day but no date, so <see cref="Origins"/> is seconds since some midnight.</summary>
    public bool Undated { get; init; }

    public static TimeAxis Read(Table table, LogSource source, List<Diagnostic> diagnostics)
    {
        if (source.Interval is { } interval)
        {
            // Counted in lines, so that a damaged line leaves a gap and does not shift the later rows.
            int spacing =
                table.Rows < 2
                    ? 1
                    : (int)Statistics.SampledMedian(table.Rows - 1, i => table.Lines[i + 1] - table.Lines[i]);
            return new(
                Array.ConvertAll(table.Lines, line => (line - table.Lines[0]) * interval / spacing),
                []
            );
        }

        var candidates = source.TimeColumn is null
            ? table.With(ColumnRole.Time)
            : [table.Named(source.TimeColumn)];
        var date = table.Columns.FirstOrDefault(c =>
            c.Kind is CellKind.Date or CellKind.DateAndTime || IsSerialDate(c, source)
        );
        var clock = candidates.Find(c => c.Kind == CellKind.TimeOfDay);
        var stamped = candidates.Find(c => c.Kind == CellKind.DateAndTime || IsSerialDate(c, source));
        var elapsed = candidates.Find(c => c.Kind == CellKind.Number && c.Unit is not null)
            ?? candidates.Find(c => c.Kind == CellKind.Number && !IsSerialDate(c, source));
        if (
            elapsed is not null
            && (elapsed.Unit is not null || source.TimeUnit is not null || (clock ?? stamped) is null)
        )
        {
            double[] values = table.Numbers(elapsed, diagnostics);
            bool epoch =
                elapsed.Unit is null
                && source.TimeUnit is null
                && values[0] is > 1e9 and < 5e9
                && elapsed.Header.Has("epoch", "unix", "timestamp");
            double scale = epoch
                ? 1
                : table
                    .UnitOf(
                        elapsed,
                        source.TimeUnit,
                        "time_unit = \"s\" (or \"ms\", \"min\", \"h\")",
                        Dimension.Time
                    )
                    .Scale;
            return new(
                Statistics.Scaled(values, scale),
                table.Start is { } start ? Readings(start, source) : []
            );
        }

        if ((clock ?? stamped) is not { } column)
        {
            throw new InputException(
                "missing-column",
                $"none of the columns {table.ColumnList} is a time. {table.Options.Remedy("time_column = \"NAME\", or interval = \"5 s\" for rows that are evenly spaced,")}",
                table.HeaderPlace
            );
        }

        double[] times = table.Numbers(column, diagnostics);
        if (clock is null || date is null)
        {
            return FromWallClock(
                table,
                source,
                clock is null ? Dates(column) : [times],
                undated: clock is not null,
                diagnostics
            );
        }

        table.Numbers(date, diagnostics);
        return FromWallClock(
            table,
            source,
            [
                .. Dates(date)
                    .Select(days =>
                        days.Select((day, i) => (Math.Floor(day / Day) * Day) + times[i]).ToArray()
                    ),
            ],
            undated: false,
            diagnostics
        );
    }

    private static double[][] Dates(Column column) =>
        column.Kind == CellKind.Number
            ? [Array.ConvertAll(column.Values, days => Math.Round((days - SpreadsheetEpoch) * Day, 1))]
            : [column.Values, column.MonthFirst];

    private static bool IsSerialDate(Column column, LogSource source) =>
        column.Kind == CellKind.Number
        && column.Unit is null
        && source.TimeUnit is null
        && ColumnRoles.Of(column) == ColumnRole.Time
        && column.Values[0] is > 32874 and < 73051
        && column.Values.Length > 1
        && Statistics.SampledMedian(column.Values.Length - 1, i => column.Values[i + 1] - column.Values[i])
            is >= 0
                and < 0.005;

    private static double[] Readings(Stamp stamp, LogSource source) =>
        [
            .. (
                source.DayFirst is { } dayFirst
                    ? [dayFirst ? stamp.DayFirst : stamp.MonthFirst]
                    : new[] { stamp.DayFirst, stamp.MonthFirst }
            )
                .Where(double.IsFinite)
                .Distinct(),
        ];

    private static TimeAxis FromWallClock(
        Table table,
        LogSource source,
        double[][] readings,
        bool undated,
        List<Diagnostic> diagnostics
    )
    {
        int most = readings.Max(r => r.Count(double.IsFinite));
        var possible = (
            readings.Length == 2 && source.DayFirst is { } dayFirst ? [readings[dayFirst ? 0 : 1]] : readings
        )
            .Where(r => most > 0 && r.Count(double.IsFinite) == most)
            .ToList();
        static double Span(double[] times) =>
            times.Where(double.IsFinite).Max() - times.Where(double.IsFinite).Min();
        if (possible is [var a, var b] && Math.Abs(Span(a) - Span(b)) > 1)
        {
            // Read the wrong way round, each midnight is a jump of a month.
            possible = Math.Min(Span(a), Span(b)) < 20 * Day ? [Span(a) < Span(b) ? a : b] : [];
            diagnostics.Add(
                Diagnostic.Info(
                    "date-order",
                    $"dates were read {(Span(a) < Span(b) ? "day" : "month")} first, since the other way the log would jump by a month at midnight.",
                    table.File.At()
                )
            );
        }

        if (possible.Count == 0)
        {
            throw new InputException(
                "ambiguous-date",
                $"the dates do not show whether the day or the month comes first, or contradict date_order. {table.Options.Remedy("date_order = \"day-first\" or \"month-first\"")}",
                table.File.At(table.Lines[0])
            );
        }

        double[] origins = [.. possible.Select(r => r.First(double.IsFinite)).Distinct()];
        double[] seconds = Array.ConvertAll(possible[0], time => time - origins[0]);
        return new(seconds, origins) { Undated = undated, Stamped = true };
    }

    /// <summary>The rows carry wall-clock times, which midnight and daylight saving can make jump.</summary>
    public bool Stamped { get; init; }
}
