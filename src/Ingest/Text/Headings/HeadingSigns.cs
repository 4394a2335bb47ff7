namespace Calorimetry.Ingest;

/// <summary>The signs that a cell is a heading or a unit, and that a row is a sub-header.</summary>
internal static class HeadingSigns
{
    /// <summary>In characters. A cell this long is prose, and is not searched for a unit.</summary>
    private const int ProseLength = 200;

    /// <summary>At least half of the filled cells are units, or are written as units are.</summary>
    public static bool AreUnits(IEnumerable<string> cells)
    {
        string[] filled = [.. cells.Where(cell => cell is not ("" or "-"))];
        int units = filled.Count(LooksLikeAUnit);
        return filled.Length > 0 && 2 * units >= filled.Length;
    }

    /// <summary>
    /// Whether a cell is a unit, or has one, or names a quantity; and does not give it a value.
    /// </summary>
    public static bool IsRecognised(string cell)
    {
        if (cell.Length >= ProseLength)
        {
            return false;
        }

        if (Caption.IsCondition(cell))
        {
            return cell[^1] is ')' or ']' && HasUnitInBrackets(cell);
        }

        var header = Header.Parse(cell);
        return header.Unit is not null
            || ColumnRoles.ByName(header) != ColumnRole.Other
            || HeaderParser.UnitIn(header.Text) is not null;
    }

    /// <summary>As in "Time (s)" and "H [kJ/mol] at 1 MPa".</summary>
    public static bool HasUnitInBrackets(string cell) =>
        cell.Split('(', '[').Skip(1).Any(rest => HeaderParser.UnitIn(rest.Split(')', ']')[0]) is not null);

    /// <summary>It gives a value to something, and has no heading with a unit.</summary>
    public static bool IsSubHeader(SampleRow row)
    {
        bool statesAValue = row.Values > 0 || row.Cells.Any(Caption.IsCondition);
        if (!statesAValue || !row.ReadsAsCaption)
        {
            return false;
        }

        if (row.Values == 0 && row.Cells.Any(cell => IsRecognised(cell) && HasUnitInBrackets(cell)))
        {
            return false;
        }

        // Between spaces, a condition is spread over several cells.
        string opening = row.Separator == ' ' ? row.Text.Trim().Split("  ")[0] : row.Cells[0];
        return Caption.IsCondition(opening) || !NamesAQuantityAlone(row);
    }

    /// <summary>With no value after it, as "Time  Channel 8" does when it is split at spaces.</summary>
    private static bool NamesAQuantityAlone(SampleRow row)
    {
        bool IsName(string cell, int column) =>
            IsRecognised(cell)
            && HeaderParser.UnitIn(cell) is null
            && !row.HasValueAt(column + 1)
            && row.CellAt(column + 1) != "=";
        return row.Cells.Where(IsName).Any();
    }

    /// <summary>A capital H is an enthalpy, and no hour.</summary>
    private static bool LooksLikeAUnit(string cell)
    {
        bool isWrittenAsOne = cell[0] is '/' or '[' or '(' && !Caption.IsCondition(cell);
        return isWrittenAsOne || (cell != "H" && HeaderParser.UnitIn(cell) is not null);
    }
}
