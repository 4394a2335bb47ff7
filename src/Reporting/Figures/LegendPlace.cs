using ScottPlot;
using ScottPlot.Plottables;

namespace Calorimetry.Reporting;

/// <summary>Finds a corner in which a legend hides no data.</summary>
internal static class LegendPlace
{
    // In pixels. They are estimates, since the corner is chosen before the plot is laid out.
    private const double SpaceAroundData = 90;
    private const double RowHeight = 22;
    private const double VerticalMargins = 10;
    private const double SymbolWithMargins = 52;
    private const double LetterWidth = 7.6;

    /// <summary>In order of preference.</summary>
    private static readonly Corner[] Corners =
    [
        new(Alignment.UpperLeft, IsRight: false, IsTop: true),
        new(Alignment.LowerRight, IsRight: true, IsTop: false),
        new(Alignment.LowerLeft, IsRight: false, IsTop: false),
        new(Alignment.UpperRight, IsRight: true, IsTop: true),
    ];

    /// <param name="drawn">The points, the ends of their bars, and the vertices of the lines.</param>
    /// <returns>Null when every corner has data. One that no vertical marker crosses is preferred.</returns>
    public static Alignment? Free(Plot plot, IReadOnlyList<Dot> drawn, int width, int height)
    {
        var labels = plot
            .Legend.GetItems()
            .Select(item => item.LabelText)
            .Where(text => text.Length > 0)
            .ToList();
        if (labels.Count == 0)
        {
            return Alignment.UpperLeft;
        }

        var area = DataArea(plot);
        double pixelsAcross = SymbolWithMargins + (LetterWidth * labels.Max(text => text.Length));
        double pixelsDown = VerticalMargins + (RowHeight * labels.Count);
        double legendWidth = pixelsAcross / (width - SpaceAroundData) * area.HorizontalSpan;
        double legendHeight = pixelsDown / (height - SpaceAroundData) * area.VerticalSpan;

        bool CoversX(Corner corner, double x) => corner.DistanceAcross(area, x) < legendWidth;
        bool CoversY(Corner corner, double y) => corner.DistanceDown(area, y) < legendHeight;
        bool HidesData(Corner corner) => drawn.Any(dot => CoversX(corner, dot.X) && CoversY(corner, dot.Y));
        int MarkersCrossing(Corner corner) =>
            plot.GetPlottables<VerticalLine>().Count(line => CoversX(corner, line.X));

        return Corners.Where(corner => !HidesData(corner)).MinBy(MarkersCrossing)?.Alignment;
    }

    private static AxisLimits DataArea(Plot plot)
    {
        if (!plot.Axes.Bottom.Range.HasBeenSet)
        {
            plot.Axes.AutoScaleX();
        }

        if (!plot.Axes.Left.Range.HasBeenSet)
        {
            plot.Axes.AutoScaleY();
        }

        return plot.Axes.GetLimits();
    }

    private sealed record Corner(Alignment Alignment, bool IsRight, bool IsTop)
    {
        public double DistanceAcross(AxisLimits area, double x) => IsRight ? area.Right - x : x - area.Left;

        public double DistanceDown(AxisLimits area, double y) => IsTop ? area.Top - y : y - area.Bottom;
    }
}
