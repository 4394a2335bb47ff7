namespace Calorimetry.Ingest;

/// <summary>A TA Instruments TAM export: quoted names with no units, which the format fixes as s, °C, W and J.</summary>
internal static class Tam
{
    public static Table? Recognise(Table table)
    {
        bool Has(string name) =>
            table.Columns.Any(c => c.Header.Text.Equals(name, StringComparison.OrdinalIgnoreCase));
        return !(Has("Time") && Has("Heat flow") && (Has("Time markers") || Has("Normalized heat flow")))
            ? null
            : table with
            {
                Format = "TA Instruments TAM",
                Columns =
                [
                    .. table.Columns.Select(c =>
                        Spelling.Fold(c.Header.Text) switch
                        {
                            "time" => WithUnit(c, "s"),
                            "temperature" => WithUnit(c, "°C"),
                            "heat flow" => WithUnit(c, "W"),
                            "heat" => WithUnit(c, "J"),
                            _ => c,
                        }
                    ),
                ],
            };
    }

    private static Column WithUnit(Column column, string unit) =>
        column with
        {
            Header = column.Header with { Unit = Unit.Parse(unit), UnitText = unit },
        };
}
