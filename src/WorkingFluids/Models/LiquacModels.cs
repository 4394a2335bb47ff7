namespace Calorimetry.WorkingFluids;

/// <summary>LIQUAC for H₂O/LiNO₃, as printed and refitted. The printed parameters have no solubility model, since they do not give the measured curve.</summary>
internal sealed class LiquacModels : IModelSource
{
    private const string Corrections =
        "b is printed with a wrong factor and power, B′ with 0.6 for 0.5, and the last logarithm without its 1 +.";

    /// <summary>What the command in docs/working-fluids.md finds; a test repeats it.</summary>
    public static SaltSolution Refitted { get; } =
        Liquac.Printed.With(
            new Dictionary<string, double>
            {
                ["a02"] = -405.32235,
                ["c0_01"] = -0.0010922021,
                ["b0_12"] = 0.18210565,
                ["c0_12"] = -0.11587988,
                ["delta0_n3"] = -0.83286541,
                ["delta1_n3"] = -0.25639477,
                ["delta0_n0"] = -2.0232324,
                ["delta1_n0"] = -2.2340245,
            }
        ) with
        {
            Name = "h2o-lino3-liquac-refit",
        };

    public IEnumerable<FluidModel> Models
    {
        get
        {
            static bool Tested(FluidState s) => Math.Abs(s.T - 298.15) < 1 && s.W < 0.492;
            static Pedigree Refit(string accuracy) =>
                new(
                    $"the equations of {MeasuredSolubility.Thesis}; four interaction parameters and both solubility products are refitted, not the author's",
                    Coefficients.Refitted,
                    Corrections,
                    accuracy
                );
            var printed = new Pedigree(
                MeasuredSolubility.Thesis,
                Coefficients.Published,
                Corrections,
                "water activity rms 7 %, worst 13 %, and γ± off by −21 to +50 %, against Pitzer's equations (May et al. 2011) at 298 K up to w = 0.49."
            );
            var temperature = ModelInput.Kelvin(278, 343.15);
            return
            [
                .. Liquac.Printed.ActivityModels(
                    temperature,
                    (0.001, 0.62),
                    printed,
                    Tested,
                    MeasuredSolubility.WaterNitrate,
                    "Beyond w = 0.62 it is unphysical; h2o-lino3-liquac-refit-activity reaches 0.638, and h2o-lino3-enrtl-activity 373 K."
                ),
                .. Refitted.ActivityModels(
                    temperature,
                    (0.001, 0.6382),
                    Refit(
                        "water activity rms 1.7 % and γ± rms 5.9 % against Pitzer's equations (May et al. 2011), to which it was fitted, at 298 K up to w = 0.49."
                    ),
                    Tested,
                    MeasuredSolubility.WaterNitrate
                ),
                Refitted.SolubilityModel(
                    Refit(
                        "rms 2.7 K, worst 5.6 K on the 12 measurements that it was fitted to, on both branches."
                    ),
                    "h2o-lino3-solubility follows the data directly."
                ),
            ];
        }
    }
}
