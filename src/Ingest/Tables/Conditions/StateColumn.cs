namespace Calorimetry.Ingest;

/// <summary>
/// Finds and reads the column that gives the cell's temperature, or its pressure, in each row.
/// </summary>
internal static class StateColumn
{
    /// <summary>What makes a temperature or a pressure another than the cell's.</summary>
    public const Sense NotOfTheCell =
        Sense.Elsewhere | Sense.Deviation | Sense.OtherProcess | Sense.Transformed;

    /// <summary>No calorimeter here is colder in K, and none hotter in °C.</summary>
    private const double KelvinAbove = 200;

    /// <param name="loadings">See <see cref="StateClusters.Settings"/>.</param>
    /// <returns>Null where the table has none.</returns>
    public static ConditionColumn? Among(
        Table table,
        List<Column> columns,
        Dimension dimension,
        double[]? loadings,
        List<Diagnostic> diagnostics
    )
    {
        if (TheCells(columns, dimension) is not { } column)
        {
            return null;
        }

        bool isTemperature = dimension == Dimension.Temperature;
        var unit = column.Unit ?? TemperatureUnitOf(table, column, diagnostics);
        double[] readings = column.Unit is null
            ? Array.ConvertAll(table.Numbers(column, diagnostics), unit.ToSI)
            : table.InSI(column, diagnostics, dimension);
        var clusters = isTemperature ? StateClusters.OfTemperature : StateClusters.OfPressure;
        double[] settings = clusters.Settings(readings, loadings);

        // A constant that is named after something unknown is more likely the room's or the bottle's.
        if (column.Header.Unknown.Any() && settings.Where(double.IsFinite).Distinct().Count() == 1)
        {
            table.NotePassedOver([column], diagnostics);
            return null;
        }

        StatedConditions At(double setting)
        {
            var state = double.IsNaN(setting) ? null : new Quantity(setting, U: null, unit);
            return isTemperature ? new() { Temperature = state } : new() { Pressure = state };
        }

        string what = isTemperature ? ConditionColumn.Temperature : ConditionColumn.Pressure;
        table.SayWhatIsAssumed(column, $"{what} of the cell", Severity.Info, diagnostics);
        return new(column, what, Array.ConvertAll(settings, At)) { Readings = readings };
    }

    /// <summary>A small t with no unit may be a time.</summary>
    public static bool IsTemperatureWithNoUnit(Column column) =>
        column.Header is { UnitText: null } header && (header.Says(Sense.Temperature) || header.Text == "T");

    /// <summary>
    /// Of several, the one that is said to be the cell's, and a measured one before a set point.
    /// </summary>
    private static Column? TheCells(List<Column> columns, Dimension dimension)
    {
        bool isTemperature = dimension == Dimension.Temperature;
        bool HasTheDimension(Column column) =>
            column.Unit?.Dimension == dimension || (isTemperature && IsTemperatureWithNoUnit(column));

        // The pumps have a thermostat of their own, but work against the pressure of the cell.
        bool IsOfAFeed(Header header) =>
            isTemperature
            && header.Says(Sense.Pump | Sense.AnySubstance)
            && !header.Says(Sense.Cell | Sense.Solution);
        static bool IsADifference(Header header) =>
            header.Meaning.Words is ["δ" or "d" or "delta", "p" or "t", ..] or ["dp" or "dt", ..];
        static bool IsOfWaterVapour(Header header) => header.Says(Sense.Water) && !header.Says(Sense.Pump);
        bool IsOfTheCell(Header header) =>
            !header.Says(NotOfTheCell)
            && !IsOfAFeed(header)
            && !IsADifference(header)
            && !IsOfWaterVapour(header);

        return columns
            .FindAll(column =>
                column.Kind == CellKind.Number && HasTheDimension(column) && IsOfTheCell(column.Header)
            )
            .Preferring(header => header.Says(Sense.Cell))
            .Preferring(header => !header.Unknown.Any())
            .Preferring(header => !header.Says(Sense.Pump | Sense.Co2 | Sense.Differential))
            .PreferringMeasured()
            .FirstOrDefault();
    }

    private static Unit TemperatureUnitOf(Table table, Column column, List<Diagnostic> diagnostics)
    {
        var unit = Unit.Named(column.Values.Any(value => value > KelvinAbove) ? "K" : "°C");
        string note = $"column {column.Quoted} has no unit, and was taken to be in {unit}.";
        diagnostics.Add(Diagnostic.Info("assumed-meaning", note, table.HeaderPlace));
        return unit;
    }
}
