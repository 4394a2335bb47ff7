using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>What is said of a simulated curve that rises by 80 kJ/mol to a sharp corner.</summary>
public class CurveMessageTests
{
    private const double Limit = 0.85;

    [Fact]
    public void A_sound_curve_gets_no_message()
    {
        var result = Processed(Heat);
        Assert.Empty(result.Diagnostics);
        Assert.Equal("found", result.SolubilityLimit!.Status);
    }

    [Fact]
    public void A_blunder_is_pointed_at_and_does_not_move_the_limit()
    {
        var result = Processed(loading => loading == 0.4 ? 1.3 * Heat(loading) : Heat(loading));
        result.Warning("outlier").Says("table.csv:5", "point 4 (loading 0.400)");
        Assert.Equal(4, Assert.Single(result.Points!, point => point.Outlier).Step);
        Check.Near(Limit, result.SolubilityLimit!.Value, 0.01);
    }

    [Fact]
    public void A_limit_from_scattered_points_is_called_weak()
    {
        var random = Chance.Seeded(3);
        Processed(loading => Heat(loading) * (1 + (0.07 * random.Normal())))
            .Warning("weak-limit")
            .Says("table.csv", "the points scatter by", "Quote that interval");
    }

    [Theory]
    [InlineData(2, "above", "beyond the corner")]
    [InlineData(0.06, "below", "on the rising branch")]
    public void A_corner_outside_the_points_gives_no_limit_but_the_side_to_measure(
        double limit,
        string side,
        string remedy
    )
    {
        var result = Processed(loading => 80 * Math.Min(loading, limit));
        result.Diagnostics.Note("not-bracketed").Says("table.csv", remedy);
        Assert.Null(result.SolubilityLimit!.Value);
        Assert.Equal(side, result.SolubilityLimit.MissingSide);
    }

    [Theory]
    [InlineData(149, 151)]
    [InlineData(13, 11)]
    public void A_heat_that_no_amine_gives_is_warned_of(double likely, double unlikely)
    {
        Assert.Empty(Processed(loading => likely * Math.Min(loading, Limit)).Diagnostics);
        Processed(loading => unlikely * Math.Min(loading, Limit))
            .Warning("implausible-enthalpy")
            .Says("table.csv:2", $"{unlikely} kJ per mole of CO₂");
    }

    private static double Heat(double loading) => 80 * Math.Min(loading, Limit);

    private static RunResult Processed(Func<double, double> heatAtLoading)
    {
        using var scratch = new Scratch();
        return Check.Processed(scratch.WriteRun("run", "absorption", TypedRuns.Curve(heatAtLoading)));
    }
}
