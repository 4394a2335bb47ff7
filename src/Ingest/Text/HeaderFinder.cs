namespace Calorimetry.Ingest;

/// <summary>Where a table begins among the first lines of a file.</summary>
/// <param name="FirstRow">The index of the first row of data.</param>
/// <param name="Names">The row of names, where there is one.</param>
/// <param name="Units">The row of units under it, where there is one.</param>
internal sealed record TableTop(int FirstRow, SampleRow? Names, SampleRow? Units);

/// <summary>
/// Tells the header, and a row of units under it, from titles, export details and stray text.
/// </summary>
internal sealed class HeaderFinder
{
    /// <summary>After this many rows of data, text is a remark among them and no longer a header.</summary>
    private const int DataRowsBeforeAHeader = 3;

    /// <summary>The same for the first clear header, since export details can look like data.</summary>
    private const int DataRowsBeforeAClearHeader = 20;

    /// <summary>The score of a clear header. One known word could be a coincidence in a title.</summary>
    private const int ClearScore = 2;

    /// <summary>In characters. A cell this long is prose, and is not searched for a unit.</summary>
    private const int ProseLength = 200;

    /// <summary>A title fills one cell, so a header must fill more.</summary>
    private const int FewestHeadings = 2;

    private readonly SampleRow typical;

    /// <summary>The columns in which the typical row has a number, a date or a time.</summary>
    private readonly int[] valueColumns;

    private HeaderFinder(SampleRow typical)
    {
        this.typical = typical;
        valueColumns = [.. Enumerable.Range(0, typical.Kinds.Length).Where(typical.HasValueAt)];
    }

    /// <param name="typical">A row of the most common shape.</param>
    public static TableTop Find(SampleRow[] rows, SampleRow typical)
    {
        var finder = new HeaderFinder(typical);
        if (finder.BestHeader(rows) is not { } header)
        {
            int firstData = Array.FindIndex(rows, finder.IsData);
            return new TableTop(Math.Max(0, firstData), Names: null, Units: null);
        }

        int lastOfHeader = Array.IndexOf(rows, header.Units ?? header.Names);
        return new TableTop(lastOfHeader + 1, header.Names, header.Units);
    }

    /// <summary>Every block of text that has numbers under it offers one candidate.</summary>
    private Candidate? BestHeader(SampleRow[] rows)
    {
        Candidate? best = null;
        var textAbove = new List<SampleRow>();
        int dataRowsSeen = 0;
        foreach (var row in rows)
        {
            if (IsText(row))
            {
                textAbove.Add(row);
                continue;
            }

            if (row.Values == 0)
            {
                continue;
            }

            if (BestOf(textAbove) is { } candidate && Replaces(candidate, best, dataRowsSeen))
            {
                best = candidate;
            }

            textAbove.Clear();
            if (IsData(row))
            {
                dataRowsSeen++;
            }
        }

        return best;
    }

    /// <summary>The row that names most of what we know; among equals, the nearest to the numbers.</summary>
    private Candidate? BestOf(List<SampleRow> text)
    {
        Candidate? best = null;
        for (int i = 0; i < text.Count; i++)
        {
            if (!SpansTheTable(text[i]))
            {
                continue;
            }

            bool isLast = i == text.Count - 1;
            var units = !isLast && AreUnits(text[i + 1]) ? text[i + 1] : null;
            int score = Score(text[i], units);

            // With no known name, only its place right above the numbers speaks for a row.
            bool isCandidate = score > 0 || isLast;
            if (isCandidate && (best is null || score >= best.Score))
            {
                best = new Candidate(text[i], units, score);
            }
        }

        return best;
    }

    private static bool Replaces(Candidate candidate, Candidate? best, int dataRowsSeen)
    {
        if (best is { Score: > 0 })
        {
            return candidate.Score > best.Score && dataRowsSeen < DataRowsBeforeAHeader;
        }

        bool isClear = candidate.Score >= ClearScore;
        return dataRowsSeen < (isClear ? DataRowsBeforeAClearHeader : DataRowsBeforeAHeader);
    }

    /// <summary>It has values of the typical kind in at least half the columns that hold values.</summary>
    private bool IsData(SampleRow row)
    {
        int alike = valueColumns.Count(column => row.KindAt(column) == typical.Kinds[column]);
        return row.Values > 0 && 2 * alike >= valueColumns.Length;
    }

    /// <summary>A header may hold a few numbers ("Channel 8" split at spaces), but not as data do.</summary>
    private bool IsText(SampleRow row)
    {
        int texts = row.Kinds.Count(kind => kind == CellKind.Text);
        return !IsData(row) && texts > row.Values;
    }

    /// <summary>It has text over most of the values, or fills half as many cells as a row has.</summary>
    private bool SpansTheTable(SampleRow row)
    {
        int overValues = valueColumns.Count(column => row.CellAt(column).Length > 0);
        int filled = row.Cells.Count(cell => cell.Length > 0);
        bool coversMostValues = 2 * overValues > valueColumns.Length;
        return coversMostValues || filled >= Math.Max(FewestHeadings, typical.Cells.Length / 2);
    }

    /// <summary>A point for each cell that we recognise, and one for having a row of units.</summary>
    private static int Score(SampleRow names, SampleRow? units)
    {
        int score = names.Cells.Count(IsRecognised);
        if (units is not null)
        {
            score += units.Cells.Count(IsRecognised) + 1;
        }

        return score;
    }

    private static bool IsRecognised(string cell)
    {
        if (cell.Length >= ProseLength)
        {
            return false;
        }

        var header = Header.Parse(cell);
        return header.Unit is not null
            || ColumnRoles.ByName(header) != ColumnRole.Other
            || HeaderParser.UnitIn(header.Text) is not null;
    }

    /// <summary>At least half of the filled cells are units, or are written as units are.</summary>
    private static bool AreUnits(SampleRow row)
    {
        string[] filled = [.. row.Cells.Where(cell => cell is not ("" or "-"))];
        int units = filled.Count(LooksLikeAUnit);
        return filled.Length > 0 && 2 * units >= filled.Length;
    }

    private static bool LooksLikeAUnit(string cell) =>
        HeaderParser.UnitIn(cell) is not null || cell[0] is '/' or '[' or '(';

    private sealed record Candidate(SampleRow Names, SampleRow? Units, int Score);
}
