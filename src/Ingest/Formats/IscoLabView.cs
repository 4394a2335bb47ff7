namespace Calorimetry.Ingest;

/// <summary>
/// The log of Teledyne ISCO's LabVIEW program: no header and 28 columns, a time in ms and then the raw fields of the
/// controller's G&amp; reply. Pressures are scaled as for the 100DM; no result depends on them.
/// </summary>
internal static class IscoLabView
{
    private static readonly (string Heading, double Divisor)[] Fields =
    [
        ("Time (ms)", 1),
        .. "ABC".Select(pump => ($"Pressure {pump} (psi)", 5.0)),
        .. "12345".Select(input => ($"Analogue input {input} (V)", 5000.0)),
        ("Digital inputs", 1),
        .. "ABC".SelectMany(pump =>
            new[]
            {
                ($"Flow {pump} (mL/min)", 1e7),
                ($"Volume {pump} (mL)", 1e6),
                ($"State {pump}", 1),
                ($"Control {pump}", 1),
                ($"Problem {pump}", 1),
            }
        ),
        ("System flow (mL/min)", 1e7),
        ("System pressure (psi)", 5),
        ("System volume (mL)", 1e3),
    ];

    public static Table? Recognise(Table table)
    {
        bool IsState(int column) =>
            table.Columns[column] is { Kind: CellKind.Text, Texts: ["S" or "R" or "F" or "H" or "E", ..] };
        return
            table.HeaderLine is not null
            || table.Options.Columns is not null
            || table.Columns.Count != Fields.Length
            || !IsState(12)
            ? null
            : table with
            {
                Format = "Teledyne ISCO LabVIEW",
                Columns = [.. table.Columns.Zip(Fields, (column, field) =>
                    {
                        double[] values = Array.ConvertAll(column.Values, value => value / field.Divisor);
                        return column with
                        {
                            Header = Header.Parse(field.Heading),
                            Values = values,
                            MonthFirst = values,
                        };
                    })],
            };
    }
}
