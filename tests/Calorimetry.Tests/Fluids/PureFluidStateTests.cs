using Calorimetry.Fluids;

namespace Calorimetry.Tests;

public class PureFluidStateTests
{
    [Fact]
    public void An_unknown_fluid_is_refused_with_the_names_of_the_known()
    {
        var refusal = Check.Refused(() => At25Celsius("argon", "1 bar"), "unknown-fluid");
        Assert.Contains("co2, water, ethanol, hexane, octane", refusal.Message, StringComparison.Ordinal);
    }

    /// <summary>CO₂ condenses at 64.34 bar.</summary>
    [Theory]
    [InlineData("63.5 bar", Phase.Gas, false)]
    [InlineData("64 bar", Phase.Gas, true)]
    [InlineData("64.8 bar", Phase.Liquid, true)]
    [InlineData("65.2 bar", Phase.Liquid, false)]
    public void A_state_within_one_per_cent_of_saturation_has_a_warning(
        string pressure,
        Phase phase,
        bool warns
    )
    {
        var state = At25Celsius("co2", pressure);
        Assert.Equal(phase, state.Phase);
        Assert.Equal(warns, state.Warnings.Any(warning => warning.Code == "near-saturation"));
    }

    private static PureFluidState At25Celsius(string fluid, string pressure) =>
        PureFluidState.Of(
            fluid,
            Quantity.Parse("25 °C", Dimension.Temperature),
            Quantity.Parse(pressure, Dimension.Pressure)
        );
}
