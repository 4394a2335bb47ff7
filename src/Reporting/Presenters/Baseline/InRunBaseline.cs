using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The baseline that a run of any kind may find from its own steps with no reaction.</summary>
internal static class InRunBaseline
{
    public static IEnumerable<Func<Figure>> Figures(RunResult result)
    {
        if (result.BaselineSteps is { Count: > 0 } steps)
        {
            yield return () => BaselineFigures.Fit(result, steps);
        }
    }

    /// <returns>Null where the run has no such steps.</returns>
    public static List<PointColumn>? Table(RunResult result) =>
        result.BaselineSteps is { Count: > 0 } steps ? BaselinePresenter.TableOf(result, steps) : null;
}
