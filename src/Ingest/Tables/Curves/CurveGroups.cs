namespace Calorimetry.Ingest;

/// <summary>
/// Decides whether groups of rows that a table sets apart, for no reason that it gives, lie on one curve.
/// </summary>
internal static class CurveGroups
{
    /// <summary>Fewer rows are no curve, and do not show a difference between curves.</summary>
    private const int FewestRowsOfAGroup = 4;

    private const int FewestRowsCompared = 3;

    /// <summary>
    /// Relative. Repeats on one rig agree within this, and isobars usually do not. Assumed.
    /// </summary>
    private const double LargestDifferenceOfRepeats = 0.025;

    /// <summary>In standard errors of the difference.</summary>
    private const double Significant = 3;

    /// <summary>
    /// From the median absolute deviation to the standard deviation of a normal distribution.
    /// </summary>
    private const double SigmaPerDeviation = 1.4826;

    /// <summary>Points above this share of the largest heat are on or near the plateau.</summary>
    private const double NearThePlateau = 0.85;

    /// <summary>
    /// Gives the rows of groups that differ conditions of their own, so that each is a series.
    /// </summary>
    /// <param name="series">Rows with the same conditions.</param>
    public static List<CurveRow> SetApart(
        Table table,
        List<CurveRow> series,
        IEnumerable<RowGrouping> groupings,
        List<Diagnostic> diagnostics,
        ColumnUses uses
    )
    {
        var candidates = groupings.OrderBy(grouping => grouping.IsOfRepeats).ToList();
        foreach (var grouping in candidates)
        {
            var groups = series
                .GroupBy(row => grouping.LabelOf(row.Row - 1))
                .Select(group => group.ToList())
                .ToList();
            if (Difference(groups) is not { } difference)
            {
                continue;
            }

            string finding = $"{grouping.Cause} divides the rows into {groups.Count} groups";
            var place = table.File.At(groups[1][0].Line);
            if (difference == 0)
            {
                diagnostics.Add(
                    Diagnostic.Info(
                        "several-series",
                        $"{finding}, which agree and are read as one curve.",
                        place
                    )
                );
                continue;
            }

            finding += $" whose enthalpies differ by {difference:P0}";
            if (grouping.IsOfRepeats)
            {
                string message =
                    $"{finding}. They are read as repeats of one curve; if their conditions differ, "
                    + "add a column that gives them.";
                diagnostics.Add(Diagnostic.Warning("several-series", message, place));
                return series;
            }

            diagnostics.Add(
                Diagnostic.Warning(
                    "several-series",
                    $"{finding}, so each is a series of its own. If they are repeats, number them "
                        + "in a column headed \"run\".",
                    place
                )
            );
            if (grouping.Column is { } column)
            {
                uses.Take(table, column, "the series of each row");
            }

            var rest = candidates.Where(other => other != grouping);
            List<CurveRow> Labelled(List<CurveRow> group) =>
                group.ConvertAll(row =>
                    row with
                    {
                        Conditions = row.Conditions.And(grouping.LabelOf(row.Row - 1)),
                    }
                );
            return [.. groups.SelectMany(group => SetApart(table, Labelled(group), rest, diagnostics, uses))];
        }

        return series;
    }

    /// <summary>
    /// The groups that begin where the loading falls back, in a table that is otherwise in order.
    /// </summary>
    public static RowGrouping WhereTheLoadingRestarts(List<CurveRow> series)
    {
        var labels = new Dictionary<int, string>();
        var first = series[0];
        var previous = first;
        foreach (var row in series)
        {
            first = row.Loading < previous.Loading / 2 ? row : first;
            labels[row.Row - 1] = $"from line {first.Line}";
            previous = row;
        }

        return new("a fresh start of the loadings", row => labels[row], IsOfRepeats: true);
    }

    /// <returns>
    /// The largest relative difference that is significant, or zero; null unless the groups are curves that
    /// overlap.
    /// </returns>
    private static double? Difference(List<List<CurveRow>> groups)
    {
        var curves = groups
            .Where(group => group.Count >= FewestRowsOfAGroup)
            .OrderByDescending(group => group.Count)
            .ToList();
        bool mostRowsAreInCurves = 2 * curves.Sum(curve => curve.Count) > groups.Sum(group => group.Count);
        if (curves.Count < 2 || !mostRowsAreInCurves)
        {
            return null;
        }

        var reference = curves[0].OrderBy(row => row.Loading).ToList();
        double plateau = NearThePlateau * reference.Max(row => row.Heat);
        var differences = new List<double?>();
        foreach (var curve in curves.Skip(1))
        {
            differences.Add(DifferenceFrom(reference, curve));
            differences.Add(
                DifferenceFrom(reference, curve.Where(row => HeatAt(reference, row.Loading) > plateau))
            );
        }

        return differences.Max();
    }

    private static double? DifferenceFrom(List<CurveRow> reference, IEnumerable<CurveRow> rows)
    {
        double[] deviations =
        [
            .. rows.Select(row => (row.Heat / HeatAt(reference, row.Loading)) - 1).Where(double.IsFinite),
        ];
        if (deviations.Length < FewestRowsCompared)
        {
            return null;
        }

        double median = Statistics.Median(deviations);
        double scatter =
            SigmaPerDeviation
            * Statistics.Median(deviations.Select(deviation => Math.Abs(deviation - median)));
        double least = Math.Max(
            LargestDifferenceOfRepeats,
            Significant * scatter / Math.Sqrt(deviations.Length)
        );
        return Math.Abs(median) > least ? Math.Abs(median) : 0;
    }

    /// <summary>On the straight line between the points on either side; NaN outside them.</summary>
    private static double HeatAt(List<CurveRow> sorted, double loading)
    {
        int above = sorted.FindIndex(row => row.Loading >= loading);
        if (above < 0 || (above == 0 && sorted[0].Loading > loading))
        {
            return double.NaN;
        }

        if (sorted[above].Loading == loading)
        {
            return sorted[above].Heat;
        }

        var (low, high) = (sorted[above - 1], sorted[above]);
        return double.Lerp(low.Heat, high.Heat, (loading - low.Loading) / (high.Loading - low.Loading));
    }
}
