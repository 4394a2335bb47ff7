namespace Calorimetry.Ingest;

/// <summary>Adds what an instrument's format fixes but its files do not say. A new format is one class and one entry here.</summary>
internal static class KnownFormats
{
    public static Table Apply(Table table) =>
        IscoLabView.Recognise(table) ?? Tam.Recognise(table) ?? Calisto.Recognise(table) ?? table;
}
