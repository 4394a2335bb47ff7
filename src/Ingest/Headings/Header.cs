using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>
/// A column's heading, taken apart whole: "Time(s)", "T/K", "flow_mL_min", "−ΔsolH [kJ·mol⁻¹ amine]",
/// "100 uᵣ(α)", "H exp at 5 bar (kJ/mol CO2)". What is not understood is in <see cref="Unknown"/>.
/// </summary>
/// <param name="Text">The whole heading.</param>
/// <param name="Name">The heading without its unit.</param>
/// <param name="UnitText">What stands where a unit would, known or not.</param>
internal sealed partial record Header(string Text, string Name, Unit? Unit, string? UnitText)
{
    /// <summary>The words of the whole heading, folded: "FlowRateA" has flow, rate and a.</summary>
    public string[] Words { get; } = WordsOf(Text);

    /// <summary>The words without those of the unit.</summary>
    public string[] NameWords { get; } = WordsOf(Name);

    /// <summary>The terms of the unit, with what each is of.</summary>
    public UnitExpression? Expression { get; init; }

    /// <summary>Where the column holds uncertainties. The rest of the heading then says whose.</summary>
    public UncertaintyMark? Uncertainty { get; init; }

    /// <summary>Those that the heading states: "at 313 K", "p = 0.5 MPa", "30 % MEA".</summary>
    public StatedConditions Conditions { get; init; } = StatedConditions.None;

    /// <summary>What is left once the unit, the conditions and a mark of uncertainty are taken out.</summary>
    public HeadingName Meaning { get; init; } = HeadingName.Empty;

    public bool IsUncertainty => Uncertainty is not null;

    /// <summary>The words, of the name or within the unit, that say something we cannot tell.</summary>
    public IEnumerable<string> Unknown =>
        Meaning.Unknown.Concat(WordsInUnit.Where(word => Lexicon.Find(word) is null)).Distinct();

    private IEnumerable<string> WordsInUnit => Expression?.Terms.SelectMany(term => term.Of) ?? [];

    public static Header Parse(string text) => HeaderParser.Parse(text);

    /// <summary>The words of any text, in the plain spelling of <see cref="Spelling.Fold"/>.</summary>
    public static string[] WordsOf(string text)
    {
        string spaced = CamelHump().Replace(text, " ");
        string folded = Spelling.Fold(spaced).Replace("co 2", "co2", StringComparison.Ordinal);
        return [.. Word().Matches(folded).Select(word => word.Value)];
    }

    /// <summary>Whether the heading says any one of these things, in its name or within its unit.</summary>
    public bool Says(Sense any) => ((Meaning.Senses | Lexicon.Of(WordsInUnit)) & any) != Sense.None;

    /// <summary>Whether the heading has any one of these words.</summary>
    public bool Has(params string[] words) => Words.Any(words.Contains);

    /// <summary>Whether a word of the heading begins in any one of these ways.</summary>
    public bool HasPrefix(params string[] prefixes) =>
        Words.Any(word => prefixes.Any(prefix => word.StartsWith(prefix, StringComparison.Ordinal)));

    /// <summary>Whether this is the heading, with or without its unit.</summary>
    public bool IsNamed(string name)
    {
        string folded = Spelling.Fold(name);
        return folded == Spelling.Fold(Text) || folded == Spelling.Fold(Name);
    }

    /// <summary>
    /// A formula with a digit in it (CO2, H2O, 2MP), what is glued before CO2 ("molco2"), a run of Latin
    /// letters, any other single letter (α, Δ, ∂), or a run of digits.
    /// </summary>
    [GeneratedRegex(@"co2|h2o|[0-9]mp|[a-z]+?(?=co2)|[a-z]+|[\p{L}∂]|[0-9]+")]
    private static partial Regex Word();

    /// <summary>
    /// The joint in "FlowRate". It takes two small letters, so that "mL" and "kJ" stay whole.
    /// </summary>
    [GeneratedRegex(@"(?<=[a-z]{2})(?=[A-Z])")]
    private static partial Regex CamelHump();
}
