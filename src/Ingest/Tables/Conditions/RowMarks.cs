namespace Calorimetry.Ingest;

/// <summary>
/// Looks in the unused columns of a typed table for what is said of single rows: "calc", "differential",
/// "rejected", or a column "use" of ones and zeros.
/// </summary>
internal static class RowMarks
{
    private static readonly string[] FlagHeadings =
    [
        "use",
        "used",
        "include",
        "included",
        "keep",
        "valid",
        "ok",
        "good",
        "flag",
        "exclude",
        "excluded",
        "reject",
        "rejected",
        "outlier",
        "omit",
        "bad",
    ];

    private static readonly string[] Doubts =
    [
        "exclude",
        "excluded",
        "reject",
        "rejected",
        "discard",
        "discarded",
        "omit",
        "ignore",
        "bad",
        "invalid",
        "leak",
        "bubble",
        "suspect",
        "unstable",
        "wrong",
        "exclu",
        "rejete",
        "fuite",
    ];

    /// <summary>
    /// The rows that no cell declares to be of another kind than a measurement of the quantity.
    /// </summary>
    public static List<int> MeasuredRows(
        Table table,
        IEnumerable<Column> unused,
        List<Diagnostic> diagnostics
    )
    {
        var rows = Enumerable.Range(0, table.Rows).ToList();
        foreach (var column in unused)
        {
            WarnOfDoubts(table, column, diagnostics);
            if (column.Kind == CellKind.Text)
            {
                rows = Without(table, column, rows, Sense.Differential, diagnostics);
                rows = Without(table, column, rows, Sense.Calculated, diagnostics);
            }
        }

        return rows;
    }

    private static List<int> Without(
        Table table,
        Column column,
        List<int> rows,
        Sense kind,
        List<Diagnostic> diagnostics
    )
    {
        bool IsOfTheKind(int row)
        {
            var said = HeadingName.Of(column.Texts[row]);
            return said.Senses.HasFlag(kind) && !said.Unknown.Any() && !said.Words.Contains("simulated");
        }

        var marked = rows.FindAll(IsOfTheKind);
        if (marked.Count == 0)
        {
            return rows;
        }

        string says =
            $"column {column.Quoted} marks {marked.Count} rows as {Spelling.Quote(column.Texts[marked[0]])}";
        var place = table.PlaceOfRow(marked[0]);
        if (marked.Count < rows.Count)
        {
            diagnostics.Add(Diagnostic.Warning("marked-rows", $"{says}, and they are left out.", place));
            return [.. rows.Except(marked)];
        }

        if (kind == Sense.Differential)
        {
            throw new InputException("wrong-quantity", $"{says}. {CurveHeadings.NoDifferentials}", place);
        }

        diagnostics.Add(
            Diagnostic.Warning("marked-rows", $"{says}, so the result is not that of a measurement.", place)
        );
        return rows;
    }

    private static void WarnOfDoubts(Table table, Column column, List<Diagnostic> diagnostics)
    {
        int doubted = Array.FindIndex(column.Texts, text => Header.WordsOf(text).Any(Doubts.Contains));
        bool isFlag = column.Header.Has(FlagHeadings) && column.Texts.Distinct().Count() > 1;
        if (doubted < 0 && isFlag)
        {
            string rarest = column.Texts.GroupBy(text => text).OrderBy(alike => alike.Count()).First().Key;
            doubted = Array.IndexOf(column.Texts, rarest);
        }

        if (doubted < 0)
        {
            return;
        }

        string message =
            $"column {column.Quoted} marks this row {Spelling.Quote(column.Texts[doubted])}, but "
            + "every row is used "
            + "whatever its mark. To leave one out, put # in front of it in a copy";
        string inARun =
            table.Options.Section == RunFile.TypedTable ? ", or list it in exclude under [steps]." : ".";
        diagnostics.Add(Diagnostic.Warning("marked-rows", message + inARun, table.PlaceOfRow(doubted)));
    }
}
