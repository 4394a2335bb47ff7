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
    private readonly TableSource source;
    private readonly ColumnBuilder[] columns;
    private readonly List<int> lineNumbers;
    private readonly RowReader reader;
    private readonly SkippedLines skipped;
    private readonly ShortLines shortLines;
    private readonly long mostRows;

    /// <summary>Null for a log.</summary>
    private readonly RemarkList? remarks;

    /// <summary>The numbers of the current line; null where rows cannot be all plain numbers.</summary>
    private readonly double[]? plainRow;

    /// <summary>Of the last row: its filled cells, and the <see cref="Completeness"/> of the last.</summary>
    private int lastCount = int.MaxValue;
    private int lastCompleteness;
    private bool lastWasClosed;

    public RowCollector(Layout layout, TableSource source, int expectedRows)
    {
        this.layout = layout;
        this.source = source;
        columns =
        [
            .. layout.Headers.Select((_, index) => new ColumnBuilder(layout, index, source, expectedRows)),
        ];
        lineNumbers = new List<int>(expectedRows);
        reader = new RowReader(layout, source, columns);
        remarks = source.MayBeTyped ? new RemarkList(layout) : null;
        skipped = new SkippedLines(layout, source, remarks);
        shortLines = new ShortLines(layout);
        mostRows = IsTyped ? InputLimits.TypedRows : InputLimits.Cells / columns.Length;

        bool onlyNumbers = layout.Kinds.All(kind => kind == CellKind.Number) && layout.FirstColumn == 0;
        if (!IsTyped && onlyNumbers && layout.Separator != layout.Numbers.Mark)
        {
            plainRow = new double[columns.Length];
        }
    }

    private bool IsTyped => source.Options.Use == TableUse.Typed;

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
        int count = reader.Split(line);
        if (count == 0 || reader.SeemsTyped)
        {
            return true;
        }

        if (count < Math.Min(layout.FewestCells, lastCount) || count > columns.Length)
        {
            return false;
        }

        if (lastWasClosed && count == lastCount && count < columns.Length)
        {
            return ShortLines.IsClosed(line, reader.LastCell, layout.Separator);
        }

        return Completeness(line[reader.LastCell]) >= lastCompleteness;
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

        Column[] built = [.. columns.Select(column => column.Build(lineNumbers, diagnostics))];
        var table = new Table(source.File, source.Options, built, [.. lineNumbers], layout.HeaderLine?.Number)
        {
            Separator = layout.Separator,
            DecimalMark = layout.Numbers.Mark,
            Preamble = layout.Preamble,
            Remarks = skipped.Remarks(),
            Diagnostics = diagnostics,
        };
        return layout.SignColumns.Length > 0 ? PlusMinusColumns.Fold(table, layout.SignColumns) : table;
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
        lastCount = plainRow.Length;
        lastCompleteness = Completeness(lastCell);
        return true;
    }

    private void AddAnyLine(ReadOnlySpan<char> line, int number)
    {
        if (layout.Separator == ' ' && source.MayBeTyped && ValueWithUncertainty.MayBeIn(line))
        {
            line = ValueWithUncertainty.Tied(line.ToString());
        }

        int count = reader.Split(line);
        if (count == 0)
        {
            return;
        }

        if (reader.HoldsOnlyNotes(line))
        {
            remarks?.AddBeside(line, number);
            return;
        }

        if (!reader.TryRead(line, number))
        {
            skipped.Add(line, number);
            return;
        }

        if (count < columns.Length && !reader.MayBeShort)
        {
            AddShortLine(line, number, count);
            return;
        }

        Keep(line, number);
    }

    private void AddShortLine(ReadOnlySpan<char> line, int number, int count)
    {
        if (!shortLines.IsRow(line, number, count, reader.LastCell, lineNumbers.Count))
        {
            skipped.Add(line, number);
            return;
        }

        var held = shortLines.TakeHeld();
        foreach (var earlier in held)
        {
            skipped.Withdraw(earlier.Number);
            ReadAgain(earlier.Text, earlier.Number);
            Keep(earlier.Text, earlier.Number);
        }

        if (held.Length > 0)
        {
            ReadAgain(line, number);
        }

        Keep(line, number);
    }

    private void ReadAgain(ReadOnlySpan<char> line, int number)
    {
        reader.Split(line);
        reader.TryRead(line, number);
    }

    /// <summary>Makes a row of the line that was read last.</summary>
    private void Keep(ReadOnlySpan<char> line, int number)
    {
        if (skipped.AnySinceLastRow)
        {
            skipped.RowFollows(number);
        }

        for (int column = 0; column < columns.Length; column++)
        {
            columns[column].Keep(reader.Cell(line, column), number);
        }

        if (remarks is not null && reader.HasNotes(line))
        {
            remarks.AddBeside(line, number);
        }

        lineNumbers.Add(number);
        lastCount = reader.Count;
        lastCompleteness = Completeness(line[reader.LastCell]);
        lastWasClosed =
            lastCount < columns.Length && ShortLines.IsClosed(line, reader.LastCell, layout.Separator);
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
        return InputLimits.Exceeded(cause, source.File.At(line));
    }
}
