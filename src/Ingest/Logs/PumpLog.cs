namespace Calorimetry.Ingest;

/// <summary>One pump's log, with its flow in mL/min, its volume in mL, or both. A refill has a negative flow.</summary>
/// <param name="Pascal">The pump's own transducer, taken as gauge pressure and made absolute.</param>
/// <param name="Origin">The file and column read, to tell when two pumps are given the same one.</param>
internal sealed record PumpLog(
    LogClock Clock,
    double[]? Flow,
    double[]? Volume,
    double[]? Pascal,
    string Origin
)
{
    public static PumpLog From(
        IReadOnlyList<Table> files,
        LogSource source,
        string pump,
        string? channel,
        List<Diagnostic> diagnostics
    )
    {
        var found = files.Select(file => PumpColumns.Find(file, source, pump, channel)).ToList();
        bool byFlow = found.All(columns => columns.Flow is not null);
        var main = found
            .Select(
                (columns, f) =>
                    (byFlow ? columns.Flow : columns.Volume)
                    ?? throw new InputException(
                        "missing-column",
                        "some files of this log have a flow and others only a volume. Export them alike.",
                        files[f].HeaderPlace
                    )
            )
            .ToList();
        double[][] values =
        [
            .. files.Select(
                (file, f) =>
                    byFlow
                        ? Flows(file, found[f], main[f], source, diagnostics)
                        : Volumes(file, main[f], source.Unit, diagnostics)
            ),
        ];
        double[] OwnRows(double[] all, int f) =>
            found[f].Owner is not { } owner
                ? all
                :
                [
                    .. all.Select(
                        (value, row) =>
                            Header.WordsOf(owner.Texts[row]).Contains(Spelling.Fold(channel ?? ""))
                                ? value
                                : double.NaN
                    ),
                ];
        var clock = LogClock.Join(files, source, [.. values.Select(OwnRows)], diagnostics);
        EmptyCells.Report(files, values, main, diagnostics);
        double[]? Optional(Func<PumpColumns, Column?> pick, double scale, double offset) =>
            found.All(columns => pick(columns)?.Unit is not null)
                ? clock.Gather(f =>
                    pick(found[f]) is { Unit: { } unit } column
                        ? Statistics.Scaled(column.Values, unit.Scale * scale, offset)
                        : []
                )
                : null;
        return new(
            clock,
            byFlow ? clock.Gather(f => values[f]) : null,
            byFlow ? Optional(columns => columns.Volume, 1e6, 0) : clock.Gather(f => values[f]),
            Optional(columns => columns.Pressure, 1, Unit.Atmosphere),
            $"{files[0].File.Path}|{files[0].Options.Sheet}|{files[0].Columns.TakeWhile(c => !ReferenceEquals(c, main[0])).Count()}|{(found[0].Owner is null ? "" : channel)}"
        );
    }

    private static double[] Volumes(Table table, Column column, Unit? stated, List<Diagnostic> diagnostics)
    {
        double scale = table.UnitOf(column, stated, "unit = \"mL\"", Dimension.Volume).Scale * 1e6;
        return Statistics.Scaled(table.Numbers(column, diagnostics), scale);
    }

    private static double[] Flows(
        Table table,
        PumpColumns columns,
        Column column,
        LogSource source,
        List<Diagnostic> diagnostics
    )
    {
        if (source.Unit is null && column.Header.Has("sccm", "scc", "nml", "sml", "slpm", "std", "stp"))
        {
            throw new InputException(
                "wrong-unit",
                $"column {column.Quoted} is a flow of gas at standard conditions. Give the volume that the pump really displaces, at its own temperature and pressure.",
                table.HeaderPlace
            );
        }

        double scale =
            table.UnitOf(column, source.Unit, "unit = \"mL/min\"", Dimension.Flow).Scale
            / Unit.MillilitrePerMinute;
        double[] flows = Array.ConvertAll(table.Numbers(column, diagnostics), value => value * scale);
        for (int row = 0; columns.State is { } state && row < flows.Length; row++)
        {
            // Some loggers go on writing the set flow while the pump stands or refills.
            string text = state.Texts[row];
            bool Is(string letter, string word) =>
                text.Equals(letter, StringComparison.OrdinalIgnoreCase)
                || text.StartsWith(word, StringComparison.OrdinalIgnoreCase);
            flows[row] =
                Is("S", "stop") || Is("H", "hold") ? 0 * flows[row]
                : Is("F", "refill") ? -Math.Abs(flows[row])
                : flows[row];
        }

        if (
            columns.Problem is { } problem
            && Array.FindIndex(problem.Texts, text => text is "E" or "O" or "U" or "M" or "N")
                is >= 0
                    and int first
        )
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "pump-problem",
                    $"the pump reports problem {problem.Texts[first]} (E empty, O over- and U under-pressure, M motor, N transducer). Check the step at this line.",
                    table.File.At(table.Lines[first])
                )
            );
        }

        return flows;
    }
}
