namespace Calorimetry.Ingest;

/// <summary>
/// Holds back a file's first lines until they show its layout, then passes every line to a
/// <see cref="RowCollector"/>.
/// </summary>
/// <param name="expectedCharacters">The size of the file, to reserve room for its rows.</param>
internal sealed class TableScanner(TableSource source, long expectedCharacters) : ILineSink
{
    /// <summary>The numeric lines that are awaited, so that the data outnumber any export details.</summary>
    private const int LinesExamined = 120;

    /// <summary>After a failure, this many times more lines are awaited, to keep the attempts few.</summary>
    private const int RetryFactor = 3;

    /// <summary>
    /// In lines. A file that shows no table by then is given up before it fills the memory.
    /// </summary>
    private const int LongestPreamble = 5000;

    /// <summary>In characters, for the same reason.</summary>
    private const int LongestHead = 4_000_000;

    /// <summary>
    /// A row of data may hold some words; with more letters to a digit than this it is prose.
    /// </summary>
    private const int MostLettersPerDigit = 5;

    /// <summary>In lines: how far a quoted cell may run on, so that a stray quote swallows little.</summary>
    private const int LongestQuotedCell = 20;

    /// <summary>In lines: a header and two rows. With fewer, an unfinished line is examined too.</summary>
    private const int FewestLinesForALayout = 3;

    /// <summary>
    /// In cells: the most that is reserved ahead, since the number of rows is only a guess.
    /// </summary>
    private const int MostCellsReserved = 4_000_000;

    /// <summary>The lines held back, without the blank ones.</summary>
    private readonly List<Line> head = [];
    private int headCharacters;
    private int numericLines;
    private int numericLinesAwaited = LinesExamined;

    private readonly InputFile file = source.File;

    /// <summary>Null until the layout is known.</summary>
    private RowCollector? rows;

    /// <summary>Null unless the first line announces that format, which states its own layout.</summary>
    private LabViewMeasurement? labView;

    public TableScanner(InputFile file, ReadOptions options, long expectedCharacters)
        : this(new TableSource(file, options), expectedCharacters) { }

    public void Add(ReadOnlySpan<char> line, int number)
    {
        if (rows is not null)
        {
            rows.Add(line, number);
        }
        else if (labView is not null)
        {
            labView.Add(line, number);
        }
        else if (head.Count == 0 && LabViewMeasurement.BeginsWith(line))
        {
            labView = new LabViewMeasurement(source);
            labView.Add(line, number);
        }
        else if (!line.IsWhiteSpace())
        {
            Hold(new Line(line.ToString(), number));
        }
    }

    /// <param name="unfinished">Text after the last line end. Passing it ends the reading.</param>
    public Table Build(Line? unfinished = null)
    {
        if (labView is not null)
        {
            unfinished = labView.AsRow(unfinished);
            return labView.Complete(Finish(labView.Rows ?? throw NoData(), unfinished));
        }

        if (rows is null && LatexTabular.IsIn(head))
        {
            return ReadLatex(unfinished is null ? head : [.. head, unfinished]);
        }

        return Finish(rows ?? StartShortFile(unfinished), unfinished);
    }

    private Table ReadLatex(List<Line> lines)
    {
        var cellsByTabs = new TableScanner(source, expectedCharacters: 0);
        foreach (var line in LatexTabular.WithTabs(lines, file))
        {
            cellsByTabs.Add(line.Text, line.Number);
        }

        return cellsByTabs.Build() with
        {
            Format = LatexTabular.Format,
        };
    }

    private Table Finish(RowCollector collector, Line? unfinished)
    {
        if (unfinished is null)
        {
            return TableOf(collector);
        }

        if (collector.LooksWhole(unfinished.Text))
        {
            collector.Add(unfinished.Text, unfinished.Number);
            return TableOf(collector);
        }

        var note = Diagnostic.Info(
            "unfinished-line",
            "the last line may still be being written, and is ignored.",
            file.At(unfinished.Number)
        );
        return TableOf(collector).WithDiagnostic(note);
    }

    private Table TableOf(RowCollector collector)
    {
        var table = collector.Build();
        if (table.Rows == 0)
        {
            throw NoData();
        }

        return table;
    }

    private void Hold(Line line)
    {
        if (ContinuesAQuotedCell(line))
        {
            head[^1] = head[^1] with { Text = $"{head[^1].Text} {line.Text}" };
            return;
        }

        head.Add(line);
        headCharacters += line.Text.Length;
        if (IsNumeric(line.Text))
        {
            numericLines++;
        }

        bool isFull = head.Count >= LongestPreamble || headCharacters > LongestHead;
        bool overTwoThirdsNumeric = 3 * numericLines > 2 * head.Count;
        bool showsTheData = numericLines >= numericLinesAwaited && overTwoThirdsNumeric;

        // What is typed is examined whole, since a note or a second series may begin anywhere.
        if (!isFull && (!showsTheData || source.Options.Use == TableUse.Typed || LatexTabular.IsIn(head)))
        {
            return;
        }

        rows = TryStart(head);
        if (rows is null && isFull)
        {
            throw NoData();
        }

        numericLinesAwaited *= RetryFactor;
    }

    private bool ContinuesAQuotedCell(Line line)
    {
        if (head.Count == 0)
        {
            return false;
        }

        var previous = head[^1];
        return line.Number <= previous.Number + LongestQuotedCell
            && Cells.EndsInsideQuotes(previous.Text)
            && Cells.ClosesQuotes(line.Text);
    }

    private static bool IsNumeric(string line)
    {
        int digits = line.Count(char.IsAsciiDigit);
        int letters = line.Count(char.IsLetter);
        return digits > 0 && letters <= MostLettersPerDigit * digits;
    }

    /// <summary>
    /// For a file that ends before enough lines were held. The collector is not kept, so that a growing log
    /// is examined again when it has more to show.
    /// </summary>
    private RowCollector StartShortFile(Line? unfinished)
    {
        List<Line> sample = [.. head];
        bool lastLineCounts = source.Options.Use == TableUse.Typed || head.Count < FewestLinesForALayout;
        if (unfinished is not null && lastLineCounts)
        {
            sample.Add(unfinished);
        }

        return TryStart(sample) ?? throw NoData();
    }

    /// <returns>A collector that has the rows held so far; null where the sample shows no layout.</returns>
    private RowCollector? TryStart(List<Line> sample)
    {
        UnusableContent.RefuseMarkupAndBinary(sample, headCharacters, file);
        UnusableContent.RefuseSettings(sample, file);
        if (LayoutSniffer.Sniff(sample, source) is not { } layout)
        {
            return null;
        }

        var collector = new RowCollector(layout, source, RowsToReserve(sample[^1], layout));
        foreach (var line in head.Skip(layout.FirstRow))
        {
            collector.Add(line.Text, line.Number);
        }

        return collector;
    }

    private int RowsToReserve(Line row, Layout layout)
    {
        if (head.Count < LinesExamined)
        {
            return 0;
        }

        int lengthWithLineEnd = row.Text.Length + 1;
        long expectedRows = expectedCharacters / lengthWithLineEnd;
        return (int)Math.Min(expectedRows, MostCellsReserved / layout.Headers.Length);
    }

    private InputException NoData()
    {
        string cause =
            head.Count == 0 && labView is null ? "the file is empty" : "no rows of numbers were found";
        return new InputException(
            "no-data",
            $"{cause}. Check that the export finished, and that this is the right file.",
            file.At()
        );
    }
}
