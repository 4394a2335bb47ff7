using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>A report's table of results, the steps that gave none, and how the logs were aligned.</summary>
internal static class StepsSection
{
    public static Html Of(RunResult result, RunPresenter presenter)
    {
        List<Html> parts =
        [
            PageTable.Of(presenter.Table(result)),
            Html.Aside(
                "Each ± is an expanded uncertainty for about 95 %. points.csv has the standard uncertainties."
            ),
        ];
        if (InRunBaseline.Table(result) is { } baselineSteps)
        {
            parts.Add(Html.Of($"<h3>Steps of the in-run baseline</h3>{PageTable.Of(baselineSteps)}"));
        }

        if (result.RejectedSteps is { Count: > 0 } rejected)
        {
            var table = Html.Table(["Step", "Time / s", "Reason"], rejected.Select(RejectedRow));
            parts.Add(Html.Of($"<h3>Rejected</h3>{table}"));
        }

        if (result.Alignment is { } alignment)
        {
            parts.Add(Html.Paragraph(InWords(alignment)));
        }

        return Html.Section(presenter.TableHeading, parts);
    }

    private static Html[] RejectedRow(RejectedStep step)
    {
        string time = step.StartS is null ? "" : $"{step.StartS:F0}–{step.EndS:F0}";
        return [$"{step.Step}", time, step.Reason];
    }

    private static string InWords(Alignment alignment)
    {
        string origin = alignment.Method == "stated" ? "stated" : $"from the {alignment.Method}";
        return $"Clock offset {alignment.ClockOffsetS.Text()} s ({origin}, with any transport delay). "
            + "It is the shift in time that lines up the pump changes with the signal. "
            + "As a check, the offset found from the signal was compared with the best one that lies more "
            + $"than 10 minutes from it: that rival leaves {alignment.Contrast:F1} times as much of the "
            + "signal's variation unexplained. The larger this figure, the more clearly the signal points "
            + "to one offset; 1 means that it gives no evidence. "
            + $"Thermal lag {alignment.ThermalLagS.Text()} s. "
            + $"{alignment.SpikesRemoved} samples were removed as spikes.";
    }
}
