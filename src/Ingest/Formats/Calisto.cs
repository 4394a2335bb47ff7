namespace Calorimetry.Ingest;

/// <summary>A text export of Calisto, the software of Setaram's calorimeters.</summary>
/// <remarks>
/// <code>
/// Any title
/// Creation Date : 3/2/2023 1:29:46 PM
/// User : admin
///
/// HeatFlow :
///  Initial Mass : 0 mg
///  Molar Mass : N/A
///
/// Index;Time (s);Furnace Temperature (°C);Sample Temperature (°C);HeatFlow (mW)
/// </code>
/// <para>
/// The file is usually UTF-16, and is text even when it is called .xls. Its columns are set apart by tabs,
/// semicolons, commas or fixed widths. The preamble has a block for each signal, and may be absent. Times
/// come in s, min or h, temperatures in °C or K, and the signal in mW or µV; some exports give no units. The
/// general reader copes with all of that.
/// </para>
/// <para>
/// The format is known by a heading that begins with "HeatFlow", which a French export keeps. What this class
/// adds is the time at which the rows start, from an optional line "Zone Start Time : 27/08/2026 22:04:09".
/// "Creation Date" is not used: it can be years after the run.
/// </para>
/// <para>Tested on real files; French exports and the start time only on simulated ones.</para>
/// </remarks>
internal static class Calisto
{
    public static Table? Recognise(Table table)
    {
        if (!table.Columns.Any(IsHeatFlow))
        {
            return null;
        }

        return table with
        {
            Format = "Setaram Calisto",
            Start = ZoneStart(table.Preamble),
        };
    }

    private static bool IsHeatFlow(Column column) =>
        column.Header.Name.StartsWith("HeatFlow", StringComparison.OrdinalIgnoreCase);

    private static Stamp? ZoneStart(IReadOnlyList<string> preamble)
    {
        if (preamble.FirstOrDefault(NamesTheZoneStart) is not { } line)
        {
            return null;
        }

        // A line of the preamble may be padded with the table's separators.
        int afterLabel = line.IndexOf(':', StringComparison.Ordinal) + 1;
        var stamp = Stamp.Parse(line.AsSpan(afterLabel).Trim(" \t;,\""));
        return stamp is { HasDate: true } ? stamp : null;
    }

    /// <summary>In English or in French.</summary>
    private static bool NamesTheZoneStart(string line)
    {
        string text = Spelling.Fold(line);
        bool Says(string words) => text.Contains(words, StringComparison.Ordinal);
        return Says("zone start") || (Says("debut") && Says("zone"));
    }
}
