namespace Calorimetry.Ingest;

/// <summary>A file's decimal mark, taken from the cells that can be read only one way.</summary>
/// <param name="IsCertain">
/// False where commas were taken for decimal marks with nothing to confirm it.
/// </param>
internal readonly record struct DecimalMarkVote(NumberText Style, bool IsCertain)
{
    /// <param name="stated">The decimal mark that run.toml gives, which settles the matter.</param>
    public static DecimalMarkVote Among(IEnumerable<string> cells, char? stated)
    {
        if (stated is { } statedMark)
        {
            return new(new NumberText(statedMark, Grouped: true), IsCertain: true);
        }

        // The last mark of a number is its decimal mark, except that "1,234" leaves it in doubt.
        string[] marked = [.. cells.Where(cell => cell.AsSpan().ContainsAny('.', ','))];
        string[] doubtful = [.. marked.Where(NumberText.MayMarkThousands)];
        string[] clear = [.. marked.Where(cell => !NumberText.MayMarkThousands(cell))];

        int commaLead = CommaLead(clear);
        if (commaLead == 0)
        {
            commaLead = CommaLead(doubtful);
        }

        bool grouped = clear.Any(HasBothMarks);
        if (commaLead > 0)
        {
            return new(new NumberText(',', grouped), IsCertain: clear.Any(LastMarkIsComma));
        }

        return new(new NumberText('.', grouped), IsCertain: true);
    }

    /// <summary>How many more of the cells have a comma for their last mark than have a point.</summary>
    private static int CommaLead(string[] cells)
    {
        int commas = cells.Count(LastMarkIsComma);
        int points = cells.Length - commas;
        return commas - points;
    }

    private static bool LastMarkIsComma(string cell) => cell.LastIndexOf(',') > cell.LastIndexOf('.');

    private static bool HasBothMarks(string cell) =>
        cell.Contains('.', StringComparison.Ordinal) && cell.Contains(',', StringComparison.Ordinal);
}
