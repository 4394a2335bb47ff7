namespace Calorimetry.Ingest;

/// <summary>The sign that an instrument gives an exothermic signal.</summary>
internal sealed record Polarity(string Name, int Sign)
{
    public static Polarity Negative { get; } = new("negative", -1);

    public static Polarity Positive { get; } = new("positive", 1);
}

/// <summary>The keys of [calorimeter], besides <see cref="SourceKeys"/>.</summary>
internal static class CalorimeterKeys
{
    public const string Table = "calorimeter";

    /// <summary>By default it is inferred from the signal.</summary>
    public static readonly Setting<Polarity> Exothermic = new(Table, "exothermic", ReadPolarity);

    /// <summary>Seconds by which its clock is ahead of the pumps'. By default it is estimated.</summary>
    public static readonly Setting<double?> ClockOffset = new(Table, "clock_offset", (section, key) =>
        section.Quantity(key, Dimension.Time)?.Value
    );

    public static readonly Setting[] All = [Exothermic, ClockOffset];

    /// <returns>Null for a run that has a table in place of logs.</returns>
    public static LogSource? ReadLog(Section root, bool fromTable)
    {
        var section = root.Child(Table);
        if (!fromTable)
        {
            return SourceKeys.ReadLog(section, Dimension.Voltage, Dimension.Power);
        }

        if (section.Take(SourceKeys.File) is not null)
        {
            section.Refuse(
                SourceKeys.File,
                "table-and-logs",
                "a run has either [table] or logs, not both. Remove one of them."
            );
        }

        return null;
    }

    private static Polarity? ReadPolarity(Section section, string key) =>
        section.Choice(key, [Polarity.Negative, Polarity.Positive], polarity => polarity.Name);
}
