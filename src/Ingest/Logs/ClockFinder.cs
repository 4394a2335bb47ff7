namespace Calorimetry.Ingest;

/// <summary>
/// Sorts the times of a file into stamps and counters, and picks among them by how they move.
/// </summary>
internal sealed class ClockFinder(Table table, LogSource source, RowSample sample)
{
    /// <summary>In seconds: the coarsest stamps give the minute.</summary>
    public const double CoarsestStamp = 60;

    /// <summary>A log with a row for each pump gives no more rows than this the same time.</summary>
    private const int MostPumps = 4;

    /// <summary>A column that moves this many times less often than a clock is a setting.</summary>
    private const int RarerThanAClock = 10;

    /// <summary>A clock is finer than another if the other's tick is this many times its own.</summary>
    private const double FinerBy = 1.5;

    private readonly List<Column> times = table.With(ColumnRole.Time);

    public static bool IsFiner(ClockCandidate clock, ClockCandidate than) => FinerBy * clock.Tick < than.Tick;

    /// <summary>The first, unless a later one is finer.</summary>
    public static ClockCandidate Finest(IEnumerable<ClockCandidate> clocks) =>
        clocks.Aggregate((best, next) => IsFiner(next, than: best) ? next : best);

    public static bool MovesAsOften(ClockCandidate column, ClockCandidate clock) =>
        RarerThanAClock * column.Moves >= clock.Moves;

    /// <summary>Whether a column of hours, minutes and seconds counts from the start of the log.</summary>
    public static bool IsStopwatch(ClockCandidate stamps)
    {
        if (stamps.Column.Kind != CellKind.TimeOfDay)
        {
            return false;
        }

        bool startsAtZero = stamps.Earliest <= stamps.Tick;
        bool passesADay = stamps.Seconds.Any(seconds => seconds > SecondsPerDay);
        return startsAtZero || passesADay || ClockHeadings.NamesAnElapsedTime(stamps.Column.Header);
    }

    public bool HoldsStamps(Column column) =>
        column.Kind is CellKind.TimeOfDay or CellKind.DateAndTime || SerialDates.AreIn(column, source);

    /// <summary>Every column of times of day, or of dates with their times.</summary>
    public List<ClockCandidate> AllStamps() => [.. times.Where(HoldsStamps).Select(Candidate)];

    /// <summary>Every column of plain numbers in a unit of time, or named as a time.</summary>
    public List<ClockCandidate> Counters() =>
        [.. times.Where(column => column.Kind == CellKind.Number && !HoldsStamps(column)).Select(Candidate)];

    /// <returns>The stamps that follow the wall clock; null where there are none.</returns>
    public ClockCandidate? Stamps()
    {
        var running = AllStamps().FindAll(KeepsTime);
        var timesOfDay = running.FindAll(stamps => stamps.Column.Kind == CellKind.TimeOfDay);
        var timeOfDay = timesOfDay.Find(stamps => !IsStopwatch(stamps)) ?? timesOfDay.FirstOrDefault();
        if (running.Except(timesOfDay).FirstOrDefault() is not { } dated)
        {
            return timeOfDay;
        }

        bool refinesIt =
            timeOfDay is not null && IsFiner(timeOfDay, than: dated) && ShowTheSameTime(timeOfDay, dated);
        return refinesIt ? timeOfDay : dated;
    }

    public ClockCandidate Candidate(Column column)
    {
        if (!HoldsStamps(column))
        {
            return new(column, column.Values, ElapsedTime.ScaleOf(column, source), sample);
        }

        if (column.Kind == CellKind.Number)
        {
            return new(column, column.Values, SecondsPerDay, sample);
        }

        int DatedRows(double[] reading) => sample.Of(reading).Count(double.IsFinite);
        bool isMonthFirst = DatedRows(column.MonthFirst) > DatedRows(column.Values);
        return new(column, isMonthFirst ? column.MonthFirst : column.Values, scale: 1, sample);
    }

    /// <summary>Not the start of the current step, nor the time that it has lasted or has left.</summary>
    private static bool KeepsTime(ClockCandidate stamps)
    {
        bool standsForLong = stamps.RowsPerTick > MostPumps && stamps.Tick > FinerBy * CoarsestStamp;
        if (stamps.Trend == Trend.None || standsForLong)
        {
            return false;
        }

        if (stamps.Column.Kind != CellKind.TimeOfDay)
        {
            // A workbook gives a date alone as its midnight.
            return stamps.Seconds.Any(seconds => Math.Abs(seconds % SecondsPerDay) > 0);
        }

        // A stopwatch that shows 12:30 may mean minutes and seconds, and is no check on another clock.
        bool hasNoSeconds = !stamps.Seconds.Any(seconds => seconds % SecondsPerMinute > 0);
        if (hasNoSeconds && IsStopwatch(stamps))
        {
            return false;
        }

        bool risesSteadily = stamps.Trend == Trend.Rising && stamps.StepsBack <= 1;
        return (stamps.HasPlainName || risesSteadily) && !ClockHeadings.NamesACountdown(stamps.Column.Header);
    }

    private static bool ShowTheSameTime(ClockCandidate timeOfDay, ClockCandidate dated) =>
        Math.Abs(Math.IEEERemainder(timeOfDay.Earliest - dated.Earliest, SecondsPerDay)) <= CoarsestStamp;
}
