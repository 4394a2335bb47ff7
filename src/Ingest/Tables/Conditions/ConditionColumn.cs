namespace Calorimetry.Ingest;

/// <summary>A column that gives each row's temperature, pressure or solvent.</summary>
/// <param name="What">"the pressure".</param>
/// <param name="Rows">
/// The setting of each row; <see cref="StatedConditions.None"/> where the cell is empty.
/// </param>
internal sealed record ConditionColumn(Column Column, string What, StatedConditions[] Rows)
{
    public const string Temperature = "the temperature";
    public const string Pressure = "the pressure";
    public const string Solvent = "the solvent";

    /// <summary>What makes a temperature or a pressure another than the cell's.</summary>
    private const Sense NotOfTheCell =
        Sense.Elsewhere | Sense.Deviation | Sense.OtherProcess | Sense.Transformed;

    /// <summary>In SI, as they were read, for a temperature or a pressure.</summary>
    public double[] Readings { get; init; } = [];

    /// <param name="columns">Those that have no other use.</param>
    /// <param name="joinStrays">See <see cref="StateClusters.Settings"/>.</param>
    public static List<ConditionColumn> Among(
        Table table,
        List<Column> columns,
        bool joinStrays,
        List<Diagnostic> diagnostics
    )
    {
        var found = new List<ConditionColumn>();
        if (TheCells(columns, Dimension.Temperature) is { } temperature)
        {
            var settings = State(
                table,
                temperature,
                StateClusters.OfTemperature,
                joinStrays,
                diagnostics,
                out double[] kelvin
            );
            var rows = Array.ConvertAll(settings, setting => new StatedConditions { Temperature = setting });
            found.Add(new(temperature, Temperature, rows) { Readings = kelvin });
        }

        if (TheCells(columns, Dimension.Pressure) is { } pressure)
        {
            var settings = State(
                table,
                pressure,
                StateClusters.OfPressure,
                joinStrays,
                diagnostics,
                out double[] pascal
            );
            var rows = Array.ConvertAll(settings, setting => new StatedConditions { Pressure = setting });
            found.Add(new(pressure, Pressure, rows) { Readings = pascal });
        }

        var compositions = columns.FindAll(IsComposition);
        found.AddRange(
            compositions.Select(column =>
                Composition(table, column, isTheOnlyOne: compositions.Count == 1, diagnostics)
            )
        );
        found.AddRange(
            columns
                .Where(IsStateWithNoUnit)
                .Select(column =>
                    Uninterpreted(column, "a condition with no known unit", StateClusters.OfComposition)
                )
        );
        found.AddRange(columns.Where(DescribesConditions).Select(InWords));
        return found;
    }

    public static bool IsComposition(Column column)
    {
        var header = column.Header;
        bool isConcentration =
            header.Says(Sense.Concentration)
            || (
                header.Unit?.Dimension is Dimension.AmountPerMass or Dimension.AmountPerVolume
                && !header.Says(Sense.Loading)
            );
        bool isNamedByItsAmine =
            header.Unit is null && header.Meaning.Words is [var word] && Lexicon.Find(word) == Sense.Amine;
        bool isOfTheSolvent = isConcentration || isNamedByItsAmine || Fractions.BasisOf(header) is not null;
        bool isLeanLoading = header.Says(Sense.Loading) && header.Says(Sense.Lean);
        return column.Kind == CellKind.Number
            && (isLeanLoading || (isOfTheSolvent && !header.Says(Sense.Co2)));
    }

    /// <summary>
    /// Of several, the one that is said to be the cell's, and a measured one before a set point.
    /// </summary>
    private static Column? TheCells(List<Column> columns, Dimension dimension)
    {
        // The pumps have a thermostat of their own, but work against the pressure of the cell.
        bool IsOfAFeed(Header header) =>
            dimension == Dimension.Temperature
            && header.Says(Sense.Pump | Sense.AnySubstance)
            && !header.Says(Sense.Cell | Sense.Solution);
        bool IsADifference(Header header) =>
            header.Meaning.Words is ["δ" or "d" or "delta", "p" or "t", ..] or ["dp" or "dt", ..];
        return columns
            .FindAll(column => column.Kind == CellKind.Number && column.Unit?.Dimension == dimension)
            .FindAll(column =>
                !column.Header.Says(NotOfTheCell)
                && !IsOfAFeed(column.Header)
                && !IsADifference(column.Header)
            )
            .Preferring(header => header.Says(Sense.Cell))
            .Preferring(header => !header.Says(Sense.Pump | Sense.Co2 | Sense.Differential))
            .PreferringMeasured()
            .FirstOrDefault();
    }

    private static Quantity?[] State(
        Table table,
        Column column,
        StateClusters clusters,
        bool joinStrays,
        List<Diagnostic> diagnostics,
        out double[] readings
    )
    {
        var unit = table.RequireUnit(column, Dimension.Temperature, Dimension.Pressure);
        readings = table.InSI(column, diagnostics, unit.Dimension);
        return Array.ConvertAll(clusters.Settings(readings, joinStrays), setting =>
            double.IsNaN(setting) ? null : new Quantity(setting, U: null, unit)
        );
    }

    private static ConditionColumn Composition(
        Table table,
        Column column,
        bool isTheOnlyOne,
        List<Diagnostic> diagnostics
    )
    {
        var header = column.Header;
        bool isByMass =
            Fractions.BasisOf(header) == RatioBasis.Mass
            || (
                Fractions.BasisOf(header) == RatioBasis.Unstated
                && header.Unit is { IsPercent: true, Basis: RatioBasis.Unstated }
            );
        if (!isByMass || !isTheOnlyOne || header.Says(Sense.Water) || header.Meaning.HasDoubtfulFactor)
        {
            return Uninterpreted(column, Solvent, StateClusters.OfComposition);
        }

        double[] fractions = Statistics.Scaled(
            table.WithoutFactor(column, diagnostics),
            column.Unit?.Scale ?? 1
        );
        if (fractions.Any(fraction => fraction > 1))
        {
            return Uninterpreted(column, Solvent, StateClusters.OfComposition);
        }

        string? amines = StatedConditions.AminesAmong(header.Meaning.Words);
        var rows = Array.ConvertAll(
            StateClusters.OfComposition.Settings(fractions, joinStrays: false),
            setting =>
                double.IsNaN(setting)
                    ? StatedConditions.None
                    : new() { MassFraction = setting, Amines = amines }
        );
        return new(column, Solvent, rows);
    }

    /// <summary>Its values tell series apart, though they cannot be compared with run.toml.</summary>
    private static ConditionColumn Uninterpreted(Column column, string what, StateClusters clusters)
    {
        StatedConditions Of(double setting) =>
            double.IsNaN(setting)
                ? StatedConditions.None
                : new()
                {
                    Other = FormattableString
                        .Invariant($"{column.Header.Name} = {setting:G5} {column.Unit}")
                        .Trim(),
                };
        return new(column, what, Array.ConvertAll(clusters.Settings(column.Values, joinStrays: false), Of));
    }

    /// <summary>
    /// A t with no unit may be a time, but a time is different in every row, and is passed over.
    /// </summary>
    private static bool IsStateWithNoUnit(Column column)
    {
        var header = column.Header;
        bool isNamedSo =
            header.Says(Sense.Temperature | Sense.Pressure) || header.Meaning.Symbol is "p" or "t";
        bool repeats = column.Values.Distinct().Count() <= column.Values.Length / 2;
        return column.Kind == CellKind.Number
            && header.Unit is null
            && isNamedSo
            && repeats
            && !header.Says(NotOfTheCell | Sense.Pump);
    }

    /// <summary>
    /// It is headed as the solvent, or most of its cells name an amine or a state and nothing else.
    /// </summary>
    private static bool DescribesConditions(Column column)
    {
        if (column.Kind != CellKind.Text)
        {
            return false;
        }

        var header = column.Header;
        bool isHeadedSo =
            header.Says(
                Sense.Amine | Sense.Solvent | Sense.Concentration | Sense.Temperature | Sense.Pressure
            )
            && !header.Unknown.Any()
            && !header.Says(Sense.Loading | Sense.Enthalpy | Sense.Heat);
        string[] cells = [.. column.Texts.Where(text => text.Length > 0).Distinct()];
        static bool IsACondition(string cell) =>
            ConditionReader.In(cell, out bool isAllUnderstood) != StatedConditions.None
            && isAllUnderstood
            && !Header.WordsOf(cell).Contains("mol");
        return isHeadedSo || 2 * cells.Count(IsACondition) > cells.Length;
    }

    private static ConditionColumn InWords(Column column)
    {
        static StatedConditions Of(string cell)
        {
            if (cell is "" or "\"" or "″" or "〃")
            {
                return StatedConditions.None;
            }

            var conditions = ConditionReader.In(cell, out bool isAllUnderstood);
            return isAllUnderstood && conditions != StatedConditions.None
                ? conditions
                : new() { Other = cell };
        }

        return new(column, "the conditions", Array.ConvertAll(column.Texts, Of));
    }
}
