namespace Calorimetry.WorkingFluids;

/// <summary>The ranges and accuracies of the equations in <see cref="SoleimaniAlamdari"/>.</summary>
internal sealed class AmmoniaWaterEntropy : IModelSource
{
    private const string Paper = "Soleimani Alamdari (2007)";
    private const string Zero = "each pure liquid at its own triple point";

    private const double AmmoniaCriticalCelsius = 132;

    // The other limits are as far as each equation was found to agree with the IAPWS formulation.
    private const double RichestSaturatedMixture = 0.9;
    private const double HottestSaturatedAmmoniaCelsius = 120;
    private const double HighestColdMixtureKilopascal = 5000;
    private const double ColdestTestedSuperheatedCelsius = 25;

    public IEnumerable<FluidModel> Models() => [LiquidModel(), VapourModel(), SuperheatedModel()];

    private static FluidModel LiquidModel()
    {
        ModelInput[] inputs =
        [
            ModelInput.Celsius(-40, 140),
            ModelInput.Fraction("ammonia in the saturated liquid", 0, 1),
        ];
        var pedigree = new Pedigree(
            Paper,
            Coefficients.Published,
            Corrections: "The printed sum leaves out i = 0.",
            Accuracy: $"rms 19, worst 46 J/(kg K) against {AmmoniaWater.Reference}.",
            Zero
        );
        return new("nh3-h2o-liquid-entropy", Property.Entropy, inputs, pedigree, SaturatedLiquid)
        {
            Limits = "above 132 °C, w ≤ 0.9",
        };
    }

    private static ModelValue SaturatedLiquid(FluidState state)
    {
        if (state.Celsius > AmmoniaCriticalCelsius && state.W > RichestSaturatedMixture)
        {
            throw FluidModel.OutOfRange(
                "above 132 °C, the critical temperature of ammonia, the model holds only for w from 0 to "
                    + "0.9. For a gas, use nh3-h2o-superheated-entropy."
            );
        }

        double entropy = Kilo * SoleimaniAlamdari.SaturatedLiquid(state.Celsius, state.W);
        return AmmoniaWater.AsLiquid(entropy, state);
    }

    private static FluidModel VapourModel()
    {
        ModelInput[] inputs =
        [
            ModelInput.Celsius(0, 140),
            ModelInput.Fraction("ammonia in the saturated vapour", 0, 1),
        ];
        var pedigree = new Pedigree(
            Paper,
            Coefficients.Published,
            Corrections: "The cubic term needs c + d, not c − d; d₄ lost its exponent's minus sign; "
                + "eq. 8 has a wrong sign.",
            Accuracy: $"rms 23, worst 90 J/(kg K) against {AmmoniaWater.Reference}. "
                + "The paper's range is wider, but it fails there.",
            Zero
        );
        return new("nh3-h2o-vapour-entropy", Property.Entropy, inputs, pedigree, SaturatedVapour)
        {
            Limits = "w ≤ 0.9, or pure ammonia up to 120 °C",
            Instead =
                "With the pressure, nh3-h2o-gibbs-vapour-entropy holds from 20 to 200 °C, with another zero.",
        };
    }

    private static ModelValue SaturatedVapour(FluidState state)
    {
        bool holdsAsMixture = state.W <= RichestSaturatedMixture + FractionRounding;
        bool holdsAsAmmonia =
            state.W >= 1 && state.Celsius <= HottestSaturatedAmmoniaCelsius + KelvinRounding;
        if (!holdsAsMixture && !holdsAsAmmonia)
        {
            throw FluidModel.OutOfRange(
                "this equation fails for 0.9 < w < 1, by up to 0.75 kJ/(kg K): it holds for w from 0 to 0.9, "
                    + "and for pure ammonia up to 120 °C. "
                    + "With the pressure, use nh3-h2o-gibbs-vapour-entropy, which has another zero."
            );
        }

        return new(Kilo * SoleimaniAlamdari.SaturatedVapour(state.Celsius, state.W));
    }

    private static FluidModel SuperheatedModel()
    {
        ModelInput[] inputs =
        [
            ModelInput.Celsius(-33, 350),
            ModelInput.Kilopascal(100, 10000),
            ModelInput.Fraction("ammonia in the vapour", 0, 1),
        ];
        var pedigree = new Pedigree(
            $"{Paper}; the steam term A(P) is refitted to IAPWS-IF97, not the author's",
            Coefficients.Refitted,
            Corrections: "The negative exponents lost their signs, T₀ is not stated, "
                + "and the printed A(P) fails above 6.5 MPa.",
            Accuracy: $"rms 4, worst 28 J/(kg K) against {AmmoniaWater.Reference}, from 25 °C; "
                + "within 50 for mixtures colder than water's boiling point.",
            Zero
        );
        return new("nh3-h2o-superheated-entropy", Property.Entropy, inputs, pedigree, Superheated)
        {
            Limits = "above the dew point; above 5 MPa, a mixture must be hotter than water's boiling point",
        };
    }

    private static ModelValue Superheated(FluidState state)
    {
        double kilopascal = state.P / Kilo;
        double entropy = Kilo * SoleimaniAlamdari.Superheated(state.T, kilopascal, state.W);
        var vapour = AmmoniaWater.AsVapour(entropy, state);

        bool isCompressedMixture = state.W < 1 && kilopascal > HighestColdMixtureKilopascal;
        if (isCompressedMixture && state.P > Solvent.Water.VapourPressure(state.T))
        {
            throw FluidModel.OutOfRange(
                "above 5000 kPa, a mixture must be hotter than pure water's boiling point: colder, "
                    + "the steam term is off by up to 0.2 kJ/(kg K). No model here covers this state."
            );
        }

        if (state.IsColderThan(ColdestTestedSuperheatedCelsius))
        {
            return vapour.Warn("untested", "the model was not tested below 25 °C.");
        }

        return vapour;
    }
}
