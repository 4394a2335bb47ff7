namespace Calorimetry.Ingest;

/// <summary>The column of a curve that its enthalpies are read from, and what they are per mole of.</summary>
internal sealed record EnthalpyColumn(Column Column, HeadingBasis Basis)
{
    private const string Example = "-H (kJ/mol amine)";

    /// <summary>
    /// Relative: what the rounding of a printed table may leave between a product and its factors.
    /// </summary>
    private const double ProductTolerance = 0.02;

    /// <summary>Two points could rise or fall by a single typing error.</summary>
    private const int FewestPointsForATrend = 3;

    /// <summary>
    /// A ratio to the first point, wide enough that scatter does not pass for a trend.
    /// </summary>
    private const double ClearRise = 1.3;

    /// <inheritdoc cref="ClearRise"/>
    private const double ClearFall = 0.75;

    public bool IsPerCo2 => Basis == HeadingBasis.PerCo2;

    /// <summary>Prefers a column per mole of amine. Where headings do not say, the numbers have to.</summary>
    /// <param name="enthalpies">All the columns that hold enthalpies.</param>
    public static EnthalpyColumn Choose(
        Table table,
        List<Column> enthalpies,
        double[] loading,
        List<Diagnostic> diagnostics
    )
    {
        Column OnlyOf(List<Column> columns) => table.One(columns, "the enthalpy", Example);

        var perAmine = enthalpies.FindAll(c => CurveHeadings.BasisOf(c.Header) == HeadingBasis.PerAmine);
        if (perAmine.Count > 0)
        {
            return new EnthalpyColumn(OnlyOf(perAmine), HeadingBasis.PerAmine);
        }

        var perCo2 = enthalpies.FindAll(c => CurveHeadings.BasisOf(c.Header) == HeadingBasis.PerCo2);
        if (perCo2.Count > 0 && perCo2.Count == enthalpies.Count)
        {
            return new EnthalpyColumn(OnlyOf(perCo2), HeadingBasis.PerCo2);
        }

        if (PerAmineOfAPair(enthalpies, loading) is { } product)
        {
            return new EnthalpyColumn(product, HeadingBasis.PerAmine);
        }

        return FromTrend(table, OnlyOf(enthalpies), loading, diagnostics);
    }

    /// <summary>Of two columns, the one per mole of amine is the other times the loading.</summary>
    private static Column? PerAmineOfAPair(List<Column> enthalpies, double[] loading)
    {
        if (enthalpies is not [var first, var second])
        {
            return null;
        }

        bool firstIsProduct = IsProduct(first, second, loading);
        bool secondIsProduct = IsProduct(second, first, loading);
        if (firstIsProduct == secondIsProduct)
        {
            return null;
        }

        return firstIsProduct ? first : second;
    }

    /// <summary>Whether, signs apart, one column is the other times the loading in most rows.</summary>
    private static bool IsProduct(Column product, Column factor, double[] loading)
    {
        var ratios = loading.Select((alpha, row) => product.Values[row] / (factor.Values[row] * alpha));
        var deviations = ratios.Select(ratio => Math.Abs(Math.Abs(ratio) - 1)).Where(double.IsFinite);
        return Statistics.Median(deviations) < ProductTolerance;
    }

    private static EnthalpyColumn FromTrend(
        Table table,
        Column column,
        double[] loading,
        List<Diagnostic> diagnostics
    )
    {
        // A missing unit or a mistyped cell is the plainer fault, so it is the one to report.
        table.RequireUnit(column, Dimension.MolarEnergy);
        UnreadableCells.Check(table, column, diagnostics);

        var points = loading
            .Zip(column.Values, (alpha, heat) => new Point(alpha, Math.Abs(heat)))
            .Where(point => point.Loading > 0 && point.Heat > 0)
            .OrderBy(point => point.Loading)
            .ToList();
        var basis = BasisShownBy(points);
        if (basis == HeadingBasis.Unstated)
        {
            throw new InputException(
                "ambiguous-column",
                $"column {column.Quoted} does not say whether it is per mole of amine or of CO₂. "
                    + $"Head it \"{Example}\" or \"-H (kJ/mol CO2)\".",
                table.HeaderPlace
            );
        }

        string finding = basis == HeadingBasis.PerAmine ? "amine, since it rises" : "CO₂, since it falls";
        diagnostics.Add(
            Diagnostic.Warning(
                "basis-inferred",
                $"column {column.Quoted} was taken as per mole of {finding} with loading. "
                    + $"Say so in its heading, as in \"{Example}\".",
                table.HeaderPlace
            )
        );
        return new EnthalpyColumn(column, basis);
    }

    /// <summary>
    /// Per mole of amine the heat first grows in proportion to the loading. Per mole of CO₂ it never grows,
    /// although its product with the loading does.
    /// </summary>
    /// <param name="points">In order of loading.</param>
    private static HeadingBasis BasisShownBy(List<Point> points)
    {
        if (points.Count < FewestPointsForATrend)
        {
            return HeadingBasis.Unstated;
        }

        var first = points[0];
        var last = points[^1];
        bool rises = points.Max(point => point.Heat) > ClearRise * first.Heat;
        bool endsLower = last.Heat < ClearFall * first.Heat;
        bool productRises = last.Loading * last.Heat > ClearRise * first.Loading * first.Heat;
        bool falls = endsLower && productRises;
        if (rises == falls)
        {
            return HeadingBasis.Unstated;
        }

        return rises ? HeadingBasis.PerAmine : HeadingBasis.PerCo2;
    }

    /// <param name="Heat">Without its sign, in the column's own unit.</param>
    private readonly record struct Point(double Loading, double Heat);
}
