namespace Calorimetry.Ingest;

/// <summary>
/// Makes a <see cref="TimeAxis"/> of rows that are stamped with the time on the wall, and settles the order
/// of day and month where the log shows it.
/// </summary>
internal sealed class WallClockReader(Table table, LogSource source, ClockCandidate stamps)
{
    /// <summary>
    /// In seconds. Two readings of a log that differ less in length differ only by rounding.
    /// </summary>
    private const double SameLength = 1;

    /// <summary>
    /// In seconds: longer than a pause, and shorter than the month that a misread date adds.
    /// </summary>
    private const double LongestPause = 20 * SecondsPerDay;

    private const string DateOrder = "date_order = \"day-first\" or \"month-first\"";

    /// <summary>The column of dates that goes with times of day.</summary>
    private readonly Column? dates =
        stamps.Column.Kind == CellKind.TimeOfDay
            ? table.Columns.FirstOrDefault(column => HoldsDatesOf(stamps.Column, column, source))
            : null;

    private double? UtcOffset =>
        stamps.Column.UtcOffset
        ?? ClockHeadings.UtcOffset(stamps.Column.Header)
        ?? (dates is null ? null : ClockHeadings.UtcOffset(dates.Header));

    /// <summary>The times of all rows.</summary>
    public TimeAxis Read(List<Diagnostic> diagnostics)
    {
        UnreadableCells.Check(table, stamps.Column, diagnostics);
        if (dates is not null)
        {
            UnreadableCells.Check(table, dates, diagnostics);
        }

        var possible = Settle(Readings(rowsOf: values => values), diagnostics);
        return possible.Count > 0 ? AxisOf(possible) : throw Unsettled();
    }

    /// <summary>
    /// The times of a sample of the rows, to check another clock by. It refuses nothing: where the dates
    /// make no sense, the times of day are left.
    /// </summary>
    public TimeAxis Read(RowSample sample)
    {
        var possible = Settle(Readings(sample.Of), diagnostics: []);
        if (possible.Count > 0)
        {
            return AxisOf(possible);
        }

        return AxisOf([Array.ConvertAll(stamps.Seconds, time => time - Midnight(time))]) with
        {
            Undated = true,
            Columns = [stamps.Column],
        };
    }

    /// <summary>A date with another time in it is of another moment, such as the start of the log.</summary>
    private static bool HoldsDatesOf(Column timesOfDay, Column column, LogSource source)
    {
        if (column.Kind != CellKind.DateAndTime)
        {
            return column.Kind == CellKind.Date || SerialDates.AreIn(column, source);
        }

        bool Differs(int row)
        {
            double date = double.IsNaN(column.Values[row]) ? column.MonthFirst[row] : column.Values[row];
            double apart = Math.IEEERemainder(date - timesOfDay.Values[row], SecondsPerDay);
            return date > Midnight(date) && Math.Abs(apart) > ClockFinder.CoarsestStamp;
        }

        return !Differs(0) && !Differs(column.Values.Length - 1);
    }

    /// <summary>
    /// The ways to read a column of dates, each in seconds since 1970: one for serial dates, and otherwise
    /// day first and month first.
    /// </summary>
    private static double[][] ReadingsOf(Column column, Func<double[], double[]> rowsOf)
    {
        if (column.Kind == CellKind.Number)
        {
            return [Array.ConvertAll(rowsOf(column.Values), SerialDates.SecondsSince1970)];
        }

        return [rowsOf(column.Values), rowsOf(column.MonthFirst)];
    }

    private static double[] AtTimesOfDay(double[] days, double[] timesOfDay) =>
        [.. days.Select((date, row) => Midnight(date) + timesOfDay[row])];

    private static double Midnight(double date) => Math.Floor(date / SecondsPerDay) * SecondsPerDay;

    private static double LengthOf(double[] reading)
    {
        var times = reading.Where(double.IsFinite);
        return times.Max() - times.Min();
    }

    private static int JumpsOfAMonth(double[] reading)
    {
        double[] times = Array.FindAll(reading, double.IsFinite);
        return times.Skip(1).Where((time, before) => Math.Abs(time - times[before]) >= LongestPause).Count();
    }

    private double[][] Readings(Func<double[], double[]> rowsOf)
    {
        if (stamps.Column.Kind != CellKind.TimeOfDay)
        {
            return ReadingsOf(stamps.Column, rowsOf);
        }

        double[] times = rowsOf(stamps.Column.Values);
        if (dates is null)
        {
            return [times];
        }

        return [.. ReadingsOf(dates, rowsOf).Select(reading => AtTimesOfDay(reading, times))];
    }

    /// <param name="possible">Readings that differ only in their origin.</param>
    private TimeAxis AxisOf(List<double[]> possible)
    {
        double Earliest(double[] reading) =>
            stamps.IsFalling ? Array.FindLast(reading, double.IsFinite) : reading.First(double.IsFinite);

        double[] origins = [.. possible.Select(Earliest).Distinct()];
        double[] seconds = Array.ConvertAll(possible[0], time => time - origins[0]);
        return new TimeAxis(seconds, origins)
        {
            Stamped = true,
            Undated = stamps.Column.Kind == CellKind.TimeOfDay && dates is null,
            NewestFirst = stamps.IsFalling,
            UtcOffset = UtcOffset,
            Columns = dates is null ? [stamps.Column] : [dates, stamps.Column],
        };
    }

    private List<double[]> Settle(double[][] readings, List<Diagnostic> diagnostics)
    {
        var possible = PossibleAmong(readings);
        return possible is [var dayFirst, var monthFirst]
            ? SettleByMidnights(dayFirst, monthFirst, diagnostics)
            : possible;
    }

    /// <summary>Those that agree with run.toml, and date as many rows as any reading does.</summary>
    private List<double[]> PossibleAmong(double[][] readings)
    {
        static int DatedRows(double[] reading) => reading.Count(double.IsFinite);
        int most = readings.Max(DatedRows);
        if (most == 0)
        {
            return [];
        }

        double[][] allowed = readings switch
        {
            [var dayFirst, _] when source.DayFirst == true => [dayFirst],
            [_, var monthFirst] when source.DayFirst == false => [monthFirst],
            _ => readings,
        };
        return [.. allowed.Where(reading => DatedRows(reading) == most)];
    }

    /// <summary>Read the wrong way round, each midnight is a jump of a month.</summary>
    /// <returns>Both readings if the log has no midnight; neither if both jump as often.</returns>
    private List<double[]> SettleByMidnights(
        double[] dayFirst,
        double[] monthFirst,
        List<Diagnostic> diagnostics
    )
    {
        if (Math.Abs(LengthOf(dayFirst) - LengthOf(monthFirst)) <= SameLength)
        {
            return [dayFirst, monthFirst];
        }

        int dayFirstJumps = JumpsOfAMonth(dayFirst);
        int monthFirstJumps = JumpsOfAMonth(monthFirst);
        if (dayFirstJumps == monthFirstJumps)
        {
            return [];
        }

        bool isDayFirst = dayFirstJumps < monthFirstJumps;
        diagnostics.Add(
            Diagnostic.Info(
                "date-order",
                $"dates were read {(isDayFirst ? "day" : "month")} first, "
                    + "since the other way the log would jump by a month at midnight.",
                table.File.At()
            )
        );
        return [isDayFirst ? dayFirst : monthFirst];
    }

    private InputException Unsettled()
    {
        string message = source.DayFirst is null
            ? "the dates do not show whether the day or the month comes first. "
                + table.Options.Remedy(DateOrder)
            : "some of the dates are impossible in the order that date_order states. "
                + "Correct date_order in run.toml, or remove it.";
        return new InputException("ambiguous-date", message, table.PlaceOfRow(0));
    }
}
