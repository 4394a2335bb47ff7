using System.Text;

namespace Calorimetry.Reporting;

/// <summary>Text and numbers as pdfLaTeX reads them.</summary>
internal static class LatexText
{
    private const string PunctuationInTheFont = "–—‘’“”…";
    private const string LatinNotInTheFont = "ĦħĸĿŀŉŦŧ";

    private static readonly Dictionary<char, string> GreekNames = new()
    {
        ['α'] = "alpha",
        ['β'] = "beta",
        ['γ'] = "gamma",
        ['δ'] = "delta",
        ['ε'] = "varepsilon",
        ['ζ'] = "zeta",
        ['η'] = "eta",
        ['θ'] = "theta",
        ['ι'] = "iota",
        ['κ'] = "kappa",
        ['λ'] = "lambda",
        ['μ'] = "mu",
        ['ν'] = "nu",
        ['ξ'] = "xi",
        ['π'] = "pi",
        ['ρ'] = "rho",
        ['σ'] = "sigma",
        ['τ'] = "tau",
        ['υ'] = "upsilon",
        ['φ'] = "phi",
        ['χ'] = "chi",
        ['ψ'] = "psi",
        ['ω'] = "omega",
        ['Γ'] = "Gamma",
        ['Δ'] = "Delta",
        ['Θ'] = "Theta",
        ['Λ'] = "Lambda",
        ['Ξ'] = "Xi",
        ['Π'] = "Pi",
        ['Σ'] = "Sigma",
        ['Φ'] = "Phi",
        ['Ψ'] = "Psi",
        ['Ω'] = "Omega",
    };

    /// <summary>A character that pdfLaTeX cannot set is written as its code point.</summary>
    public static string Escape(string text) => string.Concat(text.EnumerateRunes().Select(Escape));

    /// <summary>A number, with its ± if it has one, in mathematics mode.</summary>
    public static string Number(string text)
    {
        if (text.Length == 0)
        {
            return "";
        }

        return "$" + text.Replace("±", @"\pm", StringComparison.Ordinal) + "$";
    }

    private static string Escape(Rune rune)
    {
        if (!rune.IsBmp)
        {
            return CodePoint(rune);
        }

        char c = (char)rune.Value;
        if (Replacement(c) is { } replacement)
        {
            return replacement;
        }

        if (GreekNames.TryGetValue(c, out string? name))
        {
            return $@"$\{name}$";
        }

        return IsInTheFont(c) ? rune.ToString() : CodePoint(rune);
    }

    private static string? Replacement(char c) =>
        c switch
        {
            '#' or '$' or '%' or '&' or '_' or '{' or '}' => $@"\{c}",
            '\\' => @"\textbackslash{}",
            '~' => @"\textasciitilde{}",
            '^' => @"\textasciicircum{}",
            '<' => @"\textless{}",
            '>' => @"\textgreater{}",
            '`' => @"\textasciigrave{}",

            // Braces keep these from being read as part of the command before them.
            '[' or ']' or '*' or '"' => "{" + c + "}",

            // Control characters and no-break spaces.
            < ' ' or '\u007f' or '\u00a0' or '\u202f' => " ",
            '−' => "$-$",
            '±' => @"$\pm$",
            '≤' => @"$\leq$",
            '≥' => @"$\geq$",
            'ᴱ' => @"$^\mathrm{E}$",
            >= '₀' and <= '₉' => $"$_{c - '₀'}$",
            _ => null,
        };

    private static bool IsInTheFont(char c)
    {
        bool isLatin = char.IsAscii(c) || char.IsBetween(c, '¡', 'ž');
        if (isLatin)
        {
            return !LatinNotInTheFont.Contains(c, StringComparison.Ordinal);
        }

        return PunctuationInTheFont.Contains(c, StringComparison.Ordinal);
    }

    private static string CodePoint(Rune rune) => "{[}" + $"U+{rune.Value:X4}" + "{]}";
}
