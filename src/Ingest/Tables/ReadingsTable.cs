namespace Calorimetry.Ingest;

/// <param name="Flows">In mL/min.</param>
/// <param name="Row">Counted from 1 among the table's rows.</param>
internal sealed record ReadingRow(
    IReadOnlyDictionary<PumpRole, double> Flows,
    double Signal,
    double? SignalU,
    int Row,
    int Line
);

/// <summary>Steady readings that someone wrote down: a flow for each pump, and the signal.</summary>
/// <param name="Unit">That of the signal.</param>
internal sealed record ReadingsTable(IReadOnlyList<ReadingRow> Rows, Unit Unit)
{
    /// <summary>
    /// In mL/min: far above a calorimeter's flows. It catches µL/min under the wrong heading.
    /// </summary>
    private const double HighestFlow = 500;

    public static ReadingsTable Read(
        Table table,
        LogSource source,
        IReadOnlyList<PumpDefinition> pumps,
        List<Diagnostic> diagnostics
    )
    {
        var flowColumns = FlowColumns(table, pumps);
        var flows = pumps
            .Select(pump => pump.Role)
            .Zip(Flows(table, flowColumns, diagnostics))
            .ToDictionary();

        var signal = table.Signal(source.Column);
        const string Setting = "unit = \"mV\" or \"mW\"";
        var unit = table.UnitOf(signal, source.Unit, Setting, Dimension.Voltage, Dimension.Power);
        double[] signals = table.Numbers(signal, diagnostics);
        double[]? u = table.UncertaintyOf(signal, IsAboutTheSignal, diagnostics);

        var rows = new List<ReadingRow>();
        foreach (int row in table.CompleteRows(diagnostics, [signal, .. flowColumns]))
        {
            rows.Add(
                new ReadingRow(
                    Flows: flows.ToDictionary(pump => pump.Key, pump => pump.Value[row]),
                    Signal: signals[row],
                    SignalU: UncertaintyColumns.IfGiven(u?[row]),
                    Row: row + 1,
                    Line: table.Lines[row]
                )
            );
        }

        return new ReadingsTable(rows, unit);
    }

    /// <summary>A column of its own for each pump. One pump and one flow need no name to be paired.</summary>
    private static List<Column> FlowColumns(Table table, IReadOnlyList<PumpDefinition> pumps)
    {
        var allFlows = table.Values(c => ColumnRoles.Of(c) == ColumnRole.Flow);
        if (pumps.Count == 1 && allFlows.Count == 1)
        {
            return allFlows;
        }

        var columns = new List<Column>();
        foreach (var pump in pumps)
        {
            string name = pump.Role.Name;
            var matches = allFlows.FindAll(c => NamesThePump(c.Header, pump));
            columns.Add(table.One(matches, $"the {name} flow", $"{name} flow (mL/min)"));
        }

        bool pumpsShareAColumn = columns.Distinct().Count() < columns.Count;
        if (pumpsShareAColumn)
        {
            throw table.NotOneColumn(
                columns.Count,
                "each pump's flow",
                $"{pumps[0].Role.Name} flow (mL/min)"
            );
        }

        return columns;
    }

    private static bool NamesThePump(Header header, PumpDefinition pump) =>
        pump.Channel is { } channel
            ? header.NameWords.Contains(Spelling.Fold(channel))
            : pump.Role.IsNamedBy(header);

    /// <returns>In mL/min, for each column.</returns>
    private static List<double[]> Flows(Table table, List<Column> columns, List<Diagnostic> diagnostics)
    {
        var flows = new List<double[]>();
        foreach (var column in columns)
        {
            double[] inSI = table.InSI(column, diagnostics, Dimension.Flow);
            flows.Add(Array.ConvertAll(inSI, flow => flow / Unit.MillilitrePerMinute));
        }

        foreach (var (column, values) in columns.Zip(flows))
        {
            table.RequireWithin(
                column,
                values,
                low: 0,
                HighestFlow,
                $"a flow is from 0 to {HighestFlow} mL/min"
            );
        }

        return flows;
    }

    private static bool IsAboutTheSignal(Header header) =>
        header.Has("signal", "s") || header.Unit is { IsSignal: true };
}
