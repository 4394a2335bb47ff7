using static System.FormattableString;

namespace Calorimetry.Ingest;

/// <summary>Reads the uncertainties that a typed table gives for a column of values.</summary>
internal sealed class UncertaintyColumns(Table table, List<Diagnostic> diagnostics, ColumnUses uses)
{
    /// <summary>The k taken for an expanded uncertainty, U = k·u, where the table does not give it.</summary>
    public const double UsualCoverageFactor = 2;

    /// <summary>Relative. Where most rows are worse than this, the column holds something else.</summary>
    private const double WorstUncertainty = 0.5;

    private readonly UncertaintyOwners owners = new(table);
    private readonly UncertaintyRemarks remarks = new(table);

    /// <summary>An uncertainty that is empty or zero counts as not given.</summary>
    public static double? IfGiven(double? u) => u > 0 ? u : null;

    /// <summary>Standard uncertainties, on the scale of the column's numbers as they are written.</summary>
    /// <param name="what">The column's quantity: "the loading".</param>
    /// <param name="unit">That of the column, where its heading does not give it.</param>
    /// <returns>Null where the table gives none.</returns>
    public double[]? Of(Column values, string what, Unit? unit = null)
    {
        if (values.UInCells is { } inCells)
        {
            double coverage = values.CoverageInCells ?? remarks.CoverageOf(values) ?? 1;
            Note($"what follows each value of column {values.Quoted} was taken as its {KindFor(coverage)}.");
            return Array.ConvertAll(inCells, u => u / coverage);
        }

        var own = owners.ColumnsOf(values);
        var chosen = own.OrderByDescending(column => MarkOf(column).IsCalledStandard).FirstOrDefault()
            ?? InAFootnote(values, what);
        if (chosen is null)
        {
            return null;
        }

        foreach (var other in own.Where(column => !ReferenceEquals(column, chosen)))
        {
            Warn(
                $"column {other.Quoted} is not used, since {chosen.Quoted} gives the uncertainty of "
                    + $"{what} too. "
                    + "If they are parts of it, combine them in one column."
            );
        }

        return Read(chosen, values, what, unit ?? values.Unit ?? Unit.One);
    }

    /// <summary>Reports the uncertainties that belong to no column, as far as can be told.</summary>
    public void ReportStrays()
    {
        foreach (var column in owners.Strays)
        {
            // The loading's goes straight into the limit's interval.
            if (
                CurveHeadings.IsLoading(column.Header)
                && table.Values(c => CurveHeadings.IsLoading(c.Header)) is [var loading, ..]
            )
            {
                string message =
                    $"column {column.Quoted} is the uncertainty of a loading, but does not match "
                    + $"{loading.Quoted}. Give both in one unit.";
                throw new InputException("wrong-unit", message, table.HeaderPlace);
            }

            Warn(
                $"column {column.Quoted} is not used, since it is not clear which column it is the "
                    + "uncertainty of. "
                    + "Head it like \"u(loading)\" or \"u(H) (kJ/mol amine)\", with the unit of its values."
            );
        }
    }

    /// <summary>Refuses uncertainties that are too large to be those of the values.</summary>
    public void RequirePlausible(Column values, double[]? u)
    {
        var shares = (u ?? [])
            .Zip(values.Values, (own, value) => own / Math.Abs(value))
            .Where(double.IsFinite);
        double usual = Statistics.Median(shares);
        if (usual > WorstUncertainty)
        {
            var source = owners.ColumnsOf(values).FirstOrDefault() ?? values;
            throw new InputException(
                "out-of-range",
                $"as it is headed, column {source.Quoted} makes the values of {values.Quoted} uncertain by "
                    + $"{usual:P0}. Give its unit in the heading: (%) if it is a percentage.",
                table.HeaderPlace
            );
        }
    }

    private static UncertaintyMark MarkOf(Column column) =>
        column.Header.Uncertainty ?? throw new InvalidOperationException("The column is an uncertainty.");

    private static string KindFor(double k) =>
        k == 1 ? "standard uncertainty" : Invariant($"expanded (k = {k:G3}) uncertainty");

    private Column? InAFootnote(Column values, string what)
    {
        var stated = remarks.ForAllRowsOf(values);
        if (stated is not null)
        {
            Note($"{stated.Quoted}, in the text around the table, is used as the uncertainty of {what}.");
        }

        return stated;
    }

    private double[]? Read(Column column, Column values, string what, Unit unit)
    {
        var mark = MarkOf(column);
        double[] written = table.WithoutFactor(column, diagnostics);
        if (written.Any(u => u < 0) && written.Any(u => u > 0))
        {
            Warn(
                $"column {column.Quoted} is not used: it has both signs, as residuals do and "
                    + "uncertainties do not."
            );
            return null;
        }

        double k = CoverageFactorOf(column, values);
        bool isRelative = IsRelative(column, values, unit);
        string kind = isRelative ? $"relative {KindFor(k)}" : KindFor(k);
        uses.Take(table, column, $"{kind} of {what}");
        table.SayWhatIsAssumed(column, $"the {kind} of {what}", Severity.Warning, diagnostics);

        // "100 ur (%)" says the same thing twice.
        bool isPercent = column.Unit?.IsPercent == true;
        double divisor = k * (isPercent && isRelative ? 1 : mark.Factor);
        if (isRelative)
        {
            double toShare = (column.Unit?.Scale ?? 1) / divisor;
            return [.. written.Zip(values.Values, (u, value) => Math.Abs(u * toShare * value))];
        }

        double scale = ToScaleOf(values, unit, column) / divisor;
        return Array.ConvertAll(written, u => Math.Abs(u * scale));
    }

    /// <summary>A bare ± is on the scale of its values. Any other column stands by its own heading.</summary>
    private static double ToScaleOf(Column values, Unit unit, Column uncertainty)
    {
        if (uncertainty.Unit is null && uncertainty.Header.Meaning.Words.Length == 0)
        {
            return 1;
        }

        bool onlyCellsArePercent = unit.IsPercent && values.Header.UnitText is null;
        var own = uncertainty.Unit ?? (onlyCellsArePercent ? Unit.One : unit);
        return values.Header.Meaning.Factor * own.Scale / unit.Scale;
    }

    private bool IsRelative(Column column, Column values, Unit unit)
    {
        var mark = MarkOf(column);
        if (mark.IsRelative || mark.IsAbsolute || column.Unit?.IsPercent != true)
        {
            return mark.IsRelative;
        }

        if (unit.IsPercent)
        {
            throw new InputException(
                "ambiguous-column",
                $"column {column.Quoted} and its values {values.Quoted} are both in %. "
                    + "Put \"relative\" or \"absolute\" in its heading.",
                table.HeaderPlace
            );
        }

        return true;
    }

    private double CoverageFactorOf(Column column, Column values)
    {
        var mark = MarkOf(column);
        if (mark.K is { } stated)
        {
            return stated;
        }

        // In papers a capital U is the expanded uncertainty. In a header of capitals it is not.
        bool caseMatters = table.Columns.Any(c => c.Header.Text.Any(char.IsAsciiLetterLower));
        bool isExpanded = mark.IsCalledExpanded || (mark.HasCapitalU && caseMatters);
        if (mark.IsCalledStandard && !isExpanded)
        {
            return 1;
        }

        if (table.Values(IsCoverageFactor) is [var factors])
        {
            uses.Take(table, factors, "the coverage factor");
            return OnlyValueOf(factors);
        }

        if (remarks.CoverageOf(values) is { } remarked)
        {
            Note(
                $"column {column.Quoted} was taken as the {KindFor(remarked)}, as the text around "
                    + "the table says."
            );
            return remarked;
        }

        double assumed = isExpanded ? UsualCoverageFactor : 1;
        Note(
            $"column {column.Quoted} gives no coverage factor, and was taken as the {KindFor(assumed)}. "
                + "To state one, put \"k = 1\" or \"k = 2\" in its heading."
        );
        return assumed;
    }

    private static bool IsCoverageFactor(Column column) =>
        column is { Kind: CellKind.Number, Unit: null }
        && (column.Header.Text == "k" || column.Header.Has("coverage"));

    private double OnlyValueOf(Column factors)
    {
        if (factors.Values.Where(double.IsFinite).Distinct().ToList() is [>= 1 and var k])
        {
            return k;
        }

        string message =
            $"column {factors.Quoted} does not hold one coverage factor for all rows. Give standard "
            + "uncertainties in a copy.";
        throw new InputException("ambiguous-column", message, table.HeaderPlace);
    }

    private void Note(string message) =>
        diagnostics.Add(Diagnostic.Info("assumed-uncertainty", message, table.HeaderPlace));

    private void Warn(string message) =>
        diagnostics.Add(Diagnostic.Warning("unused-column", message, table.HeaderPlace));
}
