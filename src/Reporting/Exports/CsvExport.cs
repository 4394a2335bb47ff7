namespace Calorimetry.Reporting;

/// <summary>The points of all runs, one below another, under every heading that any of them has.</summary>
internal static class CsvExport
{
    public static byte[] Write(List<NamedResult> runs, bool french)
    {
        var tables = runs.ConvertAll(TableOf);
        var notesLast = tables
            .SelectMany(table => table)
            .DistinctBy(column => column.Heading)
            .OrderBy(column => column.IsNote);
        var stacked = notesLast.Select(column => Stacked(tables, column.Heading));
        return Csv.Write([.. stacked], french);
    }

    /// <summary>The run's own table, with columns in front that tell its rows from those of others.</summary>
    private static List<FlatColumn> TableOf(NamedResult run)
    {
        var own = FlatColumn.Of(run.Presenter.Table(run.Result));
        int rows = own[0].Cells.Length;
        FlatColumn Repeated(string heading, object? value) =>
            new(heading, [.. Enumerable.Repeat(value, rows)]);

        return
        [
            Repeated("run", run.Name),
            Repeated("title", run.Result.Title),
            Repeated("temperature (K)", run.Result.Temperature?.Value),
            Repeated("pressure (bar)", run.Result.Pressure?.Value),
            .. own,
        ];
    }

    private static FlatColumn Stacked(List<List<FlatColumn>> tables, string heading)
    {
        List<object?> cells = [];
        foreach (var table in tables)
        {
            int rows = table[0].Cells.Length;
            var column = table.Find(candidate => candidate.Heading == heading);
            cells.AddRange(column?.Cells ?? new object?[rows]);
        }

        return new FlatColumn(heading, [.. cells]);
    }
}
