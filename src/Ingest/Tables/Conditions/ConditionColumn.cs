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

    /// <summary>In SI, as they were read, for a temperature or a pressure.</summary>
    public double[] Readings { get; init; } = [];

    /// <param name="columns">Those that have no other use.</param>
    /// <param name="loadings">See <see cref="StateClusters.Settings"/>.</param>
    public static List<ConditionColumn> Among(
        Table table,
        List<Column> columns,
        double[]? loadings,
        List<Diagnostic> diagnostics
    )
    {
        ConditionColumn?[] states =
        [
            StateColumn.Among(table, columns, Dimension.Temperature, loadings, diagnostics),
            StateColumn.Among(table, columns, Dimension.Pressure, loadings, diagnostics),
        ];
        var found = states.OfType<ConditionColumn>().ToList();
        var compositions = columns.FindAll(IsComposition);
        found.AddRange(
            compositions.Select(column =>
                Composition(table, column, isTheOnlyOne: compositions.Count == 1, diagnostics)
            )
        );
        found.AddRange(
            columns
                .Where(IsPressureWithNoUnit)
                .Select(column =>
                    Uninterpreted(column, "a pressure with no known unit", StateClusters.OfPressure)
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

    public static bool IsPressureWithNoUnit(Column column)
    {
        var header = column.Header;
        bool isNamedSo = header.Says(Sense.Pressure) || header.Meaning.Symbol == "p";
        return column.Kind == CellKind.Number
            && header.Unit is null
            && isNamedSo
            && !header.Says(StateColumn.NotOfTheCell | Sense.Pump);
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

        string? amines = StatedConditions.AminesAmong(header.Words);
        var rows = Array.ConvertAll(StateClusters.OfComposition.Settings(fractions), setting =>
            double.IsNaN(setting) ? StatedConditions.None : new() { MassFraction = setting, Amines = amines }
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
        return new(column, what, Array.ConvertAll(clusters.Settings(column.Values), Of));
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
