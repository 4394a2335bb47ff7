namespace Calorimetry.Ingest;

/// <param name="Heat">−ΔsolH in kJ per mole of amine.</param>
/// <param name="Row">Counted from 1 among the table's rows.</param>
internal sealed record CurveRow(
    double Loading,
    double? LoadingU,
    double Heat,
    double? HeatU,
    int Row,
    int Line
);

/// <summary>
/// A reduced curve as papers print it: a loading, and an enthalpy per mole of amine, of CO₂ or both, with
/// either sign.
/// </summary>
internal static class CurveTable
{
    /// <summary>In mol/mol: far past saturation. It catches a loading in percent or in g/kg.</summary>
    private const double HighestLoading = 20;

    /// <summary>
    /// As a share of the largest heat. Noise can give a point near zero loading the wrong sign by this much;
    /// more is a sign that was mistyped.
    /// </summary>
    private const double WrongSignAllowed = 0.02;

    public static bool Matches(Table table)
    {
        bool hasCurveColumn = table.Columns.Any(c =>
            CurveHeadings.IsLoading(c.Header) || CurveHeadings.IsEnthalpy(c.Header)
        );
        bool hasRawReadings =
            table.With(ColumnRole.Signal).Count > 0 && table.With(ColumnRole.Flow).Count >= 2;
        return hasCurveColumn && !hasRawReadings;
    }

    public static List<CurveRow> Read(Table table, List<Diagnostic> diagnostics)
    {
        var loadingColumn = LoadingColumn(table);
        double[] loading = table.Numbers(loadingColumn, diagnostics);
        const string Expectation = "a loading is in mol of CO₂ per mol of amine";
        table.RequireWithin(loadingColumn, loading, low: 0, HighestLoading, Expectation);

        var enthalpies = table.Values(c => !ReferenceEquals(c, loadingColumn) && IsIntegralEnthalpy(c));
        var enthalpy = EnthalpyColumn.Choose(table, enthalpies, loading, diagnostics);
        double[] joules = table.InSI(enthalpy.Column, diagnostics, Dimension.MolarEnergy);
        int[] rows = table.CompleteRows(diagnostics, loadingColumn, enthalpy.Column);
        double[] heat = KilojoulesReleased(table, enthalpy.Column, joules, rows);

        double[]? loadingU = table.UncertaintyOf(loadingColumn, CurveHeadings.IsLoading, diagnostics);
        bool NamesTheEnthalpy(Header header) =>
            IsAbout(enthalpy, header, isTheOnlyOne: enthalpies.Count == 1);
        double[]? enthalpyU = table.UncertaintyOf(enthalpy.Column, NamesTheEnthalpy, diagnostics);

        var curve = new List<CurveRow>();
        foreach (int row in rows)
        {
            double toPerAmine = enthalpy.IsPerCo2 ? loading[row] : 1;
            double? heatU = enthalpyU?[row] * enthalpy.Column.Unit?.Scale / JoulesPerKilojoule;
            curve.Add(
                new CurveRow(
                    Loading: loading[row],
                    LoadingU: UncertaintyColumns.IfGiven(loadingU?[row]),
                    Heat: heat[row] * toPerAmine,
                    HeatU: UncertaintyColumns.IfGiven(heatU * toPerAmine),
                    Row: row + 1,
                    Line: table.Lines[row]
                )
            );
        }

        CurveChecks.CheckBasis(table, curve, enthalpy, enthalpies, diagnostics);
        return CurveChecks.WithoutPastedRows(table, curve, diagnostics);
    }

    /// <summary>The column named as a loading, or else the one in mol/mol.</summary>
    private static Column LoadingColumn(Table table)
    {
        var candidates = table.Values(c => CurveHeadings.IsLoading(c.Header));
        if (candidates.Count == 0)
        {
            candidates = table.Values(c => c.Unit?.Symbol == "mol/mol");
        }

        var column = table.One(candidates, "the loading", "loading (mol/mol)");
        if (StatesAnotherUnitThanMolPerMol(column.Header))
        {
            throw new InputException(
                "wrong-unit",
                $"column {column.Quoted} must be in mol of CO₂ per mol of amine. "
                    + "Convert it, and head it \"loading (mol/mol)\".",
                table.HeaderPlace
            );
        }

        return column;
    }

    private static bool StatesAnotherUnitThanMolPerMol(Header header)
    {
        if (header.UnitText is not { } unitText)
        {
            return false;
        }

        if (header.Unit is not { } unit)
        {
            // Unknown words in brackets are a remark, unless they are a ratio such as "mol/kg".
            return unitText.Contains('/', StringComparison.Ordinal);
        }

        // Unit.Parse reads every plain ratio as mol/mol, kg/kg and g/g among them.
        bool isByMass = header.Has("kg", "g");
        return unit.Symbol != "mol/mol" || isByMass;
    }

    private static bool IsIntegralEnthalpy(Column column) =>
        CurveHeadings.IsEnthalpy(column.Header) && !column.Header.HasPrefix("diff");

    /// <summary>Papers print ΔH or −ΔH. Absorption releases heat, so most rows are made positive.</summary>
    private static double[] KilojoulesReleased(Table table, Column column, double[] joules, int[] rows)
    {
        double[] signed = Array.ConvertAll(joules, value => value / JoulesPerKilojoule);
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

    /// <summary>Whether the heading of an uncertainty is about the chosen enthalpy.</summary>
    private static bool IsAbout(EnthalpyColumn enthalpy, Header header, bool isTheOnlyOne)
    {
        if (CurveHeadings.IsLoading(header))
        {
            return false;
        }

        bool hasTheSameBasis = CurveHeadings.BasisOf(header) == enthalpy.Basis;
        return hasTheSameBasis || (isTheOnlyOne && CurveHeadings.IsEnthalpy(header));
    }
}
