namespace Calorimetry.Ingest;

/// <summary>The keys at the top of run.toml, which every kind of run has.</summary>
internal static class RunKeys
{
    public const string ExampleTemperature = "\"338.15 K\"";
    public const string ExamplePressure = "\"10.4 bar\"";

    /// <summary>From −73 to 300 °C, so that a temperature in the other unit falls outside.</summary>
    public static readonly AllowedRange Temperatures = new(Dimension.Temperature, Low: 200, High: 573.15)
    {
        Hint = SuggestOtherUnit,
    };

    /// <summary>From 0.1 to 1000 bar.</summary>
    public static readonly AllowedRange Pressures = new(Dimension.Pressure, Low: 1e4, High: 1e8)
    {
        Hint = _ => "Give the absolute pressure, or write barg or psig for a gauge reading.",
    };

    public static readonly Setting<string> Title = Describing("title", (section, key) => section.Text(key));

    public static readonly Setting<Quantity> Temperature = Describing("temperature", Temperatures.Read);

    public static readonly Setting<Quantity> Pressure = Describing("pressure", Pressures.Read);

    public static readonly Setting<DateTime?> Date = Describing("date", ReadDate);

    public static readonly Setting<string> Instrument = Describing("instrument", (section, key) =>
        section.Name(key)
    );

    /// <summary>By default, whether the title says so.</summary>
    public static readonly Setting<bool?> Simulated = Describing("simulated", (section, key) =>
        section.Flag(key)
    );

    public static readonly Setting[] All = [Title, Temperature, Pressure, Date, Instrument, Simulated];

    public static bool SaysSimulated(string? title) =>
        Header.WordsOf(title ?? "").Any(word => word is "simulated" or "simule" or "simulee");

    public static void RequireState(Section root, bool needsPressure)
    {
        root.Require(Temperature.Name, ExampleTemperature);
        if (needsPressure)
        {
            root.Require(Pressure.Name, ExamplePressure);
        }
    }

    private static Setting<T> Describing<T>(string name, Func<Section, string, T?> read) =>
        new(table: "", name, read) { DescribesExperiment = true };

    private static string SuggestOtherUnit(Quantity temperature)
    {
        double written = temperature.Unit.FromSI(temperature.Value);
        string other = temperature.Unit.Symbol == "K" ? "°C" : "K";
        return $"Did you mean \"{written:G6} {other}\"?";
    }

    private static DateTime? ReadDate(Section root, string key)
    {
        if (root.Text(key) is not { } text)
        {
            return null;
        }

        if (Stamp.Parse(text) is { HasDate: true } stamp && stamp.DayFirst == stamp.MonthFirst)
        {
            return DateTime.UnixEpoch.AddSeconds(stamp.DayFirst);
        }

        root.Refuse(
            key,
            "ambiguous-date",
            $"{key} {Spelling.Quote(text)} is not year-month-day. Write it like 2026-03-19."
        );
        return null;
    }
}
