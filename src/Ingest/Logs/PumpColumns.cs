namespace Calorimetry.Ingest;

/// <summary>The columns of a file that belong to one pump. It has a flow, a volume or both.</summary>
/// <param name="Owner">In a file with a row for each pump, the column that says whose row it is.</param>
internal sealed record PumpColumns(
    Column? Flow,
    Column? Volume,
    Column? Pressure,
    Column? State,
    Column? Problem,
    Column? Owner
)
{
    /// <param name="pump">The pump's name in run.toml, which a heading may use in place of a channel.</param>
    public static PumpColumns Find(Table table, LogSource source, PumpRole pump, string? channel) =>
        new PumpColumnFinder(table, source, pump, channel).Find();

    /// <summary>Records what its columns other than the flow are taken for.</summary>
    public void Describe(Table table, PumpRole pump, ColumnUses uses)
    {
        string whose = Owner is null ? $"the {pump.Label} pump" : "each pump";
        (Column? Column, string TakenAs)[] described =
        [
            (Volume, $"the volume in {whose}"),
            (pump.IsGas ? Pressure : null, $"the pressure in {whose}, to check the run's by"),
            (State, $"the state of {whose}"),
            (Problem, $"the problems of {whose}"),
            (Owner, "the pump of each row"),
        ];
        foreach (var (column, takenAs) in described)
        {
            if (column is not null)
            {
                uses.Take(table, column, takenAs);
            }
        }
    }

    /// <summary>Of several flows of one pump, those to go by.</summary>
    public static List<Column> Preferred(List<Column> flows)
    {
        // A controller also logs the volume that passes at its own pressure, which is not the cell's.
        bool hasAController = flows.Exists(column => ColumnRoles.IsAtStandardConditions(column.Header));
        return flows
            .Preferring(header => !hasAController || !IsActualVolume(header))
            .Preferring(header => header.Unit?.Dimension is not (Dimension.MassFlow or Dimension.MolarFlow));
    }

    public static bool IsActualVolume(Header header) =>
        (header.Says(Sense.ByVolume) || header.Has("actual")) && !ColumnRoles.IsAtStandardConditions(header);

    /// <summary>The letters or numbers of the pumps in a file; empty where its columns name none.</summary>
    public static string[] Channels(Table table)
    {
        var flows = table.With(ColumnRole.Flow);
        var columns = flows.Count > 0 ? flows : table.With(ColumnRole.Volume);
        var channels = columns.Select(ChannelOf).OfType<string>().Distinct();
        return [.. channels.Select(channel => channel.ToUpperInvariant())];
    }

    /// <summary>The channel in a heading, in lower case: "Flow A", "Pump 2 flow", "QB".</summary>
    public static string? ChannelOf(Column column)
    {
        string[] words = column.Header.Meaning.Words;
        if (words.LastOrDefault(IsChannel) is { } channel)
        {
            return channel;
        }

        return words is [var symbol] && IsSymbolWithChannel(symbol) ? symbol[1..] : null;
    }

    /// <summary>A to D, or 1 to 4.</summary>
    private static bool IsChannel(string word) => word is [(>= 'a' and <= 'd') or (>= '1' and <= '4')];

    /// <summary>
    /// Q or F for a flow, V for a volume or P for a pressure, and then the channel's letter.
    /// </summary>
    private static bool IsSymbolWithChannel(string word) =>
        word is ['q' or 'v' or 'p' or 'f', >= 'a' and <= 'd'];
}
