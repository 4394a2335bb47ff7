using Calorimetry.Processing;
using Calorimetry.Signal;
using ScottPlot;

namespace Calorimetry.Reporting;

/// <summary>The signal against time, with the window of each point and each rejected step.</summary>
internal static class TraceFigure
{
    /// <summary>The least length of the time axis, in hours.</summary>
    private const double ShortestAxis = 0.01;

    /// <summary>From this many steps on only some are numbered, or the numbers would overlap.</summary>
    private const int MostStepNumbers = 40;

    /// <summary>The whole run, for its report.</summary>
    public static Figure Of(RunResult result, Trace trace)
    {
        double from = trace.Signal.Times[0] / SecondsPerHour;
        double to = Math.Max(trace.Signal.Times[^1] / SecondsPerHour, from + ShortestAxis);
        return Draw(result, trace, from, to)
            .ToFigure(
                "trace",
                "The signal as logged, thinned to its extremes so that every spike shows (a triangle where "
                    + "one leaves the frame). Numbers are steps; bars are the steady values over their "
                    + "windows.",
                width: 1100,
                height: 440
            );
    }

    /// <summary>The last hours of a run in progress, with the value at which its step will settle.</summary>
    public static Figure Live(RunResult soFar, Trace trace, StepAdvice step)
    {
        const double SecondsShown = 3 * SecondsPerHour;
        const double LeastSecondsAhead = 600;

        double now = trace.Signal.Times[^1];
        double to = now + Math.Max(step.SecondsToSteady ?? 0, LeastSecondsAhead);
        double from = Math.Max(trace.Signal.Times[0], to - SecondsShown);
        var chart = Draw(soFar, trace, Hours(from), Hours(to));
        if (step.Signal is { } forecast)
        {
            double stepStart = now - (step.ElapsedS ?? 0);
            Dot[] level = [new(Hours(stepStart), forecast.Value), new(Hours(to), forecast.Value)];
            chart.Line(level, SeriesStyle.Forecast, "forecast", Chart.DashedPattern, width: 2.5f);
        }

        return chart.ToFigure("trace", "The signal over the last hours", width: 720, height: 420);
    }

    private static Chart Draw(RunResult result, Trace trace, double fromHours, double toHours)
    {
        var chart = new Chart("t / h", $"S / {trace.Unit}", result.Simulated).LegendBelow();
        var frame = new Frame(trace.Low, trace.High);
        List<RunPoint> points = [.. result.Points ?? [], .. result.BaselineSteps ?? []];

        var windows = points.Select(point => new Period(point.WindowStartS, point.WindowEndS));
        var rejected = (result.RejectedSteps ?? []).Select(step => new Period(step.StartS, step.EndS));
        var refills = PeriodsOf(trace, Activity.Refilling);
        Shade(chart, windows, SeriesStyle.Window, opacity: 0.3, "window used");
        Shade(chart, rejected, SeriesStyle.RejectedStep, opacity: 0.6, "rejected step");
        Shade(chart, refills, SeriesStyle.Refill, opacity: 0.07, "refill");

        DrawSignal(chart, trace.Signal, frame);
        DrawSteadyValues(chart, points);
        NumberSteps(chart, trace, frame);
        chart.Plot.Axes.SetLimits(fromHours, toHours, frame.Bottom, frame.Top);
        return chart;
    }

    private static IEnumerable<Period> PeriodsOf(Trace trace, Activity activity) =>
        trace.Spans.Where(span => span.Activity == activity).Select(span => new Period(span.Start, span.End));

    private static void Shade(
        Chart chart,
        IEnumerable<Period> periods,
        int style,
        double opacity,
        string label
    )
    {
        var colour = Chart.Colour(style).WithAlpha(opacity);
        foreach (var (i, period) in periods.Index())
        {
            string? legendEntry = i == 0 ? label : null;
            chart.Shade(Hours(period.StartS), Hours(period.EndS), colour, legendEntry);
        }
    }

    private static void DrawSignal(Chart chart, Series signal, Frame frame)
    {
        var dots = signal.Times.Zip(signal.Values, (time, value) => new Dot(Hours(time), value)).ToList();
        var clipped = dots.Select(dot => dot with { Y = Math.Clamp(dot.Y, frame.Bottom, frame.Top) });
        chart.Line(clipped, SeriesStyle.Signal, width: 1);

        foreach (var spike in dots.Where(dot => dot.Y < frame.Bottom || dot.Y > frame.Top))
        {
            var triangle =
                spike.Y > frame.Top ? MarkerShape.FilledTriangleUp : MarkerShape.FilledTriangleDown;
            double y = frame.JustInside(spike.Y);
            chart.Plot.Add.Marker(spike.X, y, triangle, size: 8, Chart.Colour(SeriesStyle.Signal));
        }
    }

    private static void DrawSteadyValues(Chart chart, List<RunPoint> points)
    {
        foreach (var point in points)
        {
            double signal = point.Signal?.Value ?? 0;
            Dot[] bar = [new(Hours(point.WindowStartS), signal), new(Hours(point.WindowEndS), signal)];
            chart.Line(bar, SeriesStyle.SteadyValue, width: 2);
        }
    }

    private static void NumberSteps(Chart chart, Trace trace, Frame frame)
    {
        var steps = PeriodsOf(trace, Activity.Delivering).ToList();
        int stride = 1 + (steps.Count / MostStepNumbers);
        for (int number = stride; number <= steps.Count; number += stride)
        {
            var step = steps[number - 1];
            double middle = Hours((step.StartS + step.EndS) / 2);
            var label = chart.Plot.Add.Text($"{number}", middle, frame.StepNumbers);
            label.LabelFontSize = 13;
            label.LabelAlignment = ScottPlot.Alignment.MiddleCenter;
        }
    }

    private static double Hours(double? seconds) => (seconds ?? 0) / SecondsPerHour;

    private sealed record Period(double? StartS, double? EndS);

    /// <summary>The vertical axis: the signal without its spikes, and room above it for numbers.</summary>
    private sealed record Frame(double Low, double High)
    {
        public double Bottom => Low - (0.06 * Range);

        public double Top => High + (0.16 * Range);

        public double StepNumbers => High + (0.09 * Range);

        private double Range => Math.Max(High - Low, RangeOfAFlatSignal);

        private double RangeOfAFlatSignal => Math.Max(1e-6 * Math.Abs(High), 1e-12);

        public double JustInside(double y)
        {
            double inset = 0.02 * Range;
            return Math.Clamp(y, Bottom + inset, Top - inset);
        }
    }
}
