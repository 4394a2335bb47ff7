namespace Calorimetry.Ingest;

/// <summary>Finds the uncertainties that a typed table gives beside a column of values.</summary>
internal static class UncertaintyColumns
{
    /// <summary>The k taken for an expanded uncertainty, U = k·u, since a heading does not give it.</summary>
    private const double CoverageFactor = 2;

    /// <summary>
    /// The standard uncertainties of a column, in its own unit, from the column that names it or else stands
    /// right after it.
    /// </summary>
    /// <param name="namesIt">Whether a heading such as u(H) is about this column.</param>
    public static double[]? UncertaintyOf(
        this Table table,
        Column column,
        Func<Header, bool> namesIt,
        List<Diagnostic> diagnostics
    )
    {
        if (Find(table, column, namesIt) is not { } found)
        {
            return null;
        }

        double[] written = table.Numbers(found, diagnostics);
        double k = IsExpanded(table, found.Header) ? CoverageFactor : 1;
        if (IsInPercent(found))
        {
            return [.. written.Zip(column.Values, (percent, value) => Math.Abs(percent * value / (100 * k)))];
        }

        double toUnitOfColumn = found.Unit is { } unit && column.Unit is { } own ? unit.Scale / own.Scale : 1;
        double scale = toUnitOfColumn / k;
        return Array.ConvertAll(written, u => Math.Abs(u * scale));
    }

    /// <summary>An uncertainty that is empty or zero counts as not given.</summary>
    public static double? IfGiven(double? u) => u > 0 ? u : null;

    private static Column? Find(Table table, Column column, Func<Header, bool> namesIt)
    {
        var named = table.Columns.Where(c => CouldBelongTo(column, c) && namesIt(c.Header)).ToList();
        if (named.Count == 1)
        {
            return named[0];
        }

        var next = table.Columns.ElementAtOrDefault(table.IndexOf(column) + 1);
        return next is not null && CouldBelongTo(column, next) ? next : null;
    }

    private static bool CouldBelongTo(Column column, Column candidate)
    {
        if (!candidate.Header.IsUncertainty || candidate.Kind != CellKind.Number)
        {
            return false;
        }

        var dimension = column.Unit?.Dimension ?? Dimension.Ratio;
        return candidate.Unit is null || IsInPercent(candidate) || candidate.Unit.Dimension == dimension;
    }

    private static bool IsInPercent(Column column) => column.Unit?.Symbol == "%";

    /// <summary>
    /// In papers a capital U is the expanded uncertainty. In a header of capitals it is not.
    /// </summary>
    private static bool IsExpanded(Table table, Header header)
    {
        bool hasCapitalU = header.Text is ['U', '(' or ' ' or '_', ..];
        bool caseMatters = table.Columns.Any(c => c.Header.Name.Any(char.IsAsciiLetterLower));
        return header.Has("expanded") || (hasCapitalU && caseMatters);
    }
}
