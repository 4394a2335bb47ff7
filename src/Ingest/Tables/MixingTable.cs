namespace Calorimetry.Ingest;

/// <summary>One composition of ethanol + water, with enthalpies in J per mole of mixture.</summary>
/// <param name="X">The mole fraction of ethanol; null where a table with its own reference column has lost it.</param>
internal sealed record MixingRow(double? X, double Enthalpy, double? U, double? Reference, int Row, int Line);

/// <summary>Excess enthalpies of ethanol + water: a user's reference, or measured values with or without a reference beside them.</summary>
internal static class MixingTable
{
    public static bool Matches(Table table) =>
        table.With(ColumnRole.Signal).Count == 0 && table.With(ColumnRole.Flow).Count < 2;

    /// <param name="kelvin">A table with a temperature column is cut down to its rows at this temperature.</param>
    public static List<MixingRow> Read(
        Table table,
        double kelvin,
        bool measured,
        List<Diagnostic> diagnostics
    )
    {
        var fraction = table.One(
            table.Values(c =>
                c.Unit is null or { Dimension: Dimension.Ratio }
                && (c.Header.Has("x", "fraction", "xetoh", "xethanol") && !c.Header.Has("mass", "weight"))
            ),
            "the mole fraction of ethanol",
            "x ethanol"
        );
        bool ofWater =
            PumpWords.Names(fraction.Header, "water") && !PumpWords.Names(fraction.Header, "ethanol");
        double[] x = Array.ConvertAll(table.Numbers(fraction, diagnostics), value =>
            value * (fraction.Unit?.Scale ?? 1)
        );
        table.RequireWithin(fraction, x, 0, 1, "a mole fraction is from 0 to 1");

        var enthalpies = table.Values(c =>
            c.Unit?.Dimension == Dimension.MolarEnergy
            || (c.Unit is null && (c.Header.Has("he", "h") || c.Header.HasPrefix("enthalp")))
        );
        var reference = measured ? enthalpies.Find(c => c.Header.HasPrefix("ref", "lit")) : null;
        var column = table.One(
            enthalpies.FindAll(c => !ReferenceEquals(c, reference)),
            "the excess enthalpy",
            measured ? "HE measured (J/mol)" : "HE (J/mol)"
        );
        double[] Signed(Column c) =>
            Array.ConvertAll(table.InSI(c, diagnostics, Dimension.MolarEnergy), value =>
                Spelling.Fold(c.Header.Text).StartsWith('-') ? -value : value
            );
        double[] values = Signed(column);
        double[]? references = reference is null ? null : Signed(reference),
            u = table.UncertaintyOf(column, _ => true, diagnostics);
        double[]? temperatures = table.With(ColumnRole.Temperature) is [{ Unit: not null } t]
            ? table.InSI(t, diagnostics, Dimension.Temperature)
            : null;
        List<MixingRow> rows =
        [
            .. table
                .CompleteRows(diagnostics, column, reference ?? fraction)
                .Where(row => temperatures is null || !(Math.Abs(temperatures[row] - kelvin) > 0.5))
                .Select(row => new MixingRow(
                    double.IsNaN(x[row]) ? null
                        : ofWater ? 1 - x[row]
                        : x[row],
                    values[row],
                    u?[row] > 0 ? u[row] * column.Unit?.Scale : null,
                    references?[row],
                    row + 1,
                    table.Lines[row]
                )),
        ];
        return rows.Count > 0
            ? rows
            : throw new InputException(
                "no-data",
                $"no row is within 0.5 K of the run's {kelvin:F2} K. Give enthalpies at that temperature.",
                table.HeaderPlace
            );
    }
}
