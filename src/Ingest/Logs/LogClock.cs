namespace Calorimetry.Ingest;

/// <summary>The rows of a log's files on one rising clock.</summary>
/// <param name="Origins">See <see cref="TimeAxis.Origins"/>.</param>
/// <param name="Undated">See <see cref="TimeAxis.Undated"/>.</param>
/// <param name="Rows">For each file, the rows that were kept.</param>
internal sealed record LogClock(double[] Seconds, double[] Origins, bool Undated, int[][] Rows)
{
    /// <param name="values">
    /// For each file, what the log is read for; a row where that is NaN is left out.
    /// </param>
    public static LogClock Join(
        IReadOnlyList<Table> files,
        LogSource source,
        double[][] values,
        List<Diagnostic> diagnostics
    )
    {
        var parts = new List<LogPart>();
        for (int index = 0; index < files.Count; index++)
        {
            var axis = TimeAxis.Read(files[index], source, diagnostics);
            parts.Add(new LogPart(index, files[index], axis, values[index]));
        }

        // The usual log is one sound file, whose times need not be copied.
        if (parts is [var only] && !only.Axis.Stamped && RisesThroughout(only.Axis.Seconds, only.Values))
        {
            int[] everyRow = [.. Enumerable.Range(0, only.Table.Rows)];
            return new LogClock(only.Axis.Seconds, only.Axis.Origins, Undated: false, Rows: [everyRow]);
        }

        return new LogJoiner(parts, source, diagnostics).Join();
    }

    /// <summary>The kept rows of one column from each file, in order.</summary>
    public double[] Gather(Func<int, double[]> valuesOfFile)
    {
        double[] first = valuesOfFile(0);
        bool isOneWholeFile = Rows.Length == 1 && first.Length == Seconds.Length;
        if (isOneWholeFile)
        {
            return first;
        }

        var gathered = new double[Seconds.Length];
        int next = 0;
        for (int file = 0; file < Rows.Length; file++)
        {
            double[] values = file == 0 ? first : valuesOfFile(file);
            foreach (int row in Rows[file])
            {
                gathered[next] = values[row];
                next++;
            }
        }

        return gathered;
    }

    /// <summary>Whether every row has a value, and a time that is later than the one before.</summary>
    private static bool RisesThroughout(double[] seconds, double[] values)
    {
        double previous = double.NegativeInfinity;
        for (int row = 0; row < seconds.Length; row++)
        {
            bool isSound = seconds[row] > previous && !double.IsNaN(values[row]);
            if (!isSound)
            {
                return false;
            }

            previous = seconds[row];
        }

        return true;
    }
}
