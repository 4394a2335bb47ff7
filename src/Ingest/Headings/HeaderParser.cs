using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>Finds the unit in a heading: in brackets, or after a slash, comma, underscore or space.</summary>
internal static partial class HeaderParser
{
    private static readonly string[] TimePrefixes =
    [
        "time",
        "temps",
        "elapsed",
        "zeit",
        "tiempo",
        "period",
        "tau",
    ];

    public static Header Parse(string heading)
    {
        string text = Tidy(heading);
        var brackets = Bracketed().Match(text);
        string before = brackets.Groups["before"].Value;
        string inside = brackets.Groups["inside"].Value;
        string after = brackets.Groups["after"].Value;
        if (brackets.Success && UnitIn(inside) is { } unit)
        {
            string name = $"{before.TrimEnd(' ', '/')} {after}".Trim();
            return new Header(text, name, unit, inside);
        }

        if (WithTrailingUnit(text) is { } header)
        {
            return header;
        }

        // A single character in brackets is a symbol, as in u(H), and no unit that a message should quote.
        bool endsInUnknownUnit = brackets.Success && inside.Length > 1 && after.Length == 0;
        return new Header(text, text, Unit: null, UnitText: endsInUnknownUnit ? inside : null);
    }

    /// <summary>A unit, whatever it is said to be of: "kJ/mol CO2", "mol CO2/mol amine", "/°C".</summary>
    public static Unit? UnitIn(string text)
    {
        string folded = Spelling.Fold(text).Trim('/', '[', ']', ' ');
        if (Unit.Parse(folded) is { } unit)
        {
            return unit;
        }

        var molar = PerMoleOfSomething().Match(folded);
        return molar.Success ? Unit.Parse(molar.Groups["numerator"].Value + "/mol") : null;
    }

    /// <summary>Drops the # of a header written as a comment, and spells punctuation one way.</summary>
    private static string Tidy(string heading)
    {
        string plain = string.Concat(heading.Select(PlainCharacter));
        return plain.Trim().TrimStart('#').Trim();
    }

    private static char PlainCharacter(char c) =>
        c switch
        {
            '（' => '(',
            '）' => ')',
            '／' => '/',
            < ' ' => ' ',
            _ => c,
        };

    /// <summary>Takes the longest ending that is a unit: "flow_mL_min" is in mL/min, not in min.</summary>
    private static Header? WithTrailingUnit(string text)
    {
        for (int at = 1; at < text.Length - 1; at++)
        {
            if (!MayEndTheName(text, at))
            {
                continue;
            }

            string name = text[..at];
            string unitText = text[(at + 1)..].Trim();
            if (UnitIn(unitText) is { } unit && IsMeantAsUnit(name, text[at], unitText, unit))
            {
                return new Header(text, name.TrimEnd(' ', ',', '/'), unit, unitText);
            }
        }

        return null;
    }

    private static bool MayEndTheName(string text, int at) =>
        text[at] switch
        {
            ',' => true,
            '/' => !IsInBrackets(text, at),
            ' ' or '_' => !IsInBrackets(text, at) && !FollowsSIPrefix(text, at),
            _ => false,
        };

    private static bool IsInBrackets(string text, int at)
    {
        var before = text.AsSpan(0, at);
        return before.LastIndexOfAny('(', '[') > before.LastIndexOfAny(')', ']');
    }

    /// <summary>A cut after the k of "k J/mol" would be wrong by a factor of a thousand.</summary>
    private static bool FollowsSIPrefix(string text, int at)
    {
        bool isPrefix = text[at - 1] is 'k' or 'K' or 'm' or 'M' or 'u' or 'µ';
        bool standsAlone = at == 1 || !char.IsLetter(text[at - 2]);
        return isPrefix && standsAlone;
    }

    /// <summary>A lone letter is more often a pump or a label ("Flow C") than a unit.</summary>
    private static bool IsMeantAsUnit(string name, char separator, string unitText, Unit unit)
    {
        if (separator == '/' || unitText.Length > 1)
        {
            return true;
        }

        return unit.Dimension switch
        {
            Dimension.Temperature => IsTOrBeginsWith(name, "temp"),
            Dimension.Time when unitText.Length == 1 => IsTOrBeginsWith(name, TimePrefixes),
            _ => separator == '_',
        };
    }

    /// <summary>The letter t stands for a temperature as well as for a time.</summary>
    private static bool IsTOrBeginsWith(string name, params string[] prefixes)
    {
        bool HasPrefix(string word) => prefixes.Any(p => word.StartsWith(p, StringComparison.Ordinal));
        return Header.WordsOf(name).Any(word => word == "t" || HasPrefix(word));
    }

    /// <summary>The last pair of round or square brackets, which may hold round ones.</summary>
    [GeneratedRegex(@"^(?<before>.*?)[(\[](?<inside>(?:[^()\[\]]|\([^()]*\))+)[)\]](?<after>[^()\[\]]*)$")]
    private static partial Regex Bracketed();

    /// <summary>
    /// An energy or an amount (of CO2); then "/mol", "per mol", "mol-1" or "_mol"; then any words, as long as
    /// they divide by nothing more.
    /// </summary>
    [GeneratedRegex(
        @"^\(?(?<numerator>k ?j|j|kcal|mol)(?:(?<=mol)[ _(]*co2\)?)?[ _]*"
            + @"(?:(?:/|per)[ _(]*mol|[ ·.*]*\(?mol(?=.*-1)|(?<=_)mol)"
            + @"[^/]*$"
    )]
    private static partial Regex PerMoleOfSomething();
}
