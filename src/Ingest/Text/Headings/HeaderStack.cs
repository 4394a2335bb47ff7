namespace Calorimetry.Ingest;

/// <summary>
/// Finds the rows above and below the row of names that belong to the header too. A title, an export
/// detail or a sub-header stands in the same places, so a row joins only where the columns need it.
/// </summary>
internal sealed class HeaderStack(SampleRow[] rows, DataShape shape, TableSource source)
{
    /// <summary>Three levels of headings, and a row of units.</summary>
    private const int MostRows = 4;

    /// <summary>A single cell with more words than this is a title.</summary>
    private const int MostWordsOfASpanningHeading = 5;

    /// <param name="header">The row of names, and the row of units if it has one.</param>
    public List<SampleRow> Around(List<SampleRow> header)
    {
        while (header.Count < MostRows && Neighbour(header[^1], +1) is { } lower && Subdivides(lower, header))
        {
            header = [.. header, lower];
        }

        while (header.Count < MostRows && Neighbour(header[0], -1) is { } upper && Spans(upper, header))
        {
            header = [upper, .. header];
        }

        return header;
    }

    /// <summary>The text on the next line up or down. A rule may lie between, but no blank line.</summary>
    private SampleRow? Neighbour(SampleRow row, int step)
    {
        var next = rows.ElementAtOrDefault(Array.IndexOf(rows, row) + step);
        if (next is null || next.Cells.Length == 0 || next.Line.Number != row.Line.Number + step)
        {
            return null;
        }

        if (!next.Cells.Any(Cells.HasContent))
        {
            return Neighbour(next, step);
        }

        bool hasNumbers = shape.IsData(next) || shape.ValueColumns.Any(next.HasBareValueAt);
        return hasNumbers || next.IsComment ? null : next;
    }

    private bool Subdivides(SampleRow lower, List<SampleRow> header)
    {
        int[] filled = [.. shape.ValueColumns.Where(column => HasOwnCell(lower, header[^1], column))];
        if (filled.Length == 0)
        {
            return false;
        }

        if (!lower.ReadsAsCaption && HeadingSigns.AreUnits(filled.Select(lower.CellAt)))
        {
            return !header.Skip(1).Any(row => HeadingSigns.AreUnits(row.Cells));
        }

        string[] headings = Compose(header);
        bool IsUnnamed(int column) => headings.ElementAtOrDefault(column) is null or "";
        int firstNamed = Array.FindIndex(headings, heading => heading.Length > 0);
        bool NeedsIt(int column) =>
            IsUnnamed(column) && (column > firstNamed || !Caption.IsCondition(lower.Cells[column]));
        if (filled.Length > 1 && filled.Any(NeedsIt))
        {
            return true;
        }

        int[] repeated = Repeated(headings);
        return repeated.Length > 0
            && repeated.All(filled.Contains)
            && Repeated(Compose([.. header, lower])).Length < repeated.Length;
    }

    private bool Spans(SampleRow upper, List<SampleRow> header)
    {
        string[] headings = Compose(header);
        string HeadingAt(int column) => headings.ElementAtOrDefault(column) ?? "";
        bool IsInTable(int column) => HeadingAt(column).Length > 0 || shape.ValueColumns.Contains(column);
        var spans = new SpanningHeadings([upper, .. header], source).SpansOfTopRow();
        spans.RemoveAll(span => !IsInTable(span.First));
        int columns = headings.Count(heading => heading.Length > 0);
        if (
            spans.Count == 0
            || (spans is [var only] && only.Width >= columns && only.First <= shape.ValueColumns[0])
        )
        {
            return false;
        }

        bool IsMergedDownwards(ColumnSpan span) => !HasOwnCell(header[0], upper, span.First);
        if (spans.Count > 1 && spans.Any(IsMergedDownwards) && spans.All(span => !IsADetail(span.Text)))
        {
            bool namesAnIndex =
                spans.Where(IsMergedDownwards).All(span => span.First == 0 && HeadingAt(0) == "")
                && spans.All(span => span.Width == 1 && !HeadingSigns.IsRecognised(span.Text));
            return !namesAnIndex || Repeated(headings).Length > 0;
        }

        if (spans is [var single])
        {
            return IsOneSpanningHeading(single, headings);
        }

        return TellsApart(spans, headings) || AreGroups(spans);
    }

    /// <summary>"-H" over some of the columns is one, and a title is not.</summary>
    private static bool IsOneSpanningHeading(ColumnSpan span, string[] headings)
    {
        bool isTitle =
            span.Text.Split(' ').Length > MostWordsOfASpanningHeading
            || IsADetail(span.Text)
            || Caption.Is([span.Text], ' ');
        if (span.Width < 2 || isTitle)
        {
            return false;
        }

        bool isIndented = span.First > Array.FindIndex(headings, heading => heading.Length > 0);
        bool isMerged = span.IsMerged;
        bool givesTheUnit =
            HeadingSigns.HasUnitInBrackets(span.Text) && Header.Parse(headings[span.First]).Unit is null;
        return isIndented || givesTheUnit || (isMerged && HeadingSigns.IsRecognised(span.Text));
    }

    /// <summary>The same headings stand under different spanning cells, and none twice under one.</summary>
    private static bool TellsApart(List<ColumnSpan> spans, string[] headings)
    {
        int[] repeated = Repeated(headings);
        bool IsSpanned(int column) => spans.Any(span => span.Covers(column));
        bool HoldsNoneTwice(ColumnSpan span)
        {
            string[] under = [.. repeated.Where(span.Covers).Select(column => headings[column])];
            return under.Distinct().Count() == under.Length;
        }

        // A row of export details has a cell over every column, whether it needs one or not.
        int idle = spans.Count(span => span.Width == 1 && !repeated.Contains(span.First));
        return repeated.Length > 0 && repeated.All(IsSpanned) && spans.All(HoldsNoneTwice) && idle <= 1;
    }

    /// <summary>
    /// Each spans several columns. "T = 322 K" beside "p = 5 bar" is about the whole table.
    /// </summary>
    private static bool AreGroups(List<ColumnSpan> spans)
    {
        static string WithoutNumbers(ColumnSpan span) => string.Concat(span.Text.Where(char.IsLetter));
        bool areAlike = spans.DistinctBy(WithoutNumbers).Count() == 1;
        bool areNames = !spans.Any(span => IsADetail(span.Text) || Caption.IsCondition(span.Text));
        return spans.All(span => span.Width > 1) && (areAlike || areNames);
    }

    /// <summary>As in "Operator: AB".</summary>
    private static bool IsADetail(string cell) => cell.Contains(':', StringComparison.Ordinal);

    /// <summary>A cell that is merged downwards is empty in the lower row, or the same there.</summary>
    private static bool HasOwnCell(SampleRow lower, SampleRow upper, int column) =>
        lower.CellAt(column).Length > 0 && lower.Cells[column] != upper.CellAt(column);

    private string[] Compose(List<SampleRow> header) => new SpanningHeadings(header, source).Compose();

    /// <summary>The columns whose heading another has too.</summary>
    private static int[] Repeated(string[] headings)
    {
        bool IsRepeated(int column) =>
            headings[column].Length > 0
            && Array.IndexOf(headings, headings[column]) != Array.LastIndexOf(headings, headings[column]);
        return [.. Enumerable.Range(0, headings.Length).Where(IsRepeated)];
    }
}
