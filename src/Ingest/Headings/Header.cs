using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>
/// A column's heading, split into its name and its unit: "Time(s)", "T/K", "flow_mL_min",
/// "−ΔsolH [kJ·mol⁻¹ amine]".
/// </summary>
/// <param name="Text">The whole heading.</param>
/// <param name="UnitText">What stands where a unit would, known or not.</param>
internal sealed partial record Header(string Text, string Name, Unit? Unit, string? UnitText)
{
    private static readonly string[] UncertaintyWords =
    [
        "uncertainty",
        "unc",
        "incertitude",
        "incertidumbre",
        "error",
        "err",
        "erreur",
        "sd",
        "std",
        "stdev",
        "sigma",
    ];

    /// <summary>The words of the whole heading, folded: "FlowRateA" has flow, rate and a.</summary>
    public string[] Words { get; } = WordsOf(Text);

    /// <summary>The words without those of the unit.</summary>
    public string[] NameWords { get; } = WordsOf(Name);

    /// <summary>Whether the column holds the uncertainty of another: u(α), δH, ±, "H error".</summary>
    public bool IsUncertainty => UncertaintyPrefix().IsMatch(Name) || Has(UncertaintyWords);

    public static Header Parse(string text) => HeaderParser.Parse(text);

    /// <summary>The words of any text, in the plain spelling of <see cref="Spelling.Fold"/>.</summary>
    public static string[] WordsOf(string text)
    {
        string spaced = CamelHump().Replace(text, " ");
        string folded = Spelling.Fold(spaced).Replace("co 2", "co2", StringComparison.Ordinal);
        return [.. Word().Matches(folded).Select(word => word.Value)];
    }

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
    /// letters, any other single letter (α, Δ), or a run of digits.
    /// </summary>
    [GeneratedRegex(@"co2|h2o|[0-9]mp|\p{L}+?(?=co2)|[a-z]+|\p{L}|[0-9]+")]
    private static partial Regex Word();

    /// <summary>
    /// The joint in "FlowRate". It takes two small letters, so that "mL" and "kJ" stay whole.
    /// </summary>
    [GeneratedRegex(@"(?<=[a-z]{2})(?=[A-Z])")]
    private static partial Regex CamelHump();

    /// <summary>u, U or uc standing alone; δ, except in δsolH; σ; ±; +/-.</summary>
    [GeneratedRegex(@"^([uU]c?($|[ _(\[])|δ(?!_?sol)|σ|±|\+/?-)")]
    private static partial Regex UncertaintyPrefix();
}
