namespace Calorimetry.Ingest;

/// <param name="Flows">In mL/min, in the order of the pumps asked for.</param>
/// <param name="Row">Counted from 1 among the table's rows.</param>
internal sealed record ReadingRow(double[] Flows, double Signal, double? SignalU, int Row, int Line);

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
        IReadOnlyList<(string Name, string? Channel)> pumps,
        List<Diagnostic> diagnostics
    )
    {
        var flowColumns = FlowColumns(table, pumps);
        var flows = Flows(table, flowColumns, diagnostics);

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
                    Flows: [.. flows.Select(ofPump => ofPump[row])],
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
    private static List<Column> FlowColumns(Table table, IReadOnlyList<(string Name, string? Channel)> pumps)
    {
        var allFlows = table.Values(c => ColumnRoles.Of(c) == ColumnRole.Flow);
        if (pumps.Count == 1 && allFlows.Count == 1)
        {
            return allFlows;
        }

        var columns = new List<Column>();
        foreach (var (name, channel) in pumps)
        {
            var matches = allFlows.FindAll(c => NamesThePump(c.Header, name, channel));
            columns.Add(table.One(matches, $"the {name} flow", $"{name} flow (mL/min)"));
        }

        bool pumpsShareAColumn = columns.Distinct().Count() < columns.Count;
        if (pumpsShareAColumn)
        {
            throw table.NotOneColumn(columns.Count, "each pump's flow", $"{pumps[0].Name} flow (mL/min)");
        }

        return columns;
    }

    private static bool NamesThePump(Header header, string name, string? channel) =>
        channel is null ? PumpWords.Names(header, name) : header.NameWords.Contains(Spelling.Fold(channel));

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
            table.RequireWithin(column, values, low: 0, HighestFlow, "a flow is from 0 to 500 mL/min");
        }

        return flows;
    }

    private static bool IsAboutTheSignal(Header header) =>
        header.Has("signal", "s") || header.Unit is { IsSignal: true };
}
