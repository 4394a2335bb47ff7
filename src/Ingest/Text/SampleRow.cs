namespace Calorimetry.Ingest;

/// <summary>One of a file's first lines, split at a candidate separator.</summary>
internal sealed class SampleRow
{
    /// <summary>In characters, as in "8:41". Shorter cells are not tried as dates or times.</summary>
    private const int ShortestStamp = 4;

    /// <summary>The file's decimal mark is not known yet, but any style tells a number from a text.</summary>
    private static readonly NumberText AnyStyle = new('.', Grouped: false);

    public SampleRow(Line line, char separator)
    {
        Line = line;
        Cells = Ingest.Cells.Split(line.Text, separator);
        Kinds = Array.ConvertAll(Cells, KindOf);
        Values = Ingest.Cells.IsComment(line.Text) ? 0 : Kinds.Count(IsValue);
    }

    public Line Line { get; }

    public string[] Cells { get; }

    /// <summary>Null for an empty cell.</summary>
    public CellKind?[] Kinds { get; }

    /// <summary>How many cells are numbers, dates or times; none in a comment.</summary>
    public int Values { get; }

    public CellKind? KindAt(int column) => column < Kinds.Length ? Kinds[column] : null;

    public string CellAt(int column) => column < Cells.Length ? Cells[column] : "";

    public bool HasValueAt(int column) => IsValue(KindAt(column));

    /// <summary>A key that two rows share if they have the same kinds of value in the same columns.</summary>
    public string Shape()
    {
        int lastValue = Array.FindLastIndex(Kinds, IsValue);
        var kinds = Kinds.Take(lastValue + 1).Select(kind => kind ?? CellKind.Text);
        return string.Concat(kinds.Select(kind => (char)kind));
    }

    private static bool IsValue(CellKind? kind) => kind is not (null or CellKind.Text);

    private static CellKind? KindOf(string cell)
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
            AnyStyle.StateOf(cell) != CellState.Unreadable || NumberText.WithUnit(cell) is not null;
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
