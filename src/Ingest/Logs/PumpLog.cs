namespace Calorimetry.Ingest;

/// <summary>
/// One pump's log, with its flow in mL/min, its volume in mL, or both. A refill has a negative flow.
/// </summary>
/// <param name="Pascal">The pump's own transducer, made absolute.</param>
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

    /// <summary>
    /// The state that its flows of gas are counted at; null where they are displaced volumes.
    /// </summary>
    public GasReference? Reference { get; init; }

    /// <param name="files">The parts of the log, in time order.</param>
    public static PumpLog From(
        IReadOnlyList<Table> files,
        LogSource source,
        PumpMetering pump,
        string? channel,
        List<Diagnostic> diagnostics,
        ColumnUses uses
    )
    {
        // The log is read for its flow if every part has one, and otherwise for its volume.
        uses.Include(files[0]);
        var found = files.Select(file => PumpColumns.Find(file, source, pump.Role, channel)).ToList();
        bool byFlow = found.All(columns => columns.Flow is not null);
        var main = files.Zip(found, (file, columns) => MainColumn(file, columns, byFlow)).ToList();

        var values = new double[files.Count][];
        var ownValues = new double[files.Count][];
        var references = new List<GasReference?>();
        foreach (var (part, file) in files.Index())
        {
            if (byFlow)
            {
                var unit = file.UnitInForce(
                    main[part],
                    source.Unit,
                    FlowColumn.UnitSetting,
                    FlowColumn.Dimensions,
                    diagnostics
                );
                var flow = FlowColumn.Of(file, main[part], unit, pump, diagnostics);
                values[part] = PumpFlows.Read(file, main[part], flow, found[part], diagnostics);
                references.Add(flow.Reference);
                uses.Take(file, main[part], found[part].Owner is null ? flow.TakenAs : "each pump's flow");
            }
            else
            {
                values[part] = Millilitres(file, main[part], source.Unit, pump, diagnostics);
            }

            found[part].Describe(file, pump.Role, uses);
            ownValues[part] = WithoutOtherPumps(values[part], found[part].Owner, channel);
        }

        var clock = LogClock.Join(files, source, ownValues, diagnostics);
        clock.Describe(files[0], uses);
        EmptyCells.Report(files, values, main, diagnostics);
        double[] joined = clock.Gather(part => values[part]);
        string origin = OriginOf(files[0], main[0], found[0].Owner is null ? "" : channel);
        if (OnlyReference(files, references) is { } reference)
        {
            // Neither the pressure nor a syringe's volume says anything about such a flow.
            return new PumpLog(clock, Flow: joined, Volume: null, Pascal: null, origin)
            {
                Reference = reference,
            };
        }

        double[]? pascal = IfLogged(found.Select(columns => columns.Pressure), clock, AbsolutePascal);
        if (!byFlow)
        {
            return new PumpLog(clock, Flow: null, Volume: joined, pascal, origin);
        }

        double[]? millilitres = IfLogged(found.Select(columns => columns.Volume), clock, (column, unit) =>
            Statistics.Scaled(column.Values, unit.Scale * MillilitresPerCubicMetre)
        );
        return new PumpLog(clock, Flow: joined, Volume: millilitres, pascal, origin);
    }

    private static GasReference? OnlyReference(IReadOnlyList<Table> files, List<GasReference?> references)
    {
        int odd = references.FindIndex(reference => reference != references[0]);
        if (odd >= 0)
        {
            const string Message =
                "this file counts its flow at another state than the first does. Export all parts "
                + "of the log alike.";
            throw new InputException("wrong-unit", Message, files[odd].HeaderPlace);
        }

        return references.FirstOrDefault();
    }

    /// <summary>A pump's transducer reads gauge pressure, unless its heading says otherwise.</summary>
    private static double[] AbsolutePascal(Column column, Unit unit)
    {
        bool isAbsolute =
            column.Header.Says(Sense.Absolute)
            || column.Header.Expression?.Terms is [{ Spelt: "bara" or "psia" or "kpaa" or "mpaa" }];
        return Statistics.Scaled(column.Values, unit.Scale, isAbsolute ? 0 : Unit.Atmosphere);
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

    private static double[] Millilitres(
        Table file,
        Column column,
        Unit? stated,
        PumpMetering pump,
        List<Diagnostic> diagnostics
    )
    {
        if (
            pump.Reference is not null
            || (pump.Role.IsGas && ColumnRoles.IsAtStandardConditions(column.Header))
        )
        {
            throw new InputException(
                "wrong-unit",
                $"column {column.Quoted} is a volume of gas at standard conditions, not the volume "
                    + "in a syringe. Log the controller's flow.",
                file.HeaderPlace
            );
        }

        var unit = file.UnitInForce(column, stated, "unit = \"mL\"", [Dimension.Volume], diagnostics);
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
        Func<Column, Unit, double[]> convert
    )
    {
        var values = new List<double[]>();
        foreach (var column in columns)
        {
            if (column?.Unit is not { } unit)
            {
                return null;
            }

            values.Add(convert(column, unit));
        }

        return clock.Gather(part => values[part]);
    }

    /// <param name="rowsOf">The channel, where pumps share a column and differ by row.</param>
    private static string OriginOf(Table file, Column column, string? rowsOf) =>
        $"{file.File.Path}|{file.Options.Sheet}|{file.IndexOf(column)}|{rowsOf}";
}
