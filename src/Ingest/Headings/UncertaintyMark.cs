using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics.Distributions;

namespace Calorimetry.Ingest;

/// <summary>
/// What marks a heading as that of an uncertainty: u(α), Uᵣ(H), 2σ, 100 δα/α, ±, "H error (k = 2)".
/// </summary>
internal sealed record UncertaintyMark
{
    /// <summary>A factor in front that is below this is a coverage factor, as in 2σ.</summary>
    private const double LeastScaleFactor = 10;

    private static readonly string[] RelativeWords =
    [
        "relative",
        "rel",
        "relativa",
        "relativo",
        "relativer",
        "rsd",
        "cv",
        "fractional",
    ];

    private static readonly string[] ExpandedWords =
    [
        "expanded",
        "elargie",
        "elargies",
        "expandida",
        "expandidas",
        "erweiterte",
        "ci",
        "ic",
        "confidence",
        "confiance",
    ];

    private static readonly string[] StandardWords =
    [
        "standard",
        "sd",
        "std",
        "type",
        "estandar",
        "tipica",
        "standardabweichung",
        "standardunsicherheit",
    ];

    private static readonly string[] Words =
    [
        "unc",
        "error",
        "errors",
        "err",
        "xerr",
        "yerr",
        "erreur",
        "fehler",
        "sd",
        "std",
        "stdev",
        "stddev",
        "sigma",
        "sem",
        "rsd",
        "cv",
        "ci",
        "ic",
        "confidence",
        "confiance",
        "precision",
        "standardabweichung",
    ];

    /// <summary>As a share of the value.</summary>
    public bool IsRelative { get; private init; }

    /// <summary>Said to be absolute, so that a % is the unit of the value.</summary>
    public bool IsAbsolute { get; private init; }

    /// <summary>The coverage factor, where it is stated or follows from a stated probability.</summary>
    public double? K { get; private init; }

    /// <summary>Called expanded, or a confidence interval.</summary>
    public bool IsCalledExpanded { get; private init; }

    public bool HasCapitalU { get; private init; }

    /// <summary>By the GUM's small u, by σ, or in words.</summary>
    public bool IsCalledStandard { get; private init; }

    /// <summary>The column holds this multiple of the uncertainty, as in "100 u(α)".</summary>
    public double Factor { get; private init; } = 1;

    /// <param name="subject">The heading without the mark; all of it where there is none.</param>
    public static UncertaintyMark? TakeFrom(string heading, out string subject)
    {
        subject = heading;
        string[] words = Header.WordsOf(heading);
        var symbol = UncertaintyNotation.Symbol().Match(heading);
        if (!symbol.Success && !SaysSoInWords(heading, words))
        {
            return null;
        }

        string rest = symbol.Success ? heading.Remove(symbol.Index, symbol.Length) : heading;
        if (symbol.Groups["opening"].Success)
        {
            rest = WithoutClosingBracket(rest, symbol.Index);
        }

        rest = WithoutDivisionByItself(rest, out bool isOverItself);
        double? coverage = CoverageIn(heading);
        subject = UncertaintyNotation
            .MarkWords()
            .Replace(UncertaintyNotation.Coverage().Replace(rest, " "), " ");
        subject = UncertaintyNotation.EmptyBrackets().Replace(subject, " ").Trim(' ', ',', '_', '.');

        if (symbol.Groups["percent"].Success)
        {
            subject += " (%)";
        }

        double factor = FactorOf(symbol);
        string letter = symbol.Groups["letter"].Value;
        bool hasRelativeIndex = symbol.Groups["index"].Value.AsSpan().ContainsAny('r', 'ᵣ', 'R');
        return new()
        {
            IsRelative = hasRelativeIndex || isOverItself || words.Any(RelativeWords.Contains),
            IsAbsolute =
                Lexicon.Of(words).HasFlag(Sense.Absolute) && !Lexicon.Of(words).HasFlag(Sense.Enthalpy),
            K = factor is > 1 and < LeastScaleFactor ? factor : coverage,
            Factor = factor < LeastScaleFactor ? 1 : factor,
            IsCalledExpanded = words.Any(ExpandedWords.Contains),
            HasCapitalU = letter == "U",
            IsCalledStandard = letter is "u" or "σ" or "s" || words.Any(StandardWords.Contains),
        };
    }

    /// <summary>The coverage factor that a heading states: "k = 2", "95 %", "2σ".</summary>
    public static double? CoverageIn(string text)
    {
        var found = UncertaintyNotation.Coverage().Matches(text);
        if (found.Select(match => match.Groups["k"]).FirstOrDefault(group => group.Success) is { } k)
        {
            return NumberIn(k);
        }

        if (found.FirstOrDefault() is not { } match)
        {
            return null;
        }

        double level = NumberIn(match.Groups["level"]);
        double probability = level < 1 ? level : level / 100;
        return Normal.InvCDF(mean: 0, stddev: 1, p: (1 + probability) / 2);
    }

    private static bool SaysSoInWords(string heading, string[] words)
    {
        // "Std flow" and "mL/min std" are flows at standard conditions.
        bool isOfAFlow = Lexicon.Of(words).HasFlag(Sense.Flow) && !Lexicon.Of(words).HasFlag(Sense.Heat);
        bool IsMark(string word) =>
            word == "std"
                ? !isOfAFlow || words.Contains("dev")
                : Words.Contains(word) || MeansUncertainty(word);
        bool isStandardDeviation =
            words.Any(StandardWords.Contains)
            && words.Any(word => word is "deviation" or "dev" or "ecart" or "desviacion");
        bool endsInU = words is [_, .., "u"] && heading.Contains("_u", StringComparison.Ordinal);
        return words.Any(IsMark)
            || isStandardDeviation
            || endsInU
            || heading.Contains('±', StringComparison.Ordinal);
    }

    private static bool MeansUncertainty(string word) =>
        word.StartsWith("uncert", StringComparison.Ordinal)
        || word.StartsWith("incert", StringComparison.Ordinal)
        || word.EndsWith("unsicherheit", StringComparison.Ordinal);

    private static double NumberIn(Group digits) =>
        double.Parse(digits.Value.Replace(',', '.'), CultureInfo.InvariantCulture);

    private static double FactorOf(Match symbol)
    {
        string written = UnitTokens.WithCarets(symbol.Groups["factor"].Value);
        if (written.Split('^') is ["10", var power])
        {
            return Math.Pow(10, int.Parse(power, CultureInfo.InvariantCulture));
        }

        return written.Length == 0 ? 1 : NumberIn(symbol.Groups["factor"]);
    }

    /// <summary>What u( ) holds is its subject, and no unit: u(H) is not in hours.</summary>
    private static string WithoutClosingBracket(string text, int from)
    {
        int depth = 1;
        for (int at = from; at < text.Length; at++)
        {
            depth += text[at] is '(' or '[' ? 1 : 0;
            depth -= text[at] is ')' or ']' ? 1 : 0;
            if (depth == 0)
            {
                return text.Remove(at, 1);
            }
        }

        return text;
    }

    /// <summary>"α/α" is what "δα/α" leaves.</summary>
    private static string WithoutDivisionByItself(string text, out bool isOverItself)
    {
        var match = UncertaintyNotation.OverItself().Match(text);
        isOverItself = match.Success;
        return match.Success ? match.Result("$`${subject}$'") : text;
    }
}
