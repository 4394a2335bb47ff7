namespace Calorimetry.Ingest;

/// <summary>Compares a line among the rows with the header.</summary>
internal sealed class RepeatedHeader(Layout layout)
{
    private readonly string[][] headerRows =
    [
        .. layout.HeaderRows.Select(row => CellsOf(row.Line.Text, layout)),
    ];

    /// <summary>Those of the header, without their units. Null until they are needed.</summary>
    private string[]? names;

    public static InputException Changed(string found, Place place) =>
        new(
            "changed-header",
            $"the headings change here, to {Spelling.Quote(found)}, so the rows above and below are not one "
                + "table. Save each part in its own file.",
            place
        );

    /// <summary>Whether it is a row of the header again, apart from spaces and letter case.</summary>
    public bool IsSame(Line line)
    {
        if (BeginsWithAValue(line))
        {
            return line.Text == layout.HeaderLine?.Text;
        }

        var cells = CellsOf(line.Text, layout).Select(Plain).ToList();
        return cells.Count > 0 && headerRows.Any(row => row.Select(Plain).SequenceEqual(cells));
    }

    /// <summary>Whether it is a header with other names, other units or another order.</summary>
    public bool IsDifferent(Line line)
    {
        if (headerRows.Length == 0 || BeginsWithAValue(line) || IsSame(line))
        {
            return false;
        }

        // A comment is a header only where the header is a comment.
        if (Cells.IsComment(line.Text) && !layout.HeaderRows[0].IsComment)
        {
            return false;
        }

        string[] cells = [.. CellsOf(line.Text, layout).Where(Cells.HasContent)];
        bool statesAValue = cells.Any(cell => Cells.BeginsAsANumber(cell) && !cell.Any(char.IsLetter));
        if (statesAValue || (layout.Separator == ' ' && Caption.IsCondition(line.Text)))
        {
            return false;
        }

        int withUnits = cells.Count(HasAUnit);
        int clear = cells.Count(cell => HasAUnit(cell) || IsAName(cell));
        int likely = cells.Count(cell => HasAUnit(cell) || IsAName(cell) || HeadingSigns.IsRecognised(cell));
        if (cells.Length == 1)
        {
            return IsAnotherUnit(line)
                || (withUnits == 1 && (layout.Headers.Length == 1 || IsAName(cells[0])));
        }

        return withUnits > 0 ? 2 * likely >= cells.Length : clear > 0 && 2 * likely > cells.Length;
    }

    public bool SharesAName(Line line) => CellsOf(line.Text, layout).Where(Cells.HasContent).Any(IsAName);

    /// <summary>A unit alone, under a column that has another.</summary>
    private bool IsAnotherUnit(Line line) =>
        CellsOf(line.Text, layout)
            .Zip(layout.Headers, (cell, header) => (Found: HeaderParser.UnitIn(cell), Usual: header.Unit))
            .Any(units =>
                units.Found is { } found && found.Dimension == units.Usual?.Dimension && found != units.Usual
            );

    private static bool HasAUnit(string cell)
    {
        if (Caption.IsCondition(cell))
        {
            return HeadingSigns.IsRecognised(cell);
        }

        // In "wait a few minutes" the unit is only a word.
        bool isSetOff = cell.AsSpan().ContainsAny("([/_");
        return (cell.Length > 1 && HeaderParser.UnitIn(cell) is not null)
            || (isSetOff && Header.Parse(cell).Unit is not null);
    }

    /// <summary>Most lines that are passed over in a log do, and need no further look.</summary>
    private static bool BeginsWithAValue(Line line) => Cells.BeginsAsANumber(line.Text.AsSpan().TrimStart());

    private bool IsAName(string cell)
    {
        static string NameOf(string heading) => Plain(Header.Parse(heading).Name);
        names ??= [.. headerRows.SelectMany(row => row).Select(NameOf)];
        return !Caption.IsCondition(cell) && names.Contains(NameOf(cell));
    }

    private static string Plain(string cell) =>
        string.Concat(Spelling.Fold(cell).Where(c => c is not (' ' or '#')));

    private static string[] CellsOf(string line, Layout layout)
    {
        if (layout.Separator == ' ')
        {
            return FixedWidth.Words(line);
        }

        string[] cells = Cells.Split(line, layout.Separator);
        int end = Math.Min(cells.Length, layout.Headers.Length);

        // One more heading is one more column, unless it is the label of a constant.
        while (
            end < cells.Length
            && HeadingSigns.HasUnitInBrackets(cells[end])
            && !Cells.BeginsAsANumber(cells.ElementAtOrDefault(end + 1))
        )
        {
            end++;
        }
        string[] within =
        [
            .. cells.Take(end).Select((cell, column) => column < layout.FirstColumn ? "" : cell),
        ];
        return within[..(Array.FindLastIndex(within, cell => cell.Length > 0) + 1)];
    }
}
