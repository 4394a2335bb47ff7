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
internal sealed record Unit(string Symbol, Dimension Dimension, double Scale, double Offset = 0)
{
    /// <summary>The standard atmosphere in Pa, by definition.</summary>
    public const double Atmosphere = 101325;

    /// <summary>In m³/s.</summary>
    public const double MillilitrePerMinute = 1e-6 / 60;

    /// <summary>The unit of a ratio that is written with none.</summary>
    public static Unit One { get; } = new("1", Dimension.Ratio, 1);

    /// <summary>Of a ratio: "mol%" and "mol/mol" are by mole, "wt%" and "g/g" by mass.</summary>
    public RatioBasis Basis { get; init; }

    public bool IsPercent => Dimension == Dimension.Ratio && Symbol.Contains('%', StringComparison.Ordinal);

    public bool IsSignal => Dimension is Dimension.Voltage or Dimension.Power;

    /// <summary>A unit that the calling code spells correctly.</summary>
    public static Unit Named(string symbol) =>
        Parse(symbol) ?? throw new ArgumentException($"Unknown unit {symbol}.", nameof(symbol));

    /// <summary>
    /// Reads "mL/min", "ml min-1", "kJ·mol⁻¹", "g_per_cm3" and the like; null for anything else.
    /// </summary>
    public static Unit? Parse(string text)
    {
        var expression = UnitGrammar.Parse(text, isSubstance: _ => false);
        return expression is { IsAnnotated: false, Unit.Dimension: not Dimension.Other }
            ? expression.Unit
            : null;
    }

    public double ToSI(double value) => (value * Scale) + Offset;

    public double FromSI(double value) => (value - Offset) / Scale;

    public override string ToString() => Symbol;
}
