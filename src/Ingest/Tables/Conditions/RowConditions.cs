namespace Calorimetry.Ingest;

/// <summary>The conditions of each row of a typed table, from its columns and its sub-headers.</summary>
/// <param name="Columns">Those that gave any.</param>
internal sealed record RowConditions(StatedConditions[] Rows, IReadOnlyList<ConditionColumn> Columns)
{
    /// <summary>
    /// A column that sets out series gives each of them at least this many rows, on average.
    /// </summary>
    private const int FewestRowsToASetting = 3;

    /// <param name="among">
    /// The columns of one series, where several stand side by side, and any that they share.
    /// </param>
    /// <param name="place">Where those columns stand.</param>
    /// <param name="loadings">
    /// Of curves; null where each row can have a state of its own, as a density can.
    /// </param>
    public static RowConditions Of(
        Table table,
        IEnumerable<Column> among,
        Range place,
        double[]? loadings,
        List<Diagnostic> diagnostics,
        ColumnUses uses
    )
    {
        var free = table.Values(column => among.Contains(column) && !GivesUnits(table, column));
        var rows = SubHeaders.OfRows(table, place, diagnostics);
        var used = new List<ConditionColumn>();
        foreach (var found in ConditionColumn.Among(table, free, loadings, diagnostics))
        {
            if (loadings is not null && VariesByRow(found))
            {
                diagnostics.Add(Varies(table, found));
                continue;
            }

            var filled = WithEmptyCellsFilled(table, found, diagnostics);
            rows = [.. rows.Zip(filled, (earlier, own) => Joined(own, earlier))];
            uses.Take(table, found.Column, $"{found.What} of each row");
            used.Add(found);
        }

        return new(rows, used);
    }

    /// <summary>
    /// Warns where a condition moves within the rows of one series by more than a setting does.
    /// </summary>
    public void WarnOfDrift(Table table, IReadOnlyCollection<int> series, List<Diagnostic> diagnostics)
    {
        foreach (var column in Columns.Where(column => column.Readings.Length > 0))
        {
            double[] readings = [.. series.Select(row => column.Readings[row]).Where(double.IsFinite)];
            var clusters =
                column.What == ConditionColumn.Pressure
                    ? StateClusters.OfPressure
                    : StateClusters.OfTemperature;
            if (
                readings.Length == 0
                || clusters.AreNear(readings.Min(), readings.Max())
                || column.Column.Unit is not { } unit
            )
            {
                continue;
            }

            string message =
                $"in column {column.Column.Quoted}, rows from {unit.FromSI(readings.Min()):G5} to "
                + $"{unit.FromSI(readings.Max()):G5} {unit} "
                + "are read as one series. Leave out any that were not measured at its conditions.";
            diagnostics.Add(Diagnostic.Warning("conditions-vary", message, table.PlaceOfRow(series.First())));
        }
    }

    private static bool GivesUnits(Table table, Column column) =>
        table.Columns.Any(values => ReferenceEquals(values.UnitsFrom, column));

    /// <summary>
    /// It changes from row to row, as the pressure in a closed cell rises with the loading. It then follows
    /// from the experiment, and does not set out series.
    /// </summary>
    private static bool VariesByRow(ConditionColumn found)
    {
        var filled = found.Rows.Where(row => row != StatedConditions.None).ToList();
        int settings = filled.Distinct().Count();
        bool alwaysRises =
            found.Readings.Length > 0
            && found.Readings.Zip(found.Readings.Skip(1)).All(pair => pair.Second > pair.First);
        return settings > 1 && (alwaysRises || FewestRowsToASetting * settings > found.Rows.Length);
    }

    private static Diagnostic Varies(Table table, ConditionColumn found)
    {
        var header = found.Column.Header;
        bool isExpected = header.Says(Sense.Co2 | Sense.Differential) || header.Has("eq", "equilibrium");
        string message =
            $"column {found.Column.Quoted} changes from row to row, and the rows are read as one "
            + "series all the same. "
            + "A limit holds for one temperature, pressure and solvent: leave out rows that had others.";
        var place = table.HeaderPlace;
        return new(
            isExpected ? Severity.Info : Severity.Warning,
            "conditions-vary",
            message,
            place.File,
            place.Line
        );
    }

    private static StatedConditions Joined(StatedConditions own, StatedConditions earlier) =>
        (own with { Other = null }).Or(earlier).And(own.Other);

    /// <summary>
    /// Papers, and merged cells saved as text, give a condition only in the first row that has it.
    /// </summary>
    private static StatedConditions[] WithEmptyCellsFilled(
        Table table,
        ConditionColumn found,
        List<Diagnostic> diagnostics
    )
    {
        var settings = found.Rows.Where(row => row != StatedConditions.None).Distinct().ToList();
        int firstEmpty = Array.IndexOf(found.Rows, StatedConditions.None);
        if (firstEmpty < 0 || settings.Count == 0)
        {
            return found.Rows;
        }

        if (settings.Count > 1 && firstEmpty == 0)
        {
            throw new InputException(
                "empty-cell",
                $"column {found.Column.Quoted} has several values, and none in the first row, so it "
                    + "is not clear "
                    + "which rows have which. Write the value in every row.",
                table.PlaceOfRow(0)
            );
        }

        if (settings.Count > 1)
        {
            string message = $"each empty cell of column {found.Column.Quoted} was given the value above it.";
            diagnostics.Add(Diagnostic.Info("empty-cell", message, table.PlaceOfRow(firstEmpty)));
        }

        var filled = new StatedConditions[found.Rows.Length];
        var above = settings[0];
        for (int row = 0; row < filled.Length; row++)
        {
            above = found.Rows[row] == StatedConditions.None ? above : found.Rows[row];
            filled[row] = above;
        }

        return filled;
    }
}
