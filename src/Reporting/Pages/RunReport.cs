using Calorimetry.Ingest;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>report.html: the answer first, then all that is needed to check it.</summary>
internal static class RunReport
{
    public static string Render(RunView view, IReadOnlyList<Figure> figures)
    {
        var result = view.Result;
        string title = string.IsNullOrWhiteSpace(result.Title) ? view.Name : result.Title;
        bool ok = result.Status == RunStatus.Ok;
        return Html.Page(
            title,
            Html.Join([
                Html.Of($"<h1>{title}</h1><p class=\"quiet\">{Conditions(view.Name, result)}</p>"),
                result.Simulated
                    ? Html.Of($"<p class=\"simulated\">Simulated data: these are not measurements.</p>")
                    : Html.Empty,
                ok
                    ? Html.Section("Result", Answer(result))
                    : Html.Section("This run failed: it has no current result", LastGood(view.Summary)),
                Html.Messages(result.Diagnostics.Where(d => d.Severity > Severity.Info)),
                Html.Section("What changed since the last result", Changes(view.Summary.Revision)),
                Html.Section("Figures", Html.Figures(figures)),
                ok
                    ? Html.Section(result.Kind == RunKind.Density ? "Densities" : "Steps", Steps(result))
                    : Html.Empty,
                Html.Section("Calibration chain", Chain(result)),
                Html.Section("Uncertainty budget", Budgets(result)),
                ok ? Html.Section("Methods", Html.Of($"<p>{MethodsParagraph.Of(result)}</p>")) : Html.Empty,
                Html.Section("Settings and overrides", Settings(result)),
                Html.Section("Provenance", Provenance(result.Provenance)),
            ])
        );
    }

    public static string Conditions(string name, RunResult result) =>
        string.Join(
            " · ",
            new[]
            {
                $"{(result.Kind is { } kind ? $"{kind} run" : "Run")} {name}",
                result.Solvent is { Amines.Count: > 0 } solvent ? solvent.Label : null,
                result.Temperature is { } t ? $"{t.Value:F2} K" : null,
                result.Pressure is { } p ? $"{p.Value:G5} bar" : null,
                result.Instrument,
                result.Date is { } date ? $"{date:yyyy-MM-dd}" : null,
            }.OfType<string>()
        );

    private static Html LastGood(RunSummary summary) =>
        summary.LastGood is { } folder
            ? Html.Of(
                $"<p>The last result that did not fail is kept, out of date, in <a href=\"{folder}/report.html\">results/{folder}</a>.</p>"
            )
            : Html.Of($"<p>Correct what the messages name, and process it again.</p>");

    private static IEnumerable<Html> Answer(RunResult result)
    {
        string Remark(KeyFigure figure) =>
            $"k = {figure.Value.CoverageFactor ?? 2:G3}"
            + (
                figure.Unit switch
                {
                    "mol/mol" when result.SolubilityLimit is { Low: { } low, High: { } high } =>
                        $"; 95 % interval {Rounding.Pair(low, figure.Value.Expanded).Value} to {Rounding.Pair(high, figure.Value.Expanded).Value}",
                    "kJ/mol CO₂" when result.LowLoading is { } mean =>
                        $"; mean of {mean.Points} points with α ≤ {mean.UpToLoading:F2}",
                    _ => "",
                }
            );
        List<Html[]> rows =
        [
            .. RunSummary
                .ResultsOf(result)
                .Select(f => new Html[] { f.Name, $"{f.Value.Text()} {f.Unit}", Remark(f) }),
        ];
        rows.InsertRange(
            0,
            result.SolubilityLimit is { Value: null } open
                ?
                [
                    ["Solubility limit", open.Text, ""],
                ]
                : []
        );
        yield return Html.Of(
            $"<div class=\"answer\">{Html.Table(["Quantity", "Value ± U", "Coverage"], rows)}</div>"
        );
        if (result.Kind == RunKind.Baseline && result.Baseline is { } baseline)
        {
            yield return Html.Of(
                $"<p>Baseline = {baseline.Text}, with q in mL/min from {baseline.FlowRange[0]:G3} to {baseline.FlowRange[1]:G3}.</p>"
            );
        }

        if (result.SolubilityLimit is { TwoLines: { } lines, FirstPlateauPoint: { } first })
        {
            yield return Html.Of(
                $"<p class=\"quiet\">To compare with older papers: two straight lines meet at {lines:F3}, and the first point of the plateau is at {first:F3}.</p>"
            );
        }
    }

    private static IEnumerable<Html> Changes(Revision? revision) =>
        revision is null
            ? []
            :
            [
                Html.Of(
                    $"<p>Redone because {string.Join(", and ", revision.Causes)}. Earlier results are kept in results/history.</p><ul>{revision.Changes.Select(change => Html.Of($"<li>{change.Text}</li>"))}</ul>"
                ),
            ];

    private static Html Table(List<PointColumn> columns)
    {
        // On a page the banner says that the data are simulated, and the two ends of a span share a cell.
        var shown = columns.FindAll(c =>
            c.Name is not ("end" or "window end" or "baseline") && !c.Cells.All(cell => cell is "simulated")
        );
        string? EndOf(PointColumn c) =>
            c.Name switch
            {
                "start" => "end",
                "window start" => "window end",
                _ => null,
            };
        string Cell(PointColumn c, int row) =>
            columns.Find(end => end.Name == EndOf(c)) is { } end ? $"{c.Show(row)}–{end.Show(row)}"
            : c.Name == "note"
                ? c.Show(row).Replace("simulated", "", StringComparison.Ordinal).TrimStart(',', ' ')
            : c.Show(row);
        string Heading(PointColumn c) =>
            (
                c.Name switch
                {
                    "start" => "Time",
                    "window start" => "Window",
                    _ => c.Symbol,
                }
            )
            + (
                c.Unit.Length == 0 ? ""
                : c.Unit.Contains('/', StringComparison.Ordinal) ? $" / ({c.Unit})"
                : $" / {c.Unit}"
            );
        return Html.Table(
            [.. shown.Select(Heading), ""],
            Enumerable
                .Range(0, columns[0].Cells.Length)
                .Select(row => shown.Select(c => (Html)Cell(c, row)).Append("")),
            "numbers"
        );
    }

    private static IEnumerable<Html> Steps(RunResult result)
    {
        yield return Table(PointTable.Of(result));
        yield return Html.Of(
            $"<p class=\"quiet\">Each ± is an expanded uncertainty for about 95 %. points.csv has the standard uncertainties.</p>"
        );
        if (result.BaselineSteps is [_, ..] blanks)
        {
            yield return Html.Of(
                $"<h3>Steps of the in-run baseline</h3>{Table(PointTable.Of(result, blanks))}"
            );
        }

        if (result.RejectedSteps is [_, ..] rejected)
        {
            yield return Html.Of(
                $"<h3>Rejected</h3>{Html.Table(["Step", "Time / s", "Reason"], rejected.Select(s => new Html[] { $"{s.Step}", s.StartS is null ? "" : $"{s.StartS:F0}–{s.EndS:F0}", s.Reason }))}"
            );
        }

        if (result.Alignment is { } a)
        {
            yield return Html.Of(
                $"<p>Clock offset {a.ClockOffsetS.Text()} s ({(a.Method == "stated" ? "stated" : $"from the {a.Method}")}, with any transport delay; the best quite different offset fits {a.Contrast:F1} times worse). Thermal lag {a.ThermalLagS.Text()} s. {a.SpikesRemoved} samples were removed as spikes.</p>"
            );
        }
    }

    private static IEnumerable<Html> Chain(RunResult result)
    {
        static Html Links(IEnumerable<CalibrationUse> uses) =>
            Html.Of(
                $"<ul>{uses.Select(use => Html.Of($"<li><b>{use.Role}</b> from {use.Run}{(use.Latest ? " (taken as the latest)" : "")}{(use.Date is { } date ? $", {date:yyyy-MM-dd}" : "")}: {use.Summary}{(use.Uses.Count > 0 ? Links(use.Uses) : Html.Empty)}</li>"))}</ul>"
            );
        if (result.Provenance?.Calibrations is [_, ..] uses)
        {
            yield return Links(uses);
        }

        if (
            result is
            {
                Kind: RunKind.Absorption,
                Sensitivity: { } k,
                Solvent.Density: { } solvent,
                Co2Density: { } gas
            }
        )
        {
            yield return Html.Of(
                $"<p>Values used: K = {k.Text()} {k.LabUnit}; solvent {solvent.Text()} kg/m³ and CO₂ {gas.Text()} kg/m³ in the pumps{(result.Baseline is { } own ? $"; in-run baseline {own.Text}" : "")}.</p>"
            );
        }
    }

    private static IEnumerable<Html> Budgets(RunResult result)
    {
        var middle = result
            .Points?.Where(p => p.EnthalpyPerAmine is not null)
            .MinBy(p => Math.Abs((p.Loading?.Value - (0.7 * (result.SolubilityLimit?.Value ?? 1))) ?? 0));
        KeyFigure[] ofAPoint = middle is { Loading: { } loading, EnthalpyPerAmine: { } enthalpy }
            ?
            [
                new($"Loading of step {middle.Step}", "mol/mol", loading),
                new($"−ΔsolH of step {middle.Step}", "kJ/mol amine", enthalpy.Negated()),
            ]
            : [];
        var budgets = RunSummary
            .ResultsOf(result)
            .Concat(ofAPoint)
            .Where(f => f.Value.Budget is [_, ..])
            .Select(Budget)
            .ToList();
        return budgets.Count == 0
            ? []
            :
            [
                Html.Of(
                    $"<div class=\"grid\">{budgets}</div><p class=\"quiet\">Type A comes from statistics, type B from other knowledge. Errors that cancel are not listed{(middle is null ? "" : "; result.json has the budget of every point")}.</p>"
                ),
            ];
    }

    private static Html Budget(KeyFigure figure)
    {
        var (value, lines) = (figure.Value, figure.Value.Budget ?? []);
        var minor = lines.Where(line => line.Share < 0.002).ToList();
        var shown =
            minor.Count < 2
                ? lines
                :
                [
                    .. lines.Except(minor),
                    new(
                        $"{minor.Count} smaller ones",
                        "",
                        Math.Sqrt(minor.Sum(line => line.U * line.U)),
                        minor.Sum(line => line.Share)
                    ),
                ];
        static string U(double u) => Rounding.Pair(0, u).Uncertainty;
        var rows = shown
            .Select(line => new Html[] { line.Source, line.Type, U(line.U), $"{100 * line.Share:F1}" })
            .Append([Html.Of($"<b>combined</b>"), "", U(value.U), "100"]);
        string check = value.MonteCarlo is { } mc
            ? $" Monte Carlo: u = {U(mc.U)}, 95 % from {Rounding.Pair(mc.Low, mc.U).Value} to {Rounding.Pair(mc.High, mc.U).Value}."
            : "";
        return Html.Of(
            $"<div class=\"budget\"><h3>{figure.Name} / ({figure.Unit})</h3>{Html.Table(["Source", "Type", "u", "% of u²"], rows)}<p class=\"quiet\">U = {U(value.Expanded)} with k = {value.CoverageFactor ?? 2:G3}.{check}</p></div>"
        );
    }

    private static IEnumerable<Html> Settings(RunResult result)
    {
        var settings = result.Provenance?.Settings ?? [];
        if (settings.Count > 0)
        {
            yield return Html.Of(
                $"<p>{(settings.Any(s => s.Origin == "override") ? "Where run.toml overrules a default or an automatic choice, it is marked." : "run.toml overrules no default and no automatic choice.")}</p>"
            );
            yield return Html.Table(
                ["Setting", "Value", "Origin"],
                settings
                    .OrderBy(s => s.Origin != "override")
                    .Select(s =>
                        new[]
                        {
                            Html.Of($"<code>{s.Key}</code>"),
                            s.Value,
                            s.Origin == "override" ? Html.Of($"<b>override</b>") : s.Origin,
                        }
                    )
            );
        }

        yield return Html.Messages(result.Diagnostics.Where(d => d.Severity == Severity.Info));
    }

    private static Html Provenance(Provenance? provenance) =>
        provenance is null
            ? Html.Empty
            : Html.Of(
                $"<p>Made by calorimetry {provenance.Version}, method {provenance.Method}.</p>{Html.Table(["File", "SHA-256"], provenance.Inputs.Select(i => (i.File, i.Sha256)).Concat(provenance.Calibrations.Select(c => ($"{c.Run}/results/result.json", c.Sha256))).Select(f => new[] { f.Item1, Html.Of($"<code>{f.Sha256}</code>") }))}"
            );
}
