namespace Calorimetry.WorkingFluids;

/// <summary>
/// Our fits to the polythermal measurements of Mesones Mora (2014): water at 1 atm, ammonia at 20 bar.
/// w is the salt's mass fraction.
/// </summary>
internal sealed class MeasuredSolubility : IModelSource
{
    public const string Thesis = "Mesones Mora, doctoral thesis, Universitat Rovira i Virgili, 2014";

    public static SolubilityCurve WaterNitrate { get; } =
        Joined(
            between: new(W: 0.6078, Kelvin: 306.3),
            Branch("LiNO3·3H2O", low: 0.3455, high: 0.5913, w0: 0.50, [302.91, 59.07, -629.23]),
            Branch(
                "LiNO3 (·0.5H2O below w = 0.636 is disputed)",
                low: 0.6086,
                high: 0.6382,
                w0: 0.62,
                [325.53, 732.67]
            )
        );

    public static SolubilityCurve AmmoniaNitrate { get; } =
        Joined(
            between: new(W: 0.6847, Kelvin: 282.2),
            Branch("LiNO3·4NH3", low: 0.4768, high: 0.5689, w0: 0.50, [277.93, 15.25, -2945.46]),
            Branch("LiNO3·2NH3", low: 0.5689, high: 0.6780, w0: 0.65, [286.57, 170.02, -1203.46]),
            Branch("LiNO3", low: 0.7047, high: 0.7458, w0: 0.72, [320.28, 1249.12])
        );

    public static SolubilityCurve AmmoniaThiocyanate { get; } =
        Joined(
            between: new(W: 0.6529, Kelvin: 263.5),
            Branch("NaSCN·3.5NH3", low: 0.5283, high: 0.6418, w0: 0.58, [267.32, -43.71, -2231.21]),
            Branch("NaSCN", low: 0.6549, high: 0.6843, w0: 0.67, [309.74, 1831.9])
        );

    public IEnumerable<FluidModel> Models() =>
        [
            WaterNitrate.ToModel("h2o-lino3-solubility", "LiNO3", Refit(worstKelvin: 2.3)),
            AmmoniaNitrate.ToModel("nh3-lino3-solubility", "LiNO3", Refit(worstKelvin: 1.5)),
            AmmoniaThiocyanate.ToModel("nh3-nascn-solubility", "NaSCN", Refit(worstKelvin: 2.4)),
        ];

    /// <summary>T = Σ cᵢ (w − w₀)ⁱ, in K.</summary>
    public static SolubilityBranch Branch(string solid, double low, double high, double w0, double[] c) =>
        new(solid, low, high, w => Polynomial(c, w - w0));

    private static Pedigree Refit(double worstKelvin) =>
        new(
            $"measurements of {Thesis}; the fit to each branch is a refit, not the author's",
            Coefficients.Refitted,
            Corrections: "A polynomial for each solid; between solids the data are interpolated.",
            Accuracy: $"within {worstKelvin} K of the measurements, whose expanded uncertainty is 0.5 K."
        );

    /// <summary>
    /// The last two branches do not meet; straight lines join them through the one measurement between.
    /// </summary>
    private static SolubilityCurve Joined(Point between, params SolubilityBranch[] branches)
    {
        var before = branches[^2];
        var after = branches[^1];
        var end = new Point(before.High, before.Kelvin(before.High));
        var start = new Point(after.Low, after.Kelvin(after.Low));
        string formulaAfter = after.Solid.Split(' ')[0];
        string either = $"{before.Solid} or {formulaAfter}";
        return new([.. branches, Line(either, end, between), Line(either, between, start)]);
    }

    private static SolubilityBranch Line(string solid, Point from, Point to)
    {
        double? Kelvin(double w) =>
            from.Kelvin + ((to.Kelvin - from.Kelvin) * (w - from.W) / (to.W - from.W));
        return new(solid, from.W, to.W, Kelvin) { IsBetweenSolids = true };
    }

    private sealed record Point(double W, double? Kelvin);
}
