using System.Globalization;
using ScottPlot;
using ScottPlot.TickGenerators;

namespace Calorimetry.Reporting;

/// <summary>Automatic ticks as a journal sets them: the same decimals all along an axis, and a true minus.</summary>
internal sealed class EvenTicks : ITickGenerator
{
    private readonly NumericAutomatic automatic = new()
    {
        TickDensity = 0.75,
        LabelFormatter = value => Math.Round(value, 12).ToString("G7", CultureInfo.InvariantCulture),
    };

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
        var ticks = automatic.Ticks;
        int decimals = 0;
        while (
            decimals < 12
            && Array.Exists(ticks, tick =>
                tick.IsMajor
                && Math.Abs(tick.Position - Math.Round(tick.Position, decimals)) > 1e-4 * Math.Abs(range.Span)
            )
        )
        {
            decimals++;
        }

        Ticks = new Tick[ticks.Length];
        for (int i = 0; i < ticks.Length; i++)
        {
            Ticks[i] = ticks[i].IsMajor
                ? new(ticks[i].Position, Rounding.Fixed(ticks[i].Position, decimals).Replace('-', '−'), true)
                : ticks[i];
        }
    }
}
