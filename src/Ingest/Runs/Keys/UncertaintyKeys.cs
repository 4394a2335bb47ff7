using static System.FormattableString;

namespace Calorimetry.Ingest;

/// <summary>
/// The keys of [uncertainty]: standard uncertainties of the inputs that carry no ± of their own. "The thesis"
/// is Mesones Mora (2014), eqs 5.9 to 5.11.
/// </summary>
internal static class UncertaintyKeys
{
    public const string Table = "uncertainty";

    /// <summary>The default of <see cref="SignalFloor"/> in V, from the thesis.</summary>
    public const double UsualVoltageFloor = 2e-5;

    /// <summary>The same in W, at the thesis's sensitivity.</summary>
    public const double UsualPowerFloor = 5e-6;

    /// <summary>
    /// The default of <see cref="Baseline"/>. Assumed, for drift and water against solvent.
    /// </summary>
    public const double UsualBaseline = 0.05;

    private static readonly AllowedRange Fractions = AllowedRange.OfPercentage(
        low: 0,
        high: 0.5,
        example: "0.3 %"
    );

    /// <summary>Of each pump's calibration, from the thesis.</summary>
    public static readonly SettingWithDefault<double> Flow = Relative("flow", byDefault: 0.003);

    /// <summary>In Pa. The default gives the thesis's uncertainty of the CO₂ flow.</summary>
    public static readonly SettingWithDefault<double> Pressure = new(
        Table,
        "pressure",
        byDefault: 5000,
        Difference(Dimension.Pressure)
    )
    {
        Show = pascal => Invariant($"{pascal / PascalsPerBar:G4} bar"),
    };

    /// <summary>In K. Assumed, for a thermostatted jacket or cell.</summary>
    public static readonly SettingWithDefault<double> Temperature = new(
        Table,
        "temperature",
        byDefault: 0.1,
        Difference(Dimension.Temperature)
    )
    {
        Show = kelvin => Invariant($"{kelvin:G4} K"),
    };

    /// <summary>Absolute, from the thesis.</summary>
    public static readonly SettingWithDefault<double> MassFraction = new(
        Table,
        "mass_fraction",
        byDefault: 0.001,
        Fractions.ReadValue
    );

    /// <summary>In kg/m³, from the thesis. Stated, it also replaces a density run's own.</summary>
    public static readonly SettingWithDefault<double> SolventDensity = new(
        Table,
        "solvent_density",
        byDefault: 0.1,
        Difference(Dimension.Density)
    )
    {
        Show = density => Invariant($"{density} kg/m³"),
    };

    /// <summary>From the thesis. Stated, it also replaces a sensitivity run's own.</summary>
    public static readonly SettingWithDefault<double> Sensitivity = Relative("sensitivity", byDefault: 0.02);

    /// <summary>Of a typed reading, from the thesis.</summary>
    public static readonly SettingWithDefault<double> Signal = Relative("signal", byDefault: 0.01);

    /// <summary>The least uncertainty of a typed reading.</summary>
    public static readonly Setting<Quantity> SignalFloor = new(Table, "signal_floor", (section, key) =>
        ReadDifference(section, key, Dimension.Voltage, Dimension.Power)
    );

    /// <summary>How far the baseline may have moved since it was measured: relative, or a signal.</summary>
    public static readonly Setting<Quantity> Baseline = new(Table, "baseline", (section, key) =>
        ReadDifference(section, key, Dimension.Ratio, Dimension.Voltage, Dimension.Power)
    );

    /// <summary>Common to all reference enthalpies. Assumed.</summary>
    public static readonly SettingWithDefault<double> Reference = Relative("reference", byDefault: 0.01);

    /// <summary>Of a densimeter's reference fluids but water. Assumed, for purity and the equation.</summary>
    public static readonly SettingWithDefault<double> ReferenceDensity = Relative(
        "reference_density",
        byDefault: 0.001
    );

    /// <summary>By default there is no Monte Carlo check.</summary>
    public static readonly Setting<int?> MonteCarloTrials = new(Table, "monte_carlo_trials", (section, key) =>
        section.Integer(key, low: 1000, high: 1_000_000)
    );

    public static readonly SettingWithDefault<int> Seed = new(Table, "seed", byDefault: 1, (section, key) =>
        section.Integer(key, low: 0, high: int.MaxValue)
    );

    public static readonly Setting[] All =
    [
        Flow,
        Pressure,
        Temperature,
        MassFraction,
        SolventDensity,
        Sensitivity,
        Signal,
        SignalFloor,
        Baseline,
        Reference,
        ReferenceDensity,
        MonteCarloTrials,
        Seed,
    ];

    private static SettingWithDefault<double> Relative(string name, double byDefault) =>
        new(Table, name, byDefault, Fractions.ReadValue) { Show = AllowedRange.AsPercentage };

    private static Func<Section, string, double?> Difference(Dimension dimension) =>
        (section, key) => ReadDifference(section, key, dimension)?.Value;

    /// <summary>An uncertainty is a difference, so "0.1 °C" is 0.1 K and "0.05 barg" is 0.05 bar.</summary>
    private static Quantity? ReadDifference(Section section, string key, params Dimension[] dimensions)
    {
        if (section.Quantity(key, dimensions) is not { } written)
        {
            return null;
        }

        double difference = written.Value - written.Unit.Offset;
        bool exceedsWhole = written.Unit.Dimension == Dimension.Ratio && difference > 1;
        if (difference < 0 || exceedsWhole)
        {
            string example = Quantity.Example(dimensions[0]);
            section.Refuse(
                key,
                "out-of-range",
                $"{key} must be a positive value with its unit, such as \"{example}\"."
            );
        }

        return written with
        {
            Value = difference,
        };
    }
}
