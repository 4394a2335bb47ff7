namespace Calorimetry.Ingest;

internal enum CellKind
{
    Text,
    Number,
    DateAndTime,
    Date,
    TimeOfDay,
}

internal readonly record struct BadCell(int Line, string Text, CellState State);

/// <param name="Values">NaN where a cell is empty or unreadable. Dates are <see cref="Stamp.DayFirst"/>.</param>
internal sealed record Column(Header Header, CellKind Kind, double[] Values)
{
    /// <summary>The other reading of a column of dates.</summary>
    public double[] MonthFirst { get; init; } = Values;

    /// <summary>The cells of a text column, and of every column of a typed table.</summary>
    public string[] Texts { get; init; } = [];

    /// <summary>The first few of <see cref="BadCount"/> cells that could not be read.</summary>
    public IReadOnlyList<BadCell> BadCells { get; init; } = [];

    public int BadCount { get; init; }

    public Unit? Unit => Header.Unit;

    public string Quoted => Spelling.Quote(Header.Text);
}

/// <summary>The rows and columns of any file, before anything is known of their meaning.</summary>
/// <param name="Lines">The line of the file that each row came from.</param>
/// <param name="HeaderLine">Null where the file names no columns.</param>
internal sealed record Table(
    InputFile File,
    ReadOptions Options,
    IReadOnlyList<Column> Columns,
    int[] Lines,
    int? HeaderLine
)
{
    public string Encoding { get; init; } = "";

    public char Separator { get; init; }

    public char DecimalMark { get; init; }

    public string Format { get; init; } = "table";

    public IReadOnlyList<string> Preamble { get; init; } = [];

    /// <summary>When the clock of the time column was at zero, where the preamble says so.</summary>
    public Stamp? Start { get; init; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    public int Rows => Lines.Length;

    public bool IsWorkbook => Encoding is "xlsx" or "xls";

    /// <summary>Neither a header nor a known format says what the columns are.</summary>
    public bool IsUnnamed => HeaderLine is null && Format == "table";

    public Place HeaderPlace => File.At(HeaderLine ?? Lines[0]);

    public string ColumnList =>
        string.Join(", ", Columns.Take(12).Select(c => c.Quoted)) + (Columns.Count > 12 ? ", …" : "");

    /// <summary>The column that a user named, by its heading or by its number counted from 1.</summary>
    public Column Named(string name)
    {
        var matches = Columns.Where(c => c.Header.IsNamed(name)).ToList();
        return matches.Count == 1 ? matches[0]
            : matches.Count == 0
            && int.TryParse(name, out int number)
            && number >= 1
            && number <= Columns.Count
                ? Columns[number - 1]
            : throw new InputException(
                "missing-column",
                $"{(matches.Count == 0 ? "no column is" : "several columns are")} called {Spelling.Quote(name)}. The columns are {ColumnList}; give one of these, or its number counted from 1.",
                HeaderPlace
            );
    }

    /// <summary>The unit of a column, from run.toml or else from its heading.</summary>
    public Unit UnitOf(Column column, Unit? stated, string setting, params Dimension[] dimensions)
    {
        if ((stated ?? column.Unit) is { } unit && dimensions.Contains(unit.Dimension))
        {
            return unit;
        }

        string example =
            dimensions[0] == Dimension.MolarEnergy
                ? "(kJ/mol) or (J/mol)"
                : $"({Quantity.Example(dimensions[0]).Split(' ')[^1]})";
        string cause = column.Header.UnitText is { } text
            ? $"has the unit {Spelling.Quote(text)}, which does not fit here"
            : "has no unit";
        throw new InputException(
            "missing-unit",
            $"column {column.Quoted} {cause}. {Options.Remedy(setting, $"{(column.Header.UnitText is null ? "Put the" : "Convert the values if need be, and put the")} unit in the heading, in brackets: {example}.")}",
            HeaderPlace
        );
    }

    /// <summary>The numbers of a column that a result depends on. Its unreadable cells are reported here, and only here.</summary>
    public double[] Numbers(Column column, List<Diagnostic> diagnostics)
    {
        bool fatal = Options.Use == TableUse.Typed || column.BadCount > Math.Max(3, 0.05 * Rows);
        if (column.Kind == CellKind.Text)
        {
            throw new InputException(
                "bad-number",
                $"column {column.Quoted} holds text such as {Spelling.Quote(column.Texts[0])}, not numbers. Put one plain number in each cell.",
                File.At(Lines[0])
            );
        }

        foreach (var (line, text, state) in column.BadCells)
        {
            string cell = $"{Spelling.Quote(text)} in column {column.Quoted}";
            if (state == CellState.Ambiguous)
            {
                throw new InputException(
                    "ambiguous-number",
                    $"{cell} could have a decimal or a thousands mark, since other numbers here use \"{DecimalMark}\" for decimals. {Options.Remedy($"decimal = \"{DecimalMark}\", if it marks thousands,", "Use one decimal mark throughout, and no thousands marks.")}",
                    File.At(line)
                );
            }

            if (fatal)
            {
                throw new InputException(
                    "bad-number",
                    $"{cell} is not a {(column.Kind == CellKind.Number ? "number" : "date or time")} ({column.BadCount} of {Rows} rows are like this). Correct it, or empty the cell to leave the row out.",
                    File.At(line)
                );
            }

            diagnostics.Add(
                Diagnostic.Warning(
                    "damaged-line",
                    $"{cell} cannot be read; the row is left out.",
                    File.At(line)
                )
            );
        }

        if (column.BadCount > column.BadCells.Count)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "damaged-line",
                    $"{column.BadCount - column.BadCells.Count} later cells of column {column.Quoted} cannot be read either; their rows are left out.",
                    File.At(column.BadCells[^1].Line)
                )
            );
        }

        return column.Values;
    }
}
