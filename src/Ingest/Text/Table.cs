namespace Calorimetry.Ingest;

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
    /// <summary>The <see cref="Format"/> of a file that none of <see cref="KnownFormats"/> claims.</summary>
    private const string NoKnownFormat = "table";

    /// <summary>A message names this many columns at most, so that it stays readable.</summary>
    private const int ColumnsListed = 12;

    public string Encoding { get; init; } = "";

    public char Separator { get; init; }

    public char DecimalMark { get; init; }

    public string Format { get; init; } = NoKnownFormat;

    /// <summary>The lines above the header.</summary>
    public IReadOnlyList<string> Preamble { get; init; } = [];

    /// <summary>In the order of their lines. A log has none.</summary>
    public IReadOnlyList<Remark> Remarks { get; init; } = [];

    /// <summary>When the clock of the time column was at zero, where the preamble says so.</summary>
    public Stamp? Start { get; init; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    public int Rows => Lines.Length;

    public bool IsWorkbook => Encoding is "xlsx" or "xls";

    /// <summary>Neither a header nor a known format says what the columns are.</summary>
    public bool IsUnnamed => HeaderLine is null && Format == NoKnownFormat;

    public Place HeaderPlace => File.At(HeaderLine ?? Lines[0]);

    /// <summary>The headings, for a message.</summary>
    public string ColumnList => ListOf(Columns);

    /// <param name="row">Counted from 0.</param>
    public Place PlaceOfRow(int row) => File.At(Lines[row]);

    /// <summary>Where one of this table's columns stands, counted from 0.</summary>
    public int IndexOf(Column column) => Columns.TakeWhile(c => !ReferenceEquals(c, column)).Count();

    public Table WithDiagnostic(Diagnostic diagnostic) =>
        this with
        {
            Diagnostics = [.. Diagnostics, diagnostic],
        };

    /// <summary>The column that a user named, by its heading or by its number counted from 1.</summary>
    public Column Named(string name)
    {
        var matches = Columns.Where(c => c.Header.IsNamed(name)).ToList();
        if (matches.Count == 1)
        {
            return matches[0];
        }

        bool isColumnNumber = int.TryParse(name, out int number) && number >= 1 && number <= Columns.Count;
        if (matches.Count == 0 && isColumnNumber)
        {
            return Columns[number - 1];
        }

        string subject = matches.Count == 0 ? "no column is" : "several columns are";
        throw new InputException(
            "missing-column",
            $"{subject} called {Spelling.Quote(name)}. The columns are {ColumnList}; "
                + "give one of these, or its number counted from 1.",
            HeaderPlace
        );
    }

    /// <summary>The refusal for a search that should have found exactly one column.</summary>
    /// <param name="matches">How many it found.</param>
    /// <param name="what">What was looked for: "the calorimeter signal".</param>
    public InputException MissingColumn(int matches, string what, string remedy)
    {
        string cause =
            matches == 0
                ? $"none of the columns {ColumnList} is {what}"
                : $"more than one of the columns {ColumnList} could be {what}";
        return new InputException("missing-column", $"{cause}. {remedy}", HeaderPlace);
    }

    /// <summary>The same, naming the columns that compete.</summary>
    public InputException MissingColumn(IReadOnlyList<Column> matches, string what, string remedy)
    {
        if (matches.Count < 2)
        {
            return MissingColumn(matches.Count, what, remedy);
        }

        string cause = $"more than one column could be {what}: {ListOf(matches)}";
        return new InputException("missing-column", $"{cause}. {remedy}", HeaderPlace);
    }

    /// <summary>The unit of a column, from run.toml or else from its heading.</summary>
    /// <param name="setting">What to add to run.toml if neither gives a unit.</param>
    public Unit UnitOf(Column column, Unit? stated, string setting, params Dimension[] dimensions)
    {
        RefuseIfObjected(column);

        // One unit cannot overrule a unit in every row.
        var unit = column.UnitsFrom is null ? stated ?? column.Unit : column.Unit;
        if (unit is null || !dimensions.Contains(unit.Dimension))
        {
            throw MissingUnit(column, setting, dimensions[0]);
        }

        return unit;
    }

    /// <summary>
    /// The refusal for a column that has no unit of the expected dimension. A setting is advised only where
    /// it cannot put a wrong unit in place of a right one.
    /// </summary>
    public InputException MissingUnit(Column column, string setting, Dimension expected)
    {
        string example = ExampleUnit(expected);
        if (column.Header.UnitText is not { } written)
        {
            string inTheFile = $"Put the unit in the heading, in brackets: {example}.";
            string message = $"column {column.Quoted} has no unit. {Options.Remedy(setting, inTheFile)}";
            return new InputException("missing-unit", message, HeaderPlace);
        }

        string fault = column.Unit is null ? "is not understood" : "is that of another quantity";
        return new InputException(
            "missing-unit",
            $"column {column.Quoted} has the unit {Spelling.Quote(written)}, which {fault}. "
                + $"Export it, or convert it in a copy, to a unit such as {example}.",
            HeaderPlace
        );
    }

    /// <summary>The numbers of a column that a result depends on, once its cells are checked.</summary>
    public double[] Numbers(Column column, List<Diagnostic> diagnostics)
    {
        RefuseIfObjected(column);
        UnreadableCells.Check(this, column, diagnostics);
        return column.Values;
    }

    private static void RefuseIfObjected(Column column)
    {
        if (column.Objection is { } objection)
        {
            throw new InputException([objection]);
        }
    }

    private static string ListOf(IReadOnlyList<Column> columns)
    {
        string listed = string.Join(", ", columns.Take(ColumnsListed).Select(c => c.Quoted));
        return columns.Count > ColumnsListed ? listed + ", …" : listed;
    }

    private static string ExampleUnit(Dimension dimension)
    {
        if (dimension == Dimension.MolarEnergy)
        {
            return "(kJ/mol) or (J/mol)";
        }

        string symbol = Quantity.Example(dimension).Split(' ')[^1];
        return $"({symbol})";
    }
}
