using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The page for a screen across the lab. Its script only fetches <see cref="Content"/> again; all it needs comes from the worker.</summary>
internal static class LivePage
{
    private const double HoursShown = 3;

    public static string Script => Assets.Text("live.js");

    public static string Shell(Html content) =>
        Html.Page(
                "Live",
                Html.Of(
                    $"<p id=\"lost\" class=\"message error\" hidden>No contact with the worker: what is shown is out of date.</p><main id=\"live\">{content}</main><script src=\"/live.js\"></script>"
                ),
                Html.Of($"<link rel=\"icon\" href=\"data:,\">")
            )
            .Replace("</head>", $"<style>{Assets.Text("live.css")}</style></head>", StringComparison.Ordinal);

    public static Html Nothing() =>
        Html.Of($"<p class=\"state idle\">No run with logs in this workspace yet</p>");

    /// <summary>The line above the advice, which ages while the advice stays the same.</summary>
    public static Html Heading(string run, TimeSpan silence, IEnumerable<string> others) =>
        Html.Of(
            $"""
            <header><b>{run}</b> <a href="/">all runs</a> {others.Select(other =>
                Html.Of($"<a href=\"/live?run={Uri.EscapeDataString(other)}\">{other}</a> ")
            )}</header>
            {(
                silence > TimeSpan.FromMinutes(3)
                    ? Html.Of(
                        $"<p class=\"message warning\">The logs have not grown for {(silence.TotalHours > 2 ? $"{silence.TotalHours:F0} h" : $"{silence.TotalMinutes:F0} min")}: this is not live.</p>"
                    )
                    : Html.Empty
            )}
            """
        );

    public static Html Content(Advice advice)
    {
        var messages = Html.Messages(
            advice
                .Diagnostics.Where(d => d.Severity > Severity.Info)
                .OrderByDescending(d => d.Code == "syringe-runs-dry")
                .Take(4)
        );
        if (advice.Step is not { } step)
        {
            return Html.Of($"<p class=\"state failed\">No advice: the run has a fault</p>{messages}");
        }

        var next =
            advice.Done ? Html.Of($"<p class=\"state done\">Done: the target is reached</p>")
            : advice.Next is not { } flows ? Html.Empty
            : Html.Of(
                $"<p class=\"flows\"><span>Next solvent</span><b id=\"solvent\">{flows.SolventFlow:0.0000#}</b><span>mL/min</span><span>Next CO₂</span><b id=\"co2\">{flows.Co2Flow:0.0000#}</b><span>mL/min</span></p><p>For α = {flows.Loading:F3}{(step.State == "settling" ? "; this may change until the step is steady" : "")}.</p>"
            );
        return Html.Of(
            $"""
            {(
                advice.Simulated
                    ? Html.Of($"<p class=\"simulated\">Simulated data: these are not measurements.</p>")
                    : Html.Empty
            )}
            <div class="panels"><div><p id="state" class="state {step.State}">{AdviceText.State(
                step
            )}</p><p>{AdviceText.Step(step)}</p><p id="limit">{AdviceText.Limit(
                advice
            )}</p></div><div>{next}</div></div>
            {messages}
            <div class="panels">{Figures(advice, step).Select(figure =>
                Html.Of($"<figure>{new Html(figure.Svg)}</figure>")
            )}</div>
            """
        );
    }

    private static IEnumerable<Figure> Figures(Advice advice, StepAdvice step)
    {
        if (advice is { SoFar: { } soFar, Trace: { } trace })
        {
            double end = trace.Signal.Times[^1],
                ahead = end + Math.Max(step.SecondsToSteady ?? 0, 600);
            var chart = TraceFigure.Draw(
                soFar,
                trace,
                (Math.Max(trace.Signal.Times[0], ahead - (3600 * HoursShown)), ahead)
            );
            if (step.Signal is { } forecast)
            {
                chart.Line(
                    [
                        new((end - (step.ElapsedS ?? 0)) / 3600, forecast.Value),
                        new(ahead / 3600, forecast.Value),
                    ],
                    1,
                    "forecast",
                    pattern: 1,
                    width: 2.5f
                );
            }

            yield return chart.ToFigure("trace", "The signal over the last hours", 720, 420);
        }

        if (advice.SoFar is { SolubilityLimit: not null, Points.Count: > 0 } curve)
        {
            yield return RunFigures.Curve(curve, perCo2: false, advice.Done ? null : advice.Next?.Loading);
        }
    }
}
