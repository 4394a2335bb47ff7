namespace Calorimetry.Ingest;

/// <summary>
/// Finds the separator, the header, the kinds of column and the decimal mark from the first lines of a file.
/// </summary>
internal static class LayoutSniffer
{
    /// <summary>
    /// A column that this share of the rows reach is expected in all of them. It is below 1 so that a few
    /// damaged lines do not make a column optional.
    /// </summary>
    private const double ShareThatMakesAColumnRequired = 0.9;

    /// <summary>
    /// One cell like 5.002.491 may be a slip of the hand; two are the work of a spreadsheet.
    /// </summary>
    private const int CellsThatProveALostScale = 2;

    /// <summary>
    /// Where zeros at the end are dropped, this many numbers hardly all have the same decimals.
    /// </summary>
    private const int CellsThatShowAFormat = 30;

    /// <returns>Null where no line holds a number.</returns>
    public static Layout? Sniff(IReadOnlyList<Line> lines, TableSource source)
    {
        var diagnostics = new List<Diagnostic>();
        lines = SampleNames.Marked(lines, source, diagnostics);
        var sample = SplitSample.AtBestSeparator(lines, source);
        RefuseTooManyColumns(sample.Rows, source.File);
        if (TableBody.Find(sample, source) is not { } body)
        {
            return null;
        }

        var (top, data) = (body.Top, body.Data);
        string[] headings = new ColumnHeadings(top, data, body.Signs, sample.Separator, source).Read(
            diagnostics
        );
        CellKind[] kinds = [.. headings.Select((_, column) => CommonestKind(data, column))];
        Header[] headers =
        [
            .. headings.Select((text, column) => HeaderOf(text, data, column, kinds[column])),
        ];

        var numbers = DecimalMarkVote.Among(NumberCells(data, kinds), source.Options.DecimalMark);
        RefuseLostScale(data, numbers.Style, source.File);
        if (!numbers.IsCertain)
        {
            diagnostics.Add(DoubtfulCommas(source.Options, source.File.At(data[0].Line.Number)));
        }

        var columns = Enumerable.Range(0, headings.Length);
        bool IsUnnamed(int column) => headings.ElementAtOrDefault(column) == ColumnHeadings.Numbered(column);
        var preamble = sample.Rows.TakeWhile(top.HasAbove);
        int fewestCells = FewestCells(data, kinds);
        return new Layout(sample.Separator, numbers.Style, headers, kinds, top.FirstRow, fewestCells)
        {
            HeaderLine = top.Names?.Line,
            HeaderRows = top.Rows,
            FirstColumn = body.Area.First,
            HasNotes = body.Area.HasNotes,
            FixedDecimals = [.. columns.Select(column => FixedDecimals(data, column))],
            FullRow = data.Find(row => row.Cells.Length == headings.Length)?.Text ?? "",
            EmptyColumns = [.. columns.Where(column => data.All(row => row.KindAt(column) is null))],
            SignColumns = source.MayBeTyped ? Array.FindAll(body.Signs, sign => IsUnnamed(sign + 1)) : [],
            LinesNamingSamples = [.. lines.Where(line => line.NamesASample).Select(line => line.Number)],
            Preamble = [.. preamble.Select(row => row.Line.Text)],
            Remarks = source.MayBeTyped ? RemarkList.AroundTheHeader(sample, body, headings.Length) : [],
            Diagnostics = diagnostics,
        };
    }

    private static void RefuseTooManyColumns(SampleRow[] rows, InputFile file)
    {
        if (rows.FirstOrDefault(row => row.Cells.Length > InputLimits.Columns) is { } wide)
        {
            throw InputLimits.Exceeded(
                $"the line has more than the limit of {InputLimits.Columns} columns",
                file.At(wide.Line.Number)
            );
        }
    }

    /// <summary>In a tie a value wins over text. A column that is still empty is taken for numbers.</summary>
    private static CellKind CommonestKind(List<SampleRow> data, int column) =>
        data.Select(row => row.KindAt(column))
            .OfType<CellKind>()
            .GroupBy(kind => kind)
            .OrderByDescending(alike => alike.Count())
            .ThenByDescending(alike => alike.Key)
            .Select(alike => alike.Key)
            .FirstOrDefault(CellKind.Number);

    /// <summary>
    /// A heading with no unit takes the one written in its first cell: "102.0 mL". Percentages are left to
    /// <see cref="Percentages"/>, which sees the whole column.
    /// </summary>
    private static Header HeaderOf(string heading, List<SampleRow> data, int column, CellKind kind)
    {
        var header = Header.Parse(heading);
        bool lacksUnit = header.UnitText is null && header.Unit is null && kind == CellKind.Number;
        string firstCell = data[0].CellAt(column);
        if (!lacksUnit || NumberText.WithUnit(firstCell) is not { Unit.Symbol: not "%" } written)
        {
            return header;
        }

        // The c of "0.1c" is a footnote mark and no Celsius, if the other cells have none.
        bool isFootnote =
            FootnoteMark.In(firstCell) is not null && data.Any(row => row.HasBareValueAt(column));
        return isFootnote ? header : header with { Unit = written.Unit };
    }

    /// <summary>
    /// A cell at the end of its line may be cut off, so the others are asked if there are enough.
    /// </summary>
    private static int FixedDecimals(List<SampleRow> data, int column)
    {
        var filled = data.FindAll(row => row.KindAt(column) == CellKind.Number);
        var whole = filled.FindAll(row => row.Cells.Length > column + 1);
        var rows = whole.Count >= CellsThatShowAFormat ? whole : filled;
        int decimals = rows.Count > 0 ? Cells.Decimals(rows[0].Cells[column]) : 0;
        bool HasAsMany(string cell) =>
            Cells.Decimals(cell) == decimals && !cell.AsSpan().ContainsAny('e', 'E');
        return rows.TrueForAll(row => HasAsMany(row.Cells[column])) ? decimals : 0;
    }

    /// <summary>The numbers that stand in columns of numbers.</summary>
    private static IEnumerable<string> NumberCells(List<SampleRow> data, CellKind[] kinds)
    {
        foreach (var row in data)
        {
            for (int column = 0; column < kinds.Length; column++)
            {
                if (kinds[column] == CellKind.Number && row.KindAt(column) == CellKind.Number)
                {
                    yield return row.Cells[column];
                }
            }
        }
    }

    /// <summary>The cells up to the last column of values that nearly every row reaches.</summary>
    private static int FewestCells(List<SampleRow> data, CellKind[] kinds)
    {
        for (int cells = kinds.Length; cells > 1; cells--)
        {
            bool endsInValue = kinds[cells - 1] != CellKind.Text;
            int rowsThisLong = data.Count(row => row.Cells.Length >= cells);
            if (endsInValue && rowsThisLong >= ShareThatMakesAColumnRequired * data.Count)
            {
                return cells;
            }
        }

        return 1;
    }

    private static void RefuseLostScale(List<SampleRow> data, NumberText style, InputFile file)
    {
        var lost = CellsWithLostScale(data, style).Take(CellsThatProveALostScale).ToList();
        if (lost.Count < CellsThatProveALostScale)
        {
            return;
        }

        throw new InputException(
            "damaged-by-spreadsheet",
            $"{Spelling.Quote(lost[0].Text)} has thousands separators where its decimal point was: "
                + "a spreadsheet with the wrong locale re-saved this file, "
                + "and the scale of its numbers is lost. "
                + "Export it again from the instrument software, and use that file as it is.",
            file.At(lost[0].Line)
        );
    }

    private static IEnumerable<BadCell> CellsWithLostScale(List<SampleRow> data, NumberText style)
    {
        foreach (var row in data)
        {
            for (int column = 0; column < row.Cells.Length; column++)
            {
                string cell = row.Cells[column];
                if (row.Kinds[column] == CellKind.Number && style.StateOf(cell) == CellState.ScaleLost)
                {
                    yield return new BadCell(row.Line.Number, cell, CellState.ScaleLost);
                }
            }
        }
    }

    private static Diagnostic DoubtfulCommas(ReadOptions options, Place place)
    {
        string remedy = options.Remedy("decimal = \".\"", "save the file without them.");
        return Diagnostic.Warning(
            "ambiguous-number",
            "every comma is followed by three digits; they were read as decimal commas. "
                + $"If they mark thousands: {remedy}",
            place
        );
    }
}
