using System.Globalization;
using System.Text;

namespace Calorimetry.Metrology;

/// <summary>
/// Cuts a text into the tokens of <see cref="UnitGrammar"/>: words, numbers, brackets, strokes, and powers,
/// which are written "^-1" however they came. Signs of multiplication are dropped.
/// </summary>
internal static class UnitTokens
{
    private const string Raised = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const string Lowered = "-0123456789";

    /// <summary>Formulae whose digit is no power.</summary>
    private static readonly string[] Formulae = ["co2", "h2o", "nh3", "2mp", "3mp", "4mp"];

    public static List<string> Of(string text)
    {
        // The French d' is no day.
        string folded = Spelling
            .Fold(WithCarets(text))
            .Replace('’', '\'')
            .Replace(" d'", " ", StringComparison.Ordinal);
        // "std. cm3" is scm3, and "N mL" is NmL.
        folded = folded.Split(' ', 2) switch
        {
            ["std" or "std.", var volume] => $"s{volume}",
            ["n", var volume] => $"n{volume}",
            _ => folded,
        };
        var tokens = new List<string>();
        int at = 0;
        while (at < folded.Length)
        {
            if (Take(folded, ref at) is { } token)
            {
                tokens.Add(token);
            }
        }

        return tokens;
    }

    /// <returns>Null for any other token.</returns>
    public static int? PowerIn(string token) =>
        token is ['^', _, ..] && int.TryParse(token.AsSpan(1), CultureInfo.InvariantCulture, out int power)
            ? power
            : null;

    /// <summary>"10³" becomes "10^3", which folding alone would make 103.</summary>
    public static string WithCarets(string text)
    {
        var written = new StringBuilder();
        bool wasRaised = false;
        foreach (char c in text)
        {
            int index = Raised.IndexOf(c, StringComparison.Ordinal);
            bool isRaised = index >= 0;
            bool followsMinus = written.Length > 0 && written[^1] is '-' or '−' or '–';
            if (isRaised && !wasRaised && !followsMinus)
            {
                written.Append('^');
            }

            written.Append(isRaised ? Lowered[index] : c);
            wasRaised = isRaised;
        }

        return written.Replace("CO^2", "CO2").ToString();
    }

    /// <returns>Null for what only joins two terms.</returns>
    private static string? Take(string text, ref int at)
    {
        int start = at;
        if (FormulaAt(text, at) is { } formula)
        {
            at += formula.Length;
            return formula;
        }

        if (IsPartOfAWord(text[at]))
        {
            while (at < text.Length && IsPartOfAWord(text[at]) && FormulaAt(text, at) is null)
            {
                at++;
            }

            return text[start..at];
        }

        if ((TakeChemicalName(text, ref at) ?? TakeNumber(text, ref at)) is { } number)
        {
            return number;
        }

        at++;
        return text[start] switch
        {
            ' ' or '·' or '.' or '*' or '_' or ',' or '{' or '}' or '-' or '+' => null,
            '[' => "(",
            ']' => ")",
            var other => $"{other}",
        };
    }

    /// <summary>
    /// A number is a power where it has a caret or a minus, or is glued to what goes before.
    /// </summary>
    private static string? TakeNumber(string text, ref int at)
    {
        int end = at;
        bool hasCaret = Skip(text, ref end, "^");
        bool isBracketed = hasCaret && Skip(text, ref end, "({");
        bool isNegative = Skip(text, ref end, "-");
        int firstDigit = end;
        while (end < text.Length && char.IsAsciiDigit(text[end]))
        {
            end++;
        }

        if (end == firstDigit)
        {
            return null;
        }

        string digits = text[firstDigit..end];
        bool isGlued = at > 0 && (char.IsLetter(text[at - 1]) || text[at - 1] == ')');
        if (isBracketed)
        {
            Skip(text, ref end, ")}");
        }

        at = end;
        if (isNegative)
        {
            return $"^-{digits}";
        }

        return hasCaret || isGlued ? $"^{digits}" : digits;
    }

    /// <summary>One that begins with a locant, as "2-MP" and "1DMA2P" do.</summary>
    private static string? TakeChemicalName(string text, ref int at)
    {
        bool beginsAWord = at > 0 && text[at - 1] == ' ' && char.IsAsciiDigit(text[at]);
        if (
            !beginsAWord
            || text.AsSpan(at + 1) is not ([>= 'a' and <= 'z', ..] or ['-', >= 'a' and <= 'z', ..])
        )
        {
            return null;
        }

        string name = string.Concat(text[at..].TakeWhile(c => char.IsAsciiLetterOrDigit(c) || c == '-'));
        bool hasPower = name.EndsWith("-1", StringComparison.Ordinal);
        name = hasPower ? name[..^"-1".Length] : name;
        at += name.Length;
        return name.Replace("-", "", StringComparison.Ordinal);
    }

    private static bool Skip(string text, ref int at, string anyOf)
    {
        bool isThere = at < text.Length && anyOf.Contains(text[at], StringComparison.Ordinal);
        if (isThere)
        {
            at++;
        }

        return isThere;
    }

    private static string? FormulaAt(string text, int at) =>
        Array.Find(Formulae, formula => text.AsSpan(at).StartsWith(formula));

    private static bool IsPartOfAWord(char c) => char.IsLetter(c) || c is '°' or '%' or '℃';
}
