namespace Calorimetry.Ingest;

/// <summary>
/// One pump's log, with its flow in mL/min, its volume in mL, or both. A refill has a negative flow.
/// </summary>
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
    private const double MillilitresPerCubicMetre = 1e6;

    /// <param name="files">The parts of the log, in time order.</param>
    public static PumpLog From(
        IReadOnlyList<Table> files,
        LogSource source,
        PumpRole pump,
        string? channel,
        List<Diagnostic> diagnostics
    )
    {
        // The log is read for its flow if every part has one, and otherwise for its volume.
        var found = files.Select(file => PumpColumns.Find(file, source, pump, channel)).ToList();
        bool byFlow = found.All(columns => columns.Flow is not null);
        var main = files.Zip(found, (file, columns) => MainColumn(file, columns, byFlow)).ToList();

        var values = new double[files.Count][];
        var ownValues = new double[files.Count][];
        for (int part = 0; part < files.Count; part++)
        {
            values[part] = byFlow
                ? PumpFlows.Read(files[part], main[part], found[part], source.Unit, diagnostics)
                : Millilitres(files[part], main[part], source.Unit, diagnostics);
            ownValues[part] = WithoutOtherPumps(values[part], found[part].Owner, channel);
        }

        var clock = LogClock.Join(files, source, ownValues, diagnostics);
        EmptyCells.Report(files, values, main, diagnostics);

        double[] joined = clock.Gather(part => values[part]);
        var pressures = found.Select(columns => columns.Pressure);
        double[]? pascal = IfLogged(pressures, clock, scaleFromSI: 1, offset: Unit.Atmosphere);
        string origin = OriginOf(files[0], main[0], found[0].Owner is null ? "" : channel);
        if (!byFlow)
        {
            return new PumpLog(clock, Flow: null, Volume: joined, pascal, origin);
        }

        var volumes = found.Select(columns => columns.Volume);
        double[]? millilitres = IfLogged(volumes, clock, scaleFromSI: MillilitresPerCubicMetre, offset: 0);
        return new PumpLog(clock, Flow: joined, Volume: millilitres, pascal, origin);
    }

    private static Column MainColumn(Table file, PumpColumns columns, bool byFlow)
    {
        var column = byFlow ? columns.Flow : columns.Volume;
        if (column is null)
        {
            throw new InputException(
                "missing-column",
                "some files of this log have a flow and others only a volume. Export them alike.",
                file.HeaderPlace
            );
        }

        return column;
    }

    private static double[] Millilitres(Table file, Column column, Unit? stated, List<Diagnostic> diagnostics)
    {
        var unit = file.UnitOf(column, stated, "unit = \"mL\"", Dimension.Volume);
        double[] asWritten = file.Numbers(column, diagnostics);
        return Statistics.Scaled(asWritten, unit.Scale * MillilitresPerCubicMetre);
    }

    /// <summary>In a file with a row for each pump, the rows of the others become NaN.</summary>
    private static double[] WithoutOtherPumps(double[] values, Column? owner, string? channel)
    {
        if (owner is null)
        {
            return values;
        }

        string wanted = Spelling.Fold(channel ?? "");
        bool IsOwn(int row) => Header.WordsOf(owner.Texts[row]).Contains(wanted);
        return [.. values.Select((value, row) => IsOwn(row) ? value : double.NaN)];
    }

    /// <summary>A quantity that the log can do without.</summary>
    /// <param name="columns">Its column in each part.</param>
    /// <returns>Null unless every part has it, with a unit.</returns>
    private static double[]? IfLogged(
        IEnumerable<Column?> columns,
        LogClock clock,
        double scaleFromSI,
        double offset
    )
    {
        var values = new List<double[]>();
        foreach (var column in columns)
        {
            if (column?.Unit is not { } unit)
            {
                return null;
            }

            values.Add(Statistics.Scaled(column.Values, unit.Scale * scaleFromSI, offset));
        }

        return clock.Gather(part => values[part]);
    }

    /// <param name="rowsOf">The channel, where pumps share a column and differ by row.</param>
    private static string OriginOf(Table file, Column column, string? rowsOf) =>
        $"{file.File.Path}|{file.Options.Sheet}|{file.IndexOf(column)}|{rowsOf}";
}
