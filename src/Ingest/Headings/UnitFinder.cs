using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <param name="Expression">Null where the text stands as a unit would, but is none that we know.</param>
/// <param name="Text">Without its brackets.</param>
/// <param name="Written">With them.</param>
/// <param name="Rest">The heading without it.</param>
internal sealed record FoundUnit(UnitExpression? Expression, string Text, string Written, string Rest);

/// <summary>Finds the unit in a heading: in brackets, or after a slash, comma, underscore or space.</summary>
internal static partial class UnitFinder
{
    /// <summary>In characters. A longer heading is prose, and searching it would be slow.</summary>
    private const int LongestHeading = 300;

    public static FoundUnit? In(string heading)
    {
        if (heading.Length > LongestHeading)
        {
            return null;
        }

        var tails = Tails(heading).ToList();
        var bracketed = Bracketed(heading).Reverse().ToList();

        // The brackets in "kJ/(mol CO2)" and "bar(g)" hold only a part of the unit.
        return tails.Take(1).FirstOrDefault(tail => IsWrittenQuotient(tail) || IsListedWithBrackets(tail))
            ?? bracketed.Find(found => found.Expression is not null)
            ?? tails.FirstOrDefault()
            ?? bracketed.Find(found => LooksLikeAUnit(found, heading))
            ?? UnknownQuotient(heading);
    }

    /// <summary>A text that is a unit and nothing else, but for what its terms are of.</summary>
    public static UnitExpression? Whole(string text)
    {
        var expression = UnitGrammar.Parse(text, Lexicon.IsSubstance);

        // "H exp" and "C pump" are no hours and degrees.
        bool beginsWithAWord = expression is { IsAnnotated: true, Terms: [{ Spelt: [not '%'] }] };
        bool isName =
            expression is { Unit.Dimension: Dimension.Other, Terms: [{ Spelt: [_] }, ..] }
            && !text.Contains('/', StringComparison.Ordinal)
            && expression.Terms.All(term => term.Power > 0);
        return beginsWithAWord || isName ? null : expression;
    }

    public static string Without(string heading, int start, int length)
    {
        string before = heading[..start].TrimEnd(' ', ',', '/', '_');
        return $"{before} {heading[(start + length)..].Trim()}"
            .Trim()
            .Replace(" ,", ",", StringComparison.Ordinal);
    }

    private static bool IsListedWithBrackets(FoundUnit found) =>
        found.Expression is { Terms: [_], IsAnnotated: false } && found.Text.EndsWith(')');

    private static bool IsWrittenQuotient(FoundUnit found) =>
        found.Expression
            is { Denominator: not null, StrokeIsImplied: false, Unit.Dimension: not Dimension.Other };

    /// <summary>
    /// Brackets at the end hold a unit that we do not know, unless they hold a symbol, as in n(H), or words
    /// that we do know, as in "loading (exp)".
    /// </summary>
    private static bool LooksLikeAUnit(FoundUnit found, string heading)
    {
        if (found.Text.Contains('/', StringComparison.Ordinal))
        {
            return true;
        }

        bool isRemark = Header.WordsOf(found.Text).All(word => Lexicon.Find(word) is not null);
        bool hasDigits = found.Text.Any(char.IsAsciiDigit) && !Lexicon.IsSubstance(Spelling.Fold(found.Text));
        bool isLast = heading.EndsWith(found.Written, StringComparison.Ordinal);
        bool isMolarOrMolal = found.Text is "M" or "m";
        return (found.Text.Length > 1 || isMolarOrMolal) && isLast && (hasDigits || !isRemark);
    }

    /// <summary>
    /// "Flow lb/h", "H Btu per lb", "rate lb·min⁻¹": a division of words that we do not all know.
    /// </summary>
    private static FoundUnit? UnknownQuotient(string heading)
    {
        string folded = Spelling.Fold(heading);
        bool divides =
            heading.Contains('/', StringComparison.Ordinal)
            || folded.Contains(" per ", StringComparison.Ordinal)
            || folded.EndsWith("-1", StringComparison.Ordinal);
        if (!divides || Quotient().Match(heading) is not { Success: true, Index: > 0 } quotient)
        {
            return null;
        }

        static bool IsKnown(string word) =>
            word.Length == 1 || Lexicon.Unglued(word).Any(part => Lexicon.Find(part) is not null);
        string written = quotient.Value;
        return Header.WordsOf(written).All(IsKnown)
            ? null
            : new(null, written, written, heading[..quotient.Index].Trim());
    }

    /// <summary>
    /// A word, and then a stroke or "per" with all that follows, or another word to the power −1.
    /// </summary>
    [GeneratedRegex(@"\p{L}+(?:\s*/.+|\sper\s.+|[ ·⋅*.]+\(?\p{L}+\)?\^?[-−⁻][1¹])$")]
    private static partial Regex Quotient();

    /// <summary>Each outermost pair of round or square brackets.</summary>
    private static IEnumerable<FoundUnit> Bracketed(string heading)
    {
        int depth = 0;
        int start = 0;
        for (int at = 0; at < heading.Length; at++)
        {
            if (heading[at] is '(' or '[')
            {
                start = depth == 0 ? at : start;
                depth++;
            }
            else if (heading[at] is ')' or ']' && depth > 0)
            {
                depth--;
                if (depth == 0)
                {
                    yield return InBrackets(heading, start, length: at + 1 - start);
                }
            }
        }
    }

    private static FoundUnit InBrackets(string heading, int start, int length)
    {
        string written = heading.Substring(start, length);
        string inside = written[1..^1].Trim();
        var expression = Whole(inside.Trim('/', ' '));

        // "(cal)" and "(mol)" alone are a qualifier and a basis more often than they are units.
        bool isQualifier = Spelling.Fold(inside) is "cal";
        return new(isQualifier ? null : expression, inside, written, Without(heading, start, length));
    }

    /// <summary>The endings that are units, longest first: "flow_mL_min" is in mL/min, not in min.</summary>
    private static IEnumerable<FoundUnit> Tails(string heading)
    {
        int depth = 0;
        for (int start = 0; start < heading.Length; start++)
        {
            char before = start == 0 ? ' ' : heading[start - 1];
            depth += before is '(' or '[' ? 1 : 0;
            depth -= before is ')' or ']' ? 1 : 0;
            bool mayBegin = depth <= 0 && before is ' ' or '_' or '/' or ',' && heading[start] != ' ';
            string tail = heading[start..];
            if (!mayBegin || IsAllInBrackets(tail) || Whole(tail) is not { } expression)
            {
                continue;
            }

            string name = heading[..start];
            if (IsMeantAsUnit(name, expression))
            {
                yield return new(expression, tail, tail, Without(heading, start, tail.Length));
            }
        }
    }

    /// <summary>Not so "(mol CO2)/(mol amine)" and "(mol CO2)·(mol amine)−1".</summary>
    private static bool IsAllInBrackets(string tail)
    {
        if (tail[0] is not ('(' or '[') || Bracketed(tail).FirstOrDefault() is not { } first)
        {
            return false;
        }

        return tail[first.Written.Length..].TrimStart() is not ['/' or '·' or '⋅' or '*', ..];
    }

    /// <param name="name">What goes before it, with the separator.</param>
    private static bool IsMeantAsUnit(string name, UnitExpression expression)
    {
        string[] words = Header.WordsOf(name);
        var dimension = expression.Unit.Dimension;
        if (words is [.., "per" or "par" or "por" or "pro"])
        {
            return false;
        }

        if (expression.Terms is [var only])
        {
            // "wt% MEA" is all unit.
            return only.Unit.IsPercent || (words.Length > 0 && IsMeantAsUnit(name, words, only));
        }

        // The H of "delta H/kJ mol-1" and the C of "Flow C mL/min" belong to the name.
        bool beginsWithALetter = expression.Terms[0].Spelt is "h" or "c" or "d" or "f" or "s" or "w" or "v";
        bool isOfUse = dimension is not (Dimension.Other or Dimension.PowerPerPower);
        bool divides = expression.Terms.Any(term => term.Power < 0);
        if (expression.StrokeIsImplied)
        {
            return words.Length > 0 && (!beginsWithALetter || name.EndsWith('_'));
        }

        return isOfUse || (divides && words.Length > 0 && !beginsWithALetter);
    }

    private static bool IsMeantAsUnit(string name, string[] words, UnitTerm term)
    {
        var senses = Lexicon.Of(words);
        bool followsStroke = name.TrimEnd().EndsWith('/');
        if (term.Of.Count > 0 && (!followsStroke || term.Unit.Dimension == Dimension.Amount))
        {
            return false;
        }

        bool IsNamed(Sense quantity) => (senses & quantity) != 0 || words.Contains("t");

        // A lone letter is more often a pump or a label ("Flow C") than a unit.
        bool isLetter = term.Spelt is [not '%'];
        return term.Unit.Dimension switch
        {
            // "Mass flow lb/min" ends in a unit of time, and is no time.
            Dimension.Time when followsStroke => IsNamed(Sense.Time | Sense.Period)
                || (words.Length == 1 && senses == 0),
            Dimension.Time => IsNamed(Sense.Time | Sense.Period)
                || (!isLetter && (senses & Sense.AnyQuantity) == 0),
            Dimension.Temperature => IsNamed(Sense.Temperature) || !isLetter || followsStroke,

            // "ΔH cal" is calculated, "loading mol" by mole, and "flow ln" a logarithm.
            Dimension.Energy or Dimension.Amount or Dimension.NormalVolume or Dimension.StandardVolume =>
                followsStroke,
            _ => !isLetter || followsStroke || name.EndsWith('_'),
        };
    }
}
