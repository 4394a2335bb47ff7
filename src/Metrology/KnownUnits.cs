namespace Calorimetry.Metrology;

/// <summary>Every unit that is understood, with its factor to SI and its other spellings.</summary>
/// <remarks>Letter case is ignored: no quantity here comes in megawatts, megavolts or millipascals.</remarks>
internal static class KnownUnits
{
    /// <summary>0 °C in K, by definition.</summary>
    private const double CelsiusZero = 273.15;

    /// <summary>0 °F in Fahrenheit degrees above absolute zero, by definition.</summary>
    private const double FahrenheitZero = 459.67;

    /// <summary>In Pa, by definition. The millimetre of mercury is taken to be the same.</summary>
    private const double Torr = Unit.Atmosphere / 760;

    /// <summary>In Pa: the weight of 0.45359237 kg at 9.80665 m/s², on a square of 0.0254 m.</summary>
    private const double Psi = 6894.757293168;

    /// <summary>The thermochemical kilocalorie in J, by definition.</summary>
    private const double Kilocalorie = 4184;

    private static readonly Dictionary<string, Unit> BySpelling = Index();

    /// <summary>A listed unit, or the quotient of two such as "ml/min"; null for anything else.</summary>
    /// <param name="spelling">Folded by <see cref="Spelling.Fold"/>, with no spaces.</param>
    public static Unit? Find(string spelling)
    {
        if (BySpelling.TryGetValue(spelling, out var unit))
        {
            return unit;
        }

        return spelling.Split('/') is [var above, var below] ? Quotient(above, below) : null;
    }

    private static Unit? Quotient(string above, string below)
    {
        var numerator = BySpelling.GetValueOrDefault(above);
        var denominator = BySpelling.GetValueOrDefault(below);
        if (numerator is null || denominator is null)
        {
            return null;
        }

        if (DimensionOfQuotient(numerator, denominator) is not { } dimension)
        {
            return null;
        }

        // The list knows cm³ as a spelling of mL, but a density written in g/cm³ is shown so.
        bool perCubicCentimetre = dimension == Dimension.Density && below == "cm3";
        string per = perCubicCentimetre ? "cm³" : denominator.Symbol;
        return new($"{numerator.Symbol}/{per}", dimension, numerator.Scale / denominator.Scale);
    }

    /// <returns>Null for a quotient that no quantity here has.</returns>
    private static Dimension? DimensionOfQuotient(Unit numerator, Unit denominator) =>
        (numerator.Dimension, denominator.Dimension) switch
        {
            (Dimension.Volume, Dimension.Time) => Dimension.Flow,
            (Dimension.Mass, Dimension.Volume) => Dimension.Density,
            (Dimension.Voltage, Dimension.Power) => Dimension.VoltagePerPower,
            (Dimension.Power, Dimension.Power) => Dimension.PowerPerPower,
            _ => null,
        };

    private static Dictionary<string, Unit> Index()
    {
        var index = new Dictionary<string, Unit>();
        void Add(Unit unit, params string[] otherSpellings)
        {
            index.Add(Spelling.Fold(unit.Symbol), unit);
            foreach (string spelling in otherSpellings)
            {
                index.Add(spelling, unit);
            }
        }

        Add(new("%", Dimension.Ratio, 0.01), "pct", "percent");
        Add(new("mol%", Dimension.Ratio, 0.01) { Basis = RatioBasis.Mole }, "mole%", "%mol");
        Add(new("wt%", Dimension.Ratio, 0.01) { Basis = RatioBasis.Mass }, "mass%", "%w/w");
        Add(new("vol%", Dimension.Ratio, 0.01) { Basis = RatioBasis.Volume }, "%v/v");
        Add(new("mol/mol", Dimension.Ratio, 1) { Basis = RatioBasis.Mole });
        Add(new("kg/kg", Dimension.Ratio, 1) { Basis = RatioBasis.Mass }, "g/g");

        Add(new("K", Dimension.Temperature, 1), "kelvin");
        Add(new("°C", Dimension.Temperature, 1, CelsiusZero), "c", "degc", "celsius", "℃", "oc");
        Add(new("°F", Dimension.Temperature, 5.0 / 9, FahrenheitZero * 5 / 9), "f", "degf");

        Add(new("Pa", Dimension.Pressure, 1));
        Add(new("kPa", Dimension.Pressure, 1e3));
        Add(new("MPa", Dimension.Pressure, 1e6));
        Add(new("mbar", Dimension.Pressure, 100), "hpa");
        Add(new("bar", Dimension.Pressure, 1e5), "bara", "bars");
        Add(new("barg", Dimension.Pressure, 1e5, Unit.Atmosphere));
        Add(new("atm", Dimension.Pressure, Unit.Atmosphere));
        Add(new("mmHg", Dimension.Pressure, Torr), "torr");
        Add(new("psi", Dimension.Pressure, Psi), "psia");
        Add(new("psig", Dimension.Pressure, Psi, Unit.Atmosphere));

        Add(new("ns", Dimension.Time, 1e-9));
        Add(new("µs", Dimension.Time, 1e-6), "usec", "microseconds");
        Add(new("ms", Dimension.Time, 1e-3), "msec", "milliseconds");
        Add(new("s", Dimension.Time, 1), "sec", "secs", "second", "seconds", "secondes", "sek");
        Add(new("min", Dimension.Time, 60), "mn", "mins", "minute", "minutes");
        Add(new("h", Dimension.Time, 3600), "hr", "hrs", "hour", "hours", "heures");
        Add(new("d", Dimension.Time, 24 * 3600), "day", "days");

        Add(new("V", Dimension.Voltage, 1), "volt", "volts");
        Add(new("mV", Dimension.Voltage, 1e-3));
        Add(new("µV", Dimension.Voltage, 1e-6), "microvolts");
        Add(new("nV", Dimension.Voltage, 1e-9));

        Add(new("W", Dimension.Power, 1), "watt", "watts", "j/s");
        Add(new("mW", Dimension.Power, 1e-3), "mj/s");
        Add(new("µW", Dimension.Power, 1e-6));

        Add(new("L", Dimension.Volume, 1e-3), "dm3");
        Add(new("mL", Dimension.Volume, 1e-6), "cm3", "cc");
        Add(new("µL", Dimension.Volume, 1e-9));
        Add(new("m³", Dimension.Volume, 1));

        Add(new("kg", Dimension.Mass, 1));
        Add(new("g", Dimension.Mass, 1e-3));
        Add(new("mg", Dimension.Mass, 1e-6));

        Add(new("g/mol", Dimension.MolarMass, 1e-3), "kg/kmol");
        Add(new("kg/mol", Dimension.MolarMass, 1));

        Add(new("J/mol", Dimension.MolarEnergy, 1), "kj/kmol");
        Add(new("kJ/mol", Dimension.MolarEnergy, 1e3));
        Add(new("kcal/mol", Dimension.MolarEnergy, Kilocalorie));
        return index;
    }
}
