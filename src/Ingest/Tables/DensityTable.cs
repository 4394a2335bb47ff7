namespace Calorimetry.Ingest;

/// <param name="Value">A period in s, or a density in kg/m³.</param>
internal sealed record DensityRow(string Fluid, double Value, double? Kelvin, int Row, int Line);

/// <summary>
/// A vibrating-tube table: a fluid and its period, or densities that the densimeter worked out itself. An Anton Paar DMA
/// reply has a row of names, a row of units, and a condition that must read "valid".
/// </summary>
internal sealed record DensityTable(IReadOnlyList<DensityRow> Rows, bool HasPeriods)
{
    public static bool Matches(Table table) => table.Columns.Any(c => IsPeriod(c) || IsDensity(c));

    public static DensityTable Read(Table table, List<Diagnostic> diagnostics)
    {
        var periods = table.Values(IsPeriod);
        var column = table.One(
            periods.Count > 0 ? periods : table.Values(IsDensity),
            "a period or a density",
            "period (µs)"
        );
        double[] values = table.InSI(
            column,
            diagnostics,
            periods.Count > 0 ? Dimension.Time : Dimension.Density
        );
        table.RequireWithin(
            column,
            values,
            periods.Count > 0 ? 1e-9 : 0.1,
            periods.Count > 0 ? 1e6 : 4000,
            periods.Count > 0 ? "a period is positive" : "a density is from 0.1 to 4000 kg/m³"
        );

        var condition = table.Columns.FirstOrDefault(c =>
            c.Kind == CellKind.Text && c.Header.Has("condition", "status")
        );
        var labels = table.Values(c =>
            c.Unit is null
            && c.Header.Has(
                "fluid",
                "fluide",
                "fluido",
                "sample",
                "echantillon",
                "muestra",
                "substance",
                "name",
                "liquid"
            )
        );
        labels =
            labels.Count > 0
                ? [labels.Find(c => c.Header.HasPrefix("fluid")) ?? labels[0]]
                : table.Values(c =>
                    c.Kind == CellKind.Text && !ReferenceEquals(c, condition) && periods.Count > 0
                );
        var label =
            labels.Count == 0 && periods.Count == 0
                ? null
                : table.One(labels, "the name of the fluid", "fluid");
        var state = table.Values(c =>
            c.Header.Has("fraction", "w") || c.Unit?.Dimension == Dimension.Pressure
        );
        string NameAt(int row) =>
            label is not null
                ? string.Concat(label.Texts[row].Select(c => char.IsControl(c) ? ' ' : c)).Trim().TrimEnd('.')
            : state.Count > 0
                ? string.Join(", ", state.Select(c => $"{c.Header.Name} {c.Texts[row]} {c.Unit}".Trim()))
            : "sample";

        double[]? kelvin = table.With(ColumnRole.Temperature).Find(c => c.Unit is not null) is { } t
            ? table.InSI(t, diagnostics, Dimension.Temperature)
            : null;
        var rows = new List<DensityRow>();
        foreach (int row in table.CompleteRows(diagnostics, column))
        {
            var place = table.File.At(table.Lines[row]);
            if (condition is not null && Spelling.Fold(condition.Texts[row]) is not ("valid" or "ok"))
            {
                diagnostics.Add(
                    Diagnostic.Warning(
                        "invalid-reading",
                        $"the densimeter's condition is {Spelling.Quote(condition.Texts[row])}, not \"valid\", so the row is left out.",
                        place
                    )
                );
                continue;
            }

            rows.Add(
                NameAt(row) is { Length: > 0 } name
                    ? new(name, values[row], kelvin?[row], row + 1, table.Lines[row])
                    : throw new InputException(
                        "empty-cell",
                        "the row does not name its fluid. Write the name in every row.",
                        place
                    )
            );
        }

        return rows.Count > 0
            ? new(rows, periods.Count > 0)
            : throw new InputException(
                "no-data",
                "no reading is valid. Measure the density again.",
                table.HeaderPlace
            );
    }

    private static bool IsPeriod(Column c) =>
        c.Header.HasPrefix("period", "schwingung")
        || c.Header.Has("tau", "τ")
        || (c.Unit?.Symbol == "µs" && !c.Header.Has("time"));

    private static bool IsDensity(Column c) =>
        c.Unit?.Dimension == Dimension.Density
        || (
            c.Unit is null
            && c.Kind == CellKind.Number
            && c.Header.NameWords is ["density" or "rho" or "ρ" or "densite"]
        );
}
