using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>Powers of ten as they are printed: 1.2×10³, 1.2 x 10^3, 1.2·10−3.</summary>
internal static partial class ScientificNotation
{
    /// <summary>In the order of their values.</summary>
    public const string RaisedDigits = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    /// <summary>Such a digit is a power or a footnote mark, and never one more digit of the number.</summary>
    public static bool HasSmallDigits(ReadOnlySpan<char> text) =>
        text.ContainsAny('¹', '²', '³')
        || text.ContainsAnyInRange('⁰', '⁹')
        || text.ContainsAnyInRange('₀', '₉');

    /// <summary>"1.2×10³" becomes "1.2e3". Any other text is returned as it is.</summary>
    public static string WithE(string text)
    {
        bool mayHaveAPower = text.Contains("10", StringComparison.Ordinal) && text.Any(IsTimes);
        return mayHaveAPower ? TimesAPowerOfTen().Replace(text, AsExponent) : text;
    }

    private static bool IsTimes(char c) => c is '×' or 'x' or 'X' or '*' or '·' or '⋅' or '∙';

    private static string AsExponent(Match power) =>
        "e" + string.Concat(power.Groups["power"].Value.Select(OnTheLine));

    private static char OnTheLine(char c)
    {
        int digit = RaisedDigits.IndexOf(c, StringComparison.Ordinal);
        if (digit >= 0)
        {
            return (char)('0' + digit);
        }

        return c switch
        {
            '⁻' or '−' or '–' => '-',
            '⁺' => '+',
            _ => c,
        };
    }

    /// <summary>The power is raised, follows ^, or has a minus: "×103" could be anything.</summary>
    [GeneratedRegex(
        @"(?<=[0-9)])\s?[×xX*·⋅∙]\s?10"
            + @"(?:(?<power>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]{1,2})|\^(?<power>[-−+]?[0-9]{1,2})|(?<power>[-−–][0-9]{1,2}))"
    )]
    private static partial Regex TimesAPowerOfTen();
}
