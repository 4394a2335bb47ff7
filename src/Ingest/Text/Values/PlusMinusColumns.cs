namespace Calorimetry.Ingest;

/// <summary>
/// A value, a ± and an uncertainty in three columns under one heading, as a table pasted from a paper has.
/// </summary>
internal static class PlusMinusColumns
{
    /// <summary>The columns that hold nothing but the sign, between two numbers.</summary>
    public static int[] Find(List<SampleRow> data)
    {
        var signs = new List<int>();
        foreach (var row in data)
        {
            for (int column = 1; column < row.Cells.Length - 1; column++)
            {
                if (row.HasSignBetweenNumbersAt(column) && !signs.Contains(column))
                {
                    signs.Add(column);
                }
            }
        }

        bool HoldsOnlySigns(int column) =>
            data.All(row => row.KindAt(column) is null || ValueWithUncertainty.IsSign(row.Cells[column]));
        return signs.Count == 0 ? [] : [.. signs.Where(HoldsOnlySigns).Order()];
    }

    /// <summary>Moves each uncertainty into the column of its value, and drops the other two.</summary>
    /// <param name="signs">The columns of signs whose uncertainty has no heading of its own.</param>
    public static Table Fold(Table table, int[] signs)
    {
        List<Column> columns = [.. table.Columns];
        var remarks = table.Remarks;
        foreach (int sign in signs.OrderDescending())
        {
            var (value, u) = (columns[sign - 1], columns[sign + 1]);
            if (value.Kind != CellKind.Number || InUnitOf(value, u) is not { } uncertainties)
            {
                continue;
            }

            columns[sign - 1] = value with
            {
                UInCells = uncertainties,
                BadCells = [.. value.BadCells, .. u.BadCells],
                BadCount = value.BadCount + u.BadCount,
            };
            columns.RemoveRange(sign, 2);
            remarks = [.. remarks.Select(remark => Folded(remark, sign))];
        }

        return table with
        {
            Columns = columns,
            Remarks = remarks,
        };
    }

    /// <returns>Null where the cells of the uncertainty have a unit that does not fit.</returns>
    private static double[]? InUnitOf(Column value, Column u)
    {
        if (u.Kind != CellKind.Number)
        {
            return null;
        }

        if (u.Unit is not { } unit || (unit.IsPercent && value.Unit?.IsPercent == true))
        {
            return u.Values;
        }

        if (unit.IsPercent)
        {
            return [.. u.Values.Zip(value.Values, (share, of) => Math.Abs(of) * unit.ToSI(share))];
        }

        bool fits = value.Unit?.Dimension == unit.Dimension;
        return fits ? Statistics.Scaled(u.Values, unit.Scale / value.Unit!.Scale) : null;
    }

    /// <summary>Keeps each cell of a remark over the column that it stood over.</summary>
    private static Remark Folded(Remark remark, int sign)
    {
        var three = remark.Cells.Take((sign - 1)..(sign + 2)).Where(cell => cell.Length > 0);
        if (remark.Cells.Count <= sign)
        {
            return remark;
        }

        return remark with
        {
            Cells = [.. remark.Cells.Take(sign - 1), string.Join(' ', three), .. remark.Cells.Skip(sign + 2)],
        };
    }
}
