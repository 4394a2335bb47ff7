namespace Calorimetry.Ingest;

internal static class EmptyCells
{
    /// <summary>Says how many rows of each file have no value in the column used, beyond those already reported as damaged.</summary>
    public static void Report(
        IReadOnlyList<Table> files,
        double[][] values,
        IReadOnlyList<Column> columns,
        List<Diagnostic> diagnostics
    )
    {
        for (int f = 0; f < files.Count; f++)
        {
            int empty = -columns[f].BadCount;
            foreach (double value in values[f])
            {
                empty += double.IsNaN(value) ? 1 : 0;
            }

            if (empty > 0)
            {
                var (table, bad) = (files[f], columns[f].BadCells);
                int first = table
                    .Lines.Where(
                        (line, row) => double.IsNaN(values[f][row]) && !bad.Any(cell => cell.Line == line)
                    )
                    .First();
                diagnostics.Add(
                    Diagnostic.Warning(
                        "empty-cell",
                        $"column {columns[f].Quoted} has no value here{(empty > 1 ? $" and in {empty - 1} later rows; they are" : "; the row is")} left out.",
                        table.File.At(first)
                    )
                );
            }
        }
    }
}
