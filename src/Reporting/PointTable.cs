using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>A column of results. Each cell is null, text, a number or a <see cref="Measured"/>.</summary>
/// <param name="Name">In plain ASCII, for files that other programs read.</param>
/// <param name="Symbol">For pages.</param>
/// <param name="Format">For cells that are plain numbers.</param>
internal sealed record PointColumn(
    string Name,
    string Symbol,
    string Unit,
    object?[] Cells,
    string Format = "G4"
)
{
    public string Heading(string prefix = "") =>
        $"{prefix}{Name}{(Unit.Length == 0 ? "" : $" ({Unit.Replace('₂', '2').Replace('³', '3').Replace('µ', 'u')})")}";

    public string Show(int row) =>
        Cells[row] switch
        {
            Measured { U: > 0 } measured => measured.Text(),
            Measured exact => exact.Value.ToString("G6", System.Globalization.CultureInfo.InvariantCulture),
            double number => number.ToString(Format, System.Globalization.CultureInfo.InvariantCulture),
            var other => other as string ?? "",
        };
}

/// <summary>The table of a run's points, which the report, points.csv and the exports all show. Enthalpies of solution are −ΔsolH.</summary>
internal static class PointTable
{
    public static List<PointColumn> Of(RunResult result) =>
        result.Densities is { } densities ? OfDensities(result, densities) : Of(result, result.Points ?? []);

    public static List<PointColumn> Of(RunResult result, IReadOnlyList<RunPoint> points)
    {
        PointColumn Column(
            string name,
            string symbol,
            string unit,
            Func<RunPoint, object?> cell,
            string format = "G4"
        ) => new(name, symbol, unit, [.. points.Select(cell)], format);
        string signal = result.SignalUnit ?? "";
        PointColumn[] all =
        [
            Column("step", "Step", "", p => (double)p.Step, "F0"),
            Column("start", "Start", "s", p => p.StartS, "F0"),
            Column("end", "End", "s", p => p.EndS, "F0"),
            Column("window start", "Window from", "s", p => p.WindowStartS, "F0"),
            Column("window end", "to", "s", p => p.WindowEndS, "F0"),
            .. (points is [{ Flows: { } flows }, ..] ? flows.Keys : []).Select(pump =>
                Column($"{pump} flow", $"q({(pump == "co2" ? "CO₂" : pump)})", "mL/min", p => p.Flows?[pump])
            ),
            Column("signal", "S", signal, p => p.Signal),
            Column("baseline", "Baseline", signal, p => p.Baseline),
            Column("loading", "α", "mol/mol", p => p.Loading),
            Column("-H", "−ΔsolH", "kJ/mol amine", p => p.EnthalpyPerAmine?.Negated()),
            Column("-H", "−ΔsolH", "kJ/mol CO₂", p => p.EnthalpyPerCo2?.Negated()),
            Column("x ethanol", "x(ethanol)", "", p => p.XEthanol),
            Column("HE measured", "Hᴱ measured", "J/mol", p => p.ExcessEnthalpy),
            Column("HE reference", "Hᴱ reference", "J/mol", p => p.ReferenceEnthalpy),
            Column(
                "residual",
                "Residual",
                points.Any(p => p.ExcessEnthalpy is not null) ? "J/mol" : signal,
                p => p.Residual,
                "G2"
            ),
            Column("note", "Note", "", p =>
                Note(
                    result.Simulated ? "simulated" : null,
                    p.Extrapolated ? "extrapolated" : null,
                    p.Outlier ? "outlier" : null
                )
            ),
        ];
        return [.. all.Where((column, i) => i == 0 || column.Cells.Any(cell => cell is not null))];
    }

    private static List<PointColumn> OfDensities(RunResult result, IReadOnlyList<SampleDensity> densities)
    {
        var rows = densities
            .SelectMany(d =>
                d.Pairs.Select(p => (d.Sample, From: string.Join(" and ", p.References), p.Density))
                    .Prepend(
                        (d.Sample, From: d.Pairs.Count == 0 ? "the densimeter" : "all references", d.Density)
                    )
            )
            .ToList();
        return
        [
            new("sample", "Sample", "", [.. rows.Select(r => r.Sample)]),
            new("calibrated with", "Calibrated with", "", [.. rows.Select(r => r.From)]),
            new("density", "ρ", "kg/m³", [.. rows.Select(r => r.Density)]),
            .. result.Simulated
                ? [new PointColumn("note", "Note", "", [.. rows.Select(_ => "simulated")])]
                : Array.Empty<PointColumn>(),
        ];
    }

    private static string? Note(params string?[] notes) =>
        notes.Any(note => note is not null) ? string.Join(", ", notes.OfType<string>()) : null;
}
