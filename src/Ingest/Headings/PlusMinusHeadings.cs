using System.Globalization;
using System.Text.RegularExpressions;

namespace Calorimetry.Ingest;

/// <summary>
/// Columns of values whose heading also speaks of their uncertainty: "α ± U (k = 2)" over cells that hold
/// both, and "α (± 4 %)" over plain numbers.
/// </summary>
internal static partial class PlusMinusHeadings
{
    public static Table Apply(Table table) => table with { Columns = [.. table.Columns.Select(AsValues)] };

    private static Column AsValues(Column column)
    {
        string text = column.Header.Text;
        if (text.IndexOf('±', StringComparison.Ordinal) <= 0 || column.Header.Uncertainty is not { } mark)
        {
            return column;
        }

        var part = AboutTheUncertainty().Match(text);
        var amount = part.Groups["amount"];
        double[]? u = amount.Success
            ? ForAllRows(column, amount.Value, part.Groups["percent"].Success)
            : column.UInCells;
        if (u is null)
        {
            return column;
        }

        string ofValues = UncertaintyNotation.Coverage().Replace(text.Remove(part.Index, part.Length), "");
        var header = Header.Parse(UncertaintyNotation.EmptyBrackets().Replace(ofValues, ""));
        double? ofCapitalU = part.Groups["capital"].Success ? UncertaintyColumns.UsualCoverageFactor : null;
        return column with
        {
            Header = header with { Text = text },
            UInCells = u,
            CoverageInCells = mark.K ?? ofCapitalU,
        };
    }

    private static double[] ForAllRows(Column column, string amount, bool isPercent)
    {
        double u = double.Parse(amount.Replace(',', '.'), CultureInfo.InvariantCulture);
        return Array.ConvertAll(column.Values, value => isPercent ? Math.Abs(value) * u / 100 : u);
    }

    [GeneratedRegex(
        """
            ± \s?
            (?: (?<amount> [0-9]+ (?:[.,][0-9]+)? ) \s? (?<percent> % )? (?= \s?[)\]] | $ )    # ± 4 %
              | (?<capital> U ) \b (?: \( \p{L}+ \) )?                                         # ± U(α)
              | [0-9]? \s? \p{L}+ (?: \( \p{L}+ \) )?                                          # ± sd; ± 2σ
            )?
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex AboutTheUncertainty();
}
