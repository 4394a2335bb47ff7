namespace Calorimetry.Ingest;

/// <summary>
/// The conditions that the text around a table's rows states: "p = 0.5 MPa" on a line of its own.
/// </summary>
internal static class SubHeaders
{
    private const int FewestRowsOfASeries = 3;

    /// <summary>For each row, what the lines above it among the rows have stated so far.</summary>
    /// <param name="columns">Those of one series, where several stand side by side.</param>
    /// <param name="diagnostics">
    /// The warning that a line is no row is withdrawn once it is understood.
    /// </param>
    public static StatedConditions[] OfRows(Table table, Range columns, List<Diagnostic> diagnostics)
    {
        var changes = new Queue<(int Line, StatedConditions Conditions)>();
        foreach (var remark in table.Remarks.Where(remark => remark.Where == RemarkPlace.AmongRows))
        {
            if (!remark.RepeatsHeader && In(remark, columns) is { } stated)
            {
                changes.Enqueue((remark.Line, stated));
                diagnostics.RemoveAll(d =>
                    d.Code == "damaged-line" && d.Line == remark.Line && d.File == table.File.Name
                );
            }
        }

        if (changes.Count == 0)
        {
            changes = new(LabelsInTheMargin(table));
        }

        if (changes.Count == 0)
        {
            return [.. table.Lines.Select(_ => StatedConditions.None)];
        }

        // The first series may have its sub-header above the header, which is then repeated for the others.
        diagnostics.RemoveAll(d =>
            d.Code == "repeated-header"
            && d.File == table.File.Name
            && FollowsOne(table, d.Line, changes.Select(change => change.Line))
        );
        var current = changes.Peek().Line > table.Lines[0] ? OfTitle(table) : StatedConditions.None;
        var rows = new StatedConditions[table.Rows];
        for (int row = 0; row < rows.Length; row++)
        {
            var stated = StatedConditions.None;
            while (changes.TryPeek(out var change) && change.Line <= table.Lines[row])
            {
                stated = changes.Dequeue().Conditions.Or(stated);
            }

            current = stated.Or(current);
            rows[row] = current;
        }

        return rows;
    }

    /// <summary>
    /// What the lines above the header and the notes beside the table state, where they agree.
    /// </summary>
    public static StatedConditions OfTitle(Table table)
    {
        // A footnote on uncertainties is full of temperatures and pressures that are none of the table's.
        var around = table.Remarks.Where(remark =>
            remark.Where != RemarkPlace.AmongRows
            && !Header.Parse(remark.Text).IsUncertainty
            && !HeadingName.Of(remark.Text).Senses.HasFlag(Sense.Elsewhere)
        );
        var stated = around.Select(remark => ConditionReader.In(remark.Text, out _)).ToList();
        var together = StatedConditions.Together(stated);
        var lastOther = stated.Select(conditions => conditions.Other).LastOrDefault();
        return together with { Other = lastOther };
    }

    /// <summary>
    /// Conditions written beside the first row of each series. A list of constants beside the table has them
    /// in consecutive lines.
    /// </summary>
    private static List<(int Line, StatedConditions Conditions)> LabelsInTheMargin(Table table)
    {
        var labels = new List<(int Line, StatedConditions Conditions)>();
        foreach (var remark in table.Remarks.Where(remark => remark.Where == RemarkPlace.Beside))
        {
            var stated = ConditionReader.In(remark.Text, out bool isAllUnderstood);
            if (isAllUnderstood && stated != StatedConditions.None)
            {
                labels.Add((remark.Line, stated));
            }
        }

        bool areApart = labels
            .Zip(labels.Skip(1))
            .All(pair => pair.Second.Line - pair.First.Line >= FewestRowsOfASeries);
        return labels.Count > 1 && labels[0].Line == table.Lines[0] && areApart ? labels : [];
    }

    /// <summary>No row stands between the line and a sub-header.</summary>
    private static bool FollowsOne(Table table, int? line, IEnumerable<int> subHeaders)
    {
        int RowsBefore(int? other) => table.Lines.Count(row => row < other);
        return subHeaders.Any(subHeader => RowsBefore(subHeader) == RowsBefore(line));
    }

    /// <returns>Null for a line that states no conditions, such as "# leak at 5 bar".</returns>
    private static StatedConditions? In(Remark remark, Range columns)
    {
        var (start, length) = columns.GetOffsetAndLength(int.MaxValue);
        string own = string.Join(' ', remark.Cells.Skip(start).Take(length).Where(cell => cell.Length > 0));
        var ofLine = ConditionReader.In(remark.Text, out bool isAllUnderstood);
        bool isEquation = remark.Text.Contains('=', StringComparison.Ordinal);
        bool statesAValue = ofLine with { Amines = null } != StatedConditions.None;
        bool isComment = remark.Text.StartsWith('#');
        if (
            ofLine == StatedConditions.None
            || !(isAllUnderstood || (statesAValue && (isEquation || !isComment)))
        )
        {
            return null;
        }

        // A line that runs across several series holds for all, unless each has its own.
        var stated = own.Length == 0 ? ofLine : ConditionReader.In(own, out _);
        bool namesAnUnknownSolvent = !isAllUnderstood && stated is { Amines: null, MassFraction: not null };
        return namesAnUnknownSolvent ? stated.And(own) : stated;
    }
}
