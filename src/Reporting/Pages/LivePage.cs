using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>
/// The page for a screen across the lab. Its script only fetches <see cref="Content"/> again; all it needs
/// comes from the worker.
/// </summary>
internal static class LivePage
{
    private const int MostMessages = 4;

    /// <summary>Logs that have not grown for longer than this are no longer being written.</summary>
    private static readonly TimeSpan LongestSilence = TimeSpan.FromMinutes(3);

    public static string Script => Assets.Text("live.js");

    public static string Shell(Html content)
    {
        var body = Html.Of(
            $"<p id=\"lost\" class=\"message error\" hidden>"
                + $"No contact with the worker: what is shown is out of date.</p>"
                + $"<main id=\"live\">{content}</main><script src=\"/live.js\"></script>"
        );
        var noIcon = Html.Of($"<link rel=\"icon\" href=\"data:,\">");
        string page = Html.Page("Live", body, noIcon);

        // It comes last in the head, to overrule the style that all pages share.
        string style = $"<style>{Assets.Text("live.css")}</style>";
        return page.Replace("</head>", $"{style}</head>", StringComparison.Ordinal);
    }

    public static Html Nothing() =>
        Html.Of($"<p class=\"state idle\">No run with logs in this workspace yet</p>");

    /// <summary>The line above the advice, which ages while the advice stays the same.</summary>
    public static Html Heading(string run, TimeSpan silence, IEnumerable<string> others)
    {
        var links = others.Select(LinkTo);
        var header = Html.Of($"<header><b>{run}</b> <a href=\"/\">all runs</a> {links}</header>");
        return Html.Join([header, SilenceWarning(silence)]);
    }

    public static Html Content(Advice advice)
    {
        var messages = Messages(advice);
        if (advice.Step is not { } step)
        {
            return Html.Of($"<p class=\"state failed\">No advice: the run has a fault</p>{messages}");
        }

        var banner = advice.Simulated ? Html.SimulatedBanner : Html.Empty;
        var now = Now(advice, step);
        var next = Next(advice, step);
        var figures = Figures(advice, step).Select(Uncaptioned);
        return Html.Join([
            banner,
            Html.Of($"<div class=\"panels\"><div>{now}</div><div>{next}</div></div>"),
            messages,
            Html.Of($"<div class=\"panels\">{figures}</div>"),
        ]);
    }

    private static Html LinkTo(string run) =>
        Html.Of($"<a href=\"/live?run={Uri.EscapeDataString(run)}\">{run}</a> ");

    private static Html SilenceWarning(TimeSpan silence)
    {
        if (silence <= LongestSilence)
        {
            return Html.Empty;
        }

        string time =
            silence.TotalHours > 2 ? $"{silence.TotalHours:F0} h" : $"{silence.TotalMinutes:F0} min";
        return Html.Of(
            $"<p class=\"message warning\">The logs have not grown for {time}: this is not live.</p>"
        );
    }

    /// <summary>A syringe about to run dry comes first, so that it is never among those left out.</summary>
    private static Html Messages(Advice advice)
    {
        var mostUrgent = advice
            .Diagnostics.Where(diagnostic => diagnostic.Severity > Severity.Info)
            .OrderByDescending(diagnostic => diagnostic.Code == "syringe-runs-dry")
            .Take(MostMessages);
        return Html.Messages(mostUrgent);
    }

    private static Html Now(Advice advice, StepAdvice step) =>
        Html.Of(
            $"<p id=\"state\" class=\"state {step.State}\">{AdviceText.State(step)}</p>"
                + $"<p>{AdviceText.Step(step)}</p>"
                + $"<p id=\"limit\">{AdviceText.Limit(advice)}</p>"
        );

    private static Html Next(Advice advice, StepAdvice step)
    {
        if (advice.Done)
        {
            return Html.Of($"<p class=\"state done\">Done: the target is reached</p>");
        }

        if (advice.Next is not { } next)
        {
            return Html.Empty;
        }

        var solvent = Flow("Next solvent", "solvent", next.SolventFlow);
        var co2 = Flow("Next CO₂", "co2", next.Co2Flow);
        string caveat = step.State == "settling" ? "; this may change until the step is steady" : "";
        return Html.Of($"<p class=\"flows\">{solvent}{co2}</p><p>For α = {next.Loading:F3}{caveat}.</p>");
    }

    private static Html Flow(string label, string id, double flow) =>
        Html.Of($"<span>{label}</span><b id=\"{id}\">{flow:0.0000#}</b><span>mL/min</span>");

    private static IEnumerable<Figure> Figures(Advice advice, StepAdvice step)
    {
        if (advice.SoFar is not { } soFar)
        {
            yield break;
        }

        if (advice.Trace is { } trace)
        {
            yield return TraceFigure.Live(soFar, trace, step);
        }

        var next = advice.Done ? null : advice.Next;
        if (RunPresenter.Of(soFar).LiveFigure(soFar, next) is { } figure)
        {
            yield return figure;
        }
    }

    private static Html Uncaptioned(Figure figure) => Html.Of($"<figure>{new Html(figure.Svg)}</figure>");
}
