using System.Runtime.CompilerServices;

namespace Calorimetry.Ingest;

/// <summary>
/// Splits one line at a time, has each column read its cell, and says whether that is a row.
/// </summary>
internal sealed class RowReader
{
    private readonly Layout layout;
    private readonly TableSource source;
    private readonly ColumnBuilder[] columns;
    private readonly SideCells sideCells;

    /// <summary>How many columns hold numbers, dates or times.</summary>
    private readonly int valueColumns;

    /// <summary>Where the cells of the current line lie.</summary>
    private readonly Range[] cells = new Range[InputLimits.Columns + 1];

    public RowReader(Layout layout, TableSource source, ColumnBuilder[] columns)
    {
        this.layout = layout;
        this.source = source;
        this.columns = columns;
        sideCells = new SideCells(layout, source);
        valueColumns = layout.Kinds.Count(kind => kind != CellKind.Text) - layout.EmptyColumns.Length;
        SeemsTyped = source.Options.Use == TableUse.Typed || (source.MayBeTyped && HasAHeaderButNoClock());

        // A person may leave the last cells empty, but between spaces nothing shows which cell is missing.
        MayBeShort = (SeemsTyped || source.IsWorkbook) && layout.Separator != ' ';
    }

    public bool SeemsTyped { get; }

    /// <summary>No line was cut off, so one with few cells is a row with empty ones.</summary>
    public bool MayBeShort { get; }

    /// <summary>The number of cells in the current line, up to the last that is filled.</summary>
    public int Count { get; private set; }

    public Range LastCell => cells[Count - 1];

    /// <returns><see cref="Count"/>.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Split(ReadOnlySpan<char> line)
    {
        Count = Math.Min(Cells.Split(line, layout.Separator, cells), cells.Length);
        return Count;
    }

    /// <summary>Empty in the margin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> Cell(ReadOnlySpan<char> line, int column) =>
        column < Count && column >= layout.FirstColumn ? line[cells[column]] : [];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasNotes(ReadOnlySpan<char> line) =>
        Count > columns.Length || (layout.FirstColumn > 0 && !AreEmpty(line, layout.FirstColumn));

    /// <summary>Whether all that the line holds stands to the right of the table.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HoldsOnlyNotes(ReadOnlySpan<char> line) =>
        Count > columns.Length && AreEmpty(line, columns.Length);

    /// <returns>Whether the cells are data, and not text, a footer or a row that has shifted.</returns>
    public bool TryRead(ReadOnlySpan<char> line, int number)
    {
        if (
            IsComment(line, number)
            || (Count > columns.Length && !sideCells.AreNotes(line, cells.AsSpan(0, Count)))
        )
        {
            return false;
        }

        int values = 0;
        bool anyUnreadable = false;
        for (int column = 0; column < columns.Length; column++)
        {
            var state = columns[column].Read(Cell(line, column));
            if (state == CellState.Unreadable)
            {
                anyUnreadable = true;
            }
            else if (state != CellState.Missing)
            {
                values++;
            }
        }

        // A footer of statistics is indented by an empty cell, and has labels where the data have numbers.
        var firstCell = Cell(line, layout.FirstColumn);
        bool isStatistics = anyUnreadable && firstCell.IsEmpty;
        if (values == 0 || isStatistics)
        {
            return false;
        }

        if (BeginsAsAWord(firstCell) && SkippedLines.IsSummary(firstCell.ToString()))
        {
            return false;
        }

        bool mayBeASubHeader = source.MayBeTyped && (anyUnreadable || (values == 1 && valueColumns > 1));
        return !mayBeASubHeader || !IsSubHeader(line, anyUnreadable);
    }

    private bool IsSubHeader(ReadOnlySpan<char> line, bool anyUnreadable)
    {
        string[] texts = [.. Cells.Split(line.ToString(), layout.Separator).Skip(layout.FirstColumn)];
        bool isAlone = texts.Count(text => text.Length > 0) == 1;
        return (anyUnreadable || isAlone) && SubHeader.Is(texts, layout);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsComment(ReadOnlySpan<char> line, int number)
    {
        if (Cells.IsComment(line))
        {
            return Array.IndexOf(layout.LinesNamingSamples, number) < 0;
        }

        int first = layout.FirstColumn;
        return first > 0 && layout.Kinds[first] != CellKind.Text && Cells.IsComment(Cell(line, first));
    }

    /// <summary>Whether the first so many cells are.</summary>
    private bool AreEmpty(ReadOnlySpan<char> line, int count)
    {
        for (int column = 0; column < Math.Min(count, Count); column++)
        {
            if (!line[cells[column]].IsEmpty)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// Digits, signs and decimal marks all come before A; the letters of every script do not.
    /// </summary>
    private static bool BeginsAsAWord(ReadOnlySpan<char> cell) => cell is [>= 'A', ..];

    /// <summary>Such a file is no log.</summary>
    private bool HasAHeaderButNoClock()
    {
        bool hasStamps = layout.Kinds.Any(kind => kind is not (CellKind.Text or CellKind.Number));
        bool IsATime(Header header) =>
            ColumnRoles.ByName(header) == ColumnRole.Time || header.Unit?.Symbol is "s" or "min" or "h";
        return layout.HeaderLine is not null && !hasStamps && !layout.Headers.Any(IsATime);
    }
}
