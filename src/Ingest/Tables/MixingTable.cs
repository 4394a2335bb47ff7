namespace Calorimetry.Ingest;

/// <summary>One composition of ethanol + water, with enthalpies in J per mole of mixture.</summary>
/// <param name="X">
/// The mole fraction of ethanol; null where a table with its own reference column has lost it.
/// </param>
/// <param name="Row">Counted from 1 among the table's rows.</param>
internal sealed record MixingRow(double? X, double Enthalpy, double? U, double? Reference, int Row, int Line);

/// <summary>
/// Excess enthalpies of ethanol + water: a user's reference, or measured values with or without a reference
/// beside them.
/// </summary>
internal static class MixingTable
{
    /// <summary>In K: enough for 298 to match 298.15, and too little for the next isotherm.</summary>
    private const double SameTemperature = 0.5;

    /// <summary>Any table that has neither a signal nor the flows of two pumps.</summary>
    public static bool Matches(Table table) =>
        table.With(ColumnRole.Signal).Count == 0 && table.With(ColumnRole.Flow).Count < 2;

    /// <param name="kelvin">A table with a temperature column is cut down to its rows at this one.</param>
    /// <param name="measured">The table holds measurements, so a reference may stand beside them.</param>
    public static List<MixingRow> Read(
        Table table,
        double kelvin,
        bool measured,
        List<Diagnostic> diagnostics
    )
    {
        var fraction = table.One(table.Values(IsMoleFraction), "the mole fraction of ethanol", "x ethanol");
        double[] x = EthanolFractions(table, fraction, diagnostics);

        var enthalpies = table.Values(IsEnthalpy);
        var reference = measured ? enthalpies.Find(c => c.Header.HasPrefix("ref", "lit")) : null;
        var others = enthalpies.FindAll(c => !ReferenceEquals(c, reference));
        string example = measured ? "HE measured (J/mol)" : "HE (J/mol)";
        var enthalpy = table.One(others, "the excess enthalpy", example);

        double[] values = ExcessEnthalpies(table, enthalpy, diagnostics);
        double[]? references = reference is null ? null : ExcessEnthalpies(table, reference, diagnostics);
        double[]? u = table.UncertaintyOf(enthalpy, namesIt: _ => true, diagnostics);
        double[]? temperatures = Kelvin(table, diagnostics);

        // With a reference beside it, a measurement can do without its composition.
        var rows = new List<MixingRow>();
        foreach (int row in table.CompleteRows(diagnostics, enthalpy, reference ?? fraction))
        {
            // False where either temperature is NaN, so that such a row is kept.
            bool isAtAnotherTemperature =
                temperatures is not null && Math.Abs(temperatures[row] - kelvin) > SameTemperature;
            if (isAtAnotherTemperature)
            {
                continue;
            }

            rows.Add(
                new MixingRow(
                    X: double.IsNaN(x[row]) ? null : x[row],
                    Enthalpy: values[row],
                    U: UncertaintyColumns.IfGiven(u?[row]) * enthalpy.Unit?.Scale,
                    Reference: references?[row],
                    Row: row + 1,
                    Line: table.Lines[row]
                )
            );
        }

        if (rows.Count == 0)
        {
            throw new InputException(
                "no-data",
                $"no row is within 0.5 K of the run's {kelvin:F2} K. Give enthalpies at that temperature.",
                table.HeaderPlace
            );
        }

        return rows;
    }

    private static bool IsMoleFraction(Column column)
    {
        bool isRatio = column.Unit is null or { Dimension: Dimension.Ratio };
        bool namesAFraction = column.Header.Has("x", "fraction", "xetoh", "xethanol");
        bool isByMass = column.Header.Has("mass", "weight");
        return isRatio && namesAFraction && !isByMass;
    }

    private static bool IsEnthalpy(Column column)
    {
        if (column.Unit is { } unit)
        {
            return unit.Dimension == Dimension.MolarEnergy;
        }

        return column.Header.Has("he", "h") || column.Header.HasPrefix("enthalp");
    }

    /// <summary>The column may be in percent, and may be the fraction of water.</summary>
    private static double[] EthanolFractions(Table table, Column column, List<Diagnostic> diagnostics)
    {
        double scale = column.Unit?.Scale ?? 1;
        double[] fractions = Array.ConvertAll(table.Numbers(column, diagnostics), value => value * scale);
        table.RequireWithin(column, fractions, low: 0, high: 1, "a mole fraction is from 0 to 1");

        bool isOfWater =
            PumpRole.Water.IsNamedBy(column.Header) && !PumpRole.Ethanol.IsNamedBy(column.Header);
        return isOfWater ? Array.ConvertAll(fractions, water => 1 - water) : fractions;
    }

    /// <summary>In J/mol. A column headed −HE has its sign turned back.</summary>
    private static double[] ExcessEnthalpies(Table table, Column column, List<Diagnostic> diagnostics)
    {
        double[] values = table.InSI(column, diagnostics, Dimension.MolarEnergy);
        bool isNegated = Spelling.Fold(column.Header.Text).StartsWith('-');
        return isNegated ? Array.ConvertAll(values, value => -value) : values;
    }

    /// <returns>Null unless the table has exactly one temperature, with a unit.</returns>
    private static double[]? Kelvin(Table table, List<Diagnostic> diagnostics)
    {
        if (table.With(ColumnRole.Temperature) is not [{ Unit: not null } column])
        {
            return null;
        }

        return table.InSI(column, diagnostics, Dimension.Temperature);
    }
}
