namespace Calorimetry.WorkingFluids;

/// <summary>The ranges and accuracies of electrolyte NRTL, for each of <see cref="NrtlSolutions"/>.</summary>
internal sealed class NrtlModels : IModelSource
{
    private const string Source = $"{MeasuredSolubility.Thesis}, after Song and Chen (2009)";
    private const string Corrections =
        "The long-range exponent is 3/2, not 2/3; "
        + "the constant 14.9 and the solvent's density and permittivity are supplied.";
    private const string NoPressures = "No measured pressures were available to test it on.";

    public IEnumerable<FluidModel> Models() =>
        [.. ThiocyanateInAmmonia(), .. NitrateInAmmonia(), .. Aqueous().SelectMany(range => range.Models())];

    private static FluidModel[] ThiocyanateInAmmonia() =>
        InAmmonia(
            NrtlSolutions.AmmoniaThiocyanate,
            Printed("rms 4.6 K, worst 13.4 K on the thesis's 12 measurements."),
            MeasuredSolubility.AmmoniaThiocyanate,
            instead: "nh3-nascn-solubility is closer to the data."
        );

    private static FluidModel[] NitrateInAmmonia()
    {
        var pedigree = new Pedigree(
            $"{Source}; τ₂ is a substitute and the solubility products are refitted, neither the author's",
            Coefficients.Substitute,
            Corrections: $"{Corrections} The printed τ₂ fails.",
            Accuracy: "rms 2.2 K, worst 5.4 K on the 14 measurements that it was fitted to."
        );
        return InAmmonia(
            NrtlSolutions.AmmoniaNitrate,
            pedigree,
            MeasuredSolubility.AmmoniaNitrate,
            instead: "nh3-lino3-solubility is closer to the data."
        );
    }

    /// <summary>In ammonia, data test the solubility but not the activity or the pressure.</summary>
    private static FluidModel[] InAmmonia(
        SaltSolution solution,
        Pedigree ofSolubility,
        SolubilityCurve measured,
        string instead
    )
    {
        var unvalidated = ofSolubility with
        {
            Coefficients = Coefficients.Unvalidated,
            Accuracy = NoPressures,
        };
        var range = new ActivityRange(solution, unvalidated)
        {
            Temperature = ModelInput.Kelvin(293, 353.15),
            SaltFraction = (0.4, 0.65),
            Solubility = measured,
        };
        return [solution.SolubilityModel(ofSolubility, instead), .. range.Models()];
    }

    private static ActivityRange[] Aqueous()
    {
        const string Pitzer = "against Pitzer's equations (May et al. 2011), at 298 K";
        return
        [
            new(NrtlSolutions.Bromide, Printed("rms 6.3 %, worst 16 % against Pátek and Klomfar (2006)."))
            {
                Temperature = ModelInput.Kelvin(293, 393.15),
                SaltFraction = (0.3, 0.6),
            },
            new(NrtlSolutions.Chloride, Printed("rms 8.9 %, worst 14 % against Conde (2004)."))
            {
                Temperature = ModelInput.Kelvin(303, 343.15),
                SaltFraction = (0.15, 0.44),
            },
            new(NrtlSolutions.Nitrate, Printed($"rms 1.9 %, worst 3.5 % {Pitzer} up to w = 0.49."))
            {
                Temperature = ModelInput.Kelvin(293, 373.15),
                SaltFraction = (0.001, 0.6),
                TestedOn = PitzerTable.LiNO3,
                Solubility = MeasuredSolubility.WaterNitrate,
            },
            new(NrtlSolutions.Iodide, Printed($"rms 5.3 %, worst 10 % {Pitzer} up to w = 0.29."))
            {
                Temperature = ModelInput.Kelvin(293, 373.15),
                SaltFraction = (0.001, 0.6),
                TestedOn = PitzerTable.LiI,
            },
        ];
    }

    private static Pedigree Printed(string accuracy) =>
        new(Source, Coefficients.Published, Corrections, accuracy);
}
