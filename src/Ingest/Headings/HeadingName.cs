using System.Globalization;
using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>The name in a heading: its quantity, qualifiers and substances, and any factor.</summary>
/// <param name="Words">Folded, and cut where they were glued.</param>
internal sealed partial record HeadingName(string[] Words, Sense Senses)
{
    public static HeadingName Empty { get; } = new([], Sense.None);

    /// <summary>
    /// The letter that the name is built on: the p of "p CO2", the h of "−ΔsolH". A letter further on is more
    /// likely a pump's or a label.
    /// </summary>
    public string? Symbol { get; private init; }

    /// <summary>The column holds this multiple of the quantity, as in "100 w".</summary>
    public double Factor { get; private init; } = 1;

    /// <summary>
    /// A power of ten follows the quantity, as in "ρ × 10³". Some mean that they multiplied by it, and others
    /// that the reader should.
    /// </summary>
    public bool HasDoubtfulFactor { get; private init; }

    public bool IsNegated { get; private init; }

    /// <summary>The words after "per" or a stroke: what the quantity is divided by.</summary>
    public string[] Per { get; private init; } = [];

    /// <summary>Single letters and numbers are symbols, channels and labels, and do not count.</summary>
    public IEnumerable<string> Unknown =>
        Words.Where(word => word.Length > 1 && !word.All(char.IsAsciiDigit) && Lexicon.Find(word) is null);

    public static HeadingName Of(string name)
    {
        string text = name.Trim(' ', ',');
        double factor = 1;
        bool hasDoubtfulFactor = false;

        // Most names hold no power of ten, and are spared the start-up of the regular expressions.
        if (text.Contains('1', StringComparison.Ordinal))
        {
            text = WithoutLeadingFactor(UnitTokens.WithCarets(text), out factor);
            hasDoubtfulFactor = LaterFactor().IsMatch(Spelling.Fold(text));
        }

        string folded = Spelling.Fold(text);
        string[] words = WordsIn(text);
        return new(words, Lexicon.Of(words) | SenseOfSigns(folded) | SenseOfPhrases(words, folded))
        {
            Symbol = SymbolAmong(words),
            Factor = factor,
            HasDoubtfulFactor = hasDoubtfulFactor,
            IsNegated =
                folded.TrimStart('(').StartsWith('-') || words is ["minus" or "neg" or "negative", ..],
            Per = WordsAfterPer(text, words),
        };
    }

    private static string[] WordsIn(string text) => [.. Header.WordsOf(text).SelectMany(Lexicon.Unglued)];

    private static string WithoutLeadingFactor(string text, out double factor)
    {
        var match = LeadingFactor().Match(Spelling.Fold(text));
        if (!match.Success)
        {
            factor = 1;
            return text;
        }

        var power = match.Groups["power"];
        int exponent = power.Success
            ? int.Parse(power.ValueSpan, CultureInfo.InvariantCulture)
            : match.Groups["zeros"].Length;
        factor = Math.Pow(10, exponent);
        return match.Groups["sign"].Value + text[match.Length..];
    }

    private static string? SymbolAmong(string[] words)
    {
        static bool GoesBeforeASymbol(string word) =>
            word is "δ" or "delta" or "minus" or "neg"
            || (word.Length > 1 && Lexicon.Find(word) is { } sense && (sense & Sense.AnyQuantity) == 0);
        return words.SkipWhile(GoesBeforeASymbol).FirstOrDefault() is [_] letter ? letter : null;
    }

    /// <summary>"dH/dα" is a derivative and "1/α" an inverse, though no word says so.</summary>
    private static Sense SenseOfSigns(string folded)
    {
        string bare = folded.Replace(" ", "", StringComparison.Ordinal).TrimStart('-', '(');
        if (bare.StartsWith("1/", StringComparison.Ordinal) || bare.EndsWith("^2", StringComparison.Ordinal))
        {
            return Sense.Transformed;
        }

        bool isOverADifferential =
            bare.Contains("/d", StringComparison.Ordinal) || bare.Contains("/δ", StringComparison.Ordinal);
        bool isDerivative = bare is ['d' or 'δ', ..] && isOverADifferential && !NamesAnAmineBelow(folded);
        return isDerivative ? Sense.Differential : Sense.None;
    }

    /// <summary>
    /// "c.n." and "i.N." are normal conditions in Spanish and German; "ρ − ρ0" is a difference.
    /// </summary>
    private static Sense SenseOfPhrases(string[] words, string folded)
    {
        if (words.Zip(words.Skip(1)).Any(pair => pair is ("c" or "i", "n")))
        {
            return Sense.Standard;
        }

        int minus = folded.IndexOf('-', Math.Min(1, folded.Length));
        bool subtractsItself =
            minus > 0 && words is [var first, ..] && WordsIn(folded[minus..]).FirstOrDefault() == first;
        return subtractsItself ? Sense.Deviation : Sense.None;
    }

    /// <summary>The d of "ΔH/DEA" begins an amine.</summary>
    private static bool NamesAnAmineBelow(string folded) =>
        Header.WordsOf(folded[folded.IndexOf('/', StringComparison.Ordinal)..]) is [var first, ..]
        && Lexicon.IsSubstance(first);

    private static string[] WordsAfterPer(string text, string[] words)
    {
        int per = Array.FindIndex(words, word => word is "per" or "par" or "por" or "pro");
        if (per >= 0)
        {
            return words[(per + 1)..];
        }

        int stroke = text.IndexOf('/', StringComparison.Ordinal);
        return stroke < 0 ? [] : WordsIn(text[stroke..]);
    }

    /// <summary>"100 ", "10^3·" or "−1000×" before a letter.</summary>
    [GeneratedRegex(
        @"^(?<sign>-?)(10\^[({]?(?<power>-?[0-9])[)}]?|1(?<zeros>0{2,6}))"
            + @"(( ?[·*] ?| x | )(?=[-(\p{L}])|(?=\p{L}(?![a-z])))"
    )]
    private static partial Regex LeadingFactor();

    /// <summary>"× 100", "/1000", "x10" or "1e3", or any power of ten.</summary>
    [GeneratedRegex(
        @"[·*x/] ?10+(?![0-9])|10\^|(?<![a-z0-9])1e-?[0-9]" + @"|(?<![a-z0-9])(10-[0-9]|100+(?![a-z0-9]))"
    )]
    private static partial Regex LaterFactor();
}
