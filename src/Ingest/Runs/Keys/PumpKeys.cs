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

    /// <summary>
    /// Where its flows of gas are counted at a standard state, as a mass-flow controller's are.
    /// </summary>
    public GasReference? Reference { get; init; }
}

/// <summary>The keys of [pumps.…], besides <see cref="SourceKeys"/>.</summary>
internal static class PumpKeys
{
    public const string Table = "pumps";
    public const string Channel = "channel";
    public const string Temperature = "temperature";
    public const string ExampleTemperature = "\"298.15 K\"";
    public const string StandardTemperature = "standard_temperature";
    public const string StandardPressure = "standard_pressure";

    private const string Serial = "serial";

    public static List<PumpDefinition> Read(Section root, RunSchema schema, bool fromTable)
    {
        var pumps = new List<PumpDefinition>();
        foreach (var role in schema.Pumps)
        {
            var section = root.Child(Table).Child(role.Name);
            var reference = role.IsGas ? ReadReference(section) : null;
            if (schema.NeedsPumpTemperatures && !fromTable && reference is null)
            {
                section.Require(Temperature, ExampleTemperature);
            }

            bool hasOwnClock = pumps.Count > 0 && !fromTable;
            var log = fromTable
                ? null
                : SourceKeys.ReadLog(section, [.. FlowColumn.Dimensions, Dimension.Volume]);
            section.MarkDescriptive(Channel, Temperature, Serial);
            pumps.Add(
                new(role, log, section.Place)
                {
                    Channel = section.Name(Channel),
                    Temperature = RunKeys.Temperatures.Read(section, Temperature),
                    Pressure = RunKeys.Pressures.Read(section, "pressure"),
                    Serial = section.Name(Serial),
                    Reference = reference,
                    ClockOffset = hasOwnClock
                        ? section.Quantity("clock_offset", Dimension.Time)?.Value
                        : null,
                }
            );
        }

        return pumps;
    }

    private static GasReference? ReadReference(Section section)
    {
        section.MarkDescriptive(StandardTemperature, StandardPressure);
        if (section.Has(StandardTemperature) || section.Has(StandardPressure))
        {
            const string FromTheManual = "\"…\", as the controller's manual gives it,";
            section.Require(StandardTemperature, FromTheManual);
            section.Require(StandardPressure, FromTheManual);
        }

        double? kelvin = RunKeys.Temperatures.ReadValue(section, StandardTemperature);
        double? pascal = RunKeys.Pressures.ReadValue(section, StandardPressure);
        return kelvin is null || pascal is null ? null : new(kelvin.Value, pascal.Value);
    }
}
