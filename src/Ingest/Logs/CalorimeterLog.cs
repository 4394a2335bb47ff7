namespace Calorimetry.Ingest;

/// <summary>
/// The thermopile signal in the log's own unit and, if it is logged, the cell temperature in K.
/// </summary>
internal sealed record CalorimeterLog(LogClock Clock, double[] Signal, Unit Unit, double[]? Kelvin)
{
    /// <param name="files">The parts of the log, in time order. The first sets the unit.</param>
    public static CalorimeterLog From(
        IReadOnlyList<Table> files,
        LogSource source,
        List<Diagnostic> diagnostics,
        ColumnUses? uses = null
    )
    {
        uses ??= new();
        var found = files.Select(file => SignalColumn.Of(file, source, diagnostics, uses)).ToList();
        var columns = found.ConvertAll(signal => signal.Column);
        var units = found.ConvertAll(signal => signal.Unit);
        RequireOneDimension(files, units);

        var signals = new double[files.Count][];
        for (int part = 0; part < files.Count; part++)
        {
            double[] asWritten = files[part].Numbers(columns[part], diagnostics);
            signals[part] = Statistics.Scaled(asWritten, units[part].Scale / units[0].Scale);
        }

        var clock = LogClock.Join(files, source, signals, diagnostics);
        clock.Describe(files[0], uses);
        EmptyCells.Report(files, signals, columns, diagnostics);
        double[] signal = clock.Gather(part => signals[part]);
        return new CalorimeterLog(clock, signal, units[0], CellKelvin(files, clock, uses));
    }

    /// <summary>Parts in mV and µV can be joined, but not parts in mV and mW.</summary>
    private static void RequireOneDimension(IReadOnlyList<Table> files, List<Unit> units)
    {
        int odd = units.FindIndex(unit => unit.Dimension != units[0].Dimension);
        if (odd >= 0)
        {
            throw new InputException(
                "wrong-unit",
                $"this file is in {units[odd]} and the first in {units[0]}. "
                    + "Export all parts of the log in one unit.",
                files[odd].HeaderPlace
            );
        }
    }

    /// <returns>Null unless every part has the temperature.</returns>
    private static double[]? CellKelvin(IReadOnlyList<Table> files, LogClock clock, ColumnUses uses)
    {
        var kelvin = new List<double[]>();
        foreach (var file in files)
        {
            if (CellTemperature(file) is not { Unit: { } unit } column)
            {
                return null;
            }

            uses.Take(file, column, "the cell's temperature, to check the run's by");
            kelvin.Add(Statistics.Scaled(column.Values, unit.Scale, unit.Offset));
        }

        return clock.Gather(part => kelvin[part]);
    }

    /// <summary>
    /// The sample's temperature, or else the first that is not said to be of something else.
    /// </summary>
    private static Column? CellTemperature(Table table)
    {
        var candidates = table
            .With(ColumnRole.Temperature)
            .FindAll(column => column.Unit is not null && !column.Header.Says(Sense.Elsewhere | Sense.Pump));
        return candidates.Find(column => column.Header.Says(Sense.Cell)) ?? candidates.FirstOrDefault();
    }
}
