namespace Calorimetry.Ingest;

/// <summary>
/// Gives every column a heading: from run.toml, from the file's header, or else its number.
/// </summary>
/// <param name="data">The first rows of data.</param>
/// <param name="signs">The columns that hold ± signs.</param>
internal sealed class ColumnHeadings(
    TableTop top,
    List<SampleRow> data,
    int[] signs,
    char separator,
    TableSource source
)
{
    /// <summary>The usual number of cells in a row.</summary>
    private readonly int width = UsualWidth(top, data, separator);

    public static string Numbered(int column) => $"column {column + 1}";

    public static InputException WrongNumberStated(int columns, int stated, Place place) =>
        new(
            "wrong-columns",
            $"the file has {columns} columns, and columns in run.toml names {stated}. "
                + "Name each column once, in order.",
            place
        );

    /// <param name="diagnostics">Is told where the headings were moved.</param>
    public string[] Read(List<Diagnostic> diagnostics)
    {
        if (source.Options.Columns is { } stated)
        {
            RequireOneForEachColumn(stated);
            return [.. stated];
        }

        if (top.Names is null)
        {
            return [.. Enumerable.Range(0, width).Select(Numbered)];
        }

        var usualRow = data.Find(row => row.Cells.Length == width) ?? data[0];
        string[] names = AfterRowNumbers(top.Names, diagnostics) ?? OverTheirColumns(Written(usualRow));
        if (!FitTheRows(names, usualRow))
        {
            throw HeaderDoesNotFit(names, usualRow);
        }

        int lastUncertainty = signs.Length > 0 ? signs[^1] + 1 : 0;
        int columns = Math.Max(Math.Max(width, names.Length), lastUncertainty + 1);
        string Heading(int column) =>
            names.ElementAtOrDefault(column) is { Length: > 0 } name ? name : Numbered(column);
        return [.. Enumerable.Range(0, columns).Select(Heading)];
    }

    private static int UsualWidth(TableTop top, List<SampleRow> data, char separator)
    {
        int median = (int)Statistics.Median(data.Select(row => (double)row.Cells.Length));
        var first = data[0];
        if (separator != ' ' || top.Names is null || first.Cells.Length <= median)
        {
            return median;
        }

        // In fixed width, the last column may have gone empty in most of the rows.
        bool isNamed = FixedWidth.Words(top.Names.Text).Length == first.Cells.Length;
        var shortRows = data.Where(row => row.Cells.Length == median);
        bool lackTheirEnd = shortRows.All(row => FixedWidth.LacksOnlyItsEnd(row.Text, first.Text));
        return isNamed && lackTheirEnd ? first.Cells.Length : median;
    }

    private string[] Written(SampleRow usualRow)
    {
        if (separator != ' ')
        {
            return new SpanningHeadings(top.Rows, source).Compose();
        }

        string[] names = FixedWidth.Headings(top.Rows[0], usualRow);
        string[] units = top.Rows.Count > 1 ? FixedWidth.Headings(top.Rows[1], usualRow) : [];
        return
        [
            .. names.Select((name, i) => SpanningHeadings.WithUnit(name, units.ElementAtOrDefault(i) ?? "")),
        ];
    }

    /// <summary>A header may leave no room for the ± signs, or stand over them.</summary>
    private string[] OverTheirColumns(string[] written)
    {
        if (signs.Length == 0)
        {
            return written;
        }

        List<string> names = [.. written];
        int missing = Math.Max(width, signs[^1] + 2) - names.Count;
        bool leavesNoRoom = !names.Contains("") && (missing == signs.Length || missing == 2 * signs.Length);
        foreach (int sign in signs)
        {
            names.AddRange(Enumerable.Repeat("", Math.Max(0, sign - names.Count)));
            if (leavesNoRoom && names.ElementAtOrDefault(sign) is not "±")
            {
                names.InsertRange(sign, Enumerable.Repeat("", missing / signs.Length));
            }

            names.AddRange(Enumerable.Repeat("", Math.Max(0, sign + 2 - names.Count)));
            int unnamed = names[sign - 1].Length == 0 ? sign - 1 : sign + 1;
            if (names[unnamed].Length == 0 && Cells.HasContent(names[sign]))
            {
                (names[unnamed], names[sign]) = (names[sign], "");
            }

            // A heading that spans all three is that of the value.
            if (names[sign + 1] == names[sign - 1])
            {
                names[sign + 1] = "";
            }
        }

        return [.. names];
    }

    /// <returns>Null unless the header is one name short because the rows are numbered.</returns>
    private string[]? AfterRowNumbers(SampleRow header, List<Diagnostic> diagnostics)
    {
        // R quotes its names, so that spaces in them split nothing.
        bool cellsAreNames = separator != ' ' || header.Text is ['"', ..];
        string[] written = cellsAreNames ? header.Cells : FixedWidth.Words(header.Text);
        bool isOneShort = top.Rows.Count == 1 && written.Length == width - 1 && !source.IsWorkbook;
        bool lastHoldsNumbers = data[0].KindAt(width - 1) == CellKind.Number && signs.Length == 0;
        if (!isOneShort || !lastHoldsNumbers || !RowNumbers.LackAHeading(written, data, separator))
        {
            return null;
        }

        const string Message =
            "the header is one name short and the first column numbers the rows, as R writes them; "
            + "the names were put over the other columns.";
        diagnostics.Add(Diagnostic.Info("row-numbers", Message, source.File.At(header.Line.Number)));
        return ["", .. written];
    }

    private void RequireOneForEachColumn(IReadOnlyList<string> stated)
    {
        int widestRow = data.Max(row => row.Cells.Length);
        int mostColumns = Math.Max(widestRow, top.Names?.Cells.Length ?? 0);
        if (stated.Count < width || stated.Count > mostColumns)
        {
            throw WrongNumberStated(width, stated.Count, source.File.At(data[0].Line.Number));
        }
    }

    /// <summary>
    /// A remark may go without a name, but a number may not, unless an empty column sets it apart. Spaces
    /// cannot show an empty cell, so with them the counts have to agree.
    /// </summary>
    private bool FitTheRows(string[] names, SampleRow usualRow)
    {
        if (separator == ' ')
        {
            return names.Length == width;
        }

        bool IsUsed(int column) => data.Any(row => row.CellAt(column).Length > 0);
        var unnamed = Enumerable.Range(0, width).Skip(names.Length).TakeWhile(IsUsed);
        return !unnamed.Any(column => usualRow.KindAt(column) == CellKind.Number);
    }

    private InputException HeaderDoesNotFit(string[] names, SampleRow usualRow)
    {
        string likelyCause =
            separator == ','
                ? ", perhaps because commas both separate the columns and mark the decimals"
                : "";
        string remedy = source.IsWorkbook
            ? "Put a heading over each column of numbers, and leave an empty column before any notes."
            : "Save the file with tabs or semicolons between the columns and a name over each.";
        return new InputException(
            "wrong-columns",
            $"the header names {names.Length} columns and the rows hold {width} values{likelyCause}. "
                + remedy,
            source.File.At(usualRow.Line.Number)
        );
    }
}
