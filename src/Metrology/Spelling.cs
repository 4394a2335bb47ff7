using System.Text;

namespace Calorimetry.Metrology;

/// <summary>Compares words as people and keyboards write them.</summary>
internal static class Spelling
{
    // Each character of the first is folded to the one at the same place in the second.
    private const string Marked = "àáâãäåçèéêëìíîïñòóôõöùúûüµμ⁰¹²³₀₁₂₃⁻−–—‐‑∆º˚\u00a0\u202f\u2009⋅∙•×";
    private const string Plain = "aaaaaaceeeeiiiinooooouuuuuu01230123------δ°°   ····";

    /// <summary>
    /// From the full-width forms that Asian keyboards give to their ASCII twins, in code points.
    /// </summary>
    private const int FullWidthOffset = 0xfee0;

    /// <summary>In characters: enough to recognise a cell or a line by.</summary>
    private const int LongestQuote = 60;

    /// <summary>One slip is forgiven in this many letters.</summary>
    private const int LettersPerSlip = 3;

    /// <summary>
    /// Lower case, with no accents, super- or subscripts, and one spelling of µ, the minus and the space.
    /// </summary>
    public static string Fold(string text)
    {
        // "Â°" and "Âµ" are what UTF-8 becomes when a program has read it as Windows-1252.
        string mended = text.Replace("Â°", "°", StringComparison.Ordinal)
            .Replace("Âµ", "µ", StringComparison.Ordinal);
        var folded = new StringBuilder(text.Length);
        foreach (char c in mended.ToLowerInvariant())
        {
            if (!IsCombiningAccent(c) && !HasNoWidth(c))
            {
                folded.Append(PlainForm(c));
            }
        }

        return folded.ToString().Trim();
    }

    /// <summary>The known word that <paramref name="word"/> is probably a slip for.</summary>
    public static string? Nearest(string word, IEnumerable<string> known)
    {
        string? nearest = null;
        int leastDistance = int.MaxValue;
        foreach (string candidate in known)
        {
            int distance = Distance(Fold(word), Fold(candidate));
            if (distance <= SlipsForgiven(word, candidate) && distance < leastDistance)
            {
                nearest = candidate;
                leastDistance = distance;
            }
        }

        return nearest;
    }

    /// <summary>Text from a file, short and printable enough for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        var trimmed = text.Trim();
        string start = trimmed[..Math.Min(trimmed.Length, LongestQuote)].ToString();
        string shown = string.Concat(start.Select(c => char.IsControl(c) ? ' ' : c));
        return trimmed.Length > LongestQuote ? $"\"{shown}…\"" : $"\"{shown}\"";
    }

    /// <summary>Levenshtein's edit distance.</summary>
    public static int Distance(string a, string b)
    {
        // row[j] is the distance from the letters of a so far to the first j letters of b.
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char letter in a)
        {
            int[] previous = [.. row];
            row[0] = previous[0] + 1;
            for (int j = 1; j <= b.Length; j++)
            {
                int byDeleting = previous[j] + 1;
                int byInserting = row[j - 1] + 1;
                int byReplacing = previous[j - 1] + (letter == b[j - 1] ? 0 : 1);
                row[j] = Math.Min(Math.Min(byDeleting, byInserting), byReplacing);
            }
        }

        return row[^1];
    }

    private static int SlipsForgiven(string word, string candidate)
    {
        int slips = Math.Max(1, candidate.Length / LettersPerSlip);

        // Exchanging two letters counts as two slips, but in a very short word that many would match
        // anything.
        bool neitherIsShort = candidate.Length > LettersPerSlip && word.Length > LettersPerSlip;
        return neitherIsShort ? slips + 1 : slips;
    }

    private static char PlainForm(char c)
    {
        if (char.IsAscii(c))
        {
            return c;
        }

        int index = Marked.IndexOf(c, StringComparison.Ordinal);
        if (index >= 0)
        {
            return Plain[index];
        }

        return IsFullWidth(c) ? (char)(c - FullWidthOffset) : c;
    }

    private static bool IsCombiningAccent(char c) => c is >= '\u0300' and <= '\u036f';

    /// <summary>The zero-width space and the byte-order mark.</summary>
    private static bool HasNoWidth(char c) => c is '\u200b' or '\ufeff';

    private static bool IsFullWidth(char c) => c is >= '\uff01' and <= '\uff5e';
}
