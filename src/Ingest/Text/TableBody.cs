namespace Calorimetry.Ingest;

/// <summary>
/// The header and the rows of data among a file's first lines, without the notes beside them.
/// </summary>
/// <param name="Signs">The columns that hold ± signs.</param>
internal sealed record TableBody(TableTop Top, List<SampleRow> Data, int[] Signs, TableArea Area)
{
    /// <returns>Null where no line holds a number.</returns>
    public static TableBody? Find(SplitSample sample, TableSource source)
    {
        var whole = Among(sample.Rows, sample.Separator, source);
        if (whole is null || sample.Separator == ' ')
        {
            return whole;
        }

        if (new TableAreaFinder(whole.Top, whole.Data, whole.Signs, source).Find() is not { } area)
        {
            return whole;
        }

        // Every column that run.toml names is part of the table.
        if (source.Options.Columns is { } stated)
        {
            area = area with { First = 0, End = Math.Max(area.End, stated.Count) };
        }

        // Notes can hide a row of the header, so it is looked for again without them.
        SampleRow[] rows = [.. sample.Rows.Select(row => row.Within(area.First, area.End))];
        var within = Among(rows, sample.Separator, source);
        return within?.Top.Names is null ? whole : within with { Area = area };
    }

    private static TableBody? Among(SampleRow[] rows, char separator, TableSource source)
    {
        if (DataShape.Among(rows) is not { } shape)
        {
            return null;
        }

        var top = HeaderFinder.Find(rows, shape, separator, source);
        var data = rows.Skip(top.FirstRow).Where(row => row.Values > 0 && !shape.IsCaption(row)).ToList();
        if (data.Count == 0)
        {
            return null;
        }

        return new TableBody(top, data, PlusMinusColumns.Find(data), TableArea.Everything);
    }
}
