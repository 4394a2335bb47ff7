namespace Calorimetry.Ingest;

/// <summary>
/// The lines under the header that are not rows. Between rows they are damage, and after the last row a
/// footer. Comments and ruled lines among the rows are passed over.
/// </summary>
/// <param name="remarks">Null for a log.</param>
internal sealed class SkippedLines(Layout layout, TableSource source, RemarkList? remarks)
{
    /// <summary>Each gets a warning. Later ones are only counted, so as not to bury other messages.</summary>
    private const int LinesReported = 20;

    /// <summary>Lines held between two rows, so that a long tail of text cannot fill the memory.</summary>
    private const int LinesHeld = 1000;

    /// <summary>The characters held of each such line, for the same reason.</summary>
    private const int CharactersHeld = 2000;

    private static readonly string[] SummaryWords =
    [
        "total",
        "totals",
        "totaux",
        "sum",
        "somme",
        "mean",
        "average",
        "avg",
        "moyenne",
        "media",
        "stdev",
        "sd",
    ];

    private readonly List<Line> sinceLastRow = [];
    private readonly List<Diagnostic> damage = [];
    private readonly InputFile file = source.File;
    private int unreported;

    /// <summary>Made when first needed, which in most logs is never.</summary>
    private RepeatedHeader Repeats => field ??= new RepeatedHeader(layout);

    public bool AnySinceLastRow => sinceLastRow.Count > 0;

    public void Add(ReadOnlySpan<char> line, int number)
    {
        if (sinceLastRow.Count < LinesHeld)
        {
            var held = line[..Math.Min(line.Length, CharactersHeld)];
            sinceLastRow.Add(new Line(held.ToString(), number));
        }
    }

    /// <summary>The line has proved to be a row after all.</summary>
    public void Withdraw(int number) => sinceLastRow.RemoveAll(line => line.Number == number);

    /// <summary>The table goes on at this line, so the lines since the last row were no footer.</summary>
    public void RowFollows(int number)
    {
        foreach (var line in sinceLastRow.Where(line => line.Number < number && Cells.HasContent(line.Text)))
        {
            if (Repeats.IsDifferent(line))
            {
                throw RepeatedHeader.Changed(Shown(line), file.At(line.Number));
            }

            remarks?.AddAmongRows(line, Repeats.IsSame(line));
            if (!IsComment(line))
            {
                AddDamage(line);
            }
        }

        sinceLastRow.RemoveAll(line => line.Number < number);
    }

    /// <summary>The remarks of the table if the file ends here.</summary>
    public List<Remark> Remarks() => remarks?.All(sinceLastRow, line => Repeats.IsSame(line)) ?? [];

    /// <summary>What to tell the user if the file ends here.</summary>
    public List<Diagnostic> Report()
    {
        List<Diagnostic> diagnostics = [.. damage];
        if (unreported > 0)
        {
            string message = $"{unreported} later lines are damaged too, and left out.";
            diagnostics.Add(Diagnostic.Warning("damaged-line", message, file.At(damage[^1].Line)));
        }

        // A line that begins like a row is a damaged row, not the start of a footer.
        var lines = sinceLastRow.FindAll(line => !IsComment(line));
        var damagedRows = lines.TakeWhile(IsMeantAsARow).ToList();
        diagnostics.AddRange(damagedRows.Take(LinesReported).Select(Damaged));
        if (lines.Count > damagedRows.Count)
        {
            RefuseASecondTable(lines);
            diagnostics.Add(Footer(lines[damagedRows.Count]));
        }

        return diagnostics;
    }

    /// <summary>Whether a cell is a single word such as "Total" or "Mean".</summary>
    public static bool IsSummary(string cell) =>
        Header.WordsOf(cell) is [var word] && SummaryWords.Contains(word);

    /// <summary>
    /// Each sub-header of a typed table has its own warning, which is withdrawn if it is understood.
    /// </summary>
    private void AddDamage(Line line)
    {
        if (source.Options.Use != TableUse.Typed && damage.Count >= LinesReported)
        {
            unreported++;
            return;
        }

        var diagnostic = Damaged(line);
        bool mayBeASubHeader = source.Options.Use == TableUse.Typed && diagnostic.Severity != Severity.Error;
        bool isFirstError =
            diagnostic.Severity == Severity.Error && damage.All(d => d.Severity != Severity.Error);
        if (isFirstError || damage.Count < (mayBeASubHeader ? RemarkList.MostKept : LinesReported))
        {
            damage.Add(diagnostic);
        }
        else
        {
            unreported++;
        }
    }

    /// <summary>Rows with more columns under another header are no footer.</summary>
    private void RefuseASecondTable(List<Line> lines)
    {
        foreach (var (line, next) in lines.Zip(lines.Skip(1)))
        {
            if (Cells.BeginsAsANumber(next.Text) && Repeats.IsDifferent(line) && Repeats.SharesAName(line))
            {
                throw RepeatedHeader.Changed(Shown(line), file.At(line.Number));
            }
        }
    }

    private string[] CellsOf(Line line) =>
        [.. Cells.Split(line.Text, layout.Separator).Skip(layout.FirstColumn)];

    private bool IsComment(Line line)
    {
        if (Cells.IsComment(line.Text))
        {
            return !layout.LinesNamingSamples.Contains(line.Number);
        }

        return layout.FirstColumn > 0 && Cells.IsComment(CellsOf(line).FirstOrDefault(""));
    }

    private bool IsMeantAsARow(Line line)
    {
        string[] cells = CellsOf(line);
        if (IsSummary(cells.FirstOrDefault("")) || SubHeader.Is(cells, layout))
        {
            return false;
        }

        string firstFilled = cells.FirstOrDefault(cell => cell.Length > 0, "");
        if (Cells.BeginsAsANumber(firstFilled) && !Caption.BeginsWithAName(firstFilled))
        {
            return true;
        }

        // Where rows begin with a label, only the number of cells can tell.
        bool rowsBeginWithText = layout.Kinds[layout.FirstColumn] == CellKind.Text;
        return rowsBeginWithText && layout.FirstColumn + cells.Length >= layout.Headers.Length;
    }

    private Diagnostic Damaged(Line line)
    {
        var place = file.At(line.Number);
        if (Repeats.IsSame(line))
        {
            return Diagnostic.Warning(
                "repeated-header",
                "the header is repeated here; the rows above and below are read as one table. "
                    + "If they are separate experiments, save each in its own file.",
                place
            );
        }

        int values = layout.Headers.Length - layout.FirstColumn;
        string cause = $"{Spelling.Quote(Shown(line))} is not a row of {values} values";
        if (source.Options.Use == TableUse.Typed && IsMeantAsARow(line) && line.Text.Any(char.IsAsciiDigit))
        {
            string remedy =
                CellsOf(line).Length > values
                    ? "Put each number whole in the cell under its heading, and begin any note with a word."
                    : "Correct the line, or put # in front of it if it is no measurement.";
            return Diagnostic.Error("damaged-line", $"{cause}. {remedy}", place);
        }

        return Diagnostic.Warning("damaged-line", $"{cause}, and is left out.", place);
    }

    private string Shown(Line line) =>
        source.IsWorkbook
            ? string.Join(" | ", line.Text.Split('\t', StringSplitOptions.RemoveEmptyEntries))
            : line.Text;

    private Diagnostic Footer(Line firstLine) =>
        Diagnostic.Info(
            "footer",
            $"the table ends here; {Spelling.Quote(Shown(firstLine))} and what follows was not read as data.",
            file.At(firstLine.Number)
        );
}
