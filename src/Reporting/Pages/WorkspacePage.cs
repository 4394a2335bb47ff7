using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>index.html: every run with its status, the curves and limits of each solvent, and the history of K.</summary>
internal static class WorkspacePage
{
    /// <summary>More figures than this would make a page too heavy to open; every run is still listed.</summary>
    private const int MostSolvents = 12;

    public static string Render(string workspace, IReadOnlyList<RunOutcome> runs, Html head, Html? top = null)
    {
        string Name(RunOutcome run) => RunFolder.Relative(workspace, run.Folder);
        Html Link(RunOutcome run) =>
            Html.Of(
                $"<a href=\"{string.Join('/', Name(run).Split('/').Select(Uri.EscapeDataString))}/results/report.html\">{Name(run)}</a>"
            );
        var history = SensitivityHistory.Of(runs);
        var solvents = runs.Where(run => run.Summary.Loadings is [_, ..])
            .GroupBy(run => (run.Summary.Solvent, run.Summary.Simulated))
            .OrderByDescending(g => g.Max(run => run.Summary.Date))
            .ToList();
        int failed = runs.Count(run => run.Status == RunStatus.Failed);
        string title = Path.GetFileName(workspace);
        return Html.Page(
            title,
            Html.Join([
                Html.Of(
                    $"<h1>{title}</h1><p class=\"quiet\">{runs.Count} runs{(failed > 0 ? $", {failed} failed" : "")}. Each ± is an expanded uncertainty for about 95 %.</p>{top}"
                ),
                Html.Messages(
                    history.Where(entry => entry.Drifted).Select(entry => entry.Warning(workspace))
                ),
                Html.Messages(
                    runs.SelectMany(run =>
                        run.Notices.Select(notice => notice with { File = $"{Name(run)}/{notice.File}" })
                    )
                ),
                Html.Section(
                    "Runs",
                    Html.Table(
                        ["Run", "Kind", "T / K", "p / bar", "Status", "Result"],
                        runs.OrderBy(run => run.Status == RunStatus.Ok).Select(run => Row(run, Link(run)))
                    )
                ),
                .. solvents
                    .Take(MostSolvents)
                    .Select(
                        (solvent, i) =>
                            Html.Section(
                                $"{solvent.Key.Solvent}{(solvent.Key.Simulated ? " (simulated)" : "")}",
                                Html.Figures(
                                    SolventFigures(
                                        [.. solvent.Select(run => run.Summary)],
                                        solvent.Key.Simulated,
                                        i
                                    )
                                )
                            )
                    ),
                solvents.Count > MostSolvents
                    ? Html.Of(
                        $"<p class=\"quiet\">The {MostSolvents} most recent of {solvents.Count} solvents are drawn.</p>"
                    )
                    : Html.Empty,
                Html.Section(
                    "Calibration history",
                    history.Count == 0
                        ? []
                        :
                        [
                            Html.Table(
                                [
                                    "Run",
                                    "Date",
                                    "Instrument",
                                    "T / K",
                                    "K",
                                    "Since the last at this temperature",
                                ],
                                history.Select(e =>
                                    new Html[]
                                    {
                                        Link(e.Run),
                                        $"{e.Run.Summary.Date:yyyy-MM-dd}",
                                        e.Run.Summary.Instrument,
                                        $"{e.Run.Summary.Kelvin:F2}",
                                        $"{e.K.Text()} {e.K.LabUnit}{(e.Run.Summary.Simulated ? " (simulated)" : "")}",
                                        e.Change is not { } change
                                            ? ""
                                            : Html.Of(
                                                $"{Rounding.PlusMinus(100 * change.Value, 200 * change.U)} % <b>{(e.Drifted ? "drift" : "")}</b>"
                                            ),
                                    }
                                )
                            ),
                            Html.Figures(
                                history
                                    .GroupBy(e =>
                                        (e.Run.Summary.Instrument, e.K.LabUnit, e.Run.Summary.Simulated)
                                    )
                                    .Take(4)
                                    .SelectMany((g, i) => HistoryFigures([.. g], i))
                            ),
                        ]
                ),
            ]),
            head
        );
    }

    private static Html[] Row(RunOutcome run, Html link)
    {
        var s = run.Summary;
        string result =
            run.Status == RunStatus.Ok
                ? s.Headline ?? ""
                : s.Diagnostics.FirstOrDefault(d => d.Severity == Severity.Error)?.ToString() ?? "";
        string moved = string.Join("; ", (s.Revision?.Changes ?? []).Where(c => c.Moved).Select(c => c.Text));
        return
        [
            link,
            s.Kind?.ToString().ToLowerInvariant(),
            $"{s.Kelvin:F2}",
            $"{s.Bar:G4}",
            Status(run),
            Html.Of(
                $"{result}{(s.Simulated ? " (simulated)" : "")}{(moved.Length > 0 ? Html.Of($"<br><span class=\"quiet\">Moved: {moved}</span>") : Html.Empty)}"
            ),
        ];
    }

    private static Html Status(RunOutcome run) =>
        run switch
        {
            { Status: RunStatus.Failed } => Html.Of($"<b>failed</b>"),
            { HeldUp: true } => Html.Of($"<b>held up</b>"),
            { Summary.Diagnostics.Count: 0 } => "ok",
            { Summary.Diagnostics.Count: 1 } => "1 warning",
            _ => $"{run.Summary.Diagnostics.Count} warnings",
        };

    private static IEnumerable<Figure> SolventFigures(List<RunSummary> runs, bool simulated, int id)
    {
        var curves = new Chart(RunFigures.LoadingAxis, RunFigures.PerAmineAxis, simulated);
        foreach (
            var (i, run) in runs.OrderBy(run => run.Date)
                .TakeLast(Chart.Styles)
                .OrderBy(run => (run.Kelvin, run.Bar))
                .Index()
        )
        {
            curves.Dots(
                (run.Loadings ?? []).Zip(run.Heats ?? [], (x, y) => new Dot(x, y)),
                i,
                $"{run.Kelvin:F1} K, {run.Bar:G3} bar"
            );
        }

        yield return curves.ToFigure(
            $"curves{id}",
            runs.Count > Chart.Styles
                ? $"The {Chart.Styles} most recent of {runs.Count} curves."
                : "The curves of this solvent."
        );
        var limits = new Chart("p / bar", "limit / (mol CO₂ / mol amine)", simulated);
        var isotherms = runs.Where(run => run.Limit?.Measured is not null)
            .GroupBy(run => Math.Round(run.Kelvin ?? 0))
            .OrderBy(g => g.Key)
            .ToList();
        foreach (var (i, isotherm) in isotherms.Index())
        {
            limits.Dots(
                isotherm
                    .Select(run => new Dot(
                        run.Bar ?? 0,
                        run.Limit?.Value ?? 0,
                        0,
                        run.Limit?.Measured?.Expanded ?? 0
                    ))
                    .Distinct(),
                i,
                $"{isotherm.Key} K"
            );
        }

        if (isotherms.Count > 0)
        {
            limits.Plot.Axes.AutoScale();
            limits.Plot.Axes.SetLimitsX(0, 1.25 * runs.Max(run => run.Bar ?? 1));
            yield return limits.ToFigure(
                $"limits{id}",
                "Solubility limit against pressure, with expanded uncertainties."
            );
        }
    }

    private static IEnumerable<Figure> HistoryFigures(List<SensitivityHistory> entries, int id)
    {
        var first = entries[0].Run.Summary;
        string axis = $"K / ({entries[0].K.LabUnit})",
            of = first.Instrument is null ? "" : $" of {first.Instrument}";
        var dated = entries.FindAll(e => e.Run.Summary.Date is not null);
        if (dated.Count > 1)
        {
            var start = dated[0].Run.Summary.Date;
            var chart = new Chart($"days since {start:yyyy-MM-dd}", axis, first.Simulated);
            foreach (var (i, isotherm) in dated.GroupBy(e => Math.Round(e.Run.Summary.Kelvin ?? 0)).Index())
            {
                chart.Dots(
                    isotherm.Select(e => new Dot(
                        (e.Run.Summary.Date - start)?.TotalDays ?? 0,
                        e.K.Value,
                        0,
                        e.K.Expanded
                    )),
                    i,
                    $"{isotherm.Key} K"
                );
            }

            yield return chart.ToFigure(
                $"k-time{id}",
                $"The sensitivity{of} over time. The bars include errors that the calibrations share; the table's comparison does not."
            );
        }

        if (entries.Select(e => Math.Round(e.Run.Summary.Kelvin ?? 0)).Distinct().Count() > 1)
        {
            yield return new Chart("T / K", axis, first.Simulated)
                .Dots(entries.Select(e => new Dot(e.Run.Summary.Kelvin ?? 0, e.K.Value, 0, e.K.Expanded)), 0)
                .ToFigure($"k-temperature{id}", $"The sensitivity{of} against temperature.");
        }
    }
}
