namespace Calorimetry.Ingest;

/// <summary>One table under [pumps].</summary>
/// <param name="Log">Null where the flows are in a typed table.</param>
internal sealed record PumpDefinition(PumpRole Role, LogSource? Log, Place Place)
{
    public string? Channel { get; init; }

    public Quantity? Temperature { get; init; }

    /// <summary>Where it meters at another pressure than the cell's.</summary>
    public Quantity? Pressure { get; init; }

    /// <summary>Names the pump itself, so that its error is one input in every run that uses it.</summary>
    public string? Serial { get; init; }

    /// <summary>Seconds by which the first pump's clock is ahead of this one's.</summary>
    public double? ClockOffset { get; init; }
}

/// <summary>The keys of [pumps.…], besides <see cref="SourceKeys"/>.</summary>
internal static class PumpKeys
{
    public const string Table = "pumps";
    public const string Channel = "channel";
    public const string Temperature = "temperature";
    public const string ExampleTemperature = "\"298.15 K\"";
    private const string Serial = "serial";

    public static List<PumpDefinition> Read(Section root, RunSchema schema, bool fromTable)
    {
        var pumps = new List<PumpDefinition>();
        foreach (var role in schema.Pumps)
        {
            var section = root.Child(Table).Child(role.Name);
            if (schema.NeedsPumpTemperatures && !fromTable)
            {
                section.Require(Temperature, ExampleTemperature);
            }

            bool hasOwnClock = pumps.Count > 0 && !fromTable;
            var log = fromTable ? null : SourceKeys.ReadLog(section, Dimension.Flow, Dimension.Volume);
            section.MarkDescriptive(Channel, Temperature, Serial);
            pumps.Add(
                new(role, log, section.Place)
                {
                    Channel = section.Name(Channel),
                    Temperature = RunKeys.Temperatures.Read(section, Temperature),
                    Pressure = RunKeys.Pressures.Read(section, "pressure"),
                    Serial = section.Name(Serial),
                    ClockOffset = hasOwnClock
                        ? section.Quantity("clock_offset", Dimension.Time)?.Value
                        : null,
                }
            );
        }

        return pumps;
    }
}
