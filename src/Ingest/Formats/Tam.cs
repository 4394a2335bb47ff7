namespace Calorimetry.Ingest;

/// <summary>A text export from a TAM calorimeter of TA Instruments.</summary>
/// <remarks>
/// <para>
/// An optional summary comes first, then a row of quoted names with no units, the data, and a footer of
/// statistics. Times may be negative and uneven, a value may be NaN, and "Time markers" holds free text.
/// </para>
/// <para>
/// The format is known by the headings "Time" and "Heat flow" together with "Time markers" or "Normalized
/// heat flow". This class adds the units that it fixes: s, °C, W and J. An older layout, with tabs and
/// decimal commas, has a row of units and needs nothing from here.
/// </para>
/// <para>Tested on real files of both layouts.</para>
/// </remarks>
internal static class Tam
{
    public static Table? Recognise(Table table)
    {
        bool Has(string heading) =>
            table.Columns.Any(c => c.Header.Text.Equals(heading, StringComparison.OrdinalIgnoreCase));

        // Any home-made log could be headed "Time" and "Heat flow", in other units.
        bool hasTamHeading = Has("Time markers") || Has("Normalized heat flow");
        if (!Has("Time") || !Has("Heat flow") || !hasTamHeading)
        {
            return null;
        }

        return table with
        {
            Format = "TA Instruments TAM",
            Columns = [.. table.Columns.Select(WithUnit)],
        };
    }

    private static Column WithUnit(Column column)
    {
        if (UnitUnder(column.Header) is not { } symbol)
        {
            return column;
        }

        var header = column.Header with { Unit = Unit.Parse(symbol), UnitText = symbol };
        return column with { Header = header };
    }

    private static string? UnitUnder(Header header) =>
        Spelling.Fold(header.Text) switch
        {
            "time" => "s",
            "temperature" => "°C",
            "heat flow" => "W",
            "heat" => "J",
            _ => null,
        };
}
