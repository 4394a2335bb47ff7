namespace Calorimetry.Ingest;

/// <summary>
/// Adds what an instrument's format fixes but its files do not say. A new format is one class in this folder
/// and one entry here. A file whose headings give names and units needs neither.
/// </summary>
internal static class KnownFormats
{
    /// <summary>
    /// Each returns the completed table, or null for a file that is not its own. The first to answer wins.
    /// </summary>
    private static readonly Func<Table, Table?>[] Recognisers =
    [
        LabViewMeasurement.Recognise,
        IscoLabView.Recognise,
        Tam.Recognise,
        Calisto.Recognise,
    ];

    public static Table Apply(Table table)
    {
        foreach (var recognise in Recognisers)
        {
            if (recognise(table) is { } completed)
            {
                return completed;
            }
        }

        return table;
    }
}
