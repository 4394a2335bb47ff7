using Calorimetry.Reporting;
using ScottPlot;

namespace Calorimetry.Tests;

public class LegendTests
{
    [Theory]
    [InlineData(0.9, Alignment.UpperLeft)]
    [InlineData(0.2, Alignment.LowerRight)]
    public void A_legend_keeps_off_the_corner_of_the_curve(double corner, Alignment expected)
    {
        var chart = new Chart("x", "y", simulated: true).Dots(
            Enumerable.Range(1, 20).Select(i => new Dot(i / 20.0, Math.Min(i / 20.0, corner))),
            0,
            "limit 0.484 ± 0.020"
        );
        chart.ToFigure("curve", "");
        Assert.Equal(expected, chart.Plot.Legend.Alignment);
    }

    [Fact]
    public void No_corner_is_free_when_all_four_have_data()
    {
        Dot[] dots = [new(0, 0), new(0, 1), new(1, 0), new(1, 1)];
        Assert.Null(
            LegendPlace.Free(
                new Chart("x", "y", simulated: true).Dots(dots, 0, "measured").Plot,
                dots,
                560,
                420
            )
        );
    }
}
