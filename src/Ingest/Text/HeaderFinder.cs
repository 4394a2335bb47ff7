namespace Calorimetry.Ingest;

/// <summary>Tells the header, and a row of units under it, from titles, export details and stray text.</summary>
internal static class HeaderFinder
{
    /// <param name="typical">A row of the most common shape.</param>
    /// <returns>The index of the first row of data; the row of names and the row of units, where there are any.</returns>
    public static (int First, SampleRow? Names, SampleRow? Units) Find(SampleRow[] rows, SampleRow typical)
    {
        int[] valueColumns =
        [
            .. Enumerable.Range(0, typical.Kinds.Length).Where(c => typical.Kinds[c] > CellKind.Text),
        ];
        int Matches(SampleRow row) => valueColumns.Count(c => row.KindAt(c) == typical.Kinds[c]);
        bool IsData(SampleRow row) => row.Values > 0 && 2 * Matches(row) >= valueColumns.Length;

        // A header may hold a few numbers ("Channel 8" split at spaces), but never where the data's are.
        bool IsText(SampleRow row) =>
            (row.Values == 0 || 2 * Matches(row) < valueColumns.Length)
            && row.Kinds.Count(kind => kind == CellKind.Text) > row.Values;
        bool Spans(SampleRow row) =>
            2 * valueColumns.Count(c => row.CellAt(c).Length > 0) > valueColumns.Length
            || row.Cells.Count(cell => cell.Length > 0) >= Math.Max(2, typical.Cells.Length / 2);

        var best = (Known: -1, First: 0, Names: (SampleRow?)null, Units: (SampleRow?)null);
        var above = new List<SampleRow>();
        int dataSeen = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            if (IsText(rows[i]))
            {
                above.Add(rows[i]);
            }
            else if (rows[i].Values > 0)
            {
                // Of the text above these numbers, the row that names most of what we know; among equals, the nearest.
                var (known, names, units) = above
                    .Select(
                        (row, k) =>
                            (
                                Names: row,
                                Units: k + 1 < above.Count && AreUnits(above[k + 1]) ? above[k + 1] : null
                            )
                    )
                    .Where(h => Spans(h.Names))
                    .Select(h =>
                        (
                            Known: Recognised(h.Names) + (h.Units is null ? 0 : Recognised(h.Units) + 1),
                            h.Names,
                            h.Units
                        )
                    )
                    .Where(h => h.Known > 0 || h.Names == above[^1])
                    .Reverse()
                    .DefaultIfEmpty()
                    .MaxBy(h => h.Known);
                if (
                    names is not null
                    && (known > best.Known || (best.Known == 0 && known == 0))
                    && dataSeen < (known > 1 && best.Known < 1 ? 20 : 3)
                )
                {
                    best = (known, Array.IndexOf(rows, units ?? names) + 1, names, units);
                }

                above.Clear();
                dataSeen += IsData(rows[i]) ? 1 : 0;
            }
        }

        return best.Names is null
            ? (Math.Max(0, Array.FindIndex(rows, IsData)), null, null)
            : (best.First, best.Names, best.Units);
    }

    private static int Recognised(SampleRow row) =>
        row
            .Cells.Where(cell => cell.Length < 200)
            .Select(Header.Parse)
            .Count(header =>
                header.Unit is not null
                || ColumnRoles.ByName(header) != ColumnRole.Other
                || Header.UnitIn(header.Text) is not null
            );

    private static bool AreUnits(SampleRow row)
    {
        string[] cells = [.. row.Cells.Where(cell => cell is not ("" or "-"))];
        return cells.Length > 0
            && 2 * cells.Count(cell => Header.UnitIn(cell) is not null || cell[0] is '/' or '[' or '(')
                >= cells.Length;
    }
}
