using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>A cell that ends in the mark of a footnote: 14.2², 14.2ᵃ, 14.2*, 14.2 b, 14.2[3].</summary>
/// <param name="Rest">The cell without it.</param>
internal readonly partial record struct FootnoteMark(string Rest, string Mark)
{
    /// <summary>A letter on the line could also be a unit, or part of a name such as "2a".</summary>
    public bool IsPlainLetter => Mark is [>= 'a' and <= 'z'];

    public static FootnoteMark? In(string cell)
    {
        if (cell.Length == 0 || char.IsAsciiDigit(cell[^1]))
        {
            return null;
        }

        var match = MarkAtTheEnd().Match(ScientificNotation.WithE(cell));
        if (!match.Success)
        {
            return null;
        }

        var footnote = new FootnoteMark(match.Groups["rest"].Value, match.Groups["mark"].Value);
        return footnote.MayBeAPower() ? null : footnote;
    }

    /// <summary>A raised digit after a whole number may be its power, as in 10² and 2³.</summary>
    private bool MayBeAPower() =>
        ScientificNotation.HasSmallDigits(Mark) && EndsInAWholeNumber().IsMatch(Rest);

    /// <summary>
    /// Of the letters on the line only a to d count: e may be an exponent cut short, and later ones are
    /// units or prefixes, as in "14k".
    /// </summary>
    [GeneratedRegex(
        @"^(?<rest>.*[0-9)%])\s?(?<mark>[a-d]|\^[a-z]|\([a-z*]\)|\[[0-9a-z][0-9,–-]{0,8}\]"
            + @"|⁽?[*∗†‡§¶⁰¹²³⁴⁵⁶⁷⁸⁹ᵃªᵇᶜᵈᵉᶠᵍʰ](?:,?[*∗†‡§¶⁰¹²³⁴⁵⁶⁷⁸⁹ᵃªᵇᶜᵈᵉᶠᵍʰ]){0,2}[⁾)]?)$"
    )]
    private static partial Regex MarkAtTheEnd();

    [GeneratedRegex(@"(^|[^0-9.,])[0-9]+$")]
    private static partial Regex EndsInAWholeNumber();
}
