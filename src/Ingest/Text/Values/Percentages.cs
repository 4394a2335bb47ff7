namespace Calorimetry.Ingest;

/// <summary>Puts a column in which some or all cells are written like "4%" into percent throughout.</summary>
internal static class Percentages
{
    private const double PerFraction = 100;

    /// <summary>In decades. Plain numbers this far from the percentages beside them get a warning.</summary>
    private const double DoubtfulDistance = 1;

    /// <summary>In decades. From here on the other reading, two decades away, is far nearer.</summary>
    private const double ImplausibleDistance = 1.5;

    /// <summary>Whether the heading says percent, or has no unit. Under "mol/mol", 4% is 0.04.</summary>
    public static bool AreKeptUnder(Header header)
    {
        if (header.Unit is { } unit)
        {
            return unit.IsPercent;
        }

        string brackets = Spelling.Fold(header.UnitText ?? "");
        return !brackets.Contains('/', StringComparison.Ordinal)
            && !brackets.Contains("-1", StringComparison.Ordinal);
    }

    /// <summary>
    /// A plain number among percentages is a percentage under a heading that says so, and otherwise a
    /// fraction, unless its size rules that out.
    /// </summary>
    /// <param name="rows">Those that were written as percentages.</param>
    /// <param name="warn">Is given a row and what to say of it.</param>
    public static Column Throughout(Column column, HashSet<int> rows, Action<int, string> warn)
    {
        bool headingSaysPercent = column.Unit is not null;
        var header = headingSaysPercent
            ? column.Header
            : column.Header with
            {
                Unit = Unit.Named("%"),
                UnitText = null,
            };

        bool IsPlain(int row) => !rows.Contains(row) && double.IsFinite(column.Values[row]);
        int[] plainRows = [.. Enumerable.Range(0, column.Values.Length).Where(IsPlain)];
        double decadesBelow = Math.Log10(UsualSize(column, rows) / UsualSize(column, plainRows));
        double distance = headingSaysPercent ? decadesBelow : Math.Log10(PerFraction) - decadesBelow;
        bool areFractions = distance > ImplausibleDistance ? headingSaysPercent : !headingSaysPercent;
        if (distance > DoubtfulDistance || (areFractions && plainRows.Length > 0))
        {
            string reading = areFractions ? "fractions, so that 0.04 is 4 %" : "percentages";
            warn(
                plainRows[0],
                $"column {column.Quoted} has percentages and plain numbers; the plain ones were read as "
                    + $"{reading}. Write all its cells in one way."
            );
        }

        foreach (int row in areFractions ? plainRows : [])
        {
            column.Values[row] = CellValueReader.Rounded(PerFraction * column.Values[row]);
            column.UInCells?[row] = CellValueReader.Rounded(PerFraction * column.UInCells[row]);
        }

        return column with
        {
            Header = header,
        };
    }

    /// <returns>NaN where all are zero, or there are none.</returns>
    private static double UsualSize(Column column, IEnumerable<int> rows)
    {
        double[] sizes = [.. rows.Select(row => Math.Abs(column.Values[row])).Where(size => size > 0)];
        return sizes.Length > 0 ? Statistics.Median(sizes) : double.NaN;
    }
}
