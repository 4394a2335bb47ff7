namespace Calorimetry.Ingest;

/// <summary>
/// Tells a line that states something, such as "p = 0.5 MPa", "30 wt% MEA" or "Series 2", from a row: each
/// of its numbers has a unit after it or a label before it.
/// </summary>
internal static class Caption
{
    /// <summary>The punctuation around a word that means nothing here.</summary>
    private static readonly char[] Punctuation = [',', ';', '(', ')', '[', ']', '*', '"', '|', '#'];

    private static readonly char[] Spaces = [' ', '\t', '\u00a0', '\u202f', '\u2009'];

    /// <summary>What may stand in a cell of its own, with its number in the next.</summary>
    private static readonly string[] Labels =
    [
        "p",
        "t",
        "w",
        "pressure",
        "pression",
        "temperature",
        "series",
        "serie",
        "run",
        "set",
        "experiment",
    ];

    /// <summary>Whether the cells hold a number, and none that stands bare.</summary>
    /// <param name="separator">With spaces, the cells are the words of one text.</param>
    public static bool Is(IReadOnlyList<string> cells, char separator)
    {
        bool cellsAreWords = separator == ' ';
        string[] filled = cellsAreWords
            ? [string.Join(' ', cells)]
            : [.. cells.Where(cell => cell.Length > 0)];
        bool anyNumber = false;
        for (int cell = 0; cell < filled.Length; cell++)
        {
            string[] words = WordsOf(filled[cell]);
            for (int at = 0; at < words.Length; at++)
            {
                if (!Cells.BeginsAsANumber(words[at]) || IsAName(words[at]))
                {
                    continue;
                }

                anyNumber = true;
                bool isExplained =
                    IsExplainedInItsCell(words, at, cellsAreWords)
                    || (words.Length == 1 && IsExplainedByANeighbour(filled, cell));
                if (!isExplained)
                {
                    return false;
                }
            }
        }

        return anyNumber;
    }

    /// <summary>Whether a cell gives a value to something: "p = 5", "0.5 MPa", "MEA 30 %".</summary>
    public static bool IsCondition(string cell)
    {
        if (!cell.AsSpan().ContainsAnyInRange('0', '9'))
        {
            return false;
        }

        // The unit of "Flow 1 (mL/min)" is not that of the 1, so a word is put between them.
        string[] words = WordsOf(
            cell.Replace(" (", " with (", StringComparison.Ordinal)
                .Replace(" [", " with [", StringComparison.Ordinal)
        );
        for (int at = 0; at < words.Length; at++)
        {
            if (Cells.BeginsAsANumber(words[at]) && (FollowsEquals(words, at) || HasAUnit(words, at)))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a cell names the number in the next: "p (MPa)", "T =", "Series".</summary>
    public static bool IsLabel(string cell)
    {
        if (cell.Length == 0 || Cells.BeginsAsANumber(cell))
        {
            return false;
        }

        return cell[^1] is '=' or ':'
            || Labels.Contains(Spelling.Fold(cell))
            || (!IsCondition(cell) && Header.Parse(cell).Unit is not null);
    }

    /// <summary>Whether a cell begins with a digit that is no number, as in "2MP" and "2nd run".</summary>
    public static bool BeginsWithAName(string cell) => WordsOf(cell) is [var first, ..] && IsAName(first);

    private static string[] WordsOf(string cell)
    {
        string[] words = cell.Replace("=", " = ", StringComparison.Ordinal).Split(Spaces);
        words = Array.ConvertAll(words, word => word.Trim(Punctuation));
        return Array.FindAll(words, word => word.Length > 0);
    }

    private static bool IsExplainedInItsCell(string[] words, int at, bool cellsAreWords)
    {
        bool followsAWord = at > 0 && IsAName(words[at - 1]);
        if (followsAWord || FollowsEquals(words, at) || HasAUnit(words, at))
        {
            return true;
        }

        // "5 M MEA" is a caption, but between spaces "0.6 abc" is a damaged row, as "0.6 a" is anywhere.
        string[] after = [.. words.Skip(at + 1).TakeWhile(IsAName)];
        bool isJoinedToALetter = char.IsLetter(words[at][^1]);
        bool oneWordWillDo = isJoinedToALetter || (!cellsAreWords && after is [{ Length: > 1 }]);
        return after.Length >= (oneWordWillDo ? 1 : 2);
    }

    private static bool IsExplainedByANeighbour(string[] cells, int at) =>
        (at > 0 && IsLabel(cells[at - 1])) || (at + 1 < cells.Length && IsAUnit(cells[at + 1]));

    private static bool FollowsEquals(string[] words, int at) => at > 0 && words[at - 1][^1] is '=' or ':';

    private static bool HasAUnit(string[] words, int at)
    {
        string joined = AfterTheNumber(words[at]);
        return joined.Length > 0 ? IsAUnit(joined) : at + 1 < words.Length && IsAUnit(words[at + 1]);
    }

    /// <summary>A small letter alone is more likely a footnote mark.</summary>
    private static bool IsAUnit(string word)
    {
        if (word is [>= 'a' and <= 'z'] || Cells.BeginsAsANumber(word))
        {
            return false;
        }

        return word.Contains('%', StringComparison.Ordinal) && !word.Any(char.IsAsciiDigit)
            || (word.Any(char.IsLetter) && Unit.Parse(word) is not null);
    }

    /// <summary>A word, which may begin with a digit as "2MP" and "2-MP" do.</summary>
    private static bool IsAName(string word)
    {
        if (!Cells.BeginsAsANumber(word))
        {
            return word.Any(char.IsLetter);
        }

        string rest = word[1..].TrimStart('-');
        return rest.Length > 1 && char.IsLetter(rest[0]) && char.IsLetter(rest[1]) && !IsAUnit(rest);
    }

    private static string AfterTheNumber(string word) =>
        word.AsSpan().TrimStart("-+−0123456789.,").ToString();
}
