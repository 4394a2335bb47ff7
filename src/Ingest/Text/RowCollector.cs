using System.Runtime.CompilerServices;

namespace Calorimetry.Ingest;

/// <summary>Sorts the lines after the header into rows, damaged lines and a footer. No line with content is dropped unreported.</summary>
internal sealed class RowCollector : ILineSink
{
    private const int LinesReported = 20;

    private static readonly string[] SummaryWords =
    [
        "total",
        "totals",
        "totaux",
        "sum",
        "somme",
        "mean",
        "average",
        "avg",
        "moyenne",
        "media",
        "stdev",
        "sd",
    ];

    private readonly Layout layout;
    private readonly InputFile file;
    private readonly ReadOptions options;
    private readonly ColumnBuilder[] columns;
    private readonly Range[] cells;
    private readonly List<int> lines;
    private readonly List<Line> sinceLastRow = [];
    private readonly List<Diagnostic> damaged = [];
    private readonly double[]? plain;
    private readonly long mostRows;
    private int unreported;
    private int lastCellDigits;

    public RowCollector(Layout layout, InputFile file, ReadOptions options, int expectedRows)
    {
        (this.layout, this.file, this.options) = (layout, file, options);
        columns =
        [
            .. layout.Headers.Select(
                (header, c) =>
                    new ColumnBuilder(
                        header,
                        layout.Kinds[c],
                        layout.Numbers,
                        options.Use == TableUse.Typed,
                        expectedRows
                    )
            ),
        ];
        cells = new Range[columns.Length + 1];
        lines = new(expectedRows);
        mostRows = options.Use == TableUse.Typed ? InputLimits.TypedRows : InputLimits.Cells / columns.Length;
        plain =
            options.Use != TableUse.Typed
            && layout.Separator != layout.Numbers.Mark
            && layout.Kinds.All(kind => kind == CellKind.Number)
                ? new double[columns.Length]
                : null;
    }

    [MethodImpl(HotPath.Options)]
    public void Add(ReadOnlySpan<char> line, int number)
    {
        if (!TryAddPlain(line, number))
        {
            AddAny(line, number);
        }

        if (lines.Count > mostRows)
        {
            throw TooManyRows(number);
        }
    }

    /// <summary>Nearly every line of a calorimeter log is plain numbers between single separators, and is read here in one pass.</summary>
    [MethodImpl(HotPath.Options)]
    private bool TryAddPlain(ReadOnlySpan<char> line, int number)
    {
        if (plain is null || sinceLastRow.Count > 0)
        {
            return false;
        }

        var (style, separator) = (layout.Numbers, layout.Separator);
        var last = line;
        for (int c = 0; c < plain.Length; c++)
        {
            int length = style.ReadPlain(line, out plain[c]);
            if (length < 0 || (length < line.Length && line[length] != separator))
            {
                return false;
            }

            last = line[..length];
            line = line[Math.Min(length + 1, line.Length)..];
        }

        if (!line.IsEmpty)
        {
            return false;
        }

        for (int c = 0; c < plain.Length; c++)
        {
            columns[c].KeepPlain(plain[c]);
        }

        lines.Add(number);
        lastCellDigits = DigitsAfterMark(last);
        return true;
    }

    private InputException TooManyRows(int line) =>
        InputLimits.Exceeded(
            options.Use == TableUse.Typed
                ? $"a table of readings may have {InputLimits.TypedRows} rows at most"
                : $"the file has more than the limit of {InputLimits.Cells} cells",
            file.At(line)
        );

    private void AddAny(ReadOnlySpan<char> line, int number)
    {
        int count = Cells.Split(line, layout.Separator, cells);
        if (count == 0)
        {
            return;
        }

        if (!IsRow(line, count))
        {
            if (sinceLastRow.Count < 1000)
            {
                sinceLastRow.Add(new(line[..Math.Min(line.Length, 2000)].ToString(), number));
            }

            return;
        }

        if (sinceLastRow.Count > 0)
        {
            ReportSkipped();
        }

        for (int c = 0; c < columns.Length; c++)
        {
            columns[c].Keep(c < count ? line[cells[c]] : [], number);
        }

        lines.Add(number);
        lastCellDigits = DigitsAfterMark(line[cells[count - 1]]);
    }

    /// <summary>A last line with no line end is whole if a person typed it, or if it is as complete as the row above.</summary>
    public bool LooksWhole(ReadOnlySpan<char> line)
    {
        int count = Cells.Split(line, layout.Separator, cells);
        bool hasClock =
            layout.Kinds.Any(kind => kind > CellKind.Number)
            || layout.Headers.Any(header => ColumnRoles.ByName(header) == ColumnRole.Time);
        return count == 0
            || options.Use == TableUse.Typed
            || (options.Use == TableUse.Inspected && layout.HeaderLine is not null && !hasClock)
            || (
                count >= layout.FewestCells
                && count <= columns.Length
                && DigitsAfterMark(line[cells[count - 1]]) >= lastCellDigits
            );
    }

    public Table Build()
    {
        List<Diagnostic> diagnostics = [.. layout.Diagnostics, .. damaged];
        if (unreported > 0)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "damaged-line",
                    $"{unreported} later lines are damaged too, and left out.",
                    file.At(damaged[^1].Line)
                )
            );
        }

        // A line that begins like a row is a damaged row, not the start of a footer.
        var cutShort = sinceLastRow
            .TakeWhile(line => !IsSummary(line.Text) && BeginsLikeARow(line.Text))
            .ToList();
        diagnostics.AddRange(cutShort.Take(LinesReported).Select(Damaged));
        if (sinceLastRow.Skip(cutShort.Count).FirstOrDefault() is { } footer)
        {
            diagnostics.Add(
                Diagnostic.Info(
                    "footer",
                    $"the table ends here; {Spelling.Quote(footer.Text)} and what follows was not read as data.",
                    file.At(footer.Number)
                )
            );
        }

        if (diagnostics.Any(d => d.Severity == Severity.Error))
        {
            throw new InputException([.. diagnostics.Where(d => d.Severity == Severity.Error)]);
        }

        return new(
            file,
            options,
            [.. columns.Select(column => column.Build())],
            [.. lines],
            layout.HeaderLine?.Number
        )
        {
            Separator = layout.Separator,
            DecimalMark = layout.Numbers.Mark,
            Preamble = layout.Preamble,
            Diagnostics = diagnostics,
        };
    }

    /// <summary>Any number with a decimal mark ranks above any without.</summary>
    [MethodImpl(HotPath.Options)]
    private static int DigitsAfterMark(ReadOnlySpan<char> cell)
    {
        int mark = cell.Length - 1;
        while (mark >= 0 && cell[mark] is not ('.' or ','))
        {
            mark--;
        }

        return mark >= 0 ? 100 + cell.Length - mark : cell.Length;
    }

    private bool IsRow(ReadOnlySpan<char> line, int count)
    {
        if (Cells.IsComment(line))
        {
            return false;
        }

        // One more cell than there are columns is a remark, unless it is a number: then the cells have shifted.
        if (
            (count > columns.Length && (count > cells.Length || !IsRemark(line[cells[^1]])))
            || (count < layout.FewestCells && (options.Use != TableUse.Typed || layout.Separator == ' '))
        )
        {
            return false;
        }

        bool any = false,
            unreadable = false;
        for (int c = 0; c < columns.Length; c++)
        {
            var state = columns[c].Read(c < count ? line[cells[c]] : []);
            (any, unreadable) = (
                any || state is not (CellState.Missing or CellState.Unreadable),
                unreadable || state == CellState.Unreadable
            );
        }

        // A footer of statistics is indented by an empty cell, and has labels where the data have numbers.
        return any
            && !(unreadable && line[cells[0]].IsEmpty)
            && !(line[cells[0]] is [>= 'A', ..] && IsSummary(line.ToString()));
    }

    private static bool IsRemark(ReadOnlySpan<char> cell) => cell is [>= 'A' or '#', ..];

    private bool IsSummary(string line) =>
        Cells.Split(line, layout.Separator) is [var first, ..]
        && Header.WordsOf(first) is [var word]
        && SummaryWords.Contains(word);

    private bool BeginsLikeARow(string line) =>
        line.AsSpan().TrimStart(" \t\"-") is [>= '0' and <= '9', ..]
        || (layout.Kinds[0] == CellKind.Text && Cells.Split(line, layout.Separator).Length >= columns.Length);

    private void ReportSkipped()
    {
        foreach (
            var line in sinceLastRow.Where(line =>
                !Cells.IsComment(line.Text) && line.Text.Any(char.IsLetterOrDigit)
            )
        )
        {
            if (damaged.Count < LinesReported)
            {
                damaged.Add(Damaged(line));
            }
            else
            {
                unreported++;
            }
        }

        sinceLastRow.Clear();
    }

    private Diagnostic Damaged(Line line)
    {
        var place = file.At(line.Number);
        string cause = $"{Spelling.Quote(line.Text)} is not a row of {columns.Length} values";
        return line.Text == layout.HeaderLine?.Text
                ? Diagnostic.Warning(
                    "repeated-header",
                    "the header is repeated here; the rows above and below are read as one table. If they are separate experiments, save each in its own file.",
                    place
                )
            : options.Use == TableUse.Typed
            && !IsSummary(line.Text)
            && BeginsLikeARow(line.Text)
            && line.Text.Any(char.IsAsciiDigit)
                ? Diagnostic.Error(
                    "damaged-line",
                    $"{cause}. Correct the line, or put # in front of it to leave it out.",
                    place
                )
            : Diagnostic.Warning("damaged-line", $"{cause}, and is left out.", place);
    }
}
