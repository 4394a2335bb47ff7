namespace Calorimetry.Ingest;

/// <summary>Looks for the slips that are made in copying a curve by hand.</summary>
internal static class CurveChecks
{
    /// <summary>Relative: how far the two bases of one row may differ by a rounded loading.</summary>
    private const double RelativeDisagreement = 0.03;

    /// <summary>
    /// In kJ per mole of amine, on top of that: the rounding of an enthalpy to whole numbers.
    /// </summary>
    private const double AbsoluteDisagreement = 0.5;

    /// <summary>A ratio to the lower of the first two points that scatter would not reach.</summary>
    private const double RiseOverTheLower = 1.5;

    /// <summary>A ratio to the higher of them, so that one stray low point raises no alarm.</summary>
    private const double RiseOverTheHigher = 1.15;

    /// <summary>A replicate or two may agree to the last digit.</summary>
    private const int RepeatsAllowed = 2;

    /// <summary>Warns where the numbers contradict what the enthalpies are said to be per mole of.</summary>
    /// <param name="enthalpies">All the columns that hold enthalpies, the used one among them.</param>
    public static void CheckBasis(
        Table table,
        List<CurveRow> curve,
        EnthalpyColumn used,
        List<Column> enthalpies,
        List<Diagnostic> diagnostics
    )
    {
        if (used.IsPerCo2)
        {
            WarnIfRising(table, curve, used.Column, diagnostics);
            return;
        }

        var perCo2 = enthalpies.Find(c =>
            !ReferenceEquals(c, used.Column) && CurveHeadings.BasisOf(c.Header).Substance == Sense.Co2
        );
        if (perCo2?.Unit is not { Dimension: Dimension.MolarEnergy } unit)
        {
            return;
        }

        foreach (var point in curve.Where(point => point.Loading > 0))
        {
            double joulesPerCo2 = Math.Abs(unit.ToSI(perCo2.Values[(point.Row - 1) % table.Rows]));
            double product = joulesPerCo2 / JoulesPerKilojoule * point.Loading;
            double tolerance = (RelativeDisagreement * point.Heat) + AbsoluteDisagreement;
            if (Math.Abs(product - point.Heat) > tolerance)
            {
                diagnostics.Add(ColumnsDisagree(table, point, product));
            }
        }
    }

    /// <summary>Rows that were pasted twice would pass for precision, so they are counted once.</summary>
    public static List<CurveRow> WithoutPastedRows(
        Table table,
        List<CurveRow> curve,
        List<Diagnostic> diagnostics
    )
    {
        var distinct = curve.DistinctBy(point => (point.Loading, point.Heat)).ToList();
        int repeats = curve.Count - distinct.Count;
        if (repeats <= RepeatsAllowed)
        {
            return curve;
        }

        var firstRepeat = curve.Except(distinct).First();
        diagnostics.Add(
            Diagnostic.Warning(
                "repeated-rows",
                $"{repeats} rows repeat earlier ones exactly, and are counted once. "
                    + "Remove them, or give more digits if they are replicates.",
                table.File.At(firstRepeat.Line)
            )
        );
        return distinct;
    }

    private static Diagnostic ColumnsDisagree(Table table, CurveRow point, double product) =>
        Diagnostic.Warning(
            "columns-disagree",
            $"the enthalpy per mole of CO₂ times the loading is {product:F1} kJ/mol, "
                + $"but the enthalpy per mole of amine, which is used, is {point.Heat:F1}. "
                + "Check the row for a typing error.",
            table.File.At(point.Line)
        );

    private static void WarnIfRising(
        Table table,
        List<CurveRow> curve,
        Column perCo2,
        List<Diagnostic> diagnostics
    )
    {
        if (!RisesPerMoleOfCo2(curve))
        {
            return;
        }

        diagnostics.Add(
            Diagnostic.Warning(
                "implausible-enthalpy",
                $"column {perCo2.Quoted} is headed per mole of CO₂, "
                    + "but rises with loading as an enthalpy per mole of amine does. "
                    + "Check the heading: if it is wrong, so is the limit.",
                table.HeaderPlace
            )
        );
    }

    /// <summary>Whether most of the later points lie clearly above the two at the lowest loadings.</summary>
    private static bool RisesPerMoleOfCo2(List<CurveRow> curve)
    {
        var heatsPerCo2 = curve
            .Where(point => point.Loading > 0)
            .OrderBy(point => point.Loading)
            .Select(point => point.Heat / point.Loading)
            .ToList();
        if (heatsPerCo2 is not [var first, var second, .. var later])
        {
            return false;
        }

        double lower = Math.Min(first, second);
        double higher = Math.Max(first, second);
        int risen = later.Count(heat => heat > RiseOverTheLower * lower && heat > RiseOverTheHigher * higher);
        return risen > later.Count / 2;
    }
}
