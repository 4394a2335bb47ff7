namespace Calorimetry.Ingest;

/// <summary>The log of Teledyne ISCO's LabVIEW program for its syringe pumps.</summary>
/// <remarks>
/// <para>
/// The file has commas between its 28 columns, and no header. The first column is a time in ms that need not
/// start at 0. The others are the controller's reply to the command G&amp;, for up to three pumps A, B and C,
/// with every quantity as a whole number of counts. <see cref="Fields"/> lists them in order.
/// </para>
/// <para>
/// A pump's state is S (stopped), R (running), F (refilling), H (hold) or E (equilibrating). Its control is
/// local, remote or external, and its problem is "-" or a letter. Its volume is what is left in the cylinder.
/// </para>
/// <para>
/// The format is known by its width and by the state of pump A. This class adds the headings and turns counts
/// into units, unless run.toml names the columns itself.
/// </para>
/// <para>Tested on simulated files only.</para>
/// </remarks>
internal static class IscoLabView
{
    /// <summary>As for the 100DM pump. The 65D has 2.5, but no result depends on a pump's pressure.</summary>
    private const double CountsPerPsi = 5;

    private const double CountsPerVolt = 5000;
    private const double CountsPerMillilitrePerMinute = 1e7;
    private const double CountsPerMillilitre = 1e6;

    /// <summary>The system's total volume is counted more coarsely than that of a pump.</summary>
    private const double CountsPerMillilitreInTotal = 1e3;

    private static readonly Field[] Fields =
    [
        new("Time (ms)"),
        new("Pressure A (psi)", CountsPerPsi),
        new("Pressure B (psi)", CountsPerPsi),
        new("Pressure C (psi)", CountsPerPsi),
        new("Analogue input 1 (V)", CountsPerVolt),
        new("Analogue input 2 (V)", CountsPerVolt),
        new("Analogue input 3 (V)", CountsPerVolt),
        new("Analogue input 4 (V)", CountsPerVolt),
        new("Analogue input 5 (V)", CountsPerVolt),
        new("Digital inputs"),
        .. FieldsOfPump('A'),
        .. FieldsOfPump('B'),
        .. FieldsOfPump('C'),
        new("System flow (mL/min)", CountsPerMillilitrePerMinute),
        new("System pressure (psi)", CountsPerPsi),
        new("System volume (mL)", CountsPerMillilitreInTotal),
    ];

    private static readonly int StateOfPumpA = Array.FindIndex(Fields, field => field.Heading == "State A");

    public static Table? Recognise(Table table)
    {
        bool hasHeadings = table.HeaderLine is not null || table.Options.Columns is not null;
        if (hasHeadings || table.Columns.Count != Fields.Length || !HoldsStates(table.Columns[StateOfPumpA]))
        {
            return null;
        }

        return table with
        {
            Format = "Teledyne ISCO LabVIEW",
            Columns = [.. table.Columns.Zip(Fields, InUnits)],
        };
    }

    private static Field[] FieldsOfPump(char pump) =>
        [
            new($"Flow {pump} (mL/min)", CountsPerMillilitrePerMinute),
            new($"Volume {pump} (mL)", CountsPerMillilitre),
            new($"State {pump}"),
            new($"Control {pump}"),
            new($"Problem {pump}"),
        ];

    private static bool HoldsStates(Column column) =>
        column.Kind == CellKind.Text && column.Texts is ["S" or "R" or "F" or "H" or "E", ..];

    private static Column InUnits(Column counts, Field field)
    {
        double[] values = Array.ConvertAll(counts.Values, count => count / field.CountsPerUnit);
        return counts with { Header = Header.Parse(field.Heading), Values = values, MonthFirst = values };
    }

    private sealed record Field(string Heading, double CountsPerUnit = 1);
}
