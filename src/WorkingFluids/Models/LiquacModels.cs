namespace Calorimetry.WorkingFluids;

/// <summary>
/// LIQUAC for H₂O/LiNO₃, as printed and refitted. The printed parameters have no solubility model, since
/// they do not give the measured curve.
/// </summary>
internal sealed class LiquacModels : IModelSource
{
    private const string Corrections =
        "b is printed with a wrong factor and power, B′ with 0.6 for 0.5, "
        + "and the last logarithm without its 1 +.";

    public IEnumerable<FluidModel> Models()
    {
        var printed = new ActivityRange(
            LiquacSolutions.Printed,
            Printed(
                "water activity rms 7 %, worst 13 %, and γ± off by −21 to +50 %, "
                    + "against Pitzer's equations (May et al. 2011) at 298 K up to w = 0.49."
            )
        )
        {
            Temperature = ModelInput.Kelvin(278, 343.15),
            SaltFraction = (0.001, 0.62),
            TestedOn = PitzerTable.LiNO3,
            Solubility = MeasuredSolubility.WaterNitrate,
            Instead =
                "Beyond w = 0.62 it is unphysical; h2o-lino3-liquac-refit-activity reaches 0.638, "
                + "and h2o-lino3-enrtl-activity 373 K.",
        };
        var refitted = printed with
        {
            Solution = LiquacSolutions.Refitted,
            Pedigree = Refit(
                "water activity rms 1.7 % and γ± rms 5.9 % against Pitzer's equations (May et al. 2011), "
                    + "to which it was fitted, at 298 K up to w = 0.49."
            ),
            SaltFraction = (0.001, 0.6382),
            Instead = null,
        };
        var solubility = LiquacSolutions.Refitted.SolubilityModel(
            Refit("rms 2.7 K, worst 5.6 K on the 12 measurements that it was fitted to, on both branches."),
            instead: "h2o-lino3-solubility follows the data directly."
        );
        return [.. printed.Models(), .. refitted.Models(), solubility];
    }

    private static Pedigree Printed(string accuracy) =>
        new(MeasuredSolubility.Thesis, Coefficients.Published, Corrections, accuracy);

    private static Pedigree Refit(string accuracy) =>
        new(
            $"the equations of {MeasuredSolubility.Thesis}; four interaction parameters and both "
                + "solubility products are refitted, not the author's",
            Coefficients.Refitted,
            Corrections,
            accuracy
        );
}
