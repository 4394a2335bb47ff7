using Calorimetry.Reporting;
using Calorimetry.WorkingFluids;
using ScottPlot;

namespace Calorimetry.Worker;

/// <summary>Here and not in Reporting, which must not load the working fluids.</summary>
internal static class FluidsFigures
{
    // In pixels; the height leaves room for the legend below the axes.
    private const int DiagramWidth = 640;
    private const int DiagramHeight = 520;
    private const int CurveWidth = 2;
    private const float GuideWidth = 1.5f;

    // Places in the charts' palette.
    private const int FrameStyle = 0;
    private const int TemperatureStyle = 1;
    private const int ThresholdStyle = 2;

    public static Figure OfModel(FluidModel model, double? pascal)
    {
        var diagram = Diagram.Of(model, pascal);
        var chart = new Chart(diagram.XLabel, diagram.YLabel, simulated: false).LegendBelow();
        string atPressure = pascal is null ? "" : $" at {pascal / FluidConstants.Kilo:G5} kPa";
        chart.Heading($"{model.Name}{atPressure} ({model.CoefficientsLabel})");

        // The pieces of a broken line share one style and one entry in the legend.
        foreach (var (style, pieces) in diagram.Curves.GroupBy(curve => curve.Label).Index())
        {
            string? legend = pieces.Key;
            foreach (var piece in pieces)
            {
                var dots = piece.Points.Select(point => new Dot(point.X, point.Y));
                chart.Line(dots, style, legend, pattern: style, width: CurveWidth);
                legend = null;
            }
        }

        return chart.ToFigure("diagram", model.Name, DiagramWidth, DiagramHeight);
    }

    public static Figure OfFrames(Polythermal result, PolythermalOptions options)
    {
        static double Height(int pixels) => Math.Log10(1 + pixels);

        var dots = result.Frames.Select(frame => new Dot(frame.Kelvin, Height(frame.Pixels)));
        var chart = new Chart("T / K", "log₁₀(1 + crystal pixels)", simulated: false).Dots(dots, FrameStyle);
        var threshold = chart.Plot.Add.HorizontalLine(
            Height(options.Count),
            GuideWidth,
            Chart.Colour(ThresholdStyle),
            LinePattern.Dotted
        );
        threshold.LegendText = $"{options.Count} pixels";
        if (result.Kelvin is { } kelvin)
        {
            var colour = Chart.Colour(TemperatureStyle);
            var dissolved = chart.Plot.Add.VerticalLine(kelvin, GuideWidth, colour, LinePattern.Dashed);
            dissolved.LegendText = $"{kelvin:F2} K";
        }

        return chart.ToFigure("polythermal", "Crystal pixels against temperature");
    }
}
