using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>
/// The column of a curve that its enthalpies are read from, and what they are per amount of.
/// </summary>
internal sealed record EnthalpyColumn(Column Column, bool IsPerCo2)
{
    public const string Example = "-H (kJ/mol amine)";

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

    private static readonly Dimension[] Dimensions =
    [
        Dimension.MolarEnergy,
        Dimension.EnergyPerMass,
        Dimension.EnergyPerVolume,
    ];

    public string TakenAs => IsPerCo2 ? "the enthalpy per mole of CO₂" : "the enthalpy per mole of amine";

    /// <summary>The integral enthalpies of solution: the measured ones, where there are any.</summary>
    public static List<Column> Candidates(Table table, List<Diagnostic> diagnostics)
    {
        table.RefuseIfOnlyEmpty(column => CurveHeadings.IsEnthalpy(column.Header));
        var all = table.Values(column =>
            CurveHeadings.IsEnthalpy(column.Header) && !CurveHeadings.IsLoading(column.Header)
        );
        var numeric = all.FindAll(column => column.Kind == CellKind.Number);
        var energies = numeric.Count > 0 ? numeric : all;
        var measured = energies
            .FindAll(column => !CurveHeadings.IsAnotherEnergy(column.Header))
            .PreferringMeasured();
        var integral = measured.FindAll(column => !CurveHeadings.IsDifferential(column.Header));
        if (integral.Count == 0 && energies.Count > 0)
        {
            throw NoneIsIntegral(table, measured, energies);
        }

        var chosen = integral.Preferring(header => header.Unit is not null);
        table.NotePassedOver(energies.Except(chosen), diagnostics);
        return chosen;
    }

    /// <summary>Prefers a column per mole of amine. Where headings do not say, the numbers have to.</summary>
    /// <param name="enthalpies">All the columns that hold enthalpies of one series.</param>
    public static EnthalpyColumn Choose(
        Table table,
        List<Column> enthalpies,
        double[] loading,
        List<Diagnostic> diagnostics
    )
    {
        var chosen = ByBasis(table, enthalpies, loading, diagnostics);
        if (chosen.Column.IsDoubtfulAmong(enthalpies) && PerAmineOfAPair(enthalpies, loading) is null)
        {
            throw table.NotOneColumn(enthalpies, "the enthalpy", Example);
        }

        return chosen;
    }

    private static EnthalpyColumn ByBasis(
        Table table,
        List<Column> enthalpies,
        double[] loading,
        List<Diagnostic> diagnostics
    )
    {
        Column OnlyOf(List<Column> columns) => table.One(columns, "the enthalpy", Example);
        static Sense SubstanceOf(Column column) => CurveHeadings.BasisOf(column.Header).Substance;

        var molar = enthalpies
            .Preferring(header => header.Unit?.Dimension == Dimension.MolarEnergy)
            .Preferring(header =>
                CurveHeadings.BasisOf(header).Substance is Sense.Amine or Sense.Co2 or Sense.None
            );
        var perAmine = molar.FindAll(column => SubstanceOf(column) is not (Sense.Co2 or Sense.None));
        if (perAmine.Count > 0)
        {
            return Confirmed(table, new(OnlyOf(perAmine), IsPerCo2: false), loading, diagnostics);
        }

        if (molar.Count > 0 && molar.TrueForAll(column => SubstanceOf(column) == Sense.Co2))
        {
            return Confirmed(table, new(OnlyOf(molar), IsPerCo2: true), loading, diagnostics);
        }

        if (PerAmineOfAPair(molar, loading) is { } product)
        {
            return new(product, IsPerCo2: false);
        }

        return FromTrend(table, OnlyOf(molar), loading, diagnostics);
    }

    /// <summary>What the numbers of the column, as they are written, have to be multiplied by.</summary>
    public double ToKilojoulesPerMole(Table table, SolventAmounts? solvent, List<Diagnostic> diagnostics)
    {
        var unit = table.RequireUnit(Column, Dimensions);
        var name = Column.Header.Meaning;
        if (name.HasDoubtfulFactor)
        {
            throw table.DoubtfulFactor(Column);
        }

        table.SayWhatIsAssumed(
            Column,
            $"{TakenAs} (integral, not differential)",
            Severity.Warning,
            diagnostics
        );
        table.WarnIfNotMeasured(Column, diagnostics);
        return unit.Scale
            / name.Factor
            / MolesPerUnit(table, unit, solvent, diagnostics)
            / JoulesPerKilojoule;
    }

    private static InputException NoneIsIntegral(Table table, List<Column> differential, List<Column> all)
    {
        static string Listed(List<Column> columns) =>
            string.Join(" and ", columns.Select(column => column.Quoted));
        string message =
            differential.Count > 0
                ? $"the enthalpies under {Listed(differential)} are differential. "
                    + $"{CurveHeadings.NoDifferentials}"
                : $"what stands under {Listed(all)} is no enthalpy of solution, and no other column "
                    + "is. Add one.";
        return new InputException("wrong-quantity", message, table.HeaderPlace);
    }

    private double MolesPerUnit(Table table, Unit unit, SolventAmounts? solvent, List<Diagnostic> diagnostics)
    {
        if (!IsPerCo2)
        {
            return SolventAmounts.AminePerUnit(table, Column, solvent, "kJ/mol amine", diagnostics);
        }

        return unit.Dimension switch
        {
            Dimension.MolarEnergy => 1,
            Dimension.EnergyPerMass => 1 / PureFluid.CarbonDioxide.MolarMass,
            _ => throw table.MissingUnit(Column, setting: "", Dimension.MolarEnergy),
        };
    }

    /// <summary>
    /// A substance that is only mentioned, as in "ΔH of CO2", is the basis unless the numbers deny it.
    /// </summary>
    private static EnthalpyColumn Confirmed(
        Table table,
        EnthalpyColumn headed,
        double[] loading,
        List<Diagnostic> diagnostics
    )
    {
        bool isDenied =
            !CurveHeadings.BasisOf(headed.Column.Header).IsExplicit
            && IsPerCo2ByTrend(headed.Column, loading) == !headed.IsPerCo2;
        return isDenied ? FromTrend(table, headed.Column, loading, diagnostics) : headed;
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
        table.RequireUnit(column, Dimensions);
        table.Numbers(column, diagnostics);
        if (IsPerCo2ByTrend(column, loading) is not { } isPerCo2)
        {
            throw new InputException(
                "ambiguous-column",
                $"column {column.Quoted} does not say whether it is per mole of amine or of CO₂. "
                    + $"Say which in its heading, as in \"{Example}\" or \"-H (kJ/mol CO2)\".",
                table.HeaderPlace
            );
        }

        string finding = isPerCo2 ? "CO₂, since it falls" : "amine, since it rises";
        diagnostics.Add(
            Diagnostic.Warning(
                "basis-inferred",
                $"column {column.Quoted} was taken as per mole of {finding} with loading. "
                    + $"Say so in its heading, as in \"{(isPerCo2 ? "-H (kJ/mol CO2)" : Example)}\".",
                table.HeaderPlace
            )
        );
        return new EnthalpyColumn(column, isPerCo2);
    }

    /// <summary>
    /// Per mole of amine the heat first grows in proportion to the loading. Per mole of CO₂ it never grows,
    /// although its product with the loading does.
    /// </summary>
    /// <returns>Null where the numbers do not show it.</returns>
    private static bool? IsPerCo2ByTrend(Column column, double[] loading)
    {
        var points = loading
            .Zip(column.Values, (alpha, heat) => new Point(alpha, Math.Abs(heat)))
            .Where(point => point.Loading > 0 && point.Heat > 0)
            .OrderBy(point => point.Loading)
            .ToList();
        if (points.Count < FewestPointsForATrend)
        {
            return null;
        }

        var first = points[0];
        var last = points[^1];
        bool rises = points.Max(point => point.Heat) > ClearRise * first.Heat;
        bool endsLower = last.Heat < ClearFall * first.Heat;
        bool productRises = last.Loading * last.Heat > ClearRise * first.Loading * first.Heat;
        bool falls = endsLower && productRises;
        return rises == falls ? null : falls;
    }

    /// <param name="Heat">Without its sign, in the column's own unit.</param>
    private readonly record struct Point(double Loading, double Heat);
}
