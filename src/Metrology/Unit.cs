using System.Text.RegularExpressions;

namespace Calorimetry.Metrology;

internal enum Dimension
{
    Ratio,
    Temperature,
    Pressure,
    Time,
    Voltage,
    Power,
    Flow,
    Volume,
    Density,
    Mass,
    MolarMass,
    MolarEnergy,
    VoltagePerPower,
    PowerPerPower,
}

/// <summary>A unit as a linear map to SI.</summary>
internal sealed partial record Unit(string Symbol, Dimension Dimension, double Scale, double Offset = 0)
{
    public const double Atmosphere = 101325;
    public const double MillilitrePerMinute = 1e-6 / 60;
    private const double Psi = 6894.757293168;

    // Letter case is ignored: no quantity here comes in megawatts, megavolts or millipascals.
    private static readonly Dictionary<string, Unit> Known = Index(
        (new("%", Dimension.Ratio, 0.01), "pct percent wt% mol%"),
        (new("mol/mol", Dimension.Ratio, 1), "kg/kg g/g"),
        (new("K", Dimension.Temperature, 1), "kelvin"),
        (new("°C", Dimension.Temperature, 1, 273.15), "c degc celsius ℃ oc"),
        (new("°F", Dimension.Temperature, 5.0 / 9, 459.67 * 5 / 9), "f degf"),
        (new("Pa", Dimension.Pressure, 1), ""),
        (new("kPa", Dimension.Pressure, 1e3), ""),
        (new("MPa", Dimension.Pressure, 1e6), ""),
        (new("mbar", Dimension.Pressure, 100), "hpa"),
        (new("bar", Dimension.Pressure, 1e5), "bara bars"),
        (new("barg", Dimension.Pressure, 1e5, Atmosphere), ""),
        (new("atm", Dimension.Pressure, Atmosphere), ""),
        (new("mmHg", Dimension.Pressure, Atmosphere / 760), "torr"),
        (new("psi", Dimension.Pressure, Psi), "psia"),
        (new("psig", Dimension.Pressure, Psi, Atmosphere), ""),
        (new("ns", Dimension.Time, 1e-9), ""),
        (new("µs", Dimension.Time, 1e-6), "usec microseconds"),
        (new("ms", Dimension.Time, 1e-3), "msec milliseconds"),
        (new("s", Dimension.Time, 1), "sec secs second seconds secondes sek"),
        (new("min", Dimension.Time, 60), "mn mins minute minutes"),
        (new("h", Dimension.Time, 3600), "hr hrs hour hours heures"),
        (new("d", Dimension.Time, 86400), "day days"),
        (new("V", Dimension.Voltage, 1), "volt volts"),
        (new("mV", Dimension.Voltage, 1e-3), ""),
        (new("µV", Dimension.Voltage, 1e-6), "microvolts"),
        (new("nV", Dimension.Voltage, 1e-9), ""),
        (new("W", Dimension.Power, 1), "watt watts j/s"),
        (new("mW", Dimension.Power, 1e-3), "mj/s"),
        (new("µW", Dimension.Power, 1e-6), ""),
        (new("L", Dimension.Volume, 1e-3), "dm3"),
        (new("mL", Dimension.Volume, 1e-6), "cm3 cc"),
        (new("µL", Dimension.Volume, 1e-9), ""),
        (new("m³", Dimension.Volume, 1), ""),
        (new("kg", Dimension.Mass, 1), ""),
        (new("g", Dimension.Mass, 1e-3), ""),
        (new("mg", Dimension.Mass, 1e-6), ""),
        (new("g/mol", Dimension.MolarMass, 1e-3), "kg/kmol"),
        (new("kg/mol", Dimension.MolarMass, 1), ""),
        (new("J/mol", Dimension.MolarEnergy, 1), "kj/kmol"),
        (new("kJ/mol", Dimension.MolarEnergy, 1e3), ""),
        (new("kcal/mol", Dimension.MolarEnergy, 4184), "")
    );

    public bool IsSignal => Dimension is Dimension.Voltage or Dimension.Power;

    /// <summary>A unit that the calling code spells correctly.</summary>
    public static Unit Named(string symbol) =>
        Parse(symbol) ?? throw new ArgumentException($"Unknown unit {symbol}.", nameof(symbol));

    /// <summary>Reads "mL/min", "ml min-1", "kJ·mol⁻¹", "g_per_cm3" and the like; null for anything else.</summary>
    public static Unit? Parse(string text)
    {
        string folded = Spelling.Fold(text);
        if (folded.Contains('-', StringComparison.Ordinal))
        {
            folded = NegativePower()
                .Replace(folded, m =>
                    $"/{m.Groups[1].Value}{(m.Groups[2].Value == "1" ? "" : m.Groups[2].Value)}"
                );
        }

        folded = string.Concat(
            folded
                .Replace('_', ' ')
                .Replace(" per ", "/", StringComparison.Ordinal)
                .Where(c => c is not ('(' or ')' or '^'))
        );
        return Find(folded.Replace(" ", "", StringComparison.Ordinal)) ?? Find(folded.Replace(' ', '/'));
    }

    public double ToSI(double value) => (value * Scale) + Offset;

    public double FromSI(double value) => (value - Offset) / Scale;

    public override string ToString() => Symbol;

    private static Unit? Find(string key)
    {
        if (Known.TryGetValue(key, out var unit))
        {
            return unit;
        }

        if (
            key.Split('/') is not [var above, var below]
            || !Known.TryGetValue(above, out var top)
            || !Known.TryGetValue(below, out var bottom)
        )
        {
            return null;
        }

        Dimension? dimension = (top.Dimension, bottom.Dimension) switch
        {
            (Dimension.Volume, Dimension.Time) => Dimension.Flow,
            (Dimension.Mass, Dimension.Volume) => Dimension.Density,
            (Dimension.Voltage, Dimension.Power) => Dimension.VoltagePerPower,
            (Dimension.Power, Dimension.Power) => Dimension.PowerPerPower,
            _ => null,
        };
        return dimension is { } d
            ? new(
                $"{top.Symbol}/{(d == Dimension.Density && below == "cm3" ? "cm³" : bottom.Symbol)}",
                d,
                top.Scale / bottom.Scale
            )
            : null;
    }

    private static Dictionary<string, Unit> Index(params (Unit Unit, string Aliases)[] units)
    {
        var index = new Dictionary<string, Unit>();
        foreach (var (unit, aliases) in units)
        {
            index.Add(Spelling.Fold(unit.Symbol), unit);
            foreach (string alias in aliases.Split(' ', StringSplitOptions.RemoveEmptyEntries))
            {
                index.Add(alias, unit);
            }
        }

        return index;
    }

    [GeneratedRegex(@"[ ·.*_]+([a-z]+)\^?[({]?-([13])[)}]?")]
    private static partial Regex NegativePower();
}
