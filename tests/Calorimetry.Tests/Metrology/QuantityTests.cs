namespace Calorimetry.Tests;

public class QuantityTests
{
    [Theory]
    [InlineData("25 °C", 298.15, null)]
    [InlineData("77 °F", 298.15, null)]
    [InlineData("25 ± 0.2 °C", 298.15, 0.2)]
    [InlineData("9 barg", 1001325, null)]
    [InlineData("100 psig", 790800.7293168, null)]
    [InlineData("10,4 bar", 1.04e6, null)]
    [InlineData("1 MPa +- 50 mbar", 1e6, 5000.0)]
    [InlineData("0.9440 ± 0.0001 g/cm3", 944, 0.1)]
    [InlineData("(944.0 ± 0.1) kg·m⁻³", 944, 0.1)]
    [InlineData("3.689 mV/mW ± 2 %", 3.689, 0.07378)]
    [InlineData("30 μV/mW", 0.03, null)]
    [InlineData("−1.5 mV", -0.0015, null)]
    [InlineData("6 ML MIN-1", 1e-7, null)]
    [InlineData("0.300(5)", 0.3, 0.005)]
    [InlineData("10.4(2) bar", 1.04e6, 2e4)]
    [InlineData("10,4 (12) bar", 1.04e6, 1.2e5)]
    [InlineData("10.4(1.2) bar", 1.04e6, 1.2e5)]
    [InlineData("1.04(2)e6 Pa", 1.04e6, 2e4)]
    [InlineData("25(1) °C", 298.15, 1.0)]
    [InlineData("30.0(5) %", 0.3, 0.005)]
    [InlineData("30 ± 1 %", 0.3, 0.01)]
    [InlineData("30 % ± 1 %", 0.3, 0.01)]
    [InlineData("(0.30 ± 0.01) %", 0.003, 0.0001)]
    public void Spellings_give_SI(string text, double value, double? u)
    {
        var quantity = Quantity.Parse(text, Enum.GetValues<Dimension>());
        Check.Near(value, quantity.Value, 1e-12);
        Check.Near(u ?? 0, quantity.U ?? 0, 1e-12);
    }

    [Theory]
    [InlineData("10.4", "missing-unit")]
    [InlineData("10.4 K", "wrong-unit")]
    [InlineData("1,500 psi", "ambiguous-number")]
    [InlineData("ten bar", "bad-quantity")]
    [InlineData("1e999 bar", "bad-quantity")]
    [InlineData("1.2.3 bar", "bad-quantity")]
    [InlineData("1,500(5) psi", "ambiguous-number")]
    [InlineData("0(0)e999 bar", "bad-quantity")]
    [InlineData("10.4(2) bar ± 1", "wrong-unit")]
    public void Anything_doubtful_is_refused(string text, string code) =>
        Check.Refused(() => Quantity.Parse(text, Dimension.Pressure), code);

    [Theory]
    [InlineData("0.30 ± 1 %", "0.3 ± 0.003", "0.3 ± 0.01")]
    [InlineData("0.30 +- 0.1 %", "0.3 ± 0.0003", "(0.3 ± 0.1) %")]
    [InlineData("25 °C ± 1 %", "25 ± 0.25 °C", "25 ± 2.98 °C")]
    public void A_percentage_with_several_meanings_is_refused_with_a_spelling_for_each(
        string text,
        string one,
        string other
    ) =>
        Check
            .Refused(() => Quantity.Parse(text, Enum.GetValues<Dimension>()), "ambiguous-uncertainty")
            .Says("", $"\"{one}\"", $"\"{other}\"");
}
