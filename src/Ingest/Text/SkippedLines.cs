namespace Calorimetry.Ingest;

/// <summary>
/// The lines under the header that are not rows. Between rows they are damage, and after the last row a
/// footer. Comments and ruled lines among the rows are passed over.
/// </summary>
internal sealed class SkippedLines(Layout layout, InputFile file, TableUse use)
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
    private int unreported;

    public bool AnySinceLastRow => sinceLastRow.Count > 0;

    public void Add(ReadOnlySpan<char> line, int number)
    {
        if (sinceLastRow.Count < LinesHeld)
        {
            var held = line[..Math.Min(line.Length, CharactersHeld)];
            sinceLastRow.Add(new Line(held.ToString(), number));
        }
    }

    /// <summary>The table goes on, so the lines since the last row were no footer.</summary>
    public void RowFollows()
    {
        foreach (var line in sinceLastRow.Where(HasContent))
        {
            if (damage.Count < LinesReported)
            {
                damage.Add(Damaged(line));
            }
            else
            {
                unreported++;
            }
        }

        sinceLastRow.Clear();
    }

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
        var damagedRows = sinceLastRow.TakeWhile(IsMeantAsARow).ToList();
        diagnostics.AddRange(damagedRows.Take(LinesReported).Select(Damaged));
        if (sinceLastRow.Count > damagedRows.Count)
        {
            diagnostics.Add(Footer(sinceLastRow[damagedRows.Count]));
        }

        return diagnostics;
    }

    /// <summary>Whether the first cell is a single word such as "Total" or "Mean".</summary>
    public bool IsSummary(string line)
    {
        string firstCell = Cells.Split(line, layout.Separator).FirstOrDefault("");
        return Header.WordsOf(firstCell) is [var word] && SummaryWords.Contains(word);
    }

    private static bool HasContent(Line line) =>
        !Cells.IsComment(line.Text) && line.Text.Any(char.IsLetterOrDigit);

    private bool IsMeantAsARow(Line line)
    {
        if (IsSummary(line.Text))
        {
            return false;
        }

        bool beginsWithANumber = line.Text.AsSpan().TrimStart(" \t\"-") is [>= '0' and <= '9', ..];
        if (beginsWithANumber)
        {
            return true;
        }

        // Where rows begin with a label, only the number of cells can tell.
        bool rowsBeginWithText = layout.Kinds[0] == CellKind.Text;
        return rowsBeginWithText && Cells.Split(line.Text, layout.Separator).Length >= layout.Headers.Length;
    }

    private Diagnostic Damaged(Line line)
    {
        var place = file.At(line.Number);
        if (line.Text == layout.HeaderLine?.Text)
        {
            return Diagnostic.Warning(
                "repeated-header",
                "the header is repeated here; the rows above and below are read as one table. "
                    + "If they are separate experiments, save each in its own file.",
                place
            );
        }

        string cause = $"{Spelling.Quote(line.Text)} is not a row of {layout.Headers.Length} values";
        if (use == TableUse.Typed && IsMeantAsARow(line) && line.Text.Any(char.IsAsciiDigit))
        {
            return Diagnostic.Error(
                "damaged-line",
                $"{cause}. Correct the line, or put # in front of it to leave it out.",
                place
            );
        }

        return Diagnostic.Warning("damaged-line", $"{cause}, and is left out.", place);
    }

    private Diagnostic Footer(Line firstLine) =>
        Diagnostic.Info(
            "footer",
            $"the table ends here; {Spelling.Quote(firstLine.Text)} and what follows was not read as data.",
            file.At(firstLine.Number)
        );
}
