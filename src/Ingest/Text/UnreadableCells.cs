namespace Calorimetry.Ingest;

/// <summary>
/// Reports the cells of a column that could not be read. This waits until a result needs the column, so that
/// damage in an unused one troubles nobody.
/// </summary>
internal static class UnreadableCells
{
    /// <summary>The share of a log's rows that may be lost. More is a misread column, not a glitch.</summary>
    private const double ToleratedShare = 0.05;

    /// <summary>In cells. However short a log is, a few glitches do not stop it.</summary>
    private const int AlwaysTolerated = 3;

    /// <summary>
    /// Warns of a few bad cells in a log. Refuses more than a few, and any in a typed table.
    /// </summary>
    public static void Check(Table table, Column column, List<Diagnostic> diagnostics)
    {
        if (column.Kind == CellKind.Text)
        {
            throw TextForNumbers(table, column);
        }

        bool tooMany = column.BadCount > Math.Max(AlwaysTolerated, ToleratedShare * table.Rows);
        foreach (var cell in column.BadCells)
        {
            if (cell.State == CellState.Ambiguous)
            {
                throw AmbiguousNumber(table, column, cell);
            }

            if (table.Options.Use == TableUse.Typed || tooMany)
            {
                throw BadNumber(table, column, cell);
            }

            string message = $"{Describe(column, cell)} cannot be read; the row is left out.";
            diagnostics.Add(Diagnostic.Warning("damaged-line", message, table.File.At(cell.Line)));
        }

        int unlisted = column.BadCount - column.BadCells.Count;
        if (unlisted > 0)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "damaged-line",
                    $"{unlisted} later cells of column {column.Quoted} cannot be read either; "
                        + "their rows are left out.",
                    table.File.At(column.BadCells[^1].Line)
                )
            );
        }
    }

    private static string Describe(Column column, BadCell cell) =>
        $"{Spelling.Quote(cell.Text)} in column {column.Quoted}";

    private static InputException TextForNumbers(Table table, Column column)
    {
        int row = Math.Max(0, Array.FindIndex(column.Texts, text => text.Length > 0));
        return new InputException(
            "bad-number",
            $"column {column.Quoted} holds text such as {Spelling.Quote(column.Texts[row])}, not numbers. "
                + "Put one plain number in each cell.",
            table.PlaceOfRow(row)
        );
    }

    private static InputException AmbiguousNumber(Table table, Column column, BadCell cell)
    {
        string remedy = table.Options.Remedy(
            $"decimal = \"{table.DecimalMark}\", if it marks thousands,",
            "Use one decimal mark throughout, and no thousands marks."
        );
        return new InputException(
            "ambiguous-number",
            $"{Describe(column, cell)} could have a decimal or a thousands mark, "
                + $"since other numbers here use \"{table.DecimalMark}\" for decimals. {remedy}",
            table.File.At(cell.Line)
        );
    }

    private static InputException BadNumber(Table table, Column column, BadCell cell)
    {
        string expected = column.Kind == CellKind.Number ? "number" : "date or time";
        string remedy = ScientificNotation.HasSmallDigits(cell.Text)
            ? "Remove the small digit if it marks a footnote, or else write the number out."
            : "Correct it, or empty the cell to leave the row out.";
        return new InputException(
            "bad-number",
            $"{Describe(column, cell)} is not a {expected} "
                + $"({column.BadCount} of {table.Rows} rows are like this). "
                + remedy,
            table.File.At(cell.Line)
        );
    }
}
