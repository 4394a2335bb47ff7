namespace Calorimetry.Ingest;

/// <summary>The thermopile signal in the log's own unit and, where it is logged, the cell temperature in K.</summary>
internal sealed record CalorimeterLog(LogClock Clock, double[] Signal, Unit Unit, double[]? Kelvin)
{
    public static CalorimeterLog From(
        IReadOnlyList<Table> files,
        LogSource source,
        List<Diagnostic> diagnostics
    )
    {
        var columns = files.Select(file => file.Signal(source.Column)).ToList();
        var units = files
            .Select(
                (file, f) =>
                    file.UnitOf(
                        columns[f],
                        source.Unit,
                        "unit = \"mW\" or \"µV\"",
                        Dimension.Voltage,
                        Dimension.Power
                    )
            )
            .ToList();
        if (units.FindIndex(unit => unit.Dimension != units[0].Dimension) is > 0 and int odd)
        {
            throw new InputException(
                "wrong-unit",
                $"this file is in {units[odd]} and the first in {units[0]}. Export all parts of the log in one unit.",
                files[odd].HeaderPlace
            );
        }

        if (source.Unit is { } stated && columns[0].Unit is { } written && stated != written)
        {
            diagnostics.Add(
                Diagnostic.Warning(
                    "unit-overruled",
                    $"column {columns[0].Quoted} is read in {stated}, as run.toml says, although the file says {written}. Remove unit from run.toml if the file is right.",
                    files[0].HeaderPlace
                )
            );
        }

        double[][] signals =
        [
            .. files.Select(
                (file, f) =>
                    Statistics.Scaled(
                        file.Numbers(columns[f], diagnostics),
                        units[f].Scale / units[0].Scale,
                        0
                    )
            ),
        ];
        var clock = LogClock.Join(files, source, signals, diagnostics);
        EmptyCells.Report(files, signals, columns, diagnostics);
        var cells = files.Select(CellTemperature).ToList();
        double[]? kelvin = cells.Contains(null)
            ? null
            : clock.Gather(f =>
                cells[f] is { Unit: { } unit } cell
                    ? Statistics.Scaled(cell.Values, unit.Scale, unit.Offset)
                    : []
            );
        return new(clock, clock.Gather(f => signals[f]), units[0], kelvin);
    }

    private static Column? CellTemperature(Table table)
    {
        var known = table
            .With(ColumnRole.Temperature)
            .FindAll(c =>
                c.Unit is not null && !c.Header.Has("room", "ambient", "ambiante", "external", "pump")
            );
        return known.Find(c => c.Header.Has("sample", "cell", "echantillon", "muestra", "probe"))
            ?? known.FirstOrDefault();
    }
}
