namespace Calorimetry.Ingest;

/// <summary>The rows of a log's files on one rising clock.</summary>
/// <param name="Origins">See <see cref="TimeAxis.Origins"/>.</param>
/// <param name="Undated">See <see cref="TimeAxis.Undated"/>.</param>
/// <param name="Rows">For each file, the rows that were kept, from the oldest on.</param>
internal sealed record LogClock(double[] Seconds, double[] Origins, bool Undated, int[][] Rows)
{
    /// <summary>The columns of the first file that the clock was read from; none for an interval.</summary>
    public IReadOnlyList<Column> Columns { get; init; } = [];

    /// <inheritdoc cref="TimeAxis.UtcOffset"/>
    public double? UtcOffset { get; init; }

    public TimeBase Base { get; init; }

    /// <summary>The places of the files in their list, in time order.</summary>
    public IReadOnlyList<int> FileOrder { get; init; } = [.. Enumerable.Range(0, Rows.Length)];

    /// <summary>Some file has its newest row first.</summary>
    public bool NewestFirst { get; init; }

    /// <summary>Records which columns of the first file it was read from.</summary>
    public void Describe(Table file, ColumnUses uses)
    {
        foreach (var column in Columns)
        {
            uses.Take(file, column, column.Kind == CellKind.Number ? "the time" : "the time stamp");
        }
    }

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
            var axis = new TimeAxisReader(files[index], source, values[index], diagnostics).Read();
            parts.Add(new LogPart(index, files[index], axis, values[index]));
            EmptyCells.ReportTimes(files[index], axis, values[index], diagnostics);
            if (axis.NewestFirst)
            {
                const string Note = "the newest row comes first, so the rows were read from the last one up.";
                diagnostics.Add(Diagnostic.Info("newest-first", Note, files[index].File.At()));
            }
        }

        // The usual log is one sound file, whose times need not be copied.
        if (
            parts is [{ Axis: { Stamped: false, NewestFirst: false } } only]
            && RisesThroughout(only.Axis.Seconds, only.Values)
        )
        {
            int[] everyRow = [.. Enumerable.Range(0, only.Table.Rows)];
            return Of(parts, only.Axis.Seconds, only.Axis.Origins, rows: [everyRow]);
        }

        return new LogJoiner(PartOrder.InTime(parts, source), source, diagnostics).Join();
    }

    /// <param name="parts">In time order.</param>
    public static LogClock Of(List<LogPart> parts, double[] seconds, double[] origins, int[][] rows)
    {
        var oldest = parts[0].Axis;
        return new(seconds, origins, oldest.Undated, rows)
        {
            Columns = parts.Single(part => part.Index == 0).Axis.Columns,
            UtcOffset = oldest.UtcOffset,
            Base = oldest.Base,
            FileOrder = parts.ConvertAll(part => part.Index),
            NewestFirst = parts.Exists(part => part.Axis.NewestFirst),
        };
    }

    /// <summary>The kept rows of one column from each file, in time order.</summary>
    public double[] Gather(Func<int, double[]> valuesOfFile)
    {
        double[] first = valuesOfFile(0);
        bool isOneWholeFile = Rows.Length == 1 && first.Length == Seconds.Length;
        if (isOneWholeFile && !NewestFirst)
        {
            return first;
        }

        var gathered = new double[Seconds.Length];
        int next = 0;
        foreach (int file in FileOrder)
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
