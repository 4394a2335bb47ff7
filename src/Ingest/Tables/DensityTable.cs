namespace Calorimetry.Ingest;

/// <param name="Value">A period in s, or a density in kg/m³.</param>
/// <param name="Row">Counted from 1 among the table's rows.</param>
internal sealed record DensityRow(string Fluid, double Value, double? Kelvin, int Row, int Line);

/// <summary>
/// A vibrating-tube table: a fluid and its period, or densities that the densimeter worked out itself. An
/// Anton Paar DMA reply has a row of names, a row of units, and a condition that must read "valid".
/// </summary>
internal sealed record DensityTable(IReadOnlyList<DensityRow> Rows, bool HasPeriods)
{
    /// <summary>
    /// In s: far beyond any tube, since the range is only meant to keep out 0 and below.
    /// </summary>
    private const double ShortestPeriod = 1e-9;

    /// <inheritdoc cref="ShortestPeriod"/>
    private const double LongestPeriod = 1e6;

    /// <summary>In kg/m³: a thin gas.</summary>
    private const double LowestDensity = 0.1;

    /// <summary>In kg/m³: above any solvent. It catches kg/m³ under a heading of g/cm³.</summary>
    private const double HighestDensity = 4000;

    private static readonly string[] LabelWords =
    [
        "fluid",
        "fluide",
        "fluido",
        "sample",
        "echantillon",
        "muestra",
        "substance",
        "name",
        "liquid",
    ];

    public static bool Matches(Table table) => table.Columns.Any(c => IsPeriod(c) || IsDensity(c));

    public static DensityTable Read(Table table, List<Diagnostic> diagnostics)
    {
        var periods = table.Values(IsPeriod);
        bool hasPeriods = periods.Count > 0;
        var candidates = hasPeriods ? periods : table.Values(IsDensity);
        var column = table.One(candidates, "a period or a density", "period (µs)");
        double[] values = hasPeriods
            ? Periods(table, column, diagnostics)
            : Densities(table, column, diagnostics);

        var condition = table.Columns.FirstOrDefault(IsCondition);
        string[] names = FluidNames(table, condition, hasPeriods);
        double[]? kelvin = Kelvin(table, diagnostics);
        var rows = new List<DensityRow>();
        foreach (int row in table.CompleteRows(diagnostics, column))
        {
            if (condition is not null && Spelling.Fold(condition.Texts[row]) is not ("valid" or "ok"))
            {
                diagnostics.Add(InvalidReading(condition.Texts[row], table.PlaceOfRow(row)));
                continue;
            }

            if (names[row].Length == 0)
            {
                const string Message = "the row does not name its fluid. Write the name in every row.";
                throw new InputException("empty-cell", Message, table.PlaceOfRow(row));
            }

            rows.Add(new DensityRow(names[row], values[row], kelvin?[row], row + 1, table.Lines[row]));
        }

        if (rows.Count == 0)
        {
            const string Message = "no reading is valid. Measure the density again.";
            throw new InputException("no-data", Message, table.HeaderPlace);
        }

        return new DensityTable(rows, hasPeriods);
    }

    private static double[] Periods(Table table, Column column, List<Diagnostic> diagnostics)
    {
        double[] seconds = table.InSI(column, diagnostics, Dimension.Time);
        table.RequireWithin(column, seconds, ShortestPeriod, LongestPeriod, "a period is positive");
        return seconds;
    }

    private static double[] Densities(Table table, Column column, List<Diagnostic> diagnostics)
    {
        double[] densities = table.InSI(column, diagnostics, Dimension.Density);
        const string Expectation = "a density is from 0.1 to 4000 kg/m³";
        table.RequireWithin(column, densities, LowestDensity, HighestDensity, Expectation);
        return densities;
    }

    private static double[]? Kelvin(Table table, List<Diagnostic> diagnostics)
    {
        var column = table.With(ColumnRole.Temperature).Find(c => c.Unit is not null);
        return column is null ? null : table.InSI(column, diagnostics, Dimension.Temperature);
    }

    /// <summary>The name of the fluid in each row.</summary>
    private static string[] FluidNames(Table table, Column? condition, bool hasPeriods)
    {
        var labels = table.Values(c => c.Unit is null && c.Header.Has(LabelWords));
        if (labels.Count > 0)
        {
            return NamesIn(labels.Find(c => c.Header.HasPrefix("fluid")) ?? labels[0]);
        }

        // Periods mean nothing unless the reference fluids are named, so any column of text will do.
        if (hasPeriods)
        {
            var texts = table.Values(c => c.Kind == CellKind.Text && !ReferenceEquals(c, condition));
            return NamesIn(table.One(texts, "the name of the fluid", "fluid"));
        }

        var state = table.Values(IsCompositionOrPressure);
        return [.. Enumerable.Range(0, table.Rows).Select(row => NameFromState(state, row))];
    }

    private static string[] NamesIn(Column labels) => Array.ConvertAll(labels.Texts, Tidy);

    private static string Tidy(string name)
    {
        string printable = string.Concat(name.Select(c => char.IsControl(c) ? ' ' : c));
        return printable.Trim().TrimEnd('.');
    }

    /// <summary>Unnamed samples are told apart by their state: "w 0.3, p 10 bar".</summary>
    private static string NameFromState(List<Column> state, int row)
    {
        if (state.Count == 0)
        {
            return "sample";
        }

        return string.Join(", ", state.Select(c => $"{c.Header.Name} {c.Texts[row]} {c.Unit}".Trim()));
    }

    private static Diagnostic InvalidReading(string condition, Place place) =>
        Diagnostic.Warning(
            "invalid-reading",
            $"the densimeter's condition is {Spelling.Quote(condition)}, not \"valid\", "
                + "so the row is left out.",
            place
        );

    private static bool IsPeriod(Column column)
    {
        var header = column.Header;
        bool isNamedSo = header.HasPrefix("period", "schwingung") || header.Has("tau", "τ");
        bool isInMicroseconds = column.Unit?.Symbol == "µs";
        return isNamedSo || (isInMicroseconds && !header.Has("time"));
    }

    private static bool IsDensity(Column column)
    {
        if (column.Unit is { } unit)
        {
            return unit.Dimension == Dimension.Density;
        }

        bool isNamedSo = column.Header.NameWords is ["density" or "rho" or "ρ" or "densite"];
        return column.Kind == CellKind.Number && isNamedSo;
    }

    private static bool IsCondition(Column column) =>
        column.Kind == CellKind.Text && column.Header.Has("condition", "status");

    private static bool IsCompositionOrPressure(Column column) =>
        column.Header.Has("fraction", "w") || column.Unit?.Dimension == Dimension.Pressure;
}
