namespace Calorimetry.Ingest;

/// <summary>
/// Refuses, from its first lines, a file that would otherwise be taken for a strange table.
/// </summary>
internal static class UnusableContent
{
    /// <summary>XML and HTML declare themselves at the top; further down, a tag is only a remark.</summary>
    private const int LinesSearchedForMarkup = 5;

    /// <summary>Any text may hold a few control characters, left by a serial line or an editor.</summary>
    private const int StrayControlCharacters = 3;

    /// <summary>One more is allowed in this many characters. Random bytes have one in 32.</summary>
    private const int CharactersPerStray = 200;

    /// <param name="characters">The length of the sample.</param>
    public static void RefuseMarkupAndBinary(List<Line> sample, int characters, InputFile file)
    {
        bool isMarkup = sample.Take(LinesSearchedForMarkup).Any(OpensMarkup);
        int controlCharacters = sample.Sum(line => line.Text.Count(IsNeverInText));
        bool isBinary = controlCharacters > StrayControlCharacters + (characters / CharactersPerStray);
        if (isMarkup || isBinary)
        {
            throw NotATable("neither a text table nor a workbook", file.At());
        }
    }

    /// <summary>Refuses JSON and TOML, whose numbers could pass for a column.</summary>
    public static void RefuseSettings(List<Line> sample, InputFile file)
    {
        if (sample.Count > 0 && OpensJson(sample[0].Text) && sample.TrueForAll(MayBeJson))
        {
            throw JsonIsNoTable(file.At());
        }

        if (IsToml(sample))
        {
            throw NotATable("a list of settings, as in TOML, and no table", file.At());
        }
    }

    /// <summary>A brace or a bracket, and then no word: "[s],[mV]" is a header.</summary>
    public static bool OpensJson(ReadOnlySpan<char> line)
    {
        var text = line.Trim();
        return text is ['{' or '[', ..]
            && text[1..].TrimStart() is [] or [< 'A' or '[' or ']' or '{' or '}', ..];
    }

    public static InputException JsonIsNoTable(Place place) => NotATable("JSON, and no table", place);

    private static InputException NotATable(string what, Place place) =>
        new("not-a-table", $"this is {what}. Export the data as text, .xlsx or .xls.", place);

    /// <summary>A table may follow a line of JSON that describes it. Its rows are not like this.</summary>
    private static bool MayBeJson(Line line)
    {
        var text = line.Text.AsSpan().Trim();
        return text is ['{' or '}' or '[' or ']' or '"', ..] or [.., ',' or ']' or '}']
            || !text.ContainsAny(",;\t ");
    }

    /// <summary>Every line is a comment, a [section], a key = value, or goes on from one.</summary>
    private static bool IsToml(List<Line> sample)
    {
        bool anyKey = false;
        bool inText = false;
        int openBrackets = 0;
        foreach (var line in sample)
        {
            var text = line.Text.AsSpan().Trim();
            int equals = text.IndexOf('=');
            bool setsAKey = equals > 0 && !text[..equals].Trim().ContainsAny(" \t,;");
            if (!setsAKey && !inText && openBrackets <= 0 && text is not ['#' or '[', ..])
            {
                return false;
            }

            anyKey = anyKey || setsAKey;
            inText = inText != (text.Count("\"\"\"") == 1);
            openBrackets += text is ['#', ..] ? 0 : text.Count('[') - text.Count(']');
        }

        return anyKey;
    }

    /// <summary>&lt;?xml, &lt;!DOCTYPE or &lt;html.</summary>
    private static bool OpensMarkup(Line line) =>
        line.Text.AsSpan().TrimStart() is ['<', '?' or '!', ..] or ['<', 'h' or 'H', 't' or 'T', ..];

    /// <summary>The control characters below the tab. NUL is spared: it can pad a damaged log.</summary>
    private static bool IsNeverInText(char c) => c is > '\0' and < '\t';
}
