namespace Calorimetry.Ingest;

/// <summary>Collects the cells of one column.</summary>
internal sealed class ColumnBuilder(
    Header header,
    CellKind kind,
    NumberText style,
    bool keepText,
    int capacity
)
{
    private const int BadCellsKept = 20;

    private readonly List<double> values = new(capacity);
    private readonly List<double> monthFirst = [];
    private readonly List<string> texts = [];
    private readonly List<BadCell> badCells = [];
    private int badCount;
    private double? firstUtcOffset;
    private (double Value, double MonthFirst, CellState State) cell;

    /// <summary>Reads a cell, to be kept by <see cref="Keep"/> if its line proves to be a row.</summary>
    public CellState Read(ReadOnlySpan<char> text)
    {
        if (kind == CellKind.Number)
        {
            cell.State = style.Parse(text, out cell.Value);
            if (
                cell.State == CellState.Unreadable
                && NumberText.WithUnit(text.ToString()) is { } typed
                && typed.Unit == header.Unit
            )
            {
                cell.State = style.Parse(typed.Number, out cell.Value);
            }
        }
        else if (
            kind != CellKind.Text
            && Stamp.Parse(text) is { } stamp
            && stamp.HasDate == (kind != CellKind.TimeOfDay)
        )
        {
            // Where stamps carry their offset from UTC, the wall clock of the first row runs on through a change of offset.
            double shift = stamp.UtcOffset - (firstUtcOffset ??= stamp.UtcOffset);
            cell = (stamp.DayFirst - shift, stamp.MonthFirst - shift, CellState.Read);
        }
        else
        {
            cell = (
                double.NaN,
                double.NaN,
                kind == CellKind.Text || NumberText.IsMissing(text) ? CellState.Missing : CellState.Unreadable
            );
        }

        return cell.State;
    }

    public void KeepPlain(double value) => values.Add(value);

    public void Keep(ReadOnlySpan<char> text, int line)
    {
        values.Add(cell.Value);
        if (kind is CellKind.Date or CellKind.DateAndTime)
        {
            monthFirst.Add(cell.MonthFirst);
        }

        if (keepText || kind == CellKind.Text)
        {
            texts.Add(texts.Count > 0 && text.SequenceEqual(texts[^1]) ? texts[^1] : Cells.Text(text));
        }

        if (cell.State > CellState.Missing && badCount++ < BadCellsKept)
        {
            badCells.Add(new(line, text.ToString(), cell.State));
        }
    }

    public Column Build()
    {
        var column = new Column(header, kind, [.. values])
        {
            Texts = [.. texts],
            BadCells = [.. badCells],
            BadCount = badCount,
        };
        return monthFirst.Count > 0 ? column with { MonthFirst = [.. monthFirst] } : column;
    }
}
