using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>Turns the LaTeX of one cell into the text that it prints.</summary>
internal static partial class LatexText
{
    private const string OnTheLine = "0123456789-−+abcdefgh*†‡,()";
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻⁺ᵃᵇᶜᵈᵉᶠᵍʰ*†‡,⁽⁾";

    private static readonly Dictionary<string, string> Symbols = new()
    {
        ["alpha"] = "α",
        ["delta"] = "δ",
        ["Delta"] = "Δ",
        ["mu"] = "µ",
        ["textmu"] = "µ",
        ["rho"] = "ρ",
        ["sigma"] = "σ",
        ["tau"] = "τ",
        ["pm"] = "±",
        ["textpm"] = "±",
        ["times"] = "×",
        ["cdot"] = "·",
        ["circ"] = "°",
        ["degree"] = "°",
        ["textdegree"] = "°",
        ["textminus"] = "-",
        ["ast"] = "*",
        ["dagger"] = "†",
        ["ddagger"] = "‡",
        ["quad"] = " ",
        ["left"] = "",
        ["right"] = "",
        ["textsuperscript"] = "^",
        ["textsubscript"] = "_",
        ["tnote"] = "^",
    };

    /// <summary>These change only the look of what follows.</summary>
    private static readonly string[] Styles =
    [
        "text",
        "textrm",
        "textbf",
        "textit",
        "emph",
        "mathrm",
        "mathbf",
        "mathit",
        "boldsymbol",
        "rm",
        "bf",
        "it",
        "mbox",
        "ce",
        "num",
        "si",
        "unit",
    ];

    /// <summary>A command that is not known keeps its backslash.</summary>
    public static string Printed(string source)
    {
        string text = Command().Replace(source, PrintCommand);
        text = Superscript().Replace(text, PrintSuperscript);
        text = LoweredAfterADigit().Replace(text, "\\_");
        text = Dashes().Replace(text, "-");
        text = string.Concat(text.Where(c => c is not ('$' or '{' or '}' or '_')));
        return string.Join(' ', text.Split([' ', '~', '\t'], StringSplitOptions.RemoveEmptyEntries));
    }

    public static string WithoutCommands(string text) => Command().Replace(text, " ").Trim();

    private static string PrintCommand(Match command)
    {
        string name = command.Groups["name"].Value;
        return name switch
        {
            "," or ";" or ":" or " " => " ",
            "!" => "",
            "%" or "&" or "#" or "_" => name,
            _ when Styles.Contains(name) => "",
            _ => Symbols.GetValueOrDefault(name, command.Value),
        };
    }

    /// <summary>
    /// A number's power or footnote mark is raised, so that it is not read as a digit. What has no raised
    /// form, as in H^E, is set on the line.
    /// </summary>
    private static string PrintSuperscript(Match superscript)
    {
        string text = string.Concat(
            superscript.Groups["text"].Value.Where(c => c is not ('{' or '}' or '$'))
        );
        if (text.All(OnTheLine.Contains))
        {
            return string.Concat(text.Select(c => Raised[OnTheLine.IndexOf(c, StringComparison.Ordinal)]));
        }

        return text.Any(char.IsAsciiDigit) ? $"^{text}" : text;
    }

    /// <summary>The name of a command swallows the spaces after it.</summary>
    [GeneratedRegex(@"\\(?:(?<name>[A-Za-z]+) *|(?<name>.))")]
    private static partial Regex Command();

    [GeneratedRegex(@"\^(?:\{(?<text>(?:[^{}]|\{[^{}]*\})*)\}|(?<text>.))")]
    private static partial Regex Superscript();

    /// <summary>The lowered 5 of 0.24_5 must not pass for a digit, so it is left as not understood.</summary>
    [GeneratedRegex(@"(?<=[0-9]\$?)_(?=\{?[0-9])")]
    private static partial Regex LoweredAfterADigit();

    /// <summary>Two hyphens before a number print as its minus.</summary>
    [GeneratedRegex(@"--(?=[0-9])")]
    private static partial Regex Dashes();
}
