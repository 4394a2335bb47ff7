namespace Calorimetry.Ingest;

/// <summary>One of a file's first lines, split at a candidate separator.</summary>
internal sealed class SampleRow
{
    /// <summary>In characters, as in "8:41". Shorter cells are not tried as dates or times.</summary>
    private const int ShortestStamp = 4;

    /// <summary>The file's decimal mark is not known yet, but any style tells a number from a text.</summary>
    private static readonly NumberText AnyStyle = new('.', Grouped: false);

    private bool? readsAsCaption;

    public SampleRow(Line line, char separator, bool mayBeTyped)
    {
        Separator = separator;
        Line = line;
        Text = mayBeTyped && separator == ' ' ? ValueWithUncertainty.Tied(line.Text) : line.Text;
        Cells = Ingest.Cells.Split(Text, separator);
        Kinds = Array.ConvertAll(Cells, cell => KindOf(cell, mayBeTyped));
        Values = IsComment ? 0 : Kinds.Count(IsValue);
    }

    private SampleRow(SampleRow whole, int first, int end)
    {
        Separator = whole.Separator;
        Line = whole.Line;
        Text = whole.Text;
        Cells = [.. whole.Cells.Take(end).Select((cell, column) => column < first ? "" : cell)];
        Cells = Cells[..(Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1)];
        Kinds = [.. Cells.Select((cell, column) => cell.Length == 0 ? null : whole.Kinds[column])];
        Values = IsComment ? 0 : Kinds.Count(IsValue);
    }

    public Line Line { get; }

    public char Separator { get; }

    /// <summary>The line as it was split.</summary>
    public string Text { get; }

    public string[] Cells { get; }

    public bool IsComment => !Line.NamesASample && Ingest.Cells.IsComment(Line.Text);

    /// <summary>Whether it reads as a <see cref="Caption"/>, as a row does if all cells have units.</summary>
    public bool ReadsAsCaption => readsAsCaption ??= !BeginsWithBareValues() && Caption.Is(Cells, Separator);

    /// <summary>Null for an empty cell.</summary>
    public CellKind?[] Kinds { get; }

    /// <summary>How many cells are numbers, dates or times; none in a comment.</summary>
    public int Values { get; }

    public CellKind? KindAt(int column) => column < Kinds.Length ? Kinds[column] : null;

    public string CellAt(int column) => column < Cells.Length ? Cells[column] : "";

    public bool HasValueAt(int column) => IsValue(KindAt(column));

    /// <summary>A value that ends in a digit, and so has no unit.</summary>
    public bool HasBareValueAt(int column) => HasValueAt(column) && char.IsAsciiDigit(Cells[column][^1]);

    public bool HasSignBetweenNumbersAt(int column) =>
        column > 0
        && ValueWithUncertainty.IsSign(CellAt(column))
        && KindAt(column - 1) == CellKind.Number
        && KindAt(column + 1) == CellKind.Number;

    /// <summary>The row with the cells outside these columns emptied.</summary>
    public SampleRow Within(int first, int end) => new(this, first, end);

    /// <summary>A key that two rows share if they have the same kinds of value in the same columns.</summary>
    public string Shape()
    {
        int lastValue = Array.FindLastIndex(Kinds, IsValue);
        var kinds = Kinds.Take(lastValue + 1).Select(kind => kind ?? CellKind.Text);
        return string.Concat(kinds.Select(kind => (char)kind));
    }

    private static bool IsValue(CellKind? kind) => kind is not (null or CellKind.Text);

    private bool BeginsWithBareValues() => HasBareValueAt(0) && HasValueAt(1);

    private static CellKind? KindOf(string cell, bool mayBeTyped)
    {
        if (!cell.Any(char.IsDigit))
        {
            return NumberText.IsMissing(cell) ? null : CellKind.Text;
        }

        if (MayBeAStamp(cell) && Stamp.Parse(cell) is { } stamp)
        {
            return KindOf(stamp);
        }

        bool isNumber =
            AnyStyle.StateOf(cell) != CellState.Unreadable
            || NumberText.WithUnit(cell) is not null
            || (mayBeTyped && CellValueReader.IsAnnotatedNumber(cell, AnyStyle));
        return isNumber ? CellKind.Number : CellKind.Text;
    }

    private static CellKind KindOf(Stamp stamp)
    {
        if (!stamp.HasDate)
        {
            return CellKind.TimeOfDay;
        }

        return stamp.HasTime ? CellKind.DateAndTime : CellKind.Date;
    }

    private static bool MayBeAStamp(string cell)
    {
        if (cell.Length < ShortestStamp)
        {
            return false;
        }

        // The first character may be the sign of a number.
        bool hasStampPunctuation = cell.AsSpan(1).ContainsAny(":/- ");
        bool isDottedDate = cell.AsSpan().Count('.') == 2;
        return hasStampPunctuation || isDottedDate;
    }
}
