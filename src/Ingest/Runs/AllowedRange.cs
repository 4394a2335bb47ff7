namespace Calorimetry.Ingest;

/// <summary>
/// The values, in SI, that an experiment can have. Outside them, the unit is usually wrong.
/// </summary>
internal sealed record AllowedRange(Dimension Dimension, double Low, double High)
{
    /// <summary>The way out, for a quantity outside the range.</summary>
    public Func<Quantity, string> Hint { get; init; } = _ => "Check the value and its unit.";

    /// <summary>A fraction, which users may write as 0.3 when they mean 0.3 %.</summary>
    public static AllowedRange OfPercentage(double low, double high, string example) =>
        new(Dimension.Ratio, low, high) { Hint = _ => $"Write a percentage with its sign: \"{example}\"." };

    /// <summary>A fraction as a user would write it: "0.3 %".</summary>
    public static string AsPercentage(double fraction) =>
        FormattableString.Invariant($"{100 * fraction:G4} %");

    /// <returns>Null where it is absent or refused.</returns>
    public Quantity? Read(Section section, string key) =>
        Check(section, key, section.Quantity(key, Dimension));

    /// <returns>The quantity of a key; null where that is null or is refused.</returns>
    public Quantity? Check(Section section, string key, Quantity? quantity)
    {
        if (quantity is null || (quantity.Value >= Low && quantity.Value <= High))
        {
            return quantity;
        }

        var unit = quantity.Unit;
        string symbol = unit == Unit.One ? "" : $" {unit}";
        section.Refuse(
            key,
            "out-of-range",
            $"{key} is {unit.FromSI(quantity.Value):G6}{symbol}, "
                + $"outside {unit.FromSI(Low):G5} to {unit.FromSI(High):G5}{symbol}. {Hint(quantity)}"
        );
        return null;
    }

    public double? ReadValue(Section section, string key) => Read(section, key)?.Value;
}
