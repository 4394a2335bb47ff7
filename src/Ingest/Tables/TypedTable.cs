namespace Calorimetry.Ingest;

/// <summary>What the readers of typed tables share.</summary>
internal static class TypedTable
{
    /// <summary>A table named on its own, outside any run.</summary>
    public static Table Read(string path, List<Diagnostic> diagnostics)
    {
        var table = TableFile.Read(new(path, path), new(TableUse.Typed));
        diagnostics.AddRange(table.Diagnostics);
        return table;
    }

    public static List<Column> Values(this Table table, Func<Column, bool> wanted) =>
        [
            .. table.Columns.Where(c =>
                !c.Header.IsUncertainty
                && wanted(c)
                && (c.BadCount > 0 || c.Kind == CellKind.Text || c.Values.Any(double.IsFinite))
            ),
        ];

    /// <summary>The only column that matches.</summary>
    public static Column One(this Table table, List<Column> matches, string what, string example) =>
        matches is [var only]
            ? only
            : throw new InputException(
                "missing-column",
                $"{(matches.Count == 0 ? "none" : "more than one")} of the columns {table.ColumnList} {(matches.Count == 0 ? "is" : "could be")} {what}. Head {(matches.Count == 0 ? "that column" : "only that column")} like \"{example}\"{(table.Options.Section is null ? "" : $", or name all columns with columns = […] under [{table.Options.Section}] in run.toml")}.",
                table.HeaderPlace
            );

    /// <summary>A column's numbers in SI.</summary>
    public static double[] InSI(
        this Table table,
        Column column,
        List<Diagnostic> diagnostics,
        params Dimension[] dimensions
    )
    {
        var unit = table.UnitOf(
            column,
            null,
            "columns = […], naming every column with its unit,",
            dimensions
        );
        return Array.ConvertAll(table.Numbers(column, diagnostics), unit.ToSI);
    }

    /// <summary>The standard uncertainties of a column, in its own unit, from the column that names it or else stands right after it.</summary>
    public static double[]? UncertaintyOf(
        this Table table,
        Column column,
        Func<Header, bool> namesIt,
        List<Diagnostic> diagnostics
    )
    {
        bool Fits(Column c) =>
            c.Header.IsUncertainty
            && c.Kind == CellKind.Number
            && (
                c.Unit is null
                || c.Unit.Symbol == "%"
                || c.Unit.Dimension == (column.Unit?.Dimension ?? Dimension.Ratio)
            );
        var next = table.Columns.SkipWhile(c => !ReferenceEquals(c, column)).ElementAtOrDefault(1);
        var found =
            table.Columns.Where(c => Fits(c) && namesIt(c.Header)).ToList() is [var only] ? only
            : next is not null && Fits(next) ? next
            : null;
        if (found is null)
        {
            return null;
        }

        // In papers a capital U is the expanded uncertainty, k = 2.
        bool expanded =
            found.Header.Has("expanded")
            || (
                found.Header.Text is ['U', '(' or ' ' or '_', ..]
                && table.Columns.Any(c => c.Header.Name.Any(char.IsAsciiLetterLower))
            );
        double scale =
            (found.Unit is { } unit && column.Unit is { } own ? unit.Scale / own.Scale : 1)
            / (expanded ? 2 : 1);
        return
        [
            .. table
                .Numbers(found, diagnostics)
                .Select(
                    (u, row) =>
                        Math.Abs(
                            found.Unit?.Symbol == "%"
                                ? u * column.Values[row] / (expanded ? 200 : 100)
                                : u * scale
                        )
                ),
        ];
    }

    /// <summary>The rows that have every value; each other row is reported.</summary>
    public static int[] CompleteRows(this Table table, List<Diagnostic> diagnostics, params Column[] needed)
    {
        var rows = new List<int>();
        for (int row = 0; row < table.Rows; row++)
        {
            if (needed.FirstOrDefault(column => double.IsNaN(column.Values[row])) is { } empty)
            {
                diagnostics.Add(
                    Diagnostic.Warning(
                        "empty-cell",
                        $"column {empty.Quoted} has no value here, so the row is left out.",
                        table.File.At(table.Lines[row])
                    )
                );
            }
            else
            {
                rows.Add(row);
            }
        }

        return rows.Count > 0
            ? [.. rows]
            : throw new InputException(
                "no-data",
                "no row has all its values. Fill in the table.",
                table.HeaderPlace
            );
    }

    /// <summary>Refuses the first value outside a range that only a slip of unit or sign would leave.</summary>
    public static void RequireWithin(
        this Table table,
        Column column,
        double[] values,
        double low,
        double high,
        string expectation
    )
    {
        if (Array.FindIndex(values, value => value < low || value > high) is >= 0 and int row)
        {
            throw new InputException(
                "out-of-range",
                $"{Spelling.Quote(column.Texts.ElementAtOrDefault(row))} in column {column.Quoted} is out of range: {expectation}. Check the value and the unit in the heading.",
                table.File.At(table.Lines[row])
            );
        }
    }
}
