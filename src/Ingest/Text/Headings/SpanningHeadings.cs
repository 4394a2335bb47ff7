namespace Calorimetry.Ingest;

/// <summary>A cell of a header, and the columns that it stands over.</summary>
/// <param name="IsMerged">A workbook says how far it reaches.</param>
internal sealed record ColumnSpan(string Text, int First, int Width, bool IsMerged)
{
    public bool Covers(int column) => column >= First && column < First + Width;
}

/// <summary>
/// Makes one heading for each column from a header of several rows: "-H" over "exp" over "kJ/mol" gives
/// "-H, exp (kJ/mol)". Saved as text, a spanning cell has empty cells to its right.
/// </summary>
/// <param name="rows">From the top.</param>
internal sealed class SpanningHeadings(IReadOnlyList<SampleRow> rows, TableSource source)
{
    private readonly int width = rows.Max(row => row.Cells.Length);

    /// <summary>Adds a cell of the row of units to a name.</summary>
    public static string WithUnit(string name, string cell)
    {
        string unit = cell.Trim('/', ' ');
        return unit switch
        {
            "" or "-" => name,
            ['(', .., ')'] or ['[', .., ']'] => $"{name} {unit}",
            _ => $"{name} ({unit})",
        };
    }

    /// <returns>An empty heading for a column that has none.</returns>
    public string[] Compose()
    {
        if (rows.Count == 1)
        {
            return rows[0].Cells;
        }

        string[] headings = [.. Enumerable.Repeat("", width)];
        string[] partAbove = [.. headings];
        for (int level = 0; level < rows.Count; level++)
        {
            var spans = SpansOf(level);
            var ownCells = spans.Where(span => span.Text != partAbove[span.First]).Select(span => span.Text);
            bool areUnits = level > 0 && HeadingSigns.AreUnits(ownCells);
            for (int column = 0; column < width; column++)
            {
                string part = spans.Find(span => span.Covers(column))?.Text ?? "";
                if (part.Length > 0 && part != partAbove[column])
                {
                    headings[column] = Joined(headings[column], part, areUnits);
                    partAbove[column] = part;
                }
            }
        }

        return headings;
    }

    public List<ColumnSpan> SpansOfTopRow() => SpansOf(0);

    private static string Joined(string heading, string part, bool inARowOfUnits)
    {
        if (heading.Length == 0)
        {
            return part == "-" ? "" : part;
        }

        bool isUnit =
            inARowOfUnits || part == "-" || (part.Length > 1 && HeaderParser.UnitIn(part) is not null);
        return isUnit ? WithUnit(heading, part) : $"{heading}, {part}";
    }

    private List<ColumnSpan> SpansOf(int level)
    {
        var row = rows[level];
        var merges = source.Merges.Where(merge => merge.Line == row.Line.Number).ToList();
        var spans = new List<ColumnSpan>();
        for (int first = 0; first < row.Cells.Length; first++)
        {
            if (row.Cells[first].Length == 0)
            {
                continue;
            }

            int last = first;
            if (merges.Count > 0)
            {
                last = Math.Max(first, merges.Find(merge => merge.FirstColumn == first).LastColumn);
            }

            while (merges.Count == 0 && Reaches(level, first, last + 1))
            {
                last++;
            }

            spans.Add(
                new ColumnSpan(row.Cells[first], first, last - first + 1, merges.Count > 0 && last > first)
            );
        }

        return spans;
    }

    /// <summary>
    /// Whether the cell in the first column goes on over this one, having reached the one before.
    /// </summary>
    private bool Reaches(int level, int first, int column)
    {
        bool beginsAnother = rows.Take(level + 1).Any(row => row.CellAt(column).Length > 0);
        string text = rows[level].Cells[first];
        string underFirst = Under(level, first);
        string under = Under(level, column);
        if (beginsAnother || under.Length == 0 || underFirst.Length == 0 || underFirst == text)
        {
            return false;
        }

        // A series or an instrument spans several quantities; a quantity spans only its own kind.
        bool headsAGroup = Caption.Is([text], ' ') || IsRepeatedUnder(level, first);
        if (headsAGroup && !HeadingSigns.HasUnitInBrackets(text))
        {
            return true;
        }

        var dimension = (Header.Parse(text).Unit ?? UnitUnder(level, first))?.Dimension;
        var unit = UnitUnder(level, column);
        return dimension is null || unit is null || unit.Dimension == dimension || unit.IsPercent;
    }

    /// <summary>The nearest filled cell under one of this level.</summary>
    private string Under(int level, int column) =>
        rows.Skip(level + 1).Select(row => row.CellAt(column)).FirstOrDefault(cell => cell.Length > 0, "");

    private bool IsRepeatedUnder(int level, int column) =>
        Enumerable.Range(0, width).Count(other => Under(level, other) == Under(level, column)) > 1;

    private Unit? UnitUnder(int level, int column) =>
        rows.Skip(level + 1)
            .Select(row => row.CellAt(column))
            .Where(cell => cell.Length > 1 && !Caption.IsCondition(cell))
            .Select(cell => HeaderParser.UnitIn(cell) ?? Header.Parse(cell).Unit)
            .FirstOrDefault(unit => unit is not null);
}
