namespace Calorimetry.Ingest;

/// <summary>Takes midnight and daylight-saving changes out of wall-clock times, row by row.</summary>
/// <param name="first">The axis of the log's first file.</param>
internal sealed class ClockChanges(TimeAxis first, LogSource source, List<Diagnostic> diagnostics)
{
    private const double Hour = SecondsPerHour;
    private const double Day = SecondsPerDay;

    /// <summary>
    /// In seconds: the real time that may pass between the rows on either side of a change. It allows for a
    /// row every two minutes; with much more, any long gap could pass for a change.
    /// </summary>
    private const double LongestSilence = 130;

    /// <summary>The hour of the night by which clocks have gone forward.</summary>
    private const int LatestHourOfChange = 3;

    /// <summary>In seconds: the sum of the changes so far.</summary>
    public double Correction { get; private set; }

    /// <summary>
    /// Clocks go forward in the small hours of a Sunday in spring: March or April in the north, September or
    /// October in the south.
    /// </summary>
    /// <param name="wallClock">In seconds since 1970, shortly before the change.</param>
    public static bool IsSpringNight(double wallClock, bool undated)
    {
        var after = DateTime.UnixEpoch.AddSeconds(wallClock + LongestSilence);
        bool inTheSmallHours = after.Hour <= LatestHourOfChange;
        bool onASundayInSpring = after.DayOfWeek == DayOfWeek.Sunday && after.Month is 3 or 4 or 9 or 10;
        return inTheSmallHours && (undated || onASundayInSpring);
    }

    /// <summary>Takes account of changes that were found within a file, by its elapsed time.</summary>
    public void Include(double seconds) => Correction += seconds;

    /// <param name="time">The time of a row, as the wall clock gave it.</param>
    /// <param name="previous">The corrected time of the row before.</param>
    /// <param name="origins">See <see cref="TimeAxis.Origins"/>.</param>
    public double Correct(double time, double previous, double[] origins, LogPart part, int row)
    {
        // With no date, a step back of more than half a day is a step forward over midnight.
        bool undated = part.Axis.Undated || first.Undated;
        while (undated && time + Correction < previous - (Day / 2))
        {
            Correction += Day;
        }

        // Stamps that state their offset from UTC leave nothing to guess.
        bool statesItsZone = part.Axis.UtcOffset is not null && first.UtcOffset is not null;
        if (!source.DaylightSaving || statesItsZone)
        {
            return time + Correction;
        }

        // Only a change of the clocks goes back an hour, but a logger can be silent for an hour on any day.
        double jump = time + Correction - previous;
        bool anHourBack = jump is >= -Hour and < -Hour + LongestSilence;
        bool anHourForward = jump is > Hour and < Hour + LongestSilence;
        if (anHourBack)
        {
            Correction += Hour;
            Warn("back", part.Table.PlaceOfRow(row));
        }
        else if (anHourForward && CouldGoForwardAfter(previous, origins, undated))
        {
            Correction -= Hour;
            Warn("forward", part.Table.PlaceOfRow(row));
        }

        return time + Correction;
    }

    private bool CouldGoForwardAfter(double previous, double[] origins, bool undated) =>
        origins.Any(origin => IsJustBeforeSpringChange(origin + previous - Correction, undated));

    private static bool IsJustBeforeSpringChange(double wallClock, bool undated)
    {
        double untilTheHour = (Math.Ceiling(wallClock / Hour) * Hour) - wallClock;
        return untilTheHour <= LongestSilence && IsSpringNight(wallClock, undated);
    }

    private void Warn(string direction, Place place)
    {
        string remedy = source.Options.Remedy("daylight_saving = false", "check the log.");
        diagnostics.Add(
            Diagnostic.Warning(
                "daylight-saving",
                $"the clock goes {direction} one hour here, "
                    + $"which was taken for a daylight-saving change and removed. If it was not: {remedy}",
                place
            )
        );
    }
}
