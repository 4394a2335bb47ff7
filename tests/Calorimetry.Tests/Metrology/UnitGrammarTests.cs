namespace Calorimetry.Tests;

public class UnitGrammarTests
{
    [Theory]
    [InlineData("mol·kg−1", nameof(Dimension.AmountPerMass), 1)]
    [InlineData("mmol g⁻¹", nameof(Dimension.AmountPerMass), 1)]
    [InlineData("molkg-1", nameof(Dimension.AmountPerMass), 1)]
    [InlineData("mol dm^-3", nameof(Dimension.AmountPerVolume), 1e3)]
    [InlineData("kg.m^{-3}", nameof(Dimension.Density), 1)]
    [InlineData("gcm-3", nameof(Dimension.Density), 1e3)]
    [InlineData("10³ kg/m³", nameof(Dimension.Density), 1e3)]
    [InlineData("10⁻³ kJ mol^(-1)", nameof(Dimension.MolarEnergy), 1)]
    [InlineData("kcal per mole", nameof(Dimension.MolarEnergy), 4184)]
    [InlineData("kJ_kg", nameof(Dimension.EnergyPerMass), 1e3)]
    [InlineData("cm³·h⁻¹", nameof(Dimension.Flow), 1e-6 / 3600)]
    [InlineData("mln/min", nameof(Dimension.NormalFlow), 1e-6 / 60)]
    [InlineData("Nl/h", nameof(Dimension.NormalFlow), 1e-3 / 3600)]
    [InlineData("SCCM", nameof(Dimension.StandardFlow), 1e-6 / 60)]
    [InlineData("g/min", nameof(Dimension.MassFlow), 1e-3 / 60)]
    [InlineData("mW/mg", nameof(Dimension.NormalisedSignal), 1e3)]
    [InlineData("wt.-%", nameof(Dimension.Ratio), 0.01)]
    public void A_unit_is_the_product_of_its_terms(string text, string dimension, double scale)
    {
        var unit = Unit.Parse(text)!;

        Assert.Equal(dimension, unit.Dimension.ToString());
        Check.Near(scale, unit.Scale, 1e-12);
    }

    [Theory]
    [InlineData("J/mol K")]
    [InlineData("mL/min/g")]
    [InlineData("mL/")]
    [InlineData("/min")]
    [InlineData("lb/min")]
    [InlineData("µs²")]
    [InlineData("mL/min STP")]
    [InlineData("0.1 mW")]
    public void A_part_of_a_text_is_never_taken_for_its_unit(string text) => Assert.Null(Unit.Parse(text));

    [Theory]
    [InlineData("gCO2 gMEA-1")]
    [InlineData("(g CO₂)/(g MEA)")]
    [InlineData("g(CO2)·(g MEA)⁻¹")]
    public void Terms_keep_what_they_are_of(string text)
    {
        var expression = UnitGrammar.Parse(text, word => word is "co2" or "mea")!;

        Assert.Equal(RatioBasis.Mass, expression.Unit.Basis);
        Assert.Equal(["co2"], expression.Numerator!.Of);
        Assert.Equal(["mea"], expression.Denominator!.Of);
    }
}
