using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>index.html: every run with its status, and then the overview of each kind of run.</summary>
internal static class WorkspacePage
{
    private static readonly string[] Headings = ["Run", "Kind", "T / K", "p / bar", "Status", "Result"];

    /// <param name="top">What to show below the title.</param>
    public static string Render(string workspace, IReadOnlyList<RunOutcome> runs, Html head, Html? top = null)
    {
        var view = new WorkspaceView(workspace, runs);
        var overviews = RunPresenter.All.Select(presenter => presenter.Overview(view)).ToList();
        string title = Path.GetFileName(workspace);
        var body = Html.Join([
            Html.Of($"<h1>{title}</h1>{Tally(runs)}{top}"),
            Html.Messages(overviews.SelectMany(overview => overview.Warnings)),
            Html.Messages(Notices(view)),
            Html.Section("Runs", RunList(view)),
            .. overviews.SelectMany(overview => overview.Sections),
        ]);
        return Html.Page(title, body, head);
    }

    private static Html Tally(IReadOnlyList<RunOutcome> runs)
    {
        int failed = runs.Count(run => run.Status == RunStatus.Failed);
        string failures = failed > 0 ? $", {failed} failed" : "";
        return Html.Aside($"{runs.Count} runs{failures}. Each ± is an expanded uncertainty for about 95 %.");
    }

    private static IEnumerable<Diagnostic> Notices(WorkspaceView view)
    {
        foreach (var run in view.Runs)
        {
            foreach (var notice in run.Notices)
            {
                string file = $"{view.NameOf(run)}/{notice.File}";
                yield return notice with
                {
                    File = file,
                };
            }
        }
    }

    private static Html RunList(WorkspaceView view)
    {
        var failedFirst = view.Runs.OrderBy(run => run.Status == RunStatus.Ok);
        return Html.Table(Headings, failedFirst.Select(run => Row(view, run)));
    }

    private static Html[] Row(WorkspaceView view, RunOutcome run)
    {
        var summary = run.Summary;
        return
        [
            view.LinkTo(run),
            summary.Kind?.ToString().ToLowerInvariant(),
            $"{summary.Kelvin:F2}",
            $"{summary.Bar:G4}",
            Status(run),
            Html.Of($"{Outcome(run)}{SimulatedMark.If(summary.Simulated)}{WhatMoved(summary.Revision)}"),
        ];
    }

    private static Html Status(RunOutcome run)
    {
        if (run.Status == RunStatus.Failed)
        {
            return Html.Of($"<b>failed</b>");
        }

        if (run.HeldUp)
        {
            return Html.Of($"<b>held up</b>");
        }

        int warnings = run.Summary.Diagnostics.Count;
        return warnings switch
        {
            0 => "ok",
            1 => "1 warning",
            _ => $"{warnings} warnings",
        };
    }

    private static string? Outcome(RunOutcome run)
    {
        if (run.Status == RunStatus.Ok)
        {
            return run.Summary.Headline;
        }

        var firstError = run.Summary.Diagnostics.FirstOrDefault(diagnostic =>
            diagnostic.Severity == Severity.Error
        );
        return firstError?.ToString();
    }

    private static Html WhatMoved(Revision? revision)
    {
        var moved = (revision?.Changes ?? []).Where(change => change.Moved).ToList();
        if (moved.Count == 0)
        {
            return Html.Empty;
        }

        string changes = string.Join("; ", moved.Select(change => change.Text));
        return Html.Of($"<br><span class=\"quiet\">Moved: {changes}</span>");
    }
}
