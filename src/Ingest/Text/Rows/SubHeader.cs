namespace Calorimetry.Ingest;

/// <summary>Tells a line such as "0.5 MPa" among the rows from a row with units in its cells.</summary>
internal static class SubHeader
{
    /// <param name="cells">From the table's first column on.</param>
    public static bool Is(string[] cells, Layout layout)
    {
        // A note beside the line is no part of it.
        int columns = layout.Headers.Length - layout.FirstColumn;
        cells = [.. cells.TakeWhile((cell, column) => column < columns || cell.Length > 0)];
        if (!Caption.Is(cells, layout.Separator))
        {
            return false;
        }

        string[] filled = Array.FindAll(cells, cell => cell.Length > 0);
        bool hasEquals = filled.Any(cell => cell.Contains('=', StringComparison.Ordinal));
        if (layout.Kinds[layout.FirstColumn] == CellKind.Text)
        {
            return filled.Length == 1 || StatesConditionsAmongNames(filled, hasEquals, layout.Separator);
        }

        if (filled.Length == 1 || layout.Separator == ' ' || Caption.IsLabel(filled[0]))
        {
            return true;
        }

        return !cells.Where((cell, column) => FitsItsColumn(cell, layout.FirstColumn + column, layout)).Any();
    }

    /// <summary>Where rows begin with a name, "water, 2.6 kg" is a row with the wrong unit.</summary>
    private static bool StatesConditionsAmongNames(string[] filled, bool hasEquals, char separator)
    {
        if (separator == ' ')
        {
            return hasEquals || Caption.IsCondition(string.Join(' ', filled));
        }

        return hasEquals || filled.All(Caption.IsCondition);
    }

    private static bool FitsItsColumn(string cell, int column, Layout layout) =>
        NumberText.WithUnit(cell) is { } written
        && layout.Headers.ElementAtOrDefault(column)?.Unit?.Dimension == written.Unit.Dimension;
}
