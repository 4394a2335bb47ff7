namespace Calorimetry.Tests;

public class UncertainTests
{
    [Fact]
    public void A_common_error_cancels_from_a_ratio_and_does_not_average_out()
    {
        var k = Normal("k", 2, 0.04);
        var a = Normal("a", 10, 0.3) / k;
        var b = Normal("b", 10, 0.4) / k;
        Check.Near(0.05, (a / b).U, 1e-12);
        Check.Near(Math.Sqrt((0.1 * 0.1) + (0.125 * 0.125)), ((a + b) / 2).U, 1e-12);
        Check.Near(0.1 * 0.1, Uncertain.Covariance(a, b), 1e-12);
    }

    [Fact]
    public void Any_function_is_differentiated() =>
        Check.Near(0.01 * Math.Cos(1), Uncertain.Apply(x => Math.Sin(x[0]), Normal("x", 1, 0.01)).U, 1e-8);

    [Fact]
    public void Mass_calibration_of_JCGM_101_section_9_3()
    {
        var air = Rectangular("a", 1.2, 0.1);
        var weight = Rectangular("w", 8000, 1000);
        var reference = Rectangular("r", 8000, 50);
        var weighed = Normal("m", 100000, 0.05) + Normal("d", 1.234, 0.02);
        var buoyancy = 1 + ((air - 1.2) * ((1 / weight) - (1 / reference)));
        var mass = (weighed * buoyancy) - 100000;
        Assert.Equal(1.2340, mass.Value, 4);
        Assert.Equal(0.0539, mass.U, 4);
        var trials = MonteCarlo.Propagate(mass, 300_000, 1);
        Check.Near(1.2340, trials.Mean, 5e-4);
        Check.Near(0.0755, trials.U, 0.005);
    }

    [Fact]
    public void Four_rectangles_of_JCGM_101_section_9_2_3()
    {
        var sum = Enumerable
            .Range(0, 4)
            .Select(i => Rectangular($"x{i}", 0, Math.Sqrt(3)))
            .Aggregate((a, b) => a + b);
        var trials = MonteCarlo.Propagate(sum, 1_000_000, 1);
        Assert.Equal(-3.88, trials.Low, 0.015);
        Assert.Equal(3.88, trials.High, 0.015);
        Assert.Equal(MonteCarlo.Propagate(sum, 1000, 5), MonteCarlo.Propagate(sum, 1000, 5));
    }

    [Fact]
    public void Effective_degrees_of_freedom_of_GUM_G_4_1()
    {
        static Uncertain Factor(string id, double u, double freedom) =>
            Uncertain.Of(1, u, new(id, id) { DegreesOfFreedom = freedom });
        var y = Factor("x1", 0.0025, 9) * Factor("x2", 0.0057, 4) * Factor("x3", 0.0082, 14);
        Assert.Equal(19.0, Budget.EffectiveDegreesOfFreedom(y), 0.05);
        Assert.Equal(["x3", "x2", "x1"], Budget.Of(y).Select(line => line.Source));
        Assert.Equal(2.87, Budget.CoverageFactor(Factor("x", 1, 4)));
        Assert.Equal(2, Budget.CoverageFactor(Normal("x", 1, 1)));
    }

    [Theory]
    [InlineData(10.05762, 0.027, "10.058 ± 0.027")]
    [InlineData(1.23456, 0.0996, "1.23 ± 0.10")]
    [InlineData(-0.0001, 0.13, "0.00 ± 0.13")]
    [InlineData(12345, 678, "12350 ± 680")]
    public void Rounding_keeps_two_digits_of_the_uncertainty(double value, double u, string expected) =>
        Assert.Equal(expected, Rounding.PlusMinus(value, u));

    [Fact]
    public void Thermometer_calibration_of_GUM_H_3()
    {
        double[] t = [21.521, 22.012, 22.512, 23.003, 23.507, 23.999, 24.513, 25.002, 25.503, 26.010, 26.511];
        double[] b = [-0.171, -0.169, -0.166, -0.159, -0.164, -0.165, -0.156, -0.157, -0.159, -0.161, -0.160];
        var fit = new LinearFit([.. t.Select(x => LinearFit.Powers(x - 20, 1))]);
        var line = fit.Solve([.. b.Select((y, i) => Normal($"b{i}", y, 0.0035))]);
        Assert.Equal("-0.1712 ± 0.0029", line[0].ToString());
        Assert.Equal("0.00218 ± 0.00067", line[1].ToString());
        Assert.Equal("-0.1494 ± 0.0041", (line[0] + (line[1] * 10)).ToString());
    }

    private static Uncertain Normal(string id, double value, double u) => Uncertain.Of(value, u, new(id, id));

    private static Uncertain Rectangular(string id, double value, double halfWidth) =>
        Uncertain.Of(
            value,
            halfWidth / Math.Sqrt(3),
            new(id, id) { Distribution = Distribution.Rectangular }
        );
}
