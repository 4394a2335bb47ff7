namespace Calorimetry.Ingest;

/// <summary>Collects the cells of one column.</summary>
/// <param name="index">Where the column stands, counted from 0.</param>
internal sealed class ColumnBuilder(Layout layout, int index, TableSource source, int capacity)
{
    /// <summary>Each gets a warning. Later ones are only counted, so as not to bury other messages.</summary>
    private const int BadCellsKept = 20;

    private readonly Header header = layout.Headers[index];
    private readonly CellKind kind = layout.Kinds[index];
    private readonly NumberText style = layout.Numbers;

    /// <summary>The text of typed numbers is kept too, so that a message can quote it.</summary>
    private readonly bool keepText = source.Options.Use == TableUse.Typed;

    /// <summary>The filled cells, by row, of a column that began empty and may prove to hold text.</summary>
    private readonly Dictionary<int, string>? lateCells =
        Array.IndexOf(layout.EmptyColumns, index) >= 0 && layout.Headers[index].Unit is null ? [] : null;

    private readonly List<double> values = new(capacity);
    private readonly List<double> monthFirst = [];
    private readonly List<string> texts = [];
    private readonly List<BadCell> badCells = [];
    private int badCount;
    private double? firstUtcOffset;

    // Null until a cell is more than a plain number.
    private CellValueReader? reader;
    private CellAnnotations? annotations;

    // The cell that was read last.
    private double lastValue;
    private double lastMonthFirst;
    private CellState lastState;
    private CellValue? lastAnnotated;

    /// <summary>Reads a cell, to be kept by <see cref="Keep"/> if its line proves to be a row.</summary>
    public CellState Read(ReadOnlySpan<char> text)
    {
        lastValue = double.NaN;
        lastMonthFirst = double.NaN;
        lastAnnotated = null;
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

        bool isPlain = lastState == CellState.Read && lastAnnotated is null && text[0] != '(';
        if (lastState != CellState.Missing && !(isPlain && lateCells is null))
        {
            KeepUnusual(text, line);
        }
    }

    /// <param name="lines">The line of each row.</param>
    public Column Build(IReadOnlyList<int> lines, List<Diagnostic> diagnostics)
    {
        if (lateCells is not null && badCount > 0 && badCount >= values.Count(double.IsFinite))
        {
            return AsText(lateCells);
        }

        var column = new Column(header, kind, [.. values])
        {
            Texts = [.. texts],
            BadCells = [.. badCells],
            BadCount = badCount,
            UtcOffset = firstUtcOffset,
        };
        if (monthFirst.Count > 0)
        {
            return column with { MonthFirst = [.. monthFirst] };
        }

        return annotations?.Complete(column, lines, diagnostics) ?? column;
    }

    private Column AsText(Dictionary<int, string> cells)
    {
        var rows = Enumerable.Range(0, values.Count);
        return new Column(header, CellKind.Text, [.. rows.Select(_ => double.NaN)])
        {
            Texts = [.. rows.Select(row => cells.GetValueOrDefault(row, ""))],
        };
    }

    private void KeepUnusual(ReadOnlySpan<char> text, int line)
    {
        lateCells?.Add(values.Count - 1, Cells.Text(text));
        if (lastState == CellState.Read)
        {
            KeepAnnotations(text, line);
            return;
        }

        badCount++;
        if (badCells.Count < BadCellsKept)
        {
            badCells.Add(new BadCell(line, text.ToString(), lastState));
        }
    }

    private void KeepAnnotations(ReadOnlySpan<char> text, int line)
    {
        if (lastAnnotated is not null)
        {
            annotations ??= new CellAnnotations(source.File);
            annotations.Add(lastAnnotated, text, values.Count - 1, line);
        }
        else if (text[0] == '(' && source.MayBeTyped)
        {
            annotations ??= new CellAnnotations(source.File);
            annotations.AddBracketed(text, values.Count - 1);
        }
    }

    private CellState ReadNumber(ReadOnlySpan<char> text)
    {
        var state = style.Parse(text, out lastValue);
        if (state != CellState.Unreadable)
        {
            return state;
        }

        reader ??= new CellValueReader(header, style, source.MayBeTyped);
        lastAnnotated = reader.Read(text.ToString());
        lastValue = lastAnnotated.Value;
        return lastAnnotated.State;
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
