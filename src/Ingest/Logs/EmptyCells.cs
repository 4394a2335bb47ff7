namespace Calorimetry.Ingest;

/// <summary>Reports the rows of a log that have no value in the column used.</summary>
internal static class EmptyCells
{
    /// <summary>One warning for each file that has such rows, beyond those reported as damaged.</summary>
    public static void Report(
        IReadOnlyList<Table> files,
        double[][] values,
        IReadOnlyList<Column> columns,
        List<Diagnostic> diagnostics
    )
    {
        for (int part = 0; part < files.Count; part++)
        {
            int empty = CountWithoutValue(values[part]) - columns[part].BadCount;
            if (empty > 0)
            {
                diagnostics.Add(Warning(files[part], columns[part], values[part], empty));
            }
        }
    }

    /// <summary>Warns of the rows that have a value and no time, beyond those reported as damaged.</summary>
    public static void ReportTimes(Table table, TimeAxis axis, double[] values, List<Diagnostic> diagnostics)
    {
        if (CountWithoutValue(axis.Seconds) == 0)
        {
            return;
        }

        bool IsLost(int row) => double.IsNaN(axis.Seconds[row]) && !double.IsNaN(values[row]);
        var lost = Enumerable.Range(0, table.Rows).Where(IsLost).ToList();
        if (lost.Count > axis.Columns.Sum(column => column.BadCount))
        {
            string message =
                $"{lost.Count} rows, the first here, lack their date or time and are left out. Fill "
                + "it in, in a copy.";
            diagnostics.Add(Diagnostic.Warning("empty-cell", message, table.PlaceOfRow(lost[0])));
        }
    }

    private static int CountWithoutValue(double[] values)
    {
        int count = 0;
        foreach (double value in values)
        {
            if (double.IsNaN(value))
            {
                count++;
            }
        }

        return count;
    }

    private static Diagnostic Warning(Table table, Column column, double[] values, int empty)
    {
        bool IsDamaged(int row) => column.BadCells.Any(cell => cell.Line == table.Lines[row]);
        int firstRow = Enumerable
            .Range(0, table.Rows)
            .First(row => double.IsNaN(values[row]) && !IsDamaged(row));

        string message =
            empty == 1
                ? $"column {column.Quoted} has no value here; the row is left out."
                : $"column {column.Quoted} has no value here and in {empty - 1} later rows; "
                    + "they are left out.";
        return Diagnostic.Warning("empty-cell", message, table.PlaceOfRow(firstRow));
    }
}
