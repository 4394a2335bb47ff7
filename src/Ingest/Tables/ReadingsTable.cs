namespace Calorimetry.Ingest;

/// <param name="Flows">In mL/min, in the order of the pumps asked for.</param>
internal sealed record ReadingRow(double[] Flows, double Signal, double? SignalU, int Row, int Line);

/// <summary>Steady readings that someone wrote down: a flow for each pump, and the signal.</summary>
internal sealed record ReadingsTable(IReadOnlyList<ReadingRow> Rows, Unit Unit)
{
    public static ReadingsTable Read(
        Table table,
        LogSource source,
        IReadOnlyList<(string Name, string? Channel)> pumps,
        List<Diagnostic> diagnostics
    )
    {
        var allFlows = table.Values(c => ColumnRoles.Of(c) == ColumnRole.Flow);
        var columns = pumps
            .Select(pump =>
                table.One(
                    pumps.Count == 1 && allFlows.Count == 1
                        ? allFlows
                        : allFlows.FindAll(c =>
                            pump.Channel is null
                                ? PumpWords.Names(c.Header, pump.Name)
                                : c.Header.NameWords.Contains(Spelling.Fold(pump.Channel))
                        ),
                    $"the {pump.Name} flow",
                    $"{pump.Name} flow (mL/min)"
                )
            )
            .ToList();
        if (columns.Distinct().Count() < columns.Count)
        {
            table.One(columns, "each pump's flow", $"{pumps[0].Name} flow (mL/min)");
        }

        var flows = columns.ConvertAll(c =>
            Array.ConvertAll(table.InSI(c, diagnostics, Dimension.Flow), flow =>
                flow / Unit.MillilitrePerMinute
            )
        );
        foreach (var (column, values) in columns.Zip(flows))
        {
            table.RequireWithin(column, values, 0, 500, "a flow is from 0 to 500 mL/min");
        }

        var signal = table.Signal(source.Column);
        var unit = table.UnitOf(
            signal,
            source.Unit,
            "unit = \"mV\" or \"mW\"",
            Dimension.Voltage,
            Dimension.Power
        );
        double[] signals = table.Numbers(signal, diagnostics);
        double[]? u = table.UncertaintyOf(
            signal,
            header => header.Has("signal", "s") || header.Unit?.IsSignal == true,
            diagnostics
        );
        return new(
            [
                .. table
                    .CompleteRows(diagnostics, [signal, .. columns])
                    .Select(row => new ReadingRow(
                        [.. flows.Select(f => f[row])],
                        signals[row],
                        u?[row] > 0 ? u[row] : null,
                        row + 1,
                        table.Lines[row]
                    )),
            ],
            unit
        );
    }
}
