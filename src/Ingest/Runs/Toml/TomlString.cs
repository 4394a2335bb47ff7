namespace Calorimetry.Ingest;

/// <summary>Where a text in quotes ends, by the rules of TOML.</summary>
internal static class TomlString
{
    /// <summary>So many quotes open a text that may run over several lines.</summary>
    private const int LongQuotes = 3;

    public static bool RunsOverLines(ReadOnlySpan<char> text) =>
        text.StartsWith("\"\"\"") || text.StartsWith("'''");

    /// <param name="text">Begins with a single or a double quote.</param>
    /// <returns>With its quotes. One that is not closed ends with its line, or with the file.</returns>
    public static int LengthAtStartOf(ReadOnlySpan<char> text)
    {
        bool isLong = RunsOverLines(text);
        var quotes = text[..(isLong ? LongQuotes : 1)];
        int at = quotes.Length;
        while (at < text.Length && (isLong || text[at] != '\n'))
        {
            if (text[at..].StartsWith(quotes))
            {
                // A long text may itself end in a quote or two.
                int run = text[at..].Length - text[at..].TrimStart(quotes[0]).Length;
                return at + (isLong ? run : 1);
            }

            bool escapes = quotes[0] == '"' && text[at..] is ['\\', not '\n', ..];
            at += escapes ? 2 : 1;
        }

        return at;
    }
}
