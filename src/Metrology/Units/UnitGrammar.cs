namespace Calorimetry.Metrology;

/// <summary>
/// Reads a whole text as a unit: terms joined by dots, spaces or nothing, divided by a stroke or "per", or
/// raised to a power. Words after a term say what it is of, as in "kJ·(mol CO₂)⁻¹" and "gCO2 gMEA-1".
/// </summary>
/// <remarks>
/// Everything after a stroke divides, as chemists mean by "J/mol K". No library was found that reads what a
/// term is of, and the meaning of a loading or an enthalpy lies there.
/// </remarks>
internal sealed class UnitGrammar
{
    /// <summary>In characters. A longer text is prose.</summary>
    private const int LongestUnit = 80;

    private readonly List<string> tokens;
    private readonly Func<string, bool> isSubstance;
    private readonly List<UnitTerm> terms = [];
    private int next;
    private bool dividing;
    private double factor = 1;

    /// <summary>A stroke was read, and no term has followed it yet.</summary>
    private bool awaitsTerm;

    /// <summary>The number of terms before the last opening bracket.</summary>
    private int termsBeforeBracket;

    private UnitGrammar(string text, Func<string, bool> isSubstance)
    {
        tokens = UnitTokens.Of(text);
        this.isSubstance = isSubstance;
    }

    /// <param name="isSubstance">Tells where to cut a word such as "molCO2".</param>
    /// <returns>Null unless all of the text is understood.</returns>
    public static UnitExpression? Parse(string text, Func<string, bool> isSubstance)
    {
        if (text.Length > LongestUnit)
        {
            return null;
        }

        // Punctuation may mean nothing, as in "deg C", "bar(g)" and "wt.%".
        string folded = Spelling.Fold(text);
        string bare = string.Concat(folded.Where(c => c is not (' ' or '_' or '(' or ')' or '^' or '.')));
        if (KnownUnits.Find(bare.Replace("-%", "%", StringComparison.Ordinal)) is { } listed)
        {
            return new([new UnitTerm(listed, bare, Power: 1, Of: [])]);
        }

        return new UnitGrammar(text, isSubstance).Read();
    }

    private string Peek(int ahead = 0) => tokens.ElementAtOrDefault(next + ahead) ?? "";

    private UnitExpression? Read()
    {
        factor = ReadPowerOfTen();
        while (next < tokens.Count)
        {
            if (!ReadToken())
            {
                return null;
            }
        }

        if (terms.Count == 0 || awaitsTerm)
        {
            return null;
        }

        return WithImpliedStroke() ?? new UnitExpression(terms, factor);
    }

    private double ReadPowerOfTen()
    {
        int at = Peek() == "(" ? 1 : 0;
        if (Peek(at) != "10" || UnitTokens.PowerIn(Peek(at + 1)) is not { } power)
        {
            return 1;
        }

        next = at + 2;
        return Math.Pow(10, power);
    }

    /// <summary>In "mL_min" and "kg m3" the stroke was lost, since a name cannot hold one.</summary>
    private UnitExpression? WithImpliedStroke()
    {
        if (terms is not [{ Power: 1 } above, { Power: 1 } below] || tokens.Skip(1).Contains("("))
        {
            return null;
        }

        var quotient = new UnitExpression([above, below with { Power = -1 }], factor)
        {
            StrokeIsImplied = true,
        };
        return quotient.Unit.Dimension == Dimension.Other ? null : quotient;
    }

    private bool ReadToken()
    {
        string token = Peek();
        bool followsBracket = next > 0 && tokens[next - 1] == ")";
        next++;
        if (UnitTokens.PowerIn(token) is { } power)
        {
            return Raise(from: followsBracket ? termsBeforeBracket : terms.Count, power);
        }

        switch (token)
        {
            case "(":
                termsBeforeBracket = terms.Count;
                return true;
            case ")":
                return true;
            case "100" when awaitsTerm:
                // As in "g/100 g".
                factor /= 100;
                return true;
            case "/" or "per" or "par" or "por" or "pro":
                dividing = true;
                awaitsTerm = true;
                return terms.Count > 0;
            default:
                return ReadUnit(token) || ReadGluedWord(token) || Annotate(token);
        }
    }

    /// <summary>Raises the terms from one on, and the last in any case.</summary>
    private bool Raise(int from, int power)
    {
        if (terms.Count == 0 || awaitsTerm)
        {
            return false;
        }

        for (int i = Math.Min(from, terms.Count - 1); i < terms.Count; i++)
        {
            // "kJ/mol-1" is a common slip, which nobody means as a product.
            int sign = terms[i].Power < 0 ? -1 : Math.Sign(power);
            terms[i] = terms[i] with { Power = sign * Math.Abs(terms[i].Power * power) };
        }

        return true;
    }

    private bool ReadUnit(string word)
    {
        // A length comes only cubed, and the list knows it so.
        int power = UnitTokens.PowerIn(Peek()) ?? 1;
        if (Math.Abs(power) == 3 && TryAdd($"{word}3", Math.Sign(power)))
        {
            next++;
            return true;
        }

        // A prefix may stand apart: "k J/mol".
        if (word is "k" or "m" or "u" or "deg" && TryAdd(word + Peek(), power: 1))
        {
            next++;
            return true;
        }

        return TryAdd(word, power: 1);
    }

    /// <summary>A unit with a substance, "molamine", or with a unit that divides it, "kJmol-1".</summary>
    private bool ReadGluedWord(string word)
    {
        if (isSubstance(word))
        {
            return false;
        }

        bool negativePowerFollows = UnitTokens.PowerIn(Peek()) < 0;
        for (int cut = word.Length - 1; cut > 0; cut--)
        {
            string rest = word[cut..];
            bool restIsAUnit = (KnownUnits.Find(rest) ?? KnownUnits.Find($"{rest}3")) is not null;
            bool mayBeGlued = isSubstance(rest) || (restIsAUnit && negativePowerFollows);
            if (mayBeGlued && TryAdd(word[..cut], power: 1))
            {
                tokens.Insert(next, rest);
                return true;
            }
        }

        return false;
    }

    private bool TryAdd(string spelling, int power)
    {
        if (KnownUnits.Find(spelling) is not { } unit)
        {
            return false;
        }

        terms.Add(new UnitTerm(unit, spelling, dividing ? -1 : power, Of: []));
        awaitsTerm = false;
        return true;
    }

    private bool Annotate(string word)
    {
        if (terms.Count == 0 || awaitsTerm || !word.Any(char.IsLetter))
        {
            return false;
        }

        terms[^1] = terms[^1] with { Of = [.. terms[^1].Of, word] };
        return true;
    }
}
