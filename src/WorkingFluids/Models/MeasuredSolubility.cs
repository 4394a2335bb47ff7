namespace Calorimetry.WorkingFluids;

/// <summary>The polythermal measurements of Mesones Mora (2014): water at 1 atm, ammonia at 20 bar. w is the salt's fraction.</summary>
internal sealed class MeasuredSolubility : IModelSource
{
    public const string Thesis = "Mesones Mora, doctoral thesis, Universitat Rovira i Virgili, 2014";

    private static readonly double[] Hydroxide = [0.0194, 0.0404, 0.0578, 0.0799, 0.0975, 0.1198, 0.1504];
    private static readonly double[] MostAmmonia = [0.3801, 0.3426, 0.3118, 0.2918, 0.2615, 0.2631, 0.2354];

    public static SolubilityCurve WaterNitrate { get; } =
        Joined(
            (0.6078, 306.3),
            Quadratic("LiNO3·3H2O", 0.3455, 0.5913, 0.50, 302.91, 59.07, -629.23),
            Quadratic("LiNO3 (·0.5H2O below w = 0.636 is disputed)", 0.6086, 0.6382, 0.62, 325.53, 732.67)
        );

    public static SolubilityCurve AmmoniaNitrate { get; } =
        Joined(
            (0.6847, 282.2),
            Quadratic("LiNO3·4NH3", 0.4768, 0.5689, 0.50, 277.93, 15.25, -2945.46),
            Quadratic("LiNO3·2NH3", 0.5689, 0.6780, 0.65, 286.57, 170.02, -1203.46),
            Quadratic("LiNO3", 0.7047, 0.7458, 0.72, 320.28, 1249.12)
        );

    public static SolubilityCurve AmmoniaThiocyanate { get; } =
        Joined(
            (0.6529, 263.5),
            Quadratic("NaSCN·3.5NH3", 0.5283, 0.6418, 0.58, 267.32, -43.71, -2231.21),
            Quadratic("NaSCN", 0.6549, 0.6843, 0.67, 309.74, 1831.9)
        );

    public IEnumerable<FluidModel> Models =>
        [
            WaterNitrate.ToModel("h2o-lino3-solubility", "LiNO3", Refit(2.3)),
            AmmoniaNitrate.ToModel("nh3-lino3-solubility", "LiNO3", Refit(1.5)),
            AmmoniaThiocyanate.ToModel("nh3-nascn-solubility", "NaSCN", Refit(2.4)),
            new SolubilityCurve([
                Quadratic("not identified", 0.6245, 0.6907, 0, -1770.75, 5773.59, -3998.68),
            ]).ToModel(
                "libr-lino3-lii-solubility",
                "salt (LiBr:LiNO3:LiI = 7:1:0.5 by moles)",
                new(
                    Thesis,
                    Coefficients.Published,
                    "None. The polynomial peaks at w = 0.722, so it must not be extrapolated.",
                    "mean 0.15 K, worst 0.37 K on its 14 measurements."
                )
            ),
            new(
                "nh3-h2o-naoh-limit",
                Property.SaturatedFraction with
                {
                    Name = "largest mass fraction of ammonia with no precipitate, at 288 K",
                },
                [ModelInput.Fraction("NaOH", Hydroxide[0], Hydroxide[^1])],
                new(
                    Thesis,
                    Coefficients.Published,
                    "The thesis has no model; its seven measurements are interpolated linearly.",
                    "passes through the measurements, which scatter by about 0.01."
                ),
                state =>
                    Math.Abs((state.Kelvin ?? 288) - 288) > 0.5
                        ? throw FluidModel.OutOfRange(
                            $"the limit was measured at 288 K only, and the temperature is {state.T:F2} K. Leave the temperature out."
                        )
                        : new(
                            MathNet.Numerics.Interpolate.Linear(Hydroxide, MostAmmonia).Interpolate(state.W)
                        )
            ),
        ];

    private static Pedigree Refit(double worst) =>
        new(
            $"measurements of {Thesis}; the fit to each branch is a refit, not the author's",
            Coefficients.Refitted,
            "A polynomial for each solid; between solids the data are interpolated.",
            $"within {worst} K of the measurements, whose expanded uncertainty is 0.5 K."
        );

    private static Branch Quadratic(
        string solid,
        double low,
        double high,
        double centre,
        params double[] coefficients
    ) => new(solid, low, high, w => Polynomial(coefficients, w - centre));

    /// <summary>The last two branches do not meet; straight lines join them through the one measurement that lies between.</summary>
    private static SolubilityCurve Joined((double W, double Kelvin) between, params Branch[] branches)
    {
        var (before, after) = (branches[^2], branches[^1]);
        Branch Line(double from, double? first, double to, double? last) =>
            new($"{before.Solid} or {after.Solid.Split(' ')[0]}", from, to, w =>
                first + ((last - first) * (w - from) / (to - from))
            );
        return new([
            .. branches,
            Line(before.High, before.Kelvin(before.High), between.W, between.Kelvin),
            Line(between.W, between.Kelvin, after.Low, after.Kelvin(after.Low)),
        ]);
    }
}
