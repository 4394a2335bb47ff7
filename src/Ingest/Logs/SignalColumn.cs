namespace Calorimetry.Ingest;

/// <summary>The calorimeter's signal, in a log or a typed table.</summary>
internal sealed record SignalColumn(Column Column, Unit Unit)
{
    public const string UnitSetting = "unit = \"mW\" or \"µV\"";

    public static readonly Dimension[] Dimensions = [Dimension.Voltage, Dimension.Power];

    public static SignalColumn Of(
        Table table,
        LogSource source,
        List<Diagnostic> diagnostics,
        ColumnUses uses
    )
    {
        uses.Include(table);
        var column = table.Signal(source.Column);
        var unit = table.UnitInForce(column, source.Unit, UnitSetting, Dimensions, diagnostics);
        uses.Take(table, column, $"the signal, in {unit}");
        if (source.Column is null)
        {
            table.SayWhatIsAssumed(column, "the calorimeter's signal", Severity.Info, diagnostics);
            table.WarnIfNotMeasured(column, diagnostics);
        }

        if (column.Header.Says(Sense.Net) || column.Header.Meaning.IsNegated)
        {
            string message =
                $"by its heading, column {column.Quoted} has been corrected or has had its sign "
                + "changed. It is used as "
                + "it is, so the run's baseline must be of a signal that was treated alike.";
            diagnostics.Add(Diagnostic.Warning("assumed-meaning", message, table.HeaderPlace));
        }

        return new(column, unit);
    }
}
