namespace Calorimetry.Ingest;

/// <summary>Finds the separator, the header, the kinds of column and the decimal mark from the first lines of a file.</summary>
internal static class LayoutSniffer
{
    /// <returns>Null where no line holds a number.</returns>
    public static Layout? Sniff(IReadOnlyList<Line> lines, InputFile file, ReadOptions options)
    {
        var (separator, rows) = ChooseSeparator(lines);
        if (rows.FirstOrDefault(row => row.Cells.Length > InputLimits.Columns) is { } wide)
        {
            throw InputLimits.Exceeded(
                $"the line has more than the limit of {InputLimits.Columns} columns",
                file.At(wide.Line.Number)
            );
        }

        var withValues = rows.Where(row => row.Values > 0).ToList();
        if (withValues.Count == 0)
        {
            return null;
        }

        var typical = withValues
            .GroupBy(row =>
                string.Concat(row.Kinds.Select(kind => (char)(kind ?? CellKind.Text))).TrimEnd('\0')
            )
            .OrderBy(g => g.Count())
            .ThenBy(g => g.Last().Line.Number)
            .Last()
            .First();
        var (first, names, units) = HeaderFinder.Find(rows, typical);
        var data = rows.Skip(first).Where(row => row.Values > 0).ToList();
        int width = (int)Statistics.Median(data.Select(row => (double)row.Cells.Length));
        string[] headings = Headings(names, units, data, separator, width, file, options);
        var kinds = headings.Select((_, column) => KindOf(data, column)).ToArray();
        var numbers = data.SelectMany(row =>
                row.Cells.Where(
                    (_, c) =>
                        c < kinds.Length && kinds[c] == CellKind.Number && row.Kinds[c] == CellKind.Number
                )
            )
            .ToList();
        var (style, certain) = NumberText.Detect(numbers, options.DecimalMark);
        RefuseLostScale(data, style, file);
        return new(
            separator,
            style,
            [
                .. headings.Select(
                    (heading, column) => HeaderOf(heading, data[0].CellAt(column), kinds[column])
                ),
            ],
            kinds,
            first,
            FewestCells(data, kinds)
        )
        {
            HeaderLine = names?.Line,
            Preamble = [.. rows.Take(first).TakeWhile(row => row != names).Select(row => row.Line.Text)],
            Diagnostics = certain
                ? []
                :
                [
                    Diagnostic.Warning(
                        "ambiguous-number",
                        $"every comma is followed by three digits; they were read as decimal commas. If they mark thousands: {options.Remedy("decimal = \".\"", "save the file without them.")}",
                        file.At(data[0].Line.Number)
                    ),
                ],
        };
    }

    /// <summary>A tab, a semicolon or a bar is never part of a number, so it wins outright; commas and spaces can be, and compete.</summary>
    private static (char, SampleRow[]) ChooseSeparator(IReadOnlyList<Line> lines)
    {
        SampleRow[] SplitAt(char separator) => [.. lines.Select(line => new SampleRow(line, separator))];
        static IEnumerable<SampleRow> Data(SampleRow[] rows) =>
            rows.Where(row => row.Values > 0 && row.Cells.Length > 1);
        static double Purity(SampleRow[] rows) =>
            Data(rows).Sum(row => (double)row.Values / row.Kinds.Count(kind => kind is not null));
        int withDigits = lines.Count(line => line.Text.Any(char.IsAsciiDigit));
        var tried = new List<(char Separator, SampleRow[] Rows)>();
        foreach (
            char separator in "\t;|, ".Where(c =>
                lines.Any(line => line.Text.Contains(c, StringComparison.Ordinal))
            )
        )
        {
            var rows = SplitAt(separator);
            if (
                separator != ' '
                && 2 * (separator == ',' ? 0.6 * Purity(rows) : Data(rows).Count()) > withDigits
            )
            {
                return (separator, rows);
            }

            tried.Add((separator, rows));
        }

        // Spaces split notes and names too, so they need a clear lead over a mark that the first data line shares with the line above.
        double Merit((char Separator, SampleRow[] Rows) t) =>
            t.Separator != ' '
            && t.Rows.Zip(t.Rows.Skip(1))
                .Any(p =>
                    p.First.Values == 0
                    && p.First.Cells.Length > 1
                    && p.Second.Values > 0
                    && p.Second.Cells.Length == p.First.Cells.Length
                )
                ? Data(t.Rows).Count() * (t.Separator == ',' ? 1 : 1.01)
                : Purity(t.Rows) * (t.Separator == ' ' ? 0.95 : 1);
        var best = tried
            .Where(t =>
                4 * Data(t.Rows).Count() > withDigits
                || Data(t.Rows).Count() >= SplitAt('\t').Count(row => row.Values > 0)
            )
            .OrderByDescending(Merit)
            .FirstOrDefault();
        return best.Rows is null ? ('\t', SplitAt('\t')) : best;
    }

    private static string[] Headings(
        SampleRow? names,
        SampleRow? units,
        List<SampleRow> data,
        char separator,
        int width,
        InputFile file,
        ReadOptions options
    )
    {
        if (options.Columns is { } stated)
        {
            return
                stated.Count >= width
                && stated.Count <= Math.Max(data.Max(row => row.Cells.Length), names?.Cells.Length ?? 0)
                ? [.. stated]
                : throw new InputException(
                    "wrong-columns",
                    $"the file has {width} columns, and columns in run.toml names {stated.Count}. Name each column once, in order.",
                    file.At(data[0].Line.Number)
                );
        }

        if (names is null)
        {
            return [.. Enumerable.Range(1, width).Select(number => $"column {number}")];
        }

        var model = data.FirstOrDefault(row => row.Cells.Length == width) ?? data[0];
        string[] CellsOf(SampleRow row) => separator == ' ' ? FixedWidth.Headings(row, model) : row.Cells;
        string[] headings = CellsOf(names),
            unitCells = units is null ? [] : CellsOf(units);
        if (
            separator == ' '
                ? headings.Length != width
                : headings.Length < width
                    && Enumerable
                        .Range(headings.Length, width - headings.Length)
                        .Any(c => model.KindAt(c) == CellKind.Number)
        )
        {
            throw new InputException(
                "wrong-columns",
                $"the header names {headings.Length} columns and the rows hold {width} values{(separator == ',' ? ", perhaps because commas both separate the columns and mark the decimals" : "")}. Save the file with tabs or semicolons between the columns and a name over each.",
                file.At(model.Line.Number)
            );
        }

        return
        [
            .. Enumerable
                .Range(0, Math.Max(width, headings.Length))
                .Select(c =>
                {
                    string name = headings.ElementAtOrDefault(c) is { Length: > 0 } heading
                        ? heading
                        : $"column {c + 1}";
                    string unit = unitCells.ElementAtOrDefault(c)?.Trim('/', ' ') ?? "";
                    return unit is "" or "-" ? name
                        : unit is ['(', .., ')'] or ['[', .., ']'] ? $"{name} {unit}"
                        : $"{name} ({unit})";
                }),
        ];
    }

    private static Header HeaderOf(string heading, string firstCell, CellKind kind)
    {
        var header = Header.Parse(heading);
        return
            header.UnitText is null && kind == CellKind.Number && NumberText.WithUnit(firstCell) is { } cell
            ? header with
            {
                Unit = cell.Unit,
            }
            : header;
    }

    private static CellKind KindOf(List<SampleRow> data, int column) =>
        data.Select(row => row.KindAt(column))
            .OfType<CellKind>()
            .CountBy(kind => kind)
            .OrderByDescending(count => count.Value)
            .ThenByDescending(count => count.Key)
            .Select(count => count.Key)
            .DefaultIfEmpty(CellKind.Number)
            .First();

    private static int FewestCells(List<SampleRow> data, CellKind[] kinds) =>
        1
        + Enumerable
            .Range(0, kinds.Length)
            .LastOrDefault(c =>
                kinds[c] != CellKind.Text && data.Count(row => row.Cells.Length > c) >= 0.9 * data.Count
            );

    private static void RefuseLostScale(List<SampleRow> data, NumberText style, InputFile file)
    {
        var lost = data.SelectMany(row =>
                row.Cells.Where(
                        (cell, c) =>
                            row.Kinds[c] == CellKind.Number && style.Parse(cell, out _) == CellState.ScaleLost
                    )
                    .Select(cell => (row.Line.Number, cell))
            )
            .Take(2)
            .ToList();
        if (lost.Count == 2)
        {
            throw new InputException(
                "damaged-by-spreadsheet",
                $"{Spelling.Quote(lost[0].cell)} has thousands separators where its decimal point was: a spreadsheet with the wrong locale re-saved this file, and the scale of its numbers is lost. Export it again from the instrument software, and use that file as it is.",
                file.At(lost[0].Number)
            );
        }
    }
}
