using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>A column's heading, split into its name and its unit: "Time(s)", "T/K", "flow_mL_min", "−ΔsolH [kJ·mol⁻¹ amine]".</summary>
/// <param name="Text">The whole heading.</param>
/// <param name="UnitText">What stands where a unit would, known or not.</param>
internal sealed partial record Header(string Text, string Name, Unit? Unit, string? UnitText)
{
    /// <summary>The words of the whole heading, folded: "FlowRateA" has flow, rate and a.</summary>
    public string[] Words { get; } = WordsOf(Text);

    /// <summary>The words without those of the unit.</summary>
    public string[] NameWords { get; } = WordsOf(Name);

    /// <summary>Whether the column holds the uncertainty of another: u(α), δH, ±, "H error".</summary>
    public bool IsUncertainty =>
        UncertaintyPrefix().IsMatch(Name)
        || Has(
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
            "sigma"
        );

    public static Header Parse(string text)
    {
        text = string.Concat(
                text.Select(c =>
                    c switch
                    {
                        '（' => '(',
                        '）' => ')',
                        '／' => '/',
                        < ' ' => ' ',
                        _ => c,
                    }
                )
            )
            .Trim()
            .TrimStart('#')
            .Trim();
        var bracket = Bracketed().Match(text);
        if (bracket.Success && UnitIn(bracket.Groups[2].Value) is { } inBrackets)
        {
            return new(
                text,
                $"{bracket.Groups[1].Value.TrimEnd(' ', '/')} {bracket.Groups[3].Value}".Trim(),
                inBrackets,
                bracket.Groups[2].Value
            );
        }

        for (int i = 1; i < text.Length - 1; i++)
        {
            // After a space, a lone letter is more often a pump or a label ("Flow C") than a unit.
            string rest = text[(i + 1)..].Trim();
            bool inBracket =
                text.AsSpan(0, i).LastIndexOfAny('(', '[') > text.AsSpan(0, i).LastIndexOfAny(')', ']');
            bool afterPrefix =
                text[i] is ' ' or '_'
                && text[i - 1] is 'k' or 'K' or 'm' or 'M' or 'u' or 'µ'
                && (i == 1 || !char.IsLetter(text[i - 2]));
            if (
                (text[i] == ',' || (text[i] is '/' or '_' or ' ' && !inBracket && !afterPrefix))
                && UnitIn(rest) is { } unit
                && IsPlausible(text[..i], text[i], rest, unit)
            )
            {
                return new(text, text[..i].TrimEnd(' ', ',', '/'), unit, rest);
            }
        }

        return new(
            text,
            text,
            null,
            bracket.Success
            && bracket.Groups[2].Value is { Length: > 1 } unknown
            && bracket.Groups[3].Length == 0
                ? unknown
                : null
        );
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
        return molar.Success ? Unit.Parse(molar.Groups[1].Value + "/mol") : null;
    }

    public static string[] WordsOf(string text) =>
        Word()
            .Matches(
                Spelling.Fold(CamelHump().Replace(text, " ")).Replace("co 2", "co2", StringComparison.Ordinal)
            )
            .Select(m => m.Value)
            .ToArray();

    public bool Has(params string[] words) => Words.Any(words.Contains);

    public bool HasPrefix(params string[] prefixes) =>
        Words.Any(word => prefixes.Any(prefix => word.StartsWith(prefix, StringComparison.Ordinal)));

    public bool IsNamed(string name) =>
        Spelling.Fold(name) is var folded && (folded == Spelling.Fold(Text) || folded == Spelling.Fold(Name));

    private static bool IsPlausible(string name, char separator, string rest, Unit unit)
    {
        bool Says(params string[] prefixes) =>
            WordsOf(name)
                .Any(word => word == "t" || prefixes.Any(p => word.StartsWith(p, StringComparison.Ordinal)));
        return separator == '/'
            || (
                unit.Dimension == Dimension.Temperature ? rest.Length > 1 || Says("temp")
                : unit.Dimension == Dimension.Time && rest.Length == 1
                    ? Says("time", "temps", "elapsed", "zeit", "tiempo", "period", "tau")
                : separator == '_' || rest.Length > 1
            );
    }

    [GeneratedRegex(@"^(.*?)[(\[]((?:[^()\[\]]|\([^()]*\))+)[)\]]([^()\[\]]*)$")]
    private static partial Regex Bracketed();

    [GeneratedRegex(
        @"^\(?(k ?j|j|kcal|mol)(?:(?<=mol)[ _(]*co2\)?)?[ _]*(?:(?:/|per)[ _(]*mol|[ ·.*]*\(?mol(?=.*-1)|(?<=_)mol)[^/]*$"
    )]
    private static partial Regex PerMoleOfSomething();

    [GeneratedRegex(@"co2|h2o|[0-9]mp|\p{L}+?(?=co2)|[a-z]+|\p{L}|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"(?<=[a-z]{2})(?=[A-Z])")]
    private static partial Regex CamelHump();

    [GeneratedRegex(@"^([uU]c?($|[ _(\[])|δ(?!_?sol)|σ|±|\+/?-)")]
    private static partial Regex UncertaintyPrefix();
}
