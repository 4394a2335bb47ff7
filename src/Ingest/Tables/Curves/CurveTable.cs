namespace Calorimetry.Ingest;

/// <param name="Heat">−ΔsolH in kJ per mole of amine.</param>
/// <param name="Row">
/// Counted from 1 among the table's rows. The count runs on through series that stand side by side.
/// </param>
internal sealed record CurveRow(
    double Loading,
    double? LoadingU,
    double Heat,
    double? HeatU,
    int Row,
    int Line
)
{
    /// <summary>The rows that share these are one series.</summary>
    public StatedConditions Conditions { get; init; } = StatedConditions.None;
}

/// <summary>
/// Reduced curves as papers print them: a loading, and an enthalpy per mole of amine, of CO₂ or both, with
/// either sign, for one series or for several.
/// </summary>
/// <param name="solvent">Null where no run describes it.</param>
internal sealed class CurveTable(
    Table table,
    SolventAmounts? solvent,
    List<Diagnostic> diagnostics,
    ColumnUses uses
)
{
    /// <summary>In mol/mol: far past saturation. It catches a loading in percent or in g/kg.</summary>
    private const double HighestLoading = 20;

    /// <summary>
    /// As a share of the largest heat. Noise can give a point near zero loading the wrong sign by this much;
    /// more is a sign that was mistyped.
    /// </summary>
    private const double WrongSignAllowed = 0.02;

    private readonly UncertaintyColumns uncertainties = new(table, diagnostics, uses);

    public static bool Matches(Table table)
    {
        bool hasCurveColumn = table.Columns.Any(c =>
            CurveHeadings.IsLoading(c.Header) || CurveHeadings.IsEnthalpy(c.Header)
        );
        bool hasRawReadings =
            table.With(ColumnRole.Signal).Count > 0 && table.With(ColumnRole.Flow).Count >= 2;
        return hasCurveColumn && !hasRawReadings;
    }

    /// <summary>The rows of all series, in the order of their numbers.</summary>
    public List<CurveRow> Read()
    {
        uses.Include(table);
        var sideBySide = SeriesColumns.In(table, diagnostics);
        var rows = sideBySide
            .SelectMany(
                (columns, index) =>
                    RowsOf(columns, rowsBefore: index * table.Rows, isAlone: sideBySide.Count == 1)
            )
            .ToList();
        uncertainties.ReportStrays();
        WarnIfTitledDifferential(sideBySide);

        var series = rows.GroupBy(row => row.Conditions).Select(group => group.ToList());
        var setApart = series.SelectMany(own =>
            CurveGroups.SetApart(table, own, GroupingsOf(own, sideBySide), diagnostics, uses)
        );
        var distinct = setApart
            .GroupBy(row => row.Conditions)
            .SelectMany(own => CurveChecks.WithoutPastedRows(table, [.. own], diagnostics));
        return [.. distinct.OrderBy(row => row.Row)];
    }

    private IEnumerable<RowGrouping> GroupingsOf(List<CurveRow> series, List<SeriesColumns> sideBySide)
    {
        // Settings that were close enough to be joined may still have given different curves.
        static bool IsAState(Column column) =>
            column.Unit?.Dimension is Dimension.Temperature or Dimension.Pressure;
        var unused = table.Values(column =>
            (IsAState(column) || !uses.IsTaken(table, column)) && !CurveHeadings.IsEnthalpy(column.Header)
        );
        foreach (var grouping in RowGrouping.In(table, unused))
        {
            yield return grouping with
            {
                LabelOf = row => grouping.LabelOf(row % table.Rows),
            };
        }

        // Journals also wrap one long series into two sets of columns.
        string ColumnsOf(int row) =>
            $"column {table.IndexOf(sideBySide[row / table.Rows].Enthalpies[0]) + 1}";
        yield return new("the repetition of the columns", ColumnsOf, IsOfRepeats: false);
        yield return CurveGroups.WhereTheLoadingRestarts(series);
    }

    private List<CurveRow> RowsOf(SeriesColumns columns, int rowsBefore, bool isAlone)
    {
        double toMolPerMol = LoadingColumn.ToMolPerMol(table, columns.Loading, solvent, diagnostics);
        double[] loading = Statistics.Scaled(table.Numbers(columns.Loading, diagnostics), toMolPerMol);
        const string Expectation = "a loading is in mol of CO₂ per mol of amine";
        table.RequireWithin(columns.Loading, loading, low: 0, HighestLoading, Expectation);
        uses.Take(
            table,
            columns.Loading,
            toMolPerMol == 1 ? "the loading" : $"the loading, times {toMolPerMol:G5} for mol/mol"
        );

        var enthalpy = EnthalpyColumn.Choose(table, columns.Enthalpies, loading, diagnostics);
        double toKilojoules = enthalpy.ToKilojoulesPerMole(table, solvent, diagnostics);
        double[] signed = Statistics.Scaled(table.Numbers(enthalpy.Column, diagnostics), toKilojoules);
        uses.Take(
            table,
            enthalpy.Column,
            toKilojoules == 1 ? enthalpy.TakenAs : $"{enthalpy.TakenAs}, times {toKilojoules:G5} for kJ/mol"
        );

        // Of series side by side, some are shorter than others.
        var measured = RowMarks.MeasuredRows(table, columns.Others, diagnostics);
        var filled = measured.Where(row =>
            isAlone || double.IsFinite(signed[row]) || enthalpy.Column.BadCount > 0
        );
        int[] rows = table.CompleteRows(filled, diagnostics, columns.Loading, enthalpy.Column);
        double[] heat = Released(enthalpy.Column, signed, rows);
        double[]? loadingU = UncertaintiesOf(columns.Loading, "the loading");
        double[]? enthalpyU = UncertaintiesOf(enthalpy.Column, enthalpy.TakenAs);
        var conditions = RowConditions.Of(table, columns.Others, columns.Place, loading, diagnostics, uses);

        CurveRow PointAt(int row)
        {
            double toPerAmine = enthalpy.IsPerCo2 ? loading[row] : 1;
            return new(
                Loading: loading[row],
                LoadingU: UncertaintyColumns.IfGiven(loadingU?[row] * toMolPerMol),
                Heat: heat[row] * toPerAmine,
                HeatU: UncertaintyColumns.IfGiven(enthalpyU?[row] * toKilojoules * toPerAmine),
                Row: rowsBefore + row + 1,
                Line: table.Lines[row]
            )
            {
                Conditions = conditions
                    .Rows[row]
                    .Or(columns.Conditions with { Other = null })
                    .And(columns.Conditions.Other),
            };
        }

        foreach (var series in rows.GroupBy(row => conditions.Rows[row]))
        {
            conditions.WarnOfDrift(table, [.. series], diagnostics);
            CurveChecks.CheckBasis(
                table,
                [.. series.Select(PointAt)],
                enthalpy,
                columns.Enthalpies,
                diagnostics
            );
        }

        return [.. rows.Select(PointAt)];
    }

    private double[]? UncertaintiesOf(Column column, string what)
    {
        double[]? u = uncertainties.Of(column, what);
        uncertainties.RequirePlausible(column, u);
        return u;
    }

    /// <summary>Papers print ΔH or −ΔH. Absorption releases heat, so most rows are made positive.</summary>
    private double[] Released(Column column, double[] signed, int[] rows)
    {
        int sign = Statistics.Median(rows.Select(row => signed[row])) < 0 ? -1 : 1;
        double[] released = Array.ConvertAll(signed, value => value * sign);
        double largest = rows.Max(row => Math.Abs(released[row]));
        table.RequireWithin(
            column,
            released,
            low: -WrongSignAllowed * largest,
            high: double.MaxValue,
            "its sign differs from that of the other rows"
        );
        return released;
    }

    private void WarnIfTitledDifferential(List<SeriesColumns> sideBySide)
    {
        static bool SaysOnlyDifferential(Remark remark) =>
            Header.WordsOf(remark.Text) is var words
            && words
                .Zip(words.Skip(1))
                .Any(pair =>
                    Lexicon.Of([pair.First, pair.Second])
                        is (Sense.Differential | Sense.Enthalpy)
                            or (Sense.Differential | Sense.Heat)
                )
            && !Lexicon.Of(words).HasFlag(Sense.Integral);

        bool headingsSayIntegral = sideBySide
            .SelectMany(columns => columns.Enthalpies)
            .Any(column => column.Header.Says(Sense.Integral));
        if (!headingsSayIntegral && table.Remarks.FirstOrDefault(SaysOnlyDifferential) is { } remark)
        {
            string message =
                "this line speaks of differential enthalpies, and the table was read as integral "
                + "ones. If they are differential, the limit is wrong.";
            diagnostics.Add(Diagnostic.Warning("assumed-meaning", message, table.File.At(remark.Line)));
        }
    }
}
