namespace Calorimetry.Ingest;

/// <summary>Collects the cells of one column.</summary>
/// <param name="keepText">Keep the text of numbers too, so that a message can quote it.</param>
internal sealed class ColumnBuilder(
    Header header,
    CellKind kind,
    NumberText style,
    bool keepText,
    int capacity
)
{
    /// <summary>Each gets a warning. Later ones are only counted, so as not to bury other messages.</summary>
    private const int BadCellsKept = 20;

    private readonly List<double> values = new(capacity);
    private readonly List<double> monthFirst = [];
    private readonly List<string> texts = [];
    private readonly List<BadCell> badCells = [];
    private int badCount;
    private double? firstUtcOffset;

    // The cell that was read last.
    private double lastValue;
    private double lastMonthFirst;
    private CellState lastState;

    /// <summary>Reads a cell, to be kept by <see cref="Keep"/> if its line proves to be a row.</summary>
    public CellState Read(ReadOnlySpan<char> text)
    {
        lastValue = double.NaN;
        lastMonthFirst = double.NaN;
        lastState = kind switch
        {
            CellKind.Number => ReadNumber(text),
            CellKind.Text => CellState.Missing,
            _ => ReadStamp(text),
        };
        return lastState;
    }

    /// <summary>Keeps a number that was read elsewhere, in a row of nothing but plain numbers.</summary>
    public void KeepPlain(double value) => values.Add(value);

    public void Keep(ReadOnlySpan<char> text, int line)
    {
        values.Add(lastValue);
        if (kind is CellKind.Date or CellKind.DateAndTime)
        {
            monthFirst.Add(lastMonthFirst);
        }

        if (keepText || kind == CellKind.Text)
        {
            // A pump's state repeats for thousands of rows, which can share one string.
            bool repeats = texts.Count > 0 && text.SequenceEqual(texts[^1]);
            texts.Add(repeats ? texts[^1] : Cells.Text(text));
        }

        if (lastState is CellState.Read or CellState.Missing)
        {
            return;
        }

        badCount++;
        if (badCells.Count < BadCellsKept)
        {
            badCells.Add(new BadCell(line, text.ToString(), lastState));
        }
    }

    public Column Build()
    {
        var column = new Column(header, kind, [.. values])
        {
            Texts = [.. texts],
            BadCells = [.. badCells],
            BadCount = badCount,
            UtcOffset = firstUtcOffset,
        };
        return monthFirst.Count > 0 ? column with { MonthFirst = [.. monthFirst] } : column;
    }

    /// <summary>A number may be followed by the column's own unit: "102.0 mL".</summary>
    private CellState ReadNumber(ReadOnlySpan<char> text)
    {
        var state = style.Parse(text, out lastValue);
        if (state != CellState.Unreadable)
        {
            return state;
        }

        if (NumberText.WithUnit(text.ToString()) is { } written && written.Unit == header.Unit)
        {
            return style.Parse(written.Number, out lastValue);
        }

        return CellState.Unreadable;
    }

    private CellState ReadStamp(ReadOnlySpan<char> text)
    {
        bool needsDate = kind != CellKind.TimeOfDay;
        if (Stamp.Parse(text) is not { } stamp || stamp.HasDate != needsDate)
        {
            return NumberText.IsMissing(text) ? CellState.Missing : CellState.Unreadable;
        }

        // Where stamps carry their offset from UTC, the first row's wall clock runs on through a change.
        firstUtcOffset ??= stamp.UtcOffset;
        double changeOfOffset = (stamp.UtcOffset - firstUtcOffset) ?? 0;
        lastValue = stamp.DayFirst - changeOfOffset;
        lastMonthFirst = stamp.MonthFirst - changeOfOffset;
        return CellState.Read;
    }
}
