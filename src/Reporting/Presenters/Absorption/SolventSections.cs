using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The curves and limits of each solvent, for the workspace page.</summary>
internal static class SolventSections
{
    /// <summary>More would make the page too heavy to open; every run is still listed.</summary>
    private const int MostSolvents = 12;

    /// <summary>The pressure axis runs from zero to this multiple of the highest pressure.</summary>
    private const double PressureHeadroom = 1.25;

    public static List<Html> Of(IEnumerable<RunOutcome> runs)
    {
        var solvents = runs.Select(run => run.Summary)
            .Where(run => run.Loadings is { Count: > 0 })
            .GroupBy(run => new SolventKey(run.Solvent, run.Simulated))
            .OrderByDescending(solvent => solvent.Max(run => run.Date))
            .ToList();
        var sections = solvents.Take(MostSolvents).Select(Section);
        return [.. sections, NoteOnThoseLeftOut(solvents.Count)];
    }

    private static Html NoteOnThoseLeftOut(int solvents)
    {
        if (solvents <= MostSolvents)
        {
            return Html.Empty;
        }

        return Html.Aside($"The {MostSolvents} most recent of {solvents} solvents are drawn.");
    }

    /// <param name="id">It keeps the names of the figures apart within the page.</param>
    private static Html Section(IGrouping<SolventKey, RunSummary> solvent, int id)
    {
        bool simulated = solvent.Key.Simulated;
        List<RunSummary> runs = [.. solvent];
        List<Figure> figures = [Curves(runs, simulated, id)];
        if (runs.Exists(HasLimit))
        {
            figures.Add(Limits(runs, simulated, id));
        }

        return Html.Section(solvent.Key.Label + SimulatedMark.If(simulated), Html.Figures(figures));
    }

    private static Figure Curves(List<RunSummary> runs, bool simulated, int id)
    {
        var chart = new Chart(AbsorptionFigures.LoadingAxis, AbsorptionFigures.PerAmineAxis, simulated);
        var recent = runs.OrderBy(run => run.Date).TakeLast(Chart.Styles);
        foreach (var (style, run) in recent.OrderBy(run => run.Kelvin).ThenBy(run => run.Bar).Index())
        {
            var dots = (run.Loadings ?? []).Zip(run.Heats ?? [], (loading, heat) => new Dot(loading, heat));
            chart.Dots(dots, style, $"{run.Kelvin:F1} K, {run.Bar:G3} bar");
        }

        string caption =
            runs.Count > Chart.Styles
                ? $"The {Chart.Styles} most recent of {runs.Count} curves."
                : "The curves of this solvent.";
        return chart.ToFigure($"curves{id}", caption);
    }

    private static Figure Limits(List<RunSummary> runs, bool simulated, int id)
    {
        var chart = new Chart("p / bar", "limit / (mol CO₂ / mol amine)", simulated);
        var isotherms = runs.Where(HasLimit)
            .GroupBy(run => Math.Round(run.Kelvin ?? 0))
            .OrderBy(isotherm => isotherm.Key);
        foreach (var (style, isotherm) in isotherms.Index())
        {
            chart.Dots(isotherm.Select(LimitDot).Distinct(), style, $"{isotherm.Key} K");
        }

        chart.Plot.Axes.AutoScale();
        chart.Plot.Axes.SetLimitsX(0, PressureHeadroom * runs.Max(run => run.Bar ?? 1));
        return chart.ToFigure(
            $"limits{id}",
            "Solubility limit against pressure, with expanded uncertainties."
        );
    }

    private static bool HasLimit(RunSummary run) => run.Limit?.Measured is not null;

    private static Dot LimitDot(RunSummary run)
    {
        var limit = run.Limit?.Measured;
        return new Dot(run.Bar ?? 0, limit?.Value ?? 0, UY: limit?.Expanded ?? 0);
    }

    /// <summary>Simulated curves never share a figure with measured ones.</summary>
    private sealed record SolventKey(string? Label, bool Simulated);
}
