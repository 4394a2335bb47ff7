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

    /// <returns>Null where no line holds a number.</returns>
    public static Layout? Sniff(IReadOnlyList<Line> lines, InputFile file, ReadOptions options)
    {
        var sample = SplitSample.AtBestSeparator(lines);
        RefuseTooManyColumns(sample.Rows, file);
        if (TypicalRow(sample.Rows) is not { } typical)
        {
            return null;
        }

        var top = HeaderFinder.Find(sample.Rows, typical);
        var data = sample.Rows.Skip(top.FirstRow).Where(row => row.Values > 0).ToList();
        string[] headings = new ColumnHeadings(top, data, sample.Separator, file).Read(options.Columns);
        CellKind[] kinds = [.. headings.Select((_, column) => CommonestKind(data, column))];
        Header[] headers =
        [
            .. headings.Select((heading, column) => HeaderOf(heading, data[0].CellAt(column), kinds[column])),
        ];

        var numbers = DecimalMarkVote.Among(NumberCells(data, kinds), options.DecimalMark);
        RefuseLostScale(data, numbers.Style, file);
        var diagnostics = new List<Diagnostic>();
        if (!numbers.IsCertain)
        {
            diagnostics.Add(DoubtfulCommas(options, file.At(data[0].Line.Number)));
        }

        var preamble = sample.Rows.Take(top.FirstRow).TakeWhile(row => row != top.Names);
        int fewestCells = FewestCells(data, kinds);
        return new Layout(sample.Separator, numbers.Style, headers, kinds, top.FirstRow, fewestCells)
        {
            HeaderLine = top.Names?.Line,
            Preamble = [.. preamble.Select(row => row.Line.Text)],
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

    /// <summary>
    /// The first row of the commonest shape. Between equally common shapes the one that reaches further down
    /// wins, since export details come before the data.
    /// </summary>
    private static SampleRow? TypicalRow(SampleRow[] rows)
    {
        var commonest = rows.Where(row => row.Values > 0)
            .GroupBy(row => row.Shape())
            .OrderBy(alike => alike.Count())
            .ThenBy(alike => alike.Last().Line.Number)
            .LastOrDefault();
        return commonest?.First();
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

    /// <summary>A heading with no unit takes the one written in its first cell: "102.0 mL".</summary>
    private static Header HeaderOf(string heading, string firstCell, CellKind kind)
    {
        var header = Header.Parse(heading);
        bool lacksUnit = header.UnitText is null && kind == CellKind.Number;
        if (lacksUnit && NumberText.WithUnit(firstCell) is { } written)
        {
            return header with { Unit = written.Unit };
        }

        return header;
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
