using Calorimetry.Processing;
using Calorimetry.Signal;
using ScottPlot;

namespace Calorimetry.Reporting;

/// <summary>The signal against time, with the window of each point and each rejected step.</summary>
internal static class TraceFigure
{
    private const double Hour = 3600;

    public static Figure Of(RunResult result, Trace trace) =>
        Draw(result, trace)
            .ToFigure(
                "trace",
                "The signal as logged, thinned to its extremes so that every spike shows (a triangle where one leaves the frame). Numbers are steps; bars are the steady values over their windows.",
                1100,
                440
            );

    /// <param name="seconds">The range of time to show; by default all.</param>
    public static Chart Draw(RunResult result, Trace trace, (double From, double To)? seconds = null)
    {
        var chart = new Chart("t / h", $"S / {trace.Unit}", result.Simulated).LegendBelow();
        var points = (result.Points ?? []).Concat(result.BaselineSteps ?? []).ToList();
        void Shade(IEnumerable<(double? From, double? To)> ranges, Color colour, string label)
        {
            foreach (var (i, (from, to)) in ranges.Index())
            {
                chart.Shade(from / Hour ?? 0, to / Hour ?? 0, colour, i == 0 ? label : null);
            }
        }

        Shade(
            points.Select(p => (p.WindowStartS, p.WindowEndS)),
            Chart.Colour(6).WithAlpha(0.3),
            "window used"
        );
        Shade(
            (result.RejectedSteps ?? []).Select(s => (s.StartS, s.EndS)),
            Chart.Colour(1).WithAlpha(0.6),
            "rejected step"
        );
        Shade(
            trace
                .Spans.Where(s => s.Activity == Activity.Refilling)
                .Select(s => ((double?)s.Start, (double?)s.End)),
            Chart.Colour(2).WithAlpha(0.07),
            "refill"
        );

        double range = Math.Max(trace.High - trace.Low, Math.Max(1e-6 * Math.Abs(trace.High), 1e-12)),
            bottom = trace.Low - (0.06 * range),
            top = trace.High + (0.16 * range);
        var dots = trace.Signal.Times.Zip(trace.Signal.Values, (t, y) => new Dot(t / Hour, y)).ToList();
        chart.Line(dots.Select(d => d with { Y = Math.Clamp(d.Y, bottom, top) }), 0, width: 1);
        foreach (var spike in dots.Where(d => d.Y < bottom || d.Y > top))
        {
            chart.Plot.Add.Marker(
                spike.X,
                Math.Clamp(spike.Y, bottom + (0.02 * range), top - (0.02 * range)),
                spike.Y > top ? MarkerShape.FilledTriangleUp : MarkerShape.FilledTriangleDown,
                8,
                Chart.Colour(0)
            );
        }

        foreach (var point in points)
        {
            chart.Line(
                [
                    new(point.WindowStartS / Hour ?? 0, point.Signal?.Value ?? 0),
                    new(point.WindowEndS / Hour ?? 0, point.Signal?.Value ?? 0),
                ],
                2,
                width: 2
            );
        }

        var steps = trace.Spans.Where(s => s.Activity == Activity.Delivering).ToList();
        foreach (var (i, step) in steps.Index().Where(s => (s.Index + 1) % (1 + (steps.Count / 40)) == 0))
        {
            var label = chart.Plot.Add.Text(
                $"{i + 1}",
                (step.Start + step.End) / 2 / Hour,
                trace.High + (0.09 * range)
            );
            (label.LabelFontSize, label.LabelAlignment) = (13, ScottPlot.Alignment.MiddleCenter);
        }

        chart.Plot.Axes.SetLimits(
            seconds?.From / Hour ?? dots[0].X,
            seconds?.To / Hour ?? Math.Max(dots[^1].X, dots[0].X + 0.01),
            bottom,
            top
        );
        return chart;
    }
}
