using System.Text;

namespace Calorimetry.Worker;

/// <summary>
/// Spells the symbols of our messages in ASCII, for a reader whose code page lacks them or is not known for
/// sure.
/// </summary>
internal sealed class SpellingWriter(TextWriter inner) : TextWriter
{
    private static readonly Dictionary<char, string> Spellings = new()
    {
        ['±'] = "+/-",
        ['−'] = "-",
        ['–'] = "-",
        ['—'] = "-",
        ['×'] = "x",
        ['·'] = "*",
        ['°'] = "deg",
        ['…'] = "...",
        ['→'] = "->",
        ['≤'] = "<=",
        ['≥'] = ">=",
        ['√'] = "sqrt",
        ['‘'] = "'",
        ['’'] = "'",
        ['“'] = "\"",
        ['”'] = "\"",
        ['µ'] = "u",
        ['μ'] = "u",
        ['Δ'] = "Delta",
        ['Σ'] = "Sum",
        ['α'] = "alpha",
        ['β'] = "beta",
        ['γ'] = "gamma",
        ['δ'] = "delta",
        ['θ'] = "theta",
        ['ρ'] = "rho",
        ['σ'] = "sigma",
        ['τ'] = "tau",
        ['φ'] = "phi",
        ['χ'] = "chi",
        ['¹'] = "1",
        ['²'] = "2",
        ['³'] = "3",
        ['⁻'] = "-",
        ['ᴱ'] = "E",
        ['₀'] = "0",
        ['₁'] = "1",
        ['₂'] = "2",
        ['₃'] = "3",
        ['₄'] = "4",
        ['ᵢ'] = "i",
    };

    public override Encoding Encoding => inner.Encoding;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) =>
        Write(new string(buffer, index, count));

    public override void Write(string? value) => inner.Write(string.Concat((value ?? "").Select(Spell)));

    public override void Flush() => inner.Flush();

    private static string Spell(char symbol) => Spellings.GetValueOrDefault(symbol) ?? symbol.ToString();
}
