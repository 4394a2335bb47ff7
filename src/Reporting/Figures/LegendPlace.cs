using ScottPlot;
using ScottPlot.Plottables;

namespace Calorimetry.Reporting;

/// <summary>Finds a corner in which a legend hides no data.</summary>
internal static class LegendPlace
{
    /// <summary>In pixels: the space around the data area, a legend's row, its symbol with the margins, and a letter.</summary>
    private const double Frame = 90,
        Row = 22,
        Symbol = 52,
        Letter = 7.6;

    private static readonly (Alignment Corner, bool Right, bool Top)[] Corners =
    [
        (Alignment.UpperLeft, false, true),
        (Alignment.LowerRight, true, false),
        (Alignment.LowerLeft, false, false),
        (Alignment.UpperRight, true, true),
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

        if (!plot.Axes.Bottom.Range.HasBeenSet)
        {
            plot.Axes.AutoScaleX();
        }

        if (!plot.Axes.Left.Range.HasBeenSet)
        {
            plot.Axes.AutoScaleY();
        }

        var area = plot.Axes.GetLimits();
        double across = (Symbol + (Letter * labels.Max(text => text.Length))) / (width - Frame),
            down = (10 + (Row * labels.Count)) / (height - Frame);
        bool Beside(double x, bool right) =>
            (right ? area.Right - x : x - area.Left) < across * area.HorizontalSpan;
        bool Level(double y, bool top) => (top ? area.Top - y : y - area.Bottom) < down * area.VerticalSpan;
        return Corners
            .Where(c => !drawn.Any(dot => Beside(dot.X, c.Right) && Level(dot.Y, c.Top)))
            .OrderBy(c => plot.GetPlottables<VerticalLine>().Count(line => Beside(line.X, c.Right)))
            .Select(c => (Alignment?)c.Corner)
            .FirstOrDefault();
    }
}
