using System.Runtime.CompilerServices;

namespace Calorimetry.Ingest;

/// <summary>
/// Gathers the rows among the lines after the header. Every other line goes to <see cref="SkippedLines"/>.
/// </summary>
internal sealed class RowCollector : ILineSink
{
    /// <summary>
    /// More than a number has digits, so that any with a decimal mark outranks any without.
    /// </summary>
    private const int RankOfADecimalMark = 100;

    private readonly Layout layout;
    private readonly InputFile file;
    private readonly ReadOptions options;
    private readonly ColumnBuilder[] columns;
    private readonly List<int> lineNumbers;
    private readonly SkippedLines skipped;
    private readonly long mostRows;

    /// <summary>Where the cells of the current line lie: one for each column, and one for a remark.</summary>
    private readonly Range[] cells;

    /// <summary>The numbers of the current line; null where rows cannot be all plain numbers.</summary>
    private readonly double[]? plainRow;

    /// <summary>The <see cref="Completeness"/> of the last cell of the last row.</summary>
    private int lastCompleteness;

    public RowCollector(Layout layout, InputFile file, ReadOptions options, int expectedRows)
    {
        this.layout = layout;
        this.file = file;
        this.options = options;

        ColumnBuilder NewColumn(Header header, CellKind kind) =>
            new(header, kind, layout.Numbers, keepText: IsTyped, expectedRows);
        columns = [.. layout.Headers.Zip(layout.Kinds, NewColumn)];
        cells = new Range[columns.Length + 1];
        lineNumbers = new List<int>(expectedRows);
        skipped = new SkippedLines(layout, file, options.Use);
        mostRows = IsTyped ? InputLimits.TypedRows : InputLimits.Cells / columns.Length;

        bool onlyNumbers = layout.Kinds.All(kind => kind == CellKind.Number);
        if (!IsTyped && onlyNumbers && layout.Separator != layout.Numbers.Mark)
        {
            plainRow = new double[columns.Length];
        }
    }

    private bool IsTyped => options.Use == TableUse.Typed;

    [MethodImpl(HotPath.Options)]
    public void Add(ReadOnlySpan<char> line, int number)
    {
        bool added = TryAddPlainRow(line, number);
        if (!added)
        {
            AddAnyLine(line, number);
        }

        if (lineNumbers.Count > mostRows)
        {
            throw TooManyRows(number);
        }
    }

    /// <summary>
    /// A last line with no line end is whole if a person typed it, or if it is as complete as the row above.
    /// </summary>
    public bool LooksWhole(ReadOnlySpan<char> line)
    {
        int count = Cells.Split(line, layout.Separator, cells);
        if (count == 0 || IsTyped || SeemsTyped())
        {
            return true;
        }

        if (count < layout.FewestCells || count > columns.Length)
        {
            return false;
        }

        return Completeness(line[cells[count - 1]]) >= lastCompleteness;
    }

    /// <summary>The table so far. More lines may be added afterwards.</summary>
    public Table Build()
    {
        List<Diagnostic> diagnostics = [.. layout.Diagnostics, .. skipped.Report()];
        var errors = diagnostics.FindAll(diagnostic => diagnostic.Severity == Severity.Error);
        if (errors.Count > 0)
        {
            throw new InputException(errors);
        }

        Column[] built = [.. columns.Select(column => column.Build())];
        return new Table(file, options, built, [.. lineNumbers], layout.HeaderLine?.Number)
        {
            Separator = layout.Separator,
            DecimalMark = layout.Numbers.Mark,
            Preamble = layout.Preamble,
            Diagnostics = diagnostics,
        };
    }

    /// <summary>
    /// Nearly every line of a calorimeter log is plain numbers between single separators, and is read here in
    /// one pass.
    /// </summary>
    [MethodImpl(HotPath.Options)]
    private bool TryAddPlainRow(ReadOnlySpan<char> line, int number)
    {
        if (plainRow is null || skipped.AnySinceLastRow)
        {
            return false;
        }

        var style = layout.Numbers;
        char separator = layout.Separator;
        var rest = line;
        var lastCell = line;
        for (int column = 0; column < plainRow.Length; column++)
        {
            int length = style.ReadPlain(rest, out plainRow[column]);
            if (length < 0 || (length < rest.Length && rest[length] != separator))
            {
                return false;
            }

            lastCell = rest[..length];
            rest = rest[Math.Min(length + 1, rest.Length)..];
        }

        if (!rest.IsEmpty)
        {
            return false;
        }

        for (int column = 0; column < plainRow.Length; column++)
        {
            columns[column].KeepPlain(plainRow[column]);
        }

        lineNumbers.Add(number);
        lastCompleteness = Completeness(lastCell);
        return true;
    }

    private void AddAnyLine(ReadOnlySpan<char> line, int number)
    {
        int count = Cells.Split(line, layout.Separator, cells);
        if (count == 0)
        {
            return;
        }

        bool isRow = !Cells.IsComment(line) && HasTheCellsOfARow(line, count) && TryReadCells(line, count);
        if (!isRow)
        {
            skipped.Add(line, number);
            return;
        }

        if (skipped.AnySinceLastRow)
        {
            skipped.RowFollows();
        }

        for (int column = 0; column < columns.Length; column++)
        {
            columns[column].Keep(column < count ? line[cells[column]] : [], number);
        }

        lineNumbers.Add(number);
        lastCompleteness = Completeness(line[cells[count - 1]]);
    }

    private bool HasTheCellsOfARow(ReadOnlySpan<char> line, int count)
    {
        if (count > columns.Length)
        {
            // One cell too many is a remark, unless it is a number: then the cells have shifted.
            return count == columns.Length + 1 && IsRemark(line[cells[^1]]);
        }

        // A person may leave the last cells empty, but between spaces nothing shows which cell is missing.
        bool mayBeShort = IsTyped && layout.Separator != ' ';
        return count >= layout.FewestCells || mayBeShort;
    }

    /// <summary>Has each column read its cell.</summary>
    /// <returns>Whether the cells are data, and not text or a footer.</returns>
    private bool TryReadCells(ReadOnlySpan<char> line, int count)
    {
        bool anyValue = false;
        bool anyUnreadable = false;
        for (int column = 0; column < columns.Length; column++)
        {
            var state = columns[column].Read(column < count ? line[cells[column]] : []);
            if (state == CellState.Unreadable)
            {
                anyUnreadable = true;
            }
            else if (state != CellState.Missing)
            {
                anyValue = true;
            }
        }

        // A footer of statistics is indented by an empty cell, and has labels where the data have numbers.
        var firstCell = line[cells[0]];
        bool isStatistics = anyUnreadable && firstCell.IsEmpty;
        if (!anyValue || isStatistics)
        {
            return false;
        }

        bool isSummary = BeginsAsAWord(firstCell) && skipped.IsSummary(line.ToString());
        return !isSummary;
    }

    /// <summary>
    /// Digits, signs and decimal marks all come before A; the letters of every script do not.
    /// </summary>
    private static bool BeginsAsAWord(ReadOnlySpan<char> cell) => cell is [>= 'A', ..];

    private static bool IsRemark(ReadOnlySpan<char> cell) => BeginsAsAWord(cell) || cell is ['#', ..];

    /// <summary>A file of unknown use that has a header but no clock is no log.</summary>
    private bool SeemsTyped()
    {
        bool hasStamps = layout.Kinds.Any(kind => kind is not (CellKind.Text or CellKind.Number));
        bool namesATime = layout.Headers.Any(header => ColumnRoles.ByName(header) == ColumnRole.Time);
        bool hasClock = hasStamps || namesATime;
        return options.Use == TableUse.Inspected && layout.HeaderLine is not null && !hasClock;
    }

    /// <summary>
    /// A rank that falls when a number is cut short: by its decimals, or by its length if it has no mark.
    /// </summary>
    [MethodImpl(HotPath.Options)]
    private static int Completeness(ReadOnlySpan<char> cell)
    {
        int mark = cell.Length - 1;
        while (mark >= 0 && cell[mark] is not ('.' or ','))
        {
            mark--;
        }

        return mark >= 0 ? RankOfADecimalMark + cell.Length - mark : cell.Length;
    }

    private InputException TooManyRows(int line)
    {
        string cause = IsTyped
            ? $"a table of readings may have {InputLimits.TypedRows} rows at most"
            : $"the file has more than the limit of {InputLimits.Cells} cells";
        return InputLimits.Exceeded(cause, file.At(line));
    }
}
