namespace Calorimetry.Ingest;

/// <summary>The rows of a log's files on one rising clock.</summary>
/// <param name="Rows">For each file, the rows that were kept.</param>
internal sealed record LogClock(double[] Seconds, double[] Origins, bool Undated, int[][] Rows)
{
    private const double Hour = 3600;
    private const double Day = 86400;

    /// <param name="values">For each file, what the log is read for; a row where that is NaN is left out.</param>
    public static LogClock Join(
        IReadOnlyList<Table> files,
        LogSource source,
        double[][] values,
        List<Diagnostic> diagnostics
    )
    {
        var axes = files.Select(file => TimeAxis.Read(file, source, diagnostics)).ToList();
        if (axes is [{ Stamped: false } only] && RisesThroughout(only.Seconds, values[0]))
        {
            return new(
                only.Seconds,
                only.Origins,
                false,
                [
                    [.. Enumerable.Range(0, only.Seconds.Length)],
                ]
            );
        }

        var seconds = new List<double>(files.Sum(file => file.Rows));
        var rows = new int[files.Count][];
        double[] origins = axes[0].Origins;
        var clockChanges = new ClockChanges(source, diagnostics);
        for (int f = 0; f < files.Count; f++)
        {
            var (table, axis) = (files[f], axes[f]);
            double shift = f == 0 ? 0 : Shift(table, source, f, axes, ref origins, seconds);
            var kept = new List<int>(table.Rows);
            int behind = 0,
                firstBehind = 0;
            for (int row = 0; row < table.Rows; row++)
            {
                double time = axis.Seconds[row] + shift;
                if (double.IsNaN(time) || double.IsNaN(values[f][row]))
                {
                    continue;
                }

                if (axis.Stamped && seconds.Count > 0 && source.FileStarts is null)
                {
                    time = clockChanges.Correct(
                        time,
                        seconds[^1],
                        origins,
                        axis.Undated,
                        table.File.At(table.Lines[row])
                    );
                }

                if (
                    seconds.Count > 0
                    && (time < seconds[^1] || (time == seconds[^1] && f > 0 && kept.Count == 0))
                )
                {
                    firstBehind = behind++ == 0 ? row : firstBehind;
                    if (kept.Count > 0 && seconds[^1] - time > 120)
                    {
                        string cause =
                            Math.Abs(seconds[^1] - time - (12 * Hour)) < 120
                                ? " That is half a day: export the times on a 24-hour clock, or with AM and PM."
                            : kept.Count == 1 ? " If the newest row comes first, sort a copy by time."
                            : seconds.BinarySearch(time) >= 0
                                ? " If rows were pasted twice, remove them in a copy."
                            : "";
                        throw new InputException(
                            "time-runs-backwards",
                            $"the time goes back by {seconds[^1] - time:F0} s here.{cause} If the logger was restarted, save each part as a file of its own and list them: file = [\"1.txt\", \"2.txt\"]. If the line is damaged or out of order, correct it in a copy.",
                            table.File.At(table.Lines[row])
                        );
                    }

                    continue;
                }

                seconds.Add(time);
                kept.Add(row);
            }

            rows[f] =
                kept.Count > 0
                    ? [.. kept]
                    : throw new InputException(
                        "no-data",
                        f == 0
                            ? "no row has both a time and a value: one of those columns is empty. Export it again; calorimetry inspect shows the columns."
                            : $"no row of this file is later than those of the file before. List the files in time order. {table.Options.Remedy("file_starts = [\"0 s\", \"7.5 h\"], if their clocks restart,")}",
                        table.File.At()
                    );
            if (behind > 0)
            {
                diagnostics.Add(
                    Diagnostic.Warning(
                        "rows-out-of-order",
                        $"{behind} rows are not later than rows already read, and are left out.",
                        table.File.At(table.Lines[firstBehind])
                    )
                );
            }
        }

        return new(SpreadRepeats([.. seconds]), origins, axes[0].Undated, rows);
    }

    /// <summary>The kept rows of one column from each file, in order.</summary>
    public double[] Gather(Func<int, double[]> valuesOfFile)
    {
        double[] first = valuesOfFile(0);
        if (Rows.Length == 1 && first.Length == Seconds.Length)
        {
            return first;
        }

        var all = new double[Seconds.Length];
        for (int f = 0, at = 0; f < Rows.Length; f++)
        {
            double[] values = f == 0 ? first : valuesOfFile(f);
            foreach (int row in Rows[f])
            {
                all[at++] = values[row];
            }
        }

        return all;
    }

    private static bool RisesThroughout(double[] seconds, double[] values)
    {
        int row = 0;
        while (
            row < seconds.Length
            && seconds[row] > (row == 0 ? double.NegativeInfinity : seconds[row - 1])
            && !double.IsNaN(values[row])
        )
        {
            row++;
        }

        return row == seconds.Length;
    }

    /// <summary>What to add to a later file's times to put them on the first file's clock.</summary>
    private static double Shift(
        Table table,
        LogSource source,
        int f,
        List<TimeAxis> axes,
        ref double[] origins,
        List<double> seconds
    )
    {
        var axis = axes[f];
        double first = axis.Seconds.FirstOrDefault(double.IsFinite),
            last = axis.Seconds.LastOrDefault(double.IsFinite);
        if (source.FileStarts is { } starts)
        {
            return seconds[0] + starts[f] - starts[0] - first;
        }

        if (origins.Length > 0 && axis.Origins.Length > 0)
        {
            // Of the ways to read the dates, the one that keeps the files of one run together.
            var pair = origins
                .SelectMany(a => axis.Origins.Select(b => (a, b)))
                .MinBy(p => Math.Abs(p.b - p.a));
            origins =
                pair.a == pair.b
                || axis.Origins.Length == origins.Length && Math.Abs(pair.b - pair.a) < Day / 24
                    ? origins
                    : [pair.a];
            double shift = pair.b - pair.a;
            if (axis.Stamped || shift != 0 || first > seconds[0])
            {
                return shift;
            }
        }

        bool restarts =
            first <= Math.Max(seconds[0], 0) + (0.05 * (seconds[^1] - seconds[0])) || last <= seconds[^1];
        return !restarts
            ? 0
            : throw new InputException(
                "unplaced-file",
                $"this file's clock restarts, and nothing says how long after the first file it began. {table.Options.Remedy("file_starts = [\"0 s\", \"7.5 h\"]")}",
                table.File.At(table.Lines[0])
            );
    }

    /// <summary>Stamps coarser than the sampling repeat; their rows are spread evenly up to the next stamp.</summary>
    private static double[] SpreadRepeats(double[] seconds)
    {
        double tick = 0;
        for (int from = 0, to; from < seconds.Length; from = to)
        {
            for (to = from + 1; to < seconds.Length && seconds[to] == seconds[from]; to++) { }

            tick = to < seconds.Length ? Math.Min(seconds[to] - seconds[from], 60) : Math.Max(tick, 1e-3);
            for (int i = from + 1; i < to; i++)
            {
                seconds[i] += tick * (i - from) / (to - from);
            }
        }

        return seconds;
    }

    /// <summary>Takes midnight and daylight-saving changes out of wall-clock times.</summary>
    private sealed class ClockChanges(LogSource source, List<Diagnostic> diagnostics)
    {
        private const double LongestSilence = 130;

        private double correction;

        public double Correct(double time, double previous, double[] origins, bool undated, Place place)
        {
            while (undated && time + correction < previous - (Day / 2))
            {
                correction += Day;
            }

            double jump = time + correction - previous;
            bool back = jump is >= -Hour and < -Hour + LongestSilence,
                forward = jump is > Hour and < Hour + LongestSilence;
            if (
                source.DaylightSaving
                && (
                    back
                    || (
                        forward
                        && origins.Any(origin => IsSpringNight(origin + previous - correction, undated))
                    )
                )
            )
            {
                correction += back ? Hour : -Hour;
                diagnostics.Add(
                    Diagnostic.Warning(
                        "daylight-saving",
                        $"the clock goes {(back ? "back" : "forward")} one hour here, which was taken for a daylight-saving change and removed. If it was not: {source.Options.Remedy("daylight_saving = false", "check the log.")}",
                        place
                    )
                );
            }

            return time + correction;
        }

        /// <summary>Clocks go forward on the hour, in the small hours of a Sunday in spring (of either hemisphere).</summary>
        private static bool IsSpringNight(double wallClock, bool undated)
        {
            var after = DateTime.UnixEpoch.AddSeconds(wallClock + LongestSilence);
            return after.Hour <= 3
                && after.TimeOfDay.TotalSeconds % Hour <= LongestSilence
                && (undated || (after.DayOfWeek == DayOfWeek.Sunday && after.Month is 3 or 4 or 9 or 10));
        }
    }
}
