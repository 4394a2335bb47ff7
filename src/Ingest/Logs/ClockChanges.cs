namespace Calorimetry.Ingest;

/// <summary>Takes midnight and daylight-saving changes out of wall-clock times, row by row.</summary>
internal sealed class ClockChanges(LogSource source, List<Diagnostic> diagnostics)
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
    private double correction;

    /// <param name="time">The time of a row, as the wall clock gave it.</param>
    /// <param name="previous">The corrected time of the row before.</param>
    /// <param name="origins">See <see cref="TimeAxis.Origins"/>.</param>
    public double Correct(double time, double previous, double[] origins, bool undated, Place place)
    {
        // With no date, a step back of more than half a day is a step forward over midnight.
        while (undated && time + correction < previous - (Day / 2))
        {
            correction += Day;
        }

        if (!source.DaylightSaving)
        {
            return time + correction;
        }

        // Only a change of the clocks goes back an hour, but a logger can be silent for an hour on any day.
        double jump = time + correction - previous;
        bool anHourBack = jump is >= -Hour and < -Hour + LongestSilence;
        bool anHourForward = jump is > Hour and < Hour + LongestSilence;
        if (anHourBack)
        {
            correction += Hour;
            Warn("back", place);
        }
        else if (anHourForward && CouldGoForwardAfter(previous, origins, undated))
        {
            correction -= Hour;
            Warn("forward", place);
        }

        return time + correction;
    }

    private bool CouldGoForwardAfter(double previous, double[] origins, bool undated) =>
        origins.Any(origin => IsJustBeforeSpringChange(origin + previous - correction, undated));

    /// <summary>
    /// Clocks go forward on the hour, in the small hours of a Sunday in spring: March or April in the north,
    /// September or October in the south.
    /// </summary>
    private static bool IsJustBeforeSpringChange(double wallClock, bool undated)
    {
        var after = DateTime.UnixEpoch.AddSeconds(wallClock + LongestSilence);
        bool inTheSmallHours = after.Hour <= LatestHourOfChange;
        bool onTheHour = after.TimeOfDay.TotalSeconds % Hour <= LongestSilence;
        bool onASundayInSpring = after.DayOfWeek == DayOfWeek.Sunday && after.Month is 3 or 4 or 9 or 10;
        return inTheSmallHours && onTheHour && (undated || onASundayInSpring);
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
