using System.Globalization;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Calorimetry.Reporting;

/// <summary>Ticks as a journal sets them: the same decimals all along an axis, and a true minus.</summary>
internal sealed class EvenTicks : ITickGenerator
{
    private const int MostDecimals = 12;

    /// <summary>How far a label's value may lie from its tick, as a fraction of the axis.</summary>
    private const double Tolerance = 1e-4;

    private readonly NumericAutomatic automatic = new() { TickDensity = 0.75, LabelFormatter = TrialLabel };

    public Tick[] Ticks { get; private set; } = [];

    public int MaxTickCount { get; set; } = 1000;

    public void Regenerate(
        CoordinateRange range,
        Edge edge,
        PixelLength size,
        Paint paint,
        LabelStyle labelStyle
    )
    {
        automatic.Regenerate(range, edge, size, paint, labelStyle);
        int decimals = FewestDecimals(automatic.Ticks, Tolerance * Math.Abs(range.Span));
        Ticks = Array.ConvertAll(automatic.Ticks, tick => Labelled(tick, decimals));
    }

    /// <summary>ScottPlot spaces the ticks by the width of these labels, which are then replaced.</summary>
    private static string TrialLabel(double value) =>
        Math.Round(value, MostDecimals).ToString("G7", CultureInfo.InvariantCulture);

    private static int FewestDecimals(Tick[] ticks, double tolerance)
    {
        int decimals = 0;
        while (decimals < MostDecimals && Array.Exists(ticks, IsMislabelled))
        {
            decimals++;
        }

        return decimals;

        bool IsMislabelled(Tick tick) =>
            tick.IsMajor && Math.Abs(tick.Position - Math.Round(tick.Position, decimals)) > tolerance;
    }

    private static Tick Labelled(Tick tick, int decimals)
    {
        if (!tick.IsMajor)
        {
            return tick;
        }

        string label = Rounding.Fixed(tick.Position, decimals).Replace('-', '−');
        return new Tick(tick.Position, label, isMajor: true);
    }
}
