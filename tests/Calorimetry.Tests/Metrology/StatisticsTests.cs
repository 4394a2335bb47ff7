namespace Calorimetry.Tests;

public class StatisticsTests
{
    [Theory]
    [InlineData(new double[] { }, double.NaN)]
    [InlineData(new double[] { 3, 1, 2 }, 2)]
    [InlineData(new double[] { 4, 1, 3, 2 }, 2.5)]
    [InlineData(new[] { 2, double.NaN, 1 }, 1)]
    [InlineData(new[] { double.PositiveInfinity, 1, double.PositiveInfinity }, double.PositiveInfinity)]
    public void Medians(double[] values, double expected) =>
        Assert.Equal(expected, Statistics.Median(values));

    [Theory]
    [InlineData(0, 1)]
    [InlineData(0, 1e-12)]
    [InlineData(1, 1)]
    [InlineData(2, 1e6)]
    public void Excess_scatter_makes_up_the_variance_that_equal_uncertainties_leave(double u, double scale)
    {
        double[] residuals = [scale, -2 * scale, 3 * scale, -2 * scale];
        double[] stated = [.. residuals.Select(_ => u * scale)];
        const double Variance = (1 + 4 + 9 + 4) / 3.0;
        double expected = scale * Math.Sqrt(Variance - (u * u));
        Check.Near(expected, Residuals.ExcessScatter(residuals, stated, freedom: 3), 1e-13);
    }

    [Fact]
    public void There_is_no_excess_scatter_where_the_uncertainties_explain_the_residuals() =>
        Assert.Equal(0, Residuals.ExcessScatter([1, -1, 0], [2, 2, 2], freedom: 2));

    [Fact]
    public void A_NaN_does_not_stop_the_search_for_excess_scatter()
    {
        Assert.Equal(double.NaN, Residuals.ExcessScatter([double.NaN, 1, 2], [1, 1, 1], freedom: 2));
        Assert.Equal(0, Residuals.ExcessScatter([3, 1, 2], [double.NaN, 1, 1], freedom: 2));
    }

    [Theory]
    [InlineData(new double[] { 1, 2 })]
    [InlineData(new double[] { 0, 0, 0 })]
    [InlineData(new double[] { 1, 2, 1, 2 })]
    public void A_parabola_needs_three_different_abscissae(double[] x)
    {
        double[][] design = [.. x.Select(value => LinearFit.Powers(value, degree: 2))];
        Check.Refused(() => _ = new LinearFit(design), "fit-undetermined");
    }
}
