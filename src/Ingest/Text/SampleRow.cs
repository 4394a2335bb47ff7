namespace Calorimetry.Ingest;

/// <summary>One of a file's first lines, split at a candidate separator.</summary>
internal sealed class SampleRow
{
    public SampleRow(Line line, char separator)
    {
        Line = line;
        Cells = Ingest.Cells.Split(line.Text, separator);
        Kinds = Array.ConvertAll(Cells, KindOf);
        Values = Ingest.Cells.IsComment(line.Text) ? 0 : Kinds.Count(kind => kind > CellKind.Text);
    }

    public Line Line { get; }

    public string[] Cells { get; }

    /// <summary>Null for an empty cell.</summary>
    public CellKind?[] Kinds { get; }

    /// <summary>How many cells are numbers, dates or times.</summary>
    public int Values { get; }

    public CellKind? KindAt(int column) => column < Kinds.Length ? Kinds[column] : null;

    public string CellAt(int column) => column < Cells.Length ? Cells[column] : "";

    private static CellKind? KindOf(string cell)
    {
        if (!cell.Any(char.IsDigit))
        {
            return NumberText.IsMissing(cell) ? null : CellKind.Text;
        }

        bool dateLike =
            cell.Length >= 4 && (cell.AsSpan(1).ContainsAny(":/- ") || cell.Count(c => c == '.') == 2);
        return dateLike && Stamp.Parse(cell) is { } stamp
                ? (
                    stamp.HasDate
                        ? (stamp.HasTime ? CellKind.DateAndTime : CellKind.Date)
                        : CellKind.TimeOfDay
                )
            : new NumberText('.', false).Parse(cell, out _) != CellState.Unreadable
            || NumberText.WithUnit(cell) is not null
                ? CellKind.Number
            : CellKind.Text;
    }
}
