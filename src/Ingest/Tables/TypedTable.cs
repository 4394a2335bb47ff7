namespace Calorimetry.Ingest;

/// <summary>What the readers of typed tables share.</summary>
internal static class TypedTable
{
    /// <summary>What run.toml needs where a heading lacks its unit.</summary>
    private const string UnitsSetting = "columns = […], naming every column with its unit,";

    /// <summary>A table named on its own, outside any run.</summary>
    public static Table Read(string path, List<Diagnostic> diagnostics)
    {
        var table = TableFile.Read(new InputFile(path, Name: path), new ReadOptions(TableUse.Typed));
        diagnostics.AddRange(table.Diagnostics);
        return table;
    }

    /// <summary>The wanted columns, less those that are empty or hold uncertainties.</summary>
    public static List<Column> Values(this Table table, Func<Column, bool> wanted) =>
        [
            .. table.Columns.Where(column =>
                !column.Header.IsUncertainty && wanted(column) && IsFilled(column)
            ),
        ];

    /// <summary>The only column that matches.</summary>
    /// <param name="what">What was looked for: "the loading".</param>
    /// <param name="example">A heading that would be understood.</param>
    public static Column One(this Table table, List<Column> matches, string what, string example)
    {
        if (matches.Count != 1)
        {
            throw table.NotOneColumn(matches.Count, what, example);
        }

        return matches[0];
    }

    /// <summary>The refusal of <see cref="One"/>.</summary>
    public static InputException NotOneColumn(this Table table, int matches, string what, string example)
    {
        string which = matches == 0 ? "that column" : "only that column";
        string remedy = $"Head {which} like \"{example}\"";
        if (table.Options.Section is { } section)
        {
            remedy += $", or name all columns with columns = […] under [{section}] in run.toml";
        }

        return table.MissingColumn(matches, what, $"{remedy}.");
    }

    /// <summary>A column's numbers in SI.</summary>
    public static double[] InSI(
        this Table table,
        Column column,
        List<Diagnostic> diagnostics,
        params Dimension[] dimensions
    )
    {
        var unit = table.UnitOf(column, stated: null, UnitsSetting, dimensions);
        return Array.ConvertAll(table.Numbers(column, diagnostics), unit.ToSI);
    }

    /// <summary>Refuses a column whose heading gives no unit of this dimension.</summary>
    public static void RequireUnit(this Table table, Column column, Dimension dimension)
    {
        if (column.Unit?.Dimension != dimension)
        {
            throw table.MissingUnit(column, UnitsSetting, dimension);
        }
    }

    /// <summary>The rows that have every value; each other row is reported.</summary>
    public static int[] CompleteRows(this Table table, List<Diagnostic> diagnostics, params Column[] needed)
    {
        var rows = new List<int>();
        for (int row = 0; row < table.Rows; row++)
        {
            var empty = needed.FirstOrDefault(column => double.IsNaN(column.Values[row]));
            if (empty is null)
            {
                rows.Add(row);
                continue;
            }

            string message = $"column {empty.Quoted} has no value here, so the row is left out.";
            diagnostics.Add(Diagnostic.Warning("empty-cell", message, table.PlaceOfRow(row)));
        }

        if (rows.Count == 0)
        {
            throw new InputException(
                "no-data",
                "no row has all its values. Fill in the table.",
                table.HeaderPlace
            );
        }

        return [.. rows];
    }

    /// <summary>
    /// Refuses the first value outside a range that only a slip of unit or sign would leave.
    /// </summary>
    public static void RequireWithin(
        this Table table,
        Column column,
        double[] values,
        double low,
        double high,
        string expectation
    )
    {
        int row = Array.FindIndex(values, value => value < low || value > high);
        if (row < 0)
        {
            return;
        }

        string cell = Spelling.Quote(column.Texts.ElementAtOrDefault(row));
        throw new InputException(
            "out-of-range",
            $"{cell} in column {column.Quoted} is out of range: {expectation}. "
                + "Check the value and the unit in the heading.",
            table.PlaceOfRow(row)
        );
    }

    private static bool IsFilled(Column column) =>
        column.BadCount > 0 || column.Kind == CellKind.Text || column.Values.Any(double.IsFinite);
}
