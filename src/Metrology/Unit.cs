using System.Text.RegularExpressions;

namespace Calorimetry.Metrology;

/// <summary>What a ratio compares. A mole fraction and a mass fraction are both plain numbers.</summary>
internal enum RatioBasis
{
    Unstated,
    Mole,
    Mass,
    Volume,
}

/// <summary>A unit as a linear map to SI: value × scale + offset.</summary>
internal sealed partial record Unit(string Symbol, Dimension Dimension, double Scale, double Offset = 0)
{
    /// <summary>The standard atmosphere in Pa, by definition.</summary>
    public const double Atmosphere = 101325;

    /// <summary>In m³/s.</summary>
    public const double MillilitrePerMinute = 1e-6 / 60;

    /// <summary>The unit of a ratio that is written with none.</summary>
    public static Unit One { get; } = new("1", Dimension.Ratio, 1);

    /// <summary>Of a ratio: "mol%" and "mol/mol" are by mole, "wt%" and "g/g" by mass.</summary>
    public RatioBasis Basis { get; init; }

    public bool IsPercent => Dimension == Dimension.Ratio && Symbol.EndsWith('%');

    public bool IsSignal => Dimension is Dimension.Voltage or Dimension.Power;

    /// <summary>A unit that the calling code spells correctly.</summary>
    public static Unit Named(string symbol) =>
        Parse(symbol) ?? throw new ArgumentException($"Unknown unit {symbol}.", nameof(symbol));

    /// <summary>
    /// Reads "mL/min", "ml min-1", "kJ·mol⁻¹", "g_per_cm3" and the like; null for anything else.
    /// </summary>
    public static Unit? Parse(string text)
    {
        string folded = Spelling.Fold(text);

        // Most units have no minus, and are spared the start-up of the regular expression.
        if (folded.Contains('-', StringComparison.Ordinal))
        {
            folded = NegativePower().Replace(folded, AsDivisor);
        }

        string spaced = folded.Replace('_', ' ').Replace(" per ", "/", StringComparison.Ordinal);
        string bare = string.Concat(spaced.Where(c => c is not ('(' or ')' or '^')));

        // A space may mean nothing, as in "deg C", or stand for the stroke, as in "mL_min".
        string withoutSpaces = bare.Replace(" ", "", StringComparison.Ordinal);
        string withStrokes = bare.Replace(' ', '/');
        return KnownUnits.Find(withoutSpaces) ?? KnownUnits.Find(withStrokes);
    }

    public double ToSI(double value) => (value * Scale) + Offset;

    public double FromSI(double value) => (value - Offset) / Scale;

    public override string ToString() => Symbol;

    /// <summary>" min-1" becomes "/min", and "·m-3" becomes "/m3".</summary>
    private static string AsDivisor(Match negativePower)
    {
        string symbol = negativePower.Groups["symbol"].Value;
        string power = negativePower.Groups["power"].Value;
        return power == "1" ? $"/{symbol}" : $"/{symbol}{power}";
    }

    /// <summary>A sign of multiplication, then a symbol to the power −1 or −3: " min-1", "·m^(-3)".</summary>
    [GeneratedRegex(@"[ ·.*_]+(?<symbol>[a-z]+)\^?[({]?-(?<power>[13])[)}]?")]
    private static partial Regex NegativePower();
}
