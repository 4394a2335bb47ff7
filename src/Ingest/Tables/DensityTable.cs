namespace Calorimetry.Ingest;

/// <param name="Value">A period in s, or a density in kg/m³.</param>
/// <param name="Row">Counted from 1 among the table's rows.</param>
internal sealed record DensityRow(string Fluid, double Value, StatedConditions Conditions, int Row, int Line);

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

    public static bool Matches(Table table) => table.Columns.Any(c => IsPeriod(c) || IsDensity(c));

    public static DensityTable Read(Table table, List<Diagnostic> diagnostics, ColumnUses uses)
    {
        uses.Include(table);
        var periods = table.Values(IsPeriod);
        bool hasPeriods = periods.Count > 0;
        var columns = ValueColumns(table, hasPeriods ? periods : table.Values(IsDensity), diagnostics);
        string what = hasPeriods ? "the period of the tube" : "the density";
        var condition = table.Columns.FirstOrDefault(IsCondition);
        if (condition is not null)
        {
            uses.Take(table, condition, "whether the reading is valid");
        }

        columns.ForEach(column => uses.Take(table, column, what));
        var samples = new LiquidNames(table, hasPeriods, uses);
        var unused = table.Values(column => !uses.IsTaken(table, column));
        var measured = RowMarks.MeasuredRows(table, unused, diagnostics);
        var conditions = RowConditions.Of(table, unused, Range.All, loadings: null, diagnostics, uses).Rows;
        WarnOfUncertainties(table, columns, diagnostics);
        if (unused.Find(ConditionColumn.IsPressureWithNoUnit) is { } pressure)
        {
            table.RequireUnit(pressure, Dimension.Pressure);
        }

        var title = SubHeaders.OfTitle(table);
        var ofTitle = new StatedConditions { Temperature = title.Temperature, Pressure = title.Pressure };

        var rows = new List<DensityRow>();
        foreach (var (index, column) in columns.Index())
        {
            table.SayWhatIsAssumed(column, what, Severity.Warning, diagnostics);
            double[] values = hasPeriods
                ? Periods(table, column, diagnostics)
                : Densities(table, column, diagnostics);
            foreach (int row in table.CompleteRows(measured, diagnostics, column))
            {
                if (condition is not null && Spelling.Fold(condition.Texts[row]) is not ("valid" or "ok"))
                {
                    diagnostics.Add(InvalidReading(condition.Texts[row], table.PlaceOfRow(row)));
                    continue;
                }

                var state = column.Header.Conditions.Or(conditions[row]).Or(ofTitle);
                int number = (index * table.Rows) + row + 1;
                rows.Add(new DensityRow(Fluid: "", values[row], state, number, table.Lines[row]));
            }
        }

        if (rows.Count == 0)
        {
            const string Message = "no reading is valid. Measure the density again.";
            throw new InputException("no-data", Message, table.HeaderPlace);
        }

        var names = samples.Of(rows.ConvertAll(row => ((row.Row - 1) % table.Rows, row.Conditions)));
        return new DensityTable([.. rows.Zip(names, (row, name) => row with { Fluid = name })], hasPeriods);
    }

    /// <summary>One column, or one for each of the states that their headings give.</summary>
    private static List<Column> ValueColumns(Table table, List<Column> all, List<Diagnostic> diagnostics)
    {
        var chosen = all.FindAll(c =>
                !c.Header.Says(Sense.Deviation | Sense.Transformed | Sense.OtherProcess)
                && c.Header.Meaning.Words is not ["δ" or "delta", ..]
            )
            .PreferringMeasured()
            .Preferring(header => !header.Has("not", "uncorrected"));
        table.NotePassedOver(all.Except(chosen), diagnostics);
        bool eachHasAState =
            chosen.Count > 1
            && chosen
                .DistinctBy(c => c.Header.Conditions)
                .Count(c => c.Header.Conditions != StatedConditions.None) == chosen.Count;
        return eachHasAState
            ? chosen
            :
            [
                table.One(
                    chosen,
                    "a period or a density",
                    all.Exists(IsDensity) ? "density (g/cm3)" : "period (µs)"
                ),
            ];
    }

    private static void WarnOfUncertainties(Table table, List<Column> columns, List<Diagnostic> diagnostics)
    {
        var owners = new UncertaintyOwners(table);
        foreach (
            var column in columns
                .SelectMany(owners.ColumnsOf)
                .Concat(columns.Where(c => c.UInCells is not null))
        )
        {
            string message =
                $"the uncertainties in column {column.Quoted} are not used: those of a density come "
                + "from the repeats, "
                + "and from solvent_density and reference_density under [uncertainty]. Set those if "
                + "they should be larger.";
            diagnostics.Add(Diagnostic.Warning("unused-column", message, table.HeaderPlace));
        }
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
        bool isNamedSo = header.Says(Sense.Period);
        bool isInMicroseconds = column.Unit?.Symbol == "µs";
        return isNamedSo || (isInMicroseconds && !header.Has("time"));
    }

    private static bool IsDensity(Column column)
    {
        if (column.Unit is { } unit)
        {
            return unit.Dimension == Dimension.Density
                && !column.Header.Says(Sense.Concentration | Sense.Loading);
        }

        bool isNamedSo = column.Header.Meaning is { Words.Length: 1, Senses: Sense.Density };
        return column.Kind == CellKind.Number && isNamedSo;
    }

    private static bool IsCondition(Column column) =>
        column.Kind == CellKind.Text && column.Header.Has("condition", "status");
}
