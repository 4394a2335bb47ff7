namespace Calorimetry.WorkingFluids;

/// <summary>Wilson's equation for liquid ammonia (1) and water (2). x is ammonia's mole fraction.</summary>
internal readonly record struct Wilson(double Kelvin, double Lambda12, double Lambda21)
{
    /// <summary>
    /// Napoleão et al. (2017) do not publish their parameters. These substitutes were fitted to the IAPWS
    /// formulation from 0 to 80 °C.
    /// </summary>
    public static Wilson At(double kelvin) =>
        new(
            kelvin,
            Lambda12: Math.Exp(-3.5159 + (1179.55 / kelvin)),
            Lambda21: Math.Exp(-0.0507 + (411.45 / kelvin))
        );

    /// <summary>gᴱ = −RT [x ln(x + Λ₁₂(1 − x)) + (1 − x) ln(1 − x + Λ₂₁x)], in J/mol.</summary>
    public double ExcessGibbsEnergy(double x) =>
        -GasConstant * Kelvin * ((x * Math.Log(AmmoniaSum(x))) + ((1 - x) * Math.Log(WaterSum(x))));

    public double AmmoniaActivityCoefficient(double x) => Math.Exp((1 - x) * Asymmetry(x)) / AmmoniaSum(x);

    public double WaterActivityCoefficient(double x) => Math.Exp(-x * Asymmetry(x)) / WaterSum(x);

    private double AmmoniaSum(double x) => x + (Lambda12 * (1 - x));

    private double WaterSum(double x) => 1 - x + (Lambda21 * x);

    private double Asymmetry(double x) => (Lambda12 / AmmoniaSum(x)) - (Lambda21 / WaterSum(x));
}
