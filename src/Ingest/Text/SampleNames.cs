namespace Calorimetry.Ingest;

/// <summary>
/// Tells a sample whose name begins with #, as "#1" and "#2 MEA" do, from a row that was commented out.
/// </summary>
internal static class SampleNames
{
    /// <summary>The lines, with <see cref="Line.NamesASample"/> set where it holds.</summary>
    /// <param name="diagnostics">Is told what was done with a line that could be either.</param>
    public static IReadOnlyList<Line> Marked(
        IReadOnlyList<Line> lines,
        TableSource source,
        List<Diagnostic> diagnostics
    )
    {
        if (!source.MayBeTyped || !lines.Any(MayNameASample))
        {
            return lines;
        }

        Line[] allAsRows = [.. lines.Select(line => line with { NamesASample = MayNameASample(line) })];
        var rows = SplitSample.AtBestSeparator(allAsRows, source).Rows;
        if (DataShape.Among(rows) is not { } shape)
        {
            return lines;
        }

        var data = rows.Where(shape.IsData).ToList();
        bool IsNumbered(SampleRow row) => row.Values > 0 && BeginsWithASerialNumber(row.Cells[0][1..]);
        var hashed = rows.Where(row => row.Line.NamesASample && (shape.IsTypical(row) || IsNumbered(row)));
        var others = data.FindAll(row => !row.Line.NamesASample);
        bool firstColumnHoldsNames =
            !others.Any(row => row.HasValueAt(0) && row.Values > 1) && !shape.Typical.HasValueAt(0);
        if (!firstColumnHoldsNames)
        {
            return lines;
        }

        string[] otherNames = [.. others.Select(row => row.Cells[0])];
        var samples = new HashSet<int>();
        foreach (var row in hashed)
        {
            string name = row.Cells[0][1..];
            if (IsSample(name, otherNames))
            {
                samples.Add(row.Line.Number);
            }
            else if (!otherNames.Contains(name) && !IsAMeasurement(name))
            {
                diagnostics.Add(TakenForAComment(row, source.File));
            }
        }

        return [.. lines.Select(line => line with { NamesASample = samples.Contains(line.Number) })];
    }

    /// <summary>A comment in words has a space after its #.</summary>
    private static bool MayNameASample(Line line) =>
        line.Text is ['#', var next, ..] && char.IsLetterOrDigit(next) && Cells.IsComment(line.Text);

    /// <param name="name">Without its #.</param>
    private static bool IsSample(string name, string[] otherNames)
    {
        if (IsAMeasurement(name) || otherNames.Contains(name))
        {
            return false;
        }

        // Among "1 MEA" and "2 MEA", "#3 MEA" is commented out.
        return otherNames.Length == 0
            || (BeginsWithASerialNumber(name) && !otherNames.Any(BeginsWithASerialNumber));
    }

    /// <summary>"1", "2 MEA" and "3b" do; "2MP" and "30 wt% MEA" do not.</summary>
    private static bool BeginsWithASerialNumber(string name)
    {
        var rest = name.AsSpan().TrimStart("0123456789");
        bool isJoinedToAWord = rest.TrimStart('-') is [>= 'A', >= 'A', ..];
        bool isAnAmount = Caption.IsCondition(string.Join(' ', name.Split(' ').Take(2)));
        return rest.Length < name.Length && !isJoinedToAWord && !isAnAmount;
    }

    /// <summary>A number with decimals, a date or a time.</summary>
    private static bool IsAMeasurement(string name) =>
        !name.Any(char.IsLetter) && name.AsSpan().ContainsAny(".,:/");

    private static Diagnostic TakenForAComment(SampleRow row, InputFile file) =>
        Diagnostic.Warning(
            "commented-row",
            $"the line begins with #, so it was left out as a comment. If {Spelling.Quote(row.Cells[0])} "
                + "is the name of a sample, remove the #; if not, put a space after it.",
            file.At(row.Line.Number)
        );
}
