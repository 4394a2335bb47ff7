namespace Calorimetry.Ingest;

/// <summary>Where a table begins among the first lines of a file.</summary>
/// <param name="FirstRow">The index of the first row of data.</param>
/// <param name="Names">The row of names, where there is one.</param>
/// <param name="Rows">All rows of the header from the top, the row of names among them.</param>
internal sealed record TableTop(int FirstRow, SampleRow? Names, IReadOnlyList<SampleRow> Rows)
{
    /// <summary>Whether a line comes before the header, or before the data where there is none.</summary>
    public bool HasAbove(SampleRow row, int index) =>
        Rows.Count > 0 ? row.Line.Number < Rows[0].Line.Number : index < FirstRow;
}

/// <summary>
/// Tells the header from titles, export details, sub-headers and stray text.
/// </summary>
internal sealed class HeaderFinder
{
    /// <summary>After this many rows of data, text is a remark among them and no longer a header.</summary>
    private const int DataRowsBeforeAHeader = 3;

    /// <summary>The same for the first clear header, since export details can look like data.</summary>
    private const int DataRowsBeforeAClearHeader = 20;

    /// <summary>The score of a clear header. One known word could be a coincidence in a title.</summary>
    private const int ClearScore = 2;

    /// <summary>A title fills one cell, so a header must fill more.</summary>
    private const int FewestHeadings = 2;

    private readonly DataShape shape;

    private HeaderFinder(DataShape shape) => this.shape = shape;

    public static TableTop Find(SampleRow[] rows, DataShape shape, char separator, TableSource source)
    {
        if (new HeaderFinder(shape).BestHeader(rows) is not { } header)
        {
            int firstData = Array.FindIndex(rows, shape.IsData);
            return new TableTop(Math.Max(0, firstData), Names: null, Rows: []);
        }

        List<SampleRow> headerRows = header.Units is null ? [header.Names] : [header.Names, header.Units];
        if (separator != ' ')
        {
            headerRows = new HeaderStack(rows, shape, source).Around(headerRows);
        }

        return new TableTop(Array.IndexOf(rows, headerRows[^1]) + 1, header.Names, headerRows);
    }

    /// <summary>Every block of text that has numbers under it offers one candidate.</summary>
    private Candidate? BestHeader(SampleRow[] rows)
    {
        Candidate? best = null;
        var textAbove = new List<SampleRow>();
        int dataRowsSeen = 0;
        bool bestHasRows = false;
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

            if (BestOf(textAbove) is { } candidate && Replaces(candidate, best, bestHasRows, dataRowsSeen))
            {
                best = candidate;
                bestHasRows = false;
            }

            textAbove.Clear();
            bestHasRows = bestHasRows || shape.IsTypical(row) || (shape.IsData(row) && row.HasBareValueAt(0));
            if (shape.IsData(row))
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
        int lastButCaptions = text.FindLastIndex(row => !row.ReadsAsCaption);
        for (int i = 0; i < text.Count; i++)
        {
            bool isUnitsOfBest = text[i] == best?.Units;
            if (isUnitsOfBest || !SpansTheTable(text[i]) || IsSubHeaderUnder(best, text[i]))
            {
                continue;
            }

            var units = i + 1 < text.Count && AreUnitsUnder(text[i], text[i + 1]) ? text[i + 1] : null;
            var candidate = new Candidate(text[i], units, Score(text[i], units));

            // With no known name, only its place right above the numbers speaks for a row.
            bool isCandidate = candidate.Score > 0 || i >= lastButCaptions;
            if (isCandidate && (best is null || Outranks(candidate, best) || IsBanner(best, candidate)))
            {
                best = candidate;
            }
        }

        return best;
    }

    /// <summary>Among equals, "MEA, high pressure" under a header with units is a sub-header.</summary>
    private bool Outranks(Candidate lower, Candidate upper)
    {
        if (lower.Score != upper.Score)
        {
            return lower.Score > upper.Score;
        }

        bool lowerHasUnits =
            lower.Units is not null || lower.Names.Cells.Any(cell => Header.Parse(cell).Unit is not null);
        bool upperIsAHeader =
            upper.StatesUnits
            && FitsTheColumns(upper.Names)
            && !upper.Names.IsComment
            && upper.Names.Cells.Length == shape.Typical.Cells.Length;
        return lowerHasUnits || !upperIsAHeader;
    }

    /// <summary>
    /// A banner may name a quantity or two, but it does not fit the columns as a header does.
    /// </summary>
    private bool IsBanner(Candidate upper, Candidate lower)
    {
        if (upper.Units is not null || lower.Names.IsComment || !FitsTheColumns(lower.Names))
        {
            return false;
        }

        bool isDecorated =
            upper.Names.Text is ['*' or '=' or '/' or '-', var second, ..] && second == upper.Names.Text[0];
        if (isDecorated)
        {
            return true;
        }

        bool hasKey = upper.Names.Cells.Any(cell => cell.Contains(':', StringComparison.Ordinal));
        bool standsApart = lower.Names.Line.Number > upper.Names.Line.Number + 1 || upper.Names.IsComment;
        bool fitsBadly = hasKey || upper.Names.Cells.Length != lower.Names.Cells.Length;
        if (lower.StatesUnits)
        {
            return fitsBadly || (standsApart && !upper.StatesUnits);
        }

        return fitsBadly && !upper.StatesUnits && lower.Score > 0;
    }

    private bool Replaces(Candidate candidate, Candidate? best, bool bestHasRows, int dataRowsSeen)
    {
        if (IsSubHeaderUnder(best, candidate.Names))
        {
            return false;
        }

        // Export details such as "X dimension, Time" have only more details under them.
        if (best is not null && !bestHasRows && FitsTheColumns(candidate.Names) && !candidate.Names.IsComment)
        {
            bool bestIsClear = best.StatesUnits && FitsTheColumns(best.Names);
            if (!bestIsClear)
            {
                return true;
            }
        }

        if (best is { Score: > 0 })
        {
            bool repeatsBest =
                bestHasRows && candidate.Names.Cells.Intersect(best.Names.Cells).Any(Cells.HasContent);
            return candidate.Score > best.Score && dataRowsSeen < DataRowsBeforeAHeader && !repeatsBest;
        }

        bool isClear = candidate.Score >= ClearScore;
        return dataRowsSeen < (isClear ? DataRowsBeforeAClearHeader : DataRowsBeforeAHeader);
    }

    /// <summary>Under a mere title, "Time  Flow 1 mL/min" is the header all the same.</summary>
    private bool IsSubHeaderUnder(Candidate? header, SampleRow row) =>
        header is not null
        && (header.Score > 0 || header.Names.Cells.Length == shape.Typical.Cells.Length)
        && HeadingSigns.IsSubHeader(row);

    private bool FitsTheColumns(SampleRow row) =>
        shape.IsCoveredBy(row) && row.Values == 0 && row.Cells.All(Cells.HasContent) && !row.ReadsAsCaption;

    /// <summary>A header may hold a few numbers ("Channel 8" split at spaces), but not as data do.</summary>
    private bool IsText(SampleRow row)
    {
        int texts = row.Kinds.Count(kind => kind == CellKind.Text);
        return shape.IsCaption(row) || (texts > row.Values && !shape.IsData(row));
    }

    /// <summary>It has text over most of the values, or fills half as many cells as a row has.</summary>
    private bool SpansTheTable(SampleRow row)
    {
        int overValues = shape.ValueColumns.Count(column => row.CellAt(column).Length > 0);
        int filled = row.Cells.Count(cell => cell.Length > 0);
        bool coversMostValues = 2 * overValues > shape.ValueColumns.Length;
        int cells = shape.Typical.Cells.Count(cell => !ValueWithUncertainty.IsSign(cell));
        int signs = shape.Typical.Cells.Length - cells;
        return coversMostValues || filled >= Math.Max(FewestHeadings, (cells - signs) / 2);
    }

    private bool AreUnitsUnder(SampleRow names, SampleRow row)
    {
        // An empty cell past the last column sets a note apart.
        int width = Math.Max(names.Cells.Length, shape.Typical.Cells.Length);
        string[] cells = [.. row.Cells.TakeWhile((cell, column) => column < width || cell.Length > 0)];
        bool statesAValue = cells.Length == row.Cells.Length && HeadingSigns.IsSubHeader(row);
        return !statesAValue && HeadingSigns.AreUnits(cells);
    }

    /// <summary>A point for each cell that we recognise, and one for having a row of units.</summary>
    private static int Score(SampleRow names, SampleRow? units)
    {
        if (HeadingSigns.IsSubHeader(names) && units is null)
        {
            return 0;
        }

        int score = names.Cells.Count(HeadingSigns.IsRecognised);
        if (units is not null)
        {
            score += units.Cells.Count(HeadingSigns.IsRecognised) + 1;
        }

        return score;
    }

    private sealed record Candidate(SampleRow Names, SampleRow? Units, int Score)
    {
        public bool StatesUnits => Units is not null || Names.Cells.Any(HeadingSigns.HasUnitInBrackets);
    }
}
