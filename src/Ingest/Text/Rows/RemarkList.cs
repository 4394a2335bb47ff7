namespace Calorimetry.Ingest;

/// <summary>Collects the <see cref="Remark"/>s of a table that may be typed.</summary>
internal sealed class RemarkList(Layout layout)
{
    /// <summary>Of each of two sorts, lines and notes beside lines. Nobody types more.</summary>
    public const int MostKept = 2000;

    private readonly List<Remark> amongRows = [];
    private readonly List<Remark> beside = [];

    /// <summary>The lines above the header, and the notes beside it.</summary>
    /// <param name="columns">How many the table has.</param>
    public static List<Remark> AroundTheHeader(SplitSample sample, TableBody body, int columns)
    {
        int firstOfHeader = sample.Rows.TakeWhile(body.Top.HasAbove).Count();
        var remarks = new List<Remark>();
        foreach (var row in sample.Rows.Take(firstOfHeader).TakeLast(MostKept))
        {
            if (Cells.HasContent(row.Text))
            {
                remarks.Add(
                    new(CellsOf(row.Line.Text, sample.Separator), row.Line.Number, RemarkPlace.AboveHeader)
                );
            }
        }

        // Between spaces, a header has more words than the table has columns.
        SampleRow[] header = sample.Separator == ' ' ? [] : sample.Rows[firstOfHeader..body.Top.FirstRow];
        int end = Math.Min(columns, body.Area.End);
        foreach (var row in header)
        {
            if (Beside(row.Cells, row.Line.Number, body.Area.First, end) is { } note)
            {
                remarks.Add(note);
            }
        }

        return remarks;
    }

    /// <summary>Keeps what a line has outside the table's columns.</summary>
    public void AddBeside(ReadOnlySpan<char> line, int number)
    {
        if (beside.Count >= MostKept)
        {
            return;
        }

        string[] cells = Cells.Split(line.ToString(), layout.Separator);
        if (Beside(cells, number, layout.FirstColumn, layout.Headers.Length) is { } note)
        {
            beside.Add(note);
        }
    }

    public void AddAmongRows(Line line, bool repeatsHeader)
    {
        if (amongRows.Count < MostKept)
        {
            amongRows.AddRange(Of(line, RemarkPlace.AmongRows, repeatsHeader));
        }
    }

    /// <param name="below">The lines after the last row.</param>
    public List<Remark> All(IEnumerable<Line> below, Func<Line, bool> repeatsHeader)
    {
        var footer = below.SelectMany(line => Of(line, RemarkPlace.Below, repeatsHeader(line)));
        return
        [
            .. layout.Remarks.Concat(amongRows).Concat(footer).Concat(beside).OrderBy(remark => remark.Line),
        ];
    }

    /// <summary>A sub-header may run on past the last column, but an empty cell there ends it.</summary>
    private IEnumerable<Remark> Of(Line line, RemarkPlace place, bool repeatsHeader)
    {
        if (!Cells.HasContent(line.Text))
        {
            yield break;
        }

        string[] cells = CellsOf(line.Text, layout.Separator);
        int end = Math.Min(layout.Headers.Length, cells.Length);
        while (end < cells.Length && cells[end].Length > 0)
        {
            end++;
        }

        yield return new Remark(cells[..end], line.Number, place) { RepeatsHeader = repeatsHeader };
        if (Beside(cells, line.Number, first: 0, end) is { } note)
        {
            yield return note;
        }
    }

    private static Remark? Beside(string[] cells, int line, int first, int end)
    {
        string[] outside = [.. cells.Select((cell, column) => column < first || column >= end ? cell : "")];
        return outside.Any(Cells.HasContent) ? new Remark(outside, line, RemarkPlace.Beside) : null;
    }

    private static string[] CellsOf(string line, char separator)
    {
        if (separator == ' ')
        {
            return [line.Trim()];
        }

        // The comma of "p = 0,5 MPa" separates nothing.
        string[] cells = Cells.Split(line, separator);
        for (int at = cells.Length - 1; at > 0 && separator == ','; at--)
        {
            string joined = $"{cells[at - 1]},{cells[at]}";
            string lastWord = cells[at - 1].Split(' ', '=')[^1];
            bool endsInAWholeNumber =
                lastWord.Length > 0 && lastWord != cells[at - 1] && lastWord.All(char.IsAsciiDigit);
            bool goesOnInDigits =
                cells[at] is [>= '0' and <= '9', ..] && Cells.Decimals(cells[at].Split(' ')[0]) == 0;
            if (endsInAWholeNumber && goesOnInDigits && line.Contains(joined, StringComparison.Ordinal))
            {
                (cells[at - 1], cells[at]) = (joined, "");
            }
        }

        return cells;
    }
}
