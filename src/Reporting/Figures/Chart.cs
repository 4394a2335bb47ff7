using ScottPlot;
using ScottPlot.Plottables;

namespace Calorimetry.Reporting;

/// <param name="UX">Half the length of the error bar.</param>
internal sealed record Dot(double X, double Y, double UX = 0, double UY = 0);

/// <summary>A plot in the house style. Series differ in shape as well as in colour, so they stay apart in grey.</summary>
internal sealed class Chart
{
    /// <summary>The colour-blind-safe palette of Okabe and Ito, darkest first.</summary>
    private static readonly string[] Palette =
    [
        "#0072B2",
        "#D55E00",
        "#000000",
        "#009E73",
        "#CC79A7",
        "#E69F00",
        "#56B4E9",
        "#777777",
    ];

    private static readonly MarkerShape[] Shapes =
    [
        MarkerShape.FilledCircle,
        MarkerShape.FilledSquare,
        MarkerShape.FilledTriangleUp,
        MarkerShape.FilledDiamond,
        MarkerShape.OpenCircle,
        MarkerShape.OpenSquare,
        MarkerShape.OpenTriangleUp,
        MarkerShape.OpenDiamond,
    ];

    private static readonly LinePattern[] Patterns =
    [
        LinePattern.Solid,
        LinePattern.Dashed,
        LinePattern.Dotted,
        LinePattern.DenselyDashed,
    ];

    private readonly List<Dot> drawn = [];
    private bool legendBelow;

    public Chart(string xLabel, string yLabel, bool simulated)
    {
        ShippedFont.Install();
        Plot = new();
        Plot.HideGrid();
        Plot.XLabel(xLabel);
        Plot.YLabel(yLabel);
        foreach (var axis in new IAxis[] { Plot.Axes.Bottom, Plot.Axes.Left })
        {
            (axis.Label.FontSize, axis.Label.Bold, axis.TickLabelStyle.FontSize) = (17, false, 15);
            axis.TickGenerator = new EvenTicks();
        }

        // The font's tall line box would set each label above its tick.
        Plot.Axes.Left.TickLabelStyle.OffsetY = 3;
        (Plot.Legend.FontSize, Plot.Legend.ShadowColor, Plot.Legend.OutlineWidth) = (
            14,
            Colors.Transparent,
            0
        );
        Plot.Legend.BackgroundColor = Colors.White.WithAlpha(0.8);
        if (simulated)
        {
            Heading("Simulated data");
        }
    }

    public static int Styles => Palette.Length;

    public Plot Plot { get; }

    public static Color Colour(int style) => Color.FromHex(Palette[style % Palette.Length]);

    /// <summary>A line above the plot that says what kind of numbers it shows.</summary>
    public void Heading(string text)
    {
        Plot.Title(text, 14);
        (Plot.Axes.Title.Label.Bold, Plot.Axes.Title.Label.ForeColor) = (false, Colour(7));
    }

    public Chart Dots(IEnumerable<Dot> dots, int style, string? label = null)
    {
        var all = dots.ToList();
        drawn.AddRange(all.SelectMany(d => (Dot[])[new(d.X, d.Y - d.UY), d, new(d.X, d.Y + d.UY)]));
        double[] x = [.. all.Select(d => d.X)],
            y = [.. all.Select(d => d.Y)],
            ux = [.. all.Select(d => d.UX)],
            uy = [.. all.Select(d => d.UY)];
        if (all.Any(d => d.UX > 0 || d.UY > 0))
        {
            var bars = new ErrorBar(
                x,
                y,
                ux.Any(u => u > 0) ? ux : null,
                ux.Any(u => u > 0) ? ux : null,
                uy,
                uy
            )
            {
                Color = Colour(style),
                LineWidth = 1,
                CapSize = 2,
            };
            Plot.Add.Plottable(bars);
        }

        if (all.Count > 0)
        {
            var markers = Plot.Add.ScatterPoints(x, y, Colour(style));
            (markers.MarkerShape, markers.MarkerSize, markers.MarkerLineWidth, markers.LegendText) = (
                Shapes[style % Shapes.Length],
                8,
                style % Shapes.Length > 3 ? 1.5f : 0,
                label ?? ""
            );
        }

        return this;
    }

    public Scatter Line(
        IEnumerable<Dot> dots,
        int style,
        string? label = null,
        int pattern = 0,
        float width = 1.6f
    )
    {
        var all = dots.ToList();
        drawn.AddRange(all);
        var line = Plot.Add.ScatterLine(all.Select(d => new Coordinates(d.X, d.Y)).ToArray(), Colour(style));
        (line.LineWidth, line.LinePattern, line.LegendText) = (
            width,
            Patterns[pattern % Patterns.Length],
            label ?? ""
        );
        return line;
    }

    /// <summary>A line within a band of ±UY.</summary>
    public Chart Band(IReadOnlyList<Dot> dots, int style, string? label = null)
    {
        if (dots.Count > 1)
        {
            var band = Plot.Add.FillY(
                [.. dots.Select(d => d.X)],
                [.. dots.Select(d => d.Y - d.UY)],
                [.. dots.Select(d => d.Y + d.UY)]
            );
            (band.FillColor, band.LineWidth) = (Colour(style).WithAlpha(0.18), 0);
            Line(dots, style, label);
        }

        return this;
    }

    /// <summary>A shaded range of x.</summary>
    public void Shade(double from, double to, Color colour, string? label = null)
    {
        var span = Plot.Add.HorizontalSpan(from, to, colour);
        (span.LineWidth, span.LegendText) = (0, label ?? "");
    }

    public Chart ZeroLine()
    {
        Plot.Add.HorizontalLine(0, 1, Colour(7));
        return this;
    }

    public Chart LegendBelow()
    {
        legendBelow = true;
        return this;
    }

    public Figure ToFigure(string name, string caption, int width = 560, int height = 420)
    {
        if (!legendBelow && LegendPlace.Free(Plot, drawn, width, height) is { } corner)
        {
            Plot.Legend.Alignment = corner;
        }
        else
        {
            Plot.ShowLegend(Edge.Bottom);
        }

        return new(name, caption, Plot, width, height);
    }
}
