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
        RefuseWhatTheFileSaysElsewhere(table, column);
        var unit = table.UnitInForce(column, source.Unit, UnitSetting, Dimensions, diagnostics);
        uses.Take(table, column, $"the signal, in {unit}");
        if (source.Column is null)
        {
            table.SayWhatIsAssumed(column, "the calorimeter's signal", Severity.Info, diagnostics);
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

    private static void RefuseWhatTheFileSaysElsewhere(Table table, Column signal)
    {
        static bool GivesAUnitPerSample(string line) =>
            line.Split([' ', '\t', ':', ';', ',', '=', '(', ')', '[', ']'])
                .Any(word =>
                    Unit.Parse(word)?.Dimension == Dimension.NormalisedSignal
                    && word.Contains('/', StringComparison.Ordinal)
                );
        if (signal.Unit is null && table.Preamble.FirstOrDefault(GivesAUnitPerSample) is { } line)
        {
            string message =
                $"column {signal.Quoted} has no unit, and {Spelling.Quote(line)} gives one per mass "
                + "of a sample. Export the signal itself, in mW or µV.";
            throw new InputException("wrong-unit", message, table.HeaderPlace);
        }

        static bool SaysWhoseRowItIs(Column column) =>
            column.Header.Words is ["channel" or "ch" or "canal" or "kanal" or "voie"]
            && (
                column.Kind == CellKind.Text
                    ? column.Texts.Distinct().Count()
                    : column.Values.Distinct().Count()
            ) > 1;
        if (table.Columns.FirstOrDefault(SaysWhoseRowItIs) is { } channels)
        {
            string message =
                $"by column {channels.Quoted}, the rows of {signal.Quoted} are of several channels. "
                + "Keep only the calorimeter's in a copy.";
            throw new InputException("ambiguous-column", message, table.HeaderPlace);
        }
    }
}
