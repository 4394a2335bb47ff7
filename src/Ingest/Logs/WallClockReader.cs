namespace Calorimetry.Ingest;

/// <summary>
/// Makes a <see cref="TimeAxis"/> of rows that are stamped with the time on the wall, and settles the order
/// of day and month where the log shows it.
/// </summary>
internal sealed class WallClockReader(Table table, LogSource source, List<Diagnostic> diagnostics)
{
    /// <summary>A spreadsheet's serial date counts days. This is 1 January 1970.</summary>
    private const double SerialDateOf1970 = 25569;

    /// <summary>1 January 1990. Only a number between this and the next is taken for a date.</summary>
    private const double EarliestSerialDate = 32874;

    /// <summary>1 January 2100.</summary>
    private const double LatestSerialDate = 73051;

    /// <summary>In days, about 7 min. A count of seconds that passes 32874 takes far larger steps.</summary>
    private const double LongestSerialStep = 0.005;

    /// <summary>Serial dates are rounded to 0.1 s, since a fraction of a day is seldom exact.</summary>
    private const int DecimalsOfASecond = 1;

    /// <summary>
    /// In seconds. Two readings of a log that differ less in length differ only by rounding.
    /// </summary>
    private const double SameLength = 1;

    /// <summary>In seconds: longer than a run, and shorter than the month that a misread date adds.</summary>
    private const double LongestRun = 20 * SecondsPerDay;

    /// <returns>A time of day, or else a date with its time; null where there is neither.</returns>
    public Column? FindStamps(List<Column> candidates) =>
        candidates.Find(c => c.Kind == CellKind.TimeOfDay)
        ?? candidates.Find(c => c.Kind == CellKind.DateAndTime || IsSerialDate(c));

    /// <summary>Whether a time column holds a spreadsheet's dates as bare numbers: 46100.5.</summary>
    public bool IsSerialDate(Column column)
    {
        bool isBareNumber = column.Kind == CellKind.Number && column.Unit is null && source.TimeUnit is null;
        if (!isBareNumber || ColumnRoles.Of(column) != ColumnRole.Time)
        {
            return false;
        }

        double[] days = column.Values;
        if (days.Length < 2 || days[0] is not (> EarliestSerialDate and < LatestSerialDate))
        {
            return false;
        }

        double step = Statistics.SampledMedian(days.Length - 1, row => days[row + 1] - days[row]);
        return step is >= 0 and < LongestSerialStep;
    }

    /// <param name="stamps">What <see cref="FindStamps"/> found.</param>
    public TimeAxis Read(Column stamps)
    {
        double[] times = table.Numbers(stamps, diagnostics);
        if (stamps.Kind != CellKind.TimeOfDay)
        {
            return AxisOf(ReadingsOf(stamps));
        }

        if (table.Columns.FirstOrDefault(HoldsDates) is not { } dates)
        {
            return AxisOf([times]) with { Undated = true };
        }

        UnreadableCells.Check(table, dates, diagnostics);
        return AxisOf([.. ReadingsOf(dates).Select(reading => AtTimesOfDay(reading, times))]);
    }

    private bool HoldsDates(Column column) =>
        column.Kind is CellKind.Date or CellKind.DateAndTime || IsSerialDate(column);

    /// <summary>
    /// The ways to read a column of dates, each in seconds since 1970 for every row: one for serial dates,
    /// and otherwise day first and month first.
    /// </summary>
    private static double[][] ReadingsOf(Column dates)
    {
        if (dates.Kind == CellKind.Number)
        {
            return [Array.ConvertAll(dates.Values, SecondsOfSerialDate)];
        }

        return [dates.Values, dates.MonthFirst];
    }

    private static double SecondsOfSerialDate(double days) =>
        Math.Round((days - SerialDateOf1970) * SecondsPerDay, DecimalsOfASecond);

    private static double[] AtTimesOfDay(double[] dates, double[] timesOfDay) =>
        [.. dates.Select((date, row) => Midnight(date) + timesOfDay[row])];

    private static double Midnight(double date) => Math.Floor(date / SecondsPerDay) * SecondsPerDay;

    private TimeAxis AxisOf(double[][] readings)
    {
        var possible = PossibleAmong(readings);
        if (possible is [var dayFirst, var monthFirst])
        {
            possible = SettleByMidnights(dayFirst, monthFirst);
        }

        if (possible.Count == 0)
        {
            string remedy = table.Options.Remedy("date_order = \"day-first\" or \"month-first\"");
            throw new InputException(
                "ambiguous-date",
                "the dates do not show whether the day or the month comes first, "
                    + $"or contradict date_order. {remedy}",
                table.PlaceOfRow(0)
            );
        }

        // Readings that are both still possible differ only in their origin.
        double[] origins = [.. possible.Select(reading => reading.First(double.IsFinite)).Distinct()];
        double[] seconds = Array.ConvertAll(possible[0], time => time - origins[0]);
        return new TimeAxis(seconds, origins) { Stamped = true };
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
    /// <returns>Both readings if the log has no midnight; neither if both make it too long.</returns>
    private List<double[]> SettleByMidnights(double[] dayFirst, double[] monthFirst)
    {
        double dayFirstLength = LengthOf(dayFirst);
        double monthFirstLength = LengthOf(monthFirst);
        if (Math.Abs(dayFirstLength - monthFirstLength) <= SameLength)
        {
            return [dayFirst, monthFirst];
        }

        bool isDayFirst = dayFirstLength < monthFirstLength;
        diagnostics.Add(
            Diagnostic.Info(
                "date-order",
                $"dates were read {(isDayFirst ? "day" : "month")} first, "
                    + "since the other way the log would jump by a month at midnight.",
                table.File.At()
            )
        );
        if (Math.Min(dayFirstLength, monthFirstLength) >= LongestRun)
        {
            return [];
        }

        return [isDayFirst ? dayFirst : monthFirst];
    }

    private static double LengthOf(double[] reading)
    {
        var times = reading.Where(double.IsFinite);
        return times.Max() - times.Min();
    }
}
