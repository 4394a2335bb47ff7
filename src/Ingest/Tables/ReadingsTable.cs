namespace Calorimetry.Ingest;

/// <param name="Flows">In mL/min.</param>
/// <param name="Row">Counted from 1 among the table's rows.</param>
internal sealed record ReadingRow(
    IReadOnlyDictionary<PumpRole, double> Flows,
    double Signal,
    double? SignalU,
    int Row,
    StatedConditions Conditions
);

/// <summary>Steady readings that someone wrote down: a flow for each pump, and the signal.</summary>
/// <param name="Unit">That of the signal.</param>
/// <param name="GasReference">The state that flows of gas are counted at; null for displaced volumes.</param>
internal sealed record ReadingsTable(IReadOnlyList<ReadingRow> Rows, Unit Unit, GasReference? GasReference)
{
    /// <summary>
    /// In mL/min: far above a calorimeter's flows. It catches µL/min under the wrong heading.
    /// </summary>
    private const double HighestFlow = 500;

    /// <summary>Fewer rows to a group do not look like a series.</summary>
    private const int FewestRowsOfAGroup = 4;

    public static ReadingsTable Read(
        Table table,
        LogSource source,
        IReadOnlyList<(PumpDefinition Definition, PumpMetering Metering)> pumps,
        List<Diagnostic> diagnostics,
        ColumnUses uses
    )
    {
        uses.Include(table);
        var flowColumns = FlowColumns(table, [.. pumps.Select(pump => pump.Definition)]);
        var flows = new Dictionary<PumpRole, double[]>();
        GasReference? reference = null;
        foreach (var (pump, column) in pumps.Select(pump => pump.Metering).Zip(flowColumns))
        {
            var flow = FlowColumn.Of(
                table,
                column,
                table.RequireUnit(column, FlowColumn.Dimensions),
                pump,
                diagnostics
            );
            double[] values = Statistics.Scaled(
                table.WithoutFactor(column, diagnostics),
                flow.ToMillilitresPerMinute
            );
            table.RequireWithin(
                column,
                values,
                low: 0,
                HighestFlow,
                $"a flow is from 0 to {HighestFlow} mL/min"
            );
            uses.Take(table, column, flow.TakenAs);
            flows[pump.Role] = values;
            reference ??= flow.Reference;
        }

        var (signal, unit) = SignalColumn.Of(table, source, diagnostics, uses);
        double[] signals = table.Numbers(signal, diagnostics);
        var uncertainties = new UncertaintyColumns(table, diagnostics, uses);
        double[]? u = uncertainties.Of(signal, "the signal", unit);
        uncertainties.ReportStrays();

        // The composition of ethanol and water follows from the flows, and is no condition.
        bool hasSolvent = flows.ContainsKey(PumpRole.Solvent);
        var others = table.Values(column =>
            !uses.IsTaken(table, column) && (hasSolvent || !ConditionColumn.IsComposition(column))
        );
        var measured = RowMarks.MeasuredRows(table, others, diagnostics);
        var conditions = RowConditions.Of(table, others, Range.All, loadings: null, diagnostics, uses).Rows;
        WarnOfUnusedColumns(
            table,
            others.FindAll(column => !uses.IsTaken(table, column)),
            pumps.Select(pump => pump.Metering),
            diagnostics
        );

        ReadingRow RowAt(int row) =>
            new(
                Flows: flows.ToDictionary(pump => pump.Key, pump => pump.Value[row]),
                Signal: signals[row],
                SignalU: UncertaintyColumns.IfGiven(u?[row]),
                Row: row + 1,
                (signal.Header.Conditions with { Other = null }).Or(conditions[row])
            );
        return new(
            [.. table.CompleteRows(measured, diagnostics, [signal, .. flowColumns]).Select(RowAt)],
            unit,
            reference
        );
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
            // Tables often work out the molar flows beside those that were set.
            var matches = allFlows
                .FindAll(c => NamesThePump(c.Header, pump))
                .Preferring(header =>
                    header.Unit?.Dimension is not (Dimension.MolarFlow or Dimension.MassFlow)
                )
                .PreferringMeasured();
            columns.Add(
                table.One(matches, $"the {pump.Role.Name} flow", $"{pump.Role.Name} flow (its unit)")
            );
        }

        bool pumpsShareAColumn = columns.Distinct().Count() < columns.Count;
        if (pumpsShareAColumn)
        {
            throw table.NotOneColumn(allFlows, "each pump's flow", $"{pumps[0].Role.Name} flow (its unit)");
        }

        return columns;
    }

    private static bool NamesThePump(Header header, PumpDefinition pump) =>
        pump.Channel is { } channel
            ? header.Meaning.Words.Contains(Spelling.Fold(channel))
            : pump.Role.IsNamedBy(header);

    /// <summary>
    /// Of those that could change the result: a baseline, a pump's temperature, a sign of several series.
    /// </summary>
    private static void WarnOfUnusedColumns(
        Table table,
        List<Column> unused,
        IEnumerable<PumpMetering> pumps,
        List<Diagnostic> diagnostics
    )
    {
        void Warn(Column column, string why) =>
            diagnostics.Add(
                Diagnostic.Warning(
                    "unused-column",
                    $"column {column.Quoted} is not used{why}",
                    table.HeaderPlace
                )
            );

        foreach (var column in unused)
        {
            var header = column.Header;
            if (header.Says(Sense.Baseline))
            {
                Warn(
                    column,
                    ": the baseline is the one under [calibration] in run.toml. Check that they agree."
                );
            }
            else if (
                header.Unit is { Dimension: Dimension.Temperature } unit
                && header.Says(Sense.Pump | Sense.AnySubstance)
            )
            {
                var meant = pumps.Where(pump =>
                    pump.Role.IsNamedBy(header) || !header.Says(Sense.AnySubstance)
                );
                bool Differs(double kelvin) =>
                    column.Values.Any(value =>
                        Math.Abs(unit.ToSI(value) - kelvin) > StateClusters.OfTemperature.Same
                    );
                if (meant.Any(pump => pump.Kelvin is { } kelvin && Differs(kelvin)))
                {
                    Warn(
                        column,
                        ", and differs from the pump's temperature in run.toml, which is. Check that one."
                    );
                }
            }
            else if (SetsOutGroups(column))
            {
                Warn(
                    column,
                    ", though it divides the rows into groups. If their conditions differ, exclude "
                        + "all but one under [steps]."
                );
            }
        }
    }

    private static bool SetsOutGroups(Column column)
    {
        int groups = column.Texts.Distinct().Count();
        bool isUnderstood =
            column.Header.Says(Sense.Repeat | Sense.Time | Sense.Flow | Sense.Elsewhere)
            || column.Kind > CellKind.Number;
        return !isUnderstood
            && column.Texts.CountBy(text => text).Count(group => group.Value >= FewestRowsOfAGroup) == groups
            && groups > 1;
    }
}
