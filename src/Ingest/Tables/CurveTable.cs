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

/// <summary>A reduced curve as papers print it: a loading, and an enthalpy per mole of amine, of CO₂ or both, with either sign.</summary>
internal static class CurveTable
{
    public static bool Matches(Table table) =>
        table.Columns.Any(c => IsLoading(c.Header) || IsEnthalpy(c.Header))
        && (table.With(ColumnRole.Signal).Count == 0 || table.With(ColumnRole.Flow).Count < 2);

    public static List<CurveRow> Read(Table table, List<Diagnostic> diagnostics)
    {
        var named = table.Values(c => IsLoading(c.Header));
        var loadingColumn = table.One(
            named.Count > 0 ? named : table.Values(c => c.Unit?.Symbol == "mol/mol"),
            "the loading",
            "loading (mol/mol)"
        );
        if (
            loadingColumn.Header.UnitText is { } unit
            && loadingColumn.Unit?.Symbol != "mol/mol" | loadingColumn.Header.Has("kg", "g")
            && (loadingColumn.Unit is not null || unit.Contains('/', StringComparison.Ordinal))
        )
        {
            throw new InputException(
                "wrong-unit",
                $"column {loadingColumn.Quoted} must be in mol of CO₂ per mol of amine. Convert it, and head it \"loading (mol/mol)\".",
                table.HeaderPlace
            );
        }

        double[] loading = table.Numbers(loadingColumn, diagnostics);
        table.RequireWithin(loadingColumn, loading, 0, 20, "a loading is in mol of CO₂ per mol of amine");
        var enthalpies = table.Values(c =>
            IsEnthalpy(c.Header) && !ReferenceEquals(c, loadingColumn) && !c.Header.HasPrefix("diff")
        );
        var (column, perCo2) = Choose(table, enthalpies, loading, diagnostics);
        double[] heat = Array.ConvertAll(table.InSI(column, diagnostics, Dimension.MolarEnergy), value =>
            value / 1000
        );
        int[] rows = table.CompleteRows(diagnostics, loadingColumn, column);
        int sign = Statistics.Median(rows.Select(row => heat[row])) < 0 ? -1 : 1;
        double largest = rows.Max(row => Math.Abs(heat[row]));
        table.RequireWithin(
            column,
            Array.ConvertAll(heat, value => value * sign),
            -0.02 * largest,
            double.MaxValue,
            "its sign differs from that of the other rows"
        );

        double[]? loadingU = table.UncertaintyOf(loadingColumn, IsLoading, diagnostics);
        double[]? heatU = table.UncertaintyOf(
            column,
            header =>
                !IsLoading(header)
                && (BasisIsCo2(header) == perCo2 || (enthalpies.Count == 1 && IsEnthalpy(header))),
            diagnostics
        );
        double Basis(int row) => perCo2 ? loading[row] : 1;
        static double? Given(double? u) => u > 0 ? u : null;
        List<CurveRow> curve =
        [
            .. rows.Select(row => new CurveRow(
                loading[row],
                Given(loadingU?[row]),
                sign * heat[row] * Basis(row),
                Given(heatU?[row] * column.Unit?.Scale / 1000 * Basis(row)),
                row + 1,
                table.Lines[row]
            )),
        ];
        CrossCheck(
            table,
            curve,
            enthalpies.Find(c => !perCo2 && !ReferenceEquals(c, column) && BasisIsCo2(c.Header) == true),
            diagnostics
        );
        if (
            perCo2
            && curve
                .Where(row => row.Loading > 0)
                .OrderBy(row => row.Loading)
                .Select(row => row.Heat / row.Loading)
                .ToList()
                is [var first, var second, .. var later]
            && later.Count(h => h > 1.5 * Math.Min(first, second) && h > 1.15 * Math.Max(first, second))
                > later.Count / 2
        )
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "implausible-enthalpy",
                    $"column {column.Quoted} is headed per mole of CO₂, but rises with loading as an enthalpy per mole of amine does. Check the heading: if it is wrong, so is the limit.",
                    table.HeaderPlace
                )
            );
        }

        return WithoutPastedRows(table, curve, diagnostics);
    }

    /// <summary>A replicate or two may agree to the last digit; more are rows pasted twice, which would pass for precision.</summary>
    private static List<CurveRow> WithoutPastedRows(
        Table table,
        List<CurveRow> curve,
        List<Diagnostic> diagnostics
    )
    {
        var distinct = curve.DistinctBy(row => (row.Loading, row.Heat)).ToList();
        if (curve.Count - distinct.Count <= 2)
        {
            return curve;
        }

        diagnostics.Add(
            Diagnostic.Warning(
                "repeated-rows",
                $"{curve.Count - distinct.Count} rows repeat earlier ones exactly, and are counted once. Remove them, or give more digits if they are replicates.",
                table.File.At(curve.Except(distinct).First().Line)
            )
        );
        return distinct;
    }

    private static bool IsLoading(Header header) =>
        header.Unit?.Dimension != Dimension.MolarEnergy
        && (
            header.Has("α", "alpha", "alfa", "charge", "carga", "beladung")
            || header.HasPrefix("load")
            || header.NameWords is ["a"]
        );

    private static bool IsEnthalpy(Header header) =>
        header.Unit?.Dimension == Dimension.MolarEnergy
        || (
            header.Unit is null
            && (
                header.HasPrefix("enthalp", "entalp")
                || header.NameWords.Any(word =>
                    word is "h" or "dh" or "solh" or "dsolh" or "hs" or "hsol" or "habs"
                )
            )
        );

    /// <summary>Null where the heading does not say. "Enthalpy of CO2 in MEA (kJ/mol amine)" is settled by its last mention.</summary>
    private static bool? BasisIsCo2(Header header)
    {
        bool Amine(string word) =>
            word is "amin" or "amine" or "amina" or "am" or "solvent" or "absorbent"
            || Fluids.Amine.Find(word) is not null;
        int last = Array.FindLastIndex(header.Words, word => word is "co2" or "gas" || Amine(word));
        return last < 0 || (last > 0 && header.Words[last - 1] is "in" or "aqueous")
            ? null
            : !Amine(header.Words[last]);
    }

    private static (Column, bool PerCo2) Choose(
        Table table,
        List<Column> enthalpies,
        double[] loading,
        List<Diagnostic> diagnostics
    )
    {
        const string Example = "-H (kJ/mol amine)";
        var (perAmine, perCo2) = (
            enthalpies.FindAll(c => BasisIsCo2(c.Header) == false),
            enthalpies.FindAll(c => BasisIsCo2(c.Header) == true)
        );
        if (perAmine.Count > 0 || (perCo2.Count > 0 && enthalpies.Count == perCo2.Count))
        {
            return (
                table.One(perAmine.Count > 0 ? perAmine : perCo2, "the enthalpy", Example),
                perAmine.Count == 0
            );
        }

        // Of two unlabelled columns, the one per mole of amine is the other times the loading.
        bool IsProduct(Column a, Column b) =>
            Math.Abs(
                Statistics.Median(
                    loading
                        .Select((x, i) => Math.Abs(Math.Abs(a.Values[i] / (b.Values[i] * x)) - 1))
                        .Where(double.IsFinite)
                )
            ) < 0.02;
        if (enthalpies is [var first, var second] && IsProduct(first, second) != IsProduct(second, first))
        {
            return (IsProduct(first, second) ? first : second, false);
        }

        // Per mole of amine the heat first grows in proportion to the loading; per mole of CO₂ it never grows.
        var only = table.One(enthalpies, "the enthalpy", Example);
        table.InSI(only, diagnostics, Dimension.MolarEnergy);
        var points = loading
            .Zip(only.Values, (x, y) => (X: x, Y: Math.Abs(y)))
            .Where(p => p.X > 0 && p.Y > 0)
            .OrderBy(p => p.X)
            .ToList();
        bool rises = points.Count > 2 && points.Max(p => p.Y) > 1.3 * points[0].Y,
            falls =
                points.Count > 2
                && points[^1].Y < 0.75 * points[0].Y
                && points[^1].X * points[^1].Y > 1.3 * points[0].X * points[0].Y;
        if (rises == falls)
        {
            throw new InputException(
                "ambiguous-column",
                $"column {only.Quoted} does not say whether it is per mole of amine or of CO₂. Head it \"{Example}\" or \"-H (kJ/mol CO2)\".",
                table.HeaderPlace
            );
        }

        diagnostics.Add(
            Diagnostic.Warning(
                "basis-inferred",
                $"column {only.Quoted} was taken as per mole of {(rises ? "amine, since it rises" : "CO₂, since it falls")} with loading. Say so in its heading, as in \"{Example}\".",
                table.HeaderPlace
            )
        );
        return (only, falls);
    }

    private static void CrossCheck(
        Table table,
        List<CurveRow> curve,
        Column? perCo2,
        List<Diagnostic> diagnostics
    )
    {
        foreach (var row in curve.Where(row => row.Loading > 0))
        {
            double other = perCo2 is { Unit: { } unit }
                ? Math.Abs(unit.ToSI(perCo2.Values[row.Row - 1])) / 1000 * row.Loading
                : double.NaN;
            if (Math.Abs(other - row.Heat) > (0.03 * row.Heat) + 0.5)
            {
                diagnostics.Add(
                    Diagnostic.Warning(
                        "columns-disagree",
                        $"the enthalpy per mole of CO₂ times the loading is {other:F1} kJ/mol, but the enthalpy per mole of amine, which is used, is {row.Heat:F1}. Check the row for a typing error.",
                        table.File.At(row.Line)
                    )
                );
            }
        }
    }
}
