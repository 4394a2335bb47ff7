namespace Calorimetry.WorkingFluids;

/// <summary>Aqueous LiBr, LiNO₃ and LiI in the mole ratio 7:1:0.5 of Mesones Mora (2014).</summary>
internal sealed class LithiumSaltMixture : IModelSource
{
    private const string SaltName = "salt (LiBr:LiNO3:LiI = 7:1:0.5 by moles)";
    private const double TotalMoles = 7 + 1 + 0.5;

    private static readonly Part[] Parts =
    [
        new(NrtlSolutions.Bromide, MoleFraction: 7 / TotalMoles),
        new(NrtlSolutions.Nitrate, MoleFraction: 1 / TotalMoles),
        new(NrtlSolutions.Iodide, MoleFraction: 0.5 / TotalMoles),
    ];

    private static readonly Salt MeanSalt = new(
        SaltName,
        Parts.Sum(part => part.MoleFraction * part.Solution.Salt.MolarMass)
    );

    public IEnumerable<FluidModel> Models() => [SolubilityModel(), PressureModel()];

    private static FluidModel SolubilityModel()
    {
        double[] coefficients = [-1770.75, 5773.59, -3998.68];
        var branch = MeasuredSolubility.Branch(
            "not identified",
            low: 0.6245,
            high: 0.6907,
            w0: 0,
            coefficients
        );
        var pedigree = new Pedigree(
            MeasuredSolubility.Thesis,
            Coefficients.Published,
            Corrections: "None. The polynomial peaks at w = 0.722, so it must not be extrapolated.",
            Accuracy: "mean 0.15 K, worst 0.37 K on its 14 measurements."
        );
        return new SolubilityCurve(branch).ToModel("libr-lino3-lii-solubility", SaltName, pedigree);
    }

    private static FluidModel PressureModel()
    {
        ModelInput[] inputs = [ModelInput.Kelvin(303, 363.15), ModelInput.Fraction(SaltName, 0.5, 0.65)];
        var pedigree = new Pedigree(
            "a mixing rule of our own over the single salts' electrolyte NRTL; not the thesis's model",
            Coefficients.Unvalidated,
            Corrections: "The thesis gives no mixing rule or salt-salt parameters.",
            Accuracy: "No data test it, and it does not reproduce the thesis's ranking of mixtures."
        );
        return new("libr-lino3-lii-pressure", Property.Pressure, inputs, pedigree, Pressure);
    }

    /// <summary>
    /// From the single salts' ln a at the mixture's total molality, weighted by their mole fractions.
    /// </summary>
    private static ModelValue Pressure(FluidState state)
    {
        double molality = MeanSalt.Molality(state.W);
        double logActivity = 0;
        foreach (var part in Parts)
        {
            IodideSpike.Refuse(part.Solution, state.T);
            var alone = part.Solution.Model.At(Solvent.Water, molality, state.T);
            logActivity += part.MoleFraction * alone.Solvent;
        }

        return new(Solvent.Water.PressureAt(Math.Exp(logActivity), state.T));
    }

    private sealed record Part(SaltSolution Solution, double MoleFraction);
}
