namespace Calorimetry.Ingest;

/// <summary>
/// A Setaram Calisto export: a title, "Creation Date", a block for each signal, then a table with a HeatFlow column.
/// "Creation Date" is when the export was made and can be years after the run; only "Zone Start Time" dates the rows.
/// </summary>
internal static class Calisto
{
    public static Table? Recognise(Table table)
    {
        if (!table.Columns.Any(c => c.Header.Name.StartsWith("HeatFlow", StringComparison.OrdinalIgnoreCase)))
        {
            return null;
        }

        string? start = table.Preamble.FirstOrDefault(line =>
            Spelling.Fold(line) is var text
            && (
                text.Contains("zone start", StringComparison.Ordinal)
                || (
                    text.Contains("debut", StringComparison.Ordinal)
                    && text.Contains("zone", StringComparison.Ordinal)
                )
            )
        );
        return table with
        {
            Format = "Setaram Calisto",
            Start =
                start is not null
                && Stamp.Parse(start.AsSpan(start.IndexOf(':', StringComparison.Ordinal) + 1).Trim(" \t;,\""))
                    is { HasDate: true } stamp
                    ? stamp
                    : null,
        };
    }
}
