using System.Text;

namespace Calorimetry.Metrology;

/// <summary>Compares words as people and keyboards write them.</summary>
internal static class Spelling
{
    private const string Marked = "àáâãäåçèéêëìíîïñòóôõöùúûüµμ⁰¹²³₀₁₂₃⁻−–—‐‑∆º˚\u00a0\u202f\u2009⋅∙•×";
    private const string Plain = "aaaaaaceeeeiiiinooooouuuuuu01230123------δ°°   ····";

    /// <summary>Lower case, with no accents, super- or subscripts, and one spelling of µ, the minus and the space.</summary>
    public static string Fold(string text)
    {
        var folded = new StringBuilder(text.Length);

        // "Â°" and "Âµ" are what UTF-8 becomes when a program has read it as Windows-1252.
        foreach (
            char c in text.Replace("Â°", "°", StringComparison.Ordinal)
                .Replace("Âµ", "µ", StringComparison.Ordinal)
                .ToLowerInvariant()
        )
        {
            int index = c < 128 ? -1 : Marked.IndexOf(c, StringComparison.Ordinal);
            if (c is not ((>= '\u0300' and <= '\u036f') or '\u200b' or '\ufeff'))
            {
                bool fullWidth = c is >= '\uff01' and <= '\uff5e';
                folded.Append(
                    index >= 0 ? Plain[index]
                    : fullWidth ? (char)(c - 0xfee0)
                    : c
                );
            }
        }

        return folded.ToString().Trim();
    }

    /// <summary>The known word that <paramref name="word"/> is probably a slip for.</summary>
    public static string? Nearest(string word, IEnumerable<string> known) =>
        known
            .Select(candidate => (candidate, Distance: Distance(Fold(word), Fold(candidate))))
            .Where(c =>
                c.Distance
                <= Math.Max(1, c.candidate.Length / 3) + (c.candidate.Length > 3 && word.Length > 3 ? 1 : 0)
            )
            .OrderBy(c => c.Distance)
            .Select(c => c.candidate)
            .FirstOrDefault();

    /// <summary>Text from a file, short and printable enough for a message.</summary>
    public static string Quote(ReadOnlySpan<char> text)
    {
        text = text.Trim();
        string shown = string.Concat(
            text[..Math.Min(text.Length, 60)].ToString().Select(c => char.IsControl(c) ? ' ' : c)
        );
        return text.Length > 60 ? $"\"{shown}…\"" : $"\"{shown}\"";
    }

    /// <summary>Levenshtein's edit distance.</summary>
    public static int Distance(string a, string b)
    {
        int[] row = [.. Enumerable.Range(0, b.Length + 1)];
        foreach (char c in a)
        {
            int diagonal = row[0]++;
            for (int j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (c == b[j - 1] ? 0 : 1))
                );
            }
        }

        return row[^1];
    }
}
