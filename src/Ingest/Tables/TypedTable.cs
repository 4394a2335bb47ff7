namespace Calorimetry.Ingest;

/// <summary>What the readers of typed tables share.</summary>
internal static class TypedTable
{
    /// <summary>What run.toml needs where a heading lacks its unit.</summary>
    private const string UnitsSetting = "columns = […], naming every column with its unit,";

    /// <summary>A table named on its own, outside any run.</summary>
    /// <param name="convertsUnits">False where each row is to stay in the unit that stands beside it.</param>
    public static Table Read(string path, List<Diagnostic> diagnostics, bool convertsUnits = true)
    {
        var file = new InputFile(path, Name: path);
        var options = new ReadOptions(TableUse.Typed);
        var table = convertsUnits ? TableFile.Read(file, options) : TableFile.ReadUnconverted(file, options);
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
            throw table.NotOneColumn(matches, what, example);
        }

        return matches[0];
    }

    /// <summary>The refusal of <see cref="One"/>.</summary>
    public static InputException NotOneColumn(
        this Table table,
        List<Column> matches,
        string what,
        string example
    )
    {
        string remedy =
            matches.Count == 0
                ? $"If one of them is, head it like \"{example}\""
                : $"Remove the others in a copy, or head only the right one like \"{example}\"";
        if (table.Options.Section is { } section)
        {
            remedy += $", or name all columns with columns = […] under [{section}] in run.toml";
        }

        return table.MissingColumn(matches, what, $"{remedy}.");
    }

    /// <summary>Where a column has the right heading and no values, that is the fault to report.</summary>
    public static void RefuseIfOnlyEmpty(this Table table, Func<Column, bool> wanted)
    {
        var named = table.Columns.Where(column => !column.Header.IsUncertainty && wanted(column)).ToList();
        if (named.Count == 0 || named.Exists(IsFilled))
        {
            return;
        }

        string remedy = table.IsWorkbook
            ? "If it holds formulas, their results were not saved: open the workbook in a "
                + "spreadsheet and save it."
            : "Fill it in.";
        throw new InputException(
            "missing-column",
            $"column {named[0].Quoted} is empty. {remedy}",
            table.HeaderPlace
        );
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
        bool isGauge =
            unit is { Dimension: Dimension.Pressure, Offset: 0 } && column.Header.Says(Sense.Gauge);
        double atmosphere = isGauge ? Unit.Atmosphere : 0;
        return Array.ConvertAll(table.WithoutFactor(column, diagnostics), value =>
            unit.ToSI(value) + atmosphere
        );
    }

    /// <summary>Refuses a column whose heading gives no unit of these dimensions.</summary>
    public static Unit RequireUnit(this Table table, Column column, params Dimension[] dimensions) =>
        table.UnitOf(column, stated: null, UnitsSetting, dimensions);

    /// <summary>The rows that have every value; each other row is reported.</summary>
    public static int[] CompleteRows(
        this Table table,
        List<Diagnostic> diagnostics,
        params Column[] needed
    ) => table.CompleteRows(Enumerable.Range(0, table.Rows), diagnostics, needed);

    /// <inheritdoc cref="CompleteRows(Table, List{Diagnostic}, Column[])"/>
    public static int[] CompleteRows(
        this Table table,
        IEnumerable<int> among,
        List<Diagnostic> diagnostics,
        params Column[] needed
    )
    {
        var rows = new List<int>();
        foreach (int row in among)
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
