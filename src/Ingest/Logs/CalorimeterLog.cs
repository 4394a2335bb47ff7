namespace Calorimetry.Ingest;

/// <summary>
/// The thermopile signal in the log's own unit and, if it is logged, the cell temperature in K.
/// </summary>
internal sealed record CalorimeterLog(LogClock Clock, double[] Signal, Unit Unit, double[]? Kelvin)
{
    private static readonly string[] CellWords = ["sample", "cell", "echantillon", "muestra", "probe"];
    private static readonly string[] ElsewhereWords = ["room", "ambient", "ambiante", "external", "pump"];

    /// <param name="files">The parts of the log, in time order. The first sets the unit.</param>
    public static CalorimeterLog From(
        IReadOnlyList<Table> files,
        LogSource source,
        List<Diagnostic> diagnostics
    )
    {
        var columns = files.Select(file => file.Signal(source.Column)).ToList();
        var units = files.Zip(columns, (file, column) => SignalUnit(file, column, source)).ToList();
        RequireOneDimension(files, units);
        WarnIfUnitIsOverruled(files[0], columns[0], source, diagnostics);

        var signals = new double[files.Count][];
        for (int part = 0; part < files.Count; part++)
        {
            double[] asWritten = files[part].Numbers(columns[part], diagnostics);
            signals[part] = Statistics.Scaled(asWritten, units[part].Scale / units[0].Scale);
        }

        var clock = LogClock.Join(files, source, signals, diagnostics);
        EmptyCells.Report(files, signals, columns, diagnostics);
        double[] signal = clock.Gather(part => signals[part]);
        return new CalorimeterLog(clock, signal, units[0], CellKelvin(files, clock));
    }

    private static Unit SignalUnit(Table file, Column column, LogSource source) =>
        file.UnitOf(column, source.Unit, "unit = \"mW\" or \"µV\"", Dimension.Voltage, Dimension.Power);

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

    private static void WarnIfUnitIsOverruled(
        Table file,
        Column column,
        LogSource source,
        List<Diagnostic> diagnostics
    )
    {
        if (source.Unit is { } stated && column.Unit is { } written && stated != written)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "unit-overruled",
                    $"column {column.Quoted} is read in {stated}, as run.toml says, "
                        + $"although the file says {written}. "
                        + "Remove unit from run.toml if the file is right.",
                    file.HeaderPlace
                )
            );
        }
    }

    /// <returns>Null unless every part has the temperature.</returns>
    private static double[]? CellKelvin(IReadOnlyList<Table> files, LogClock clock)
    {
        var kelvin = new List<double[]>();
        foreach (var file in files)
        {
            if (CellTemperature(file) is not { Unit: { } unit } column)
            {
                return null;
            }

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
            .FindAll(column => column.Unit is not null && !column.Header.Has(ElsewhereWords));
        return candidates.Find(column => column.Header.Has(CellWords)) ?? candidates.FirstOrDefault();
    }
}
