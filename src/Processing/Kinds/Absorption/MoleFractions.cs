using Calorimetry.Fluids;

namespace Calorimetry.Processing;

/// <summary>Turns the mole fractions of amines in water into mass fractions.</summary>
internal static class MoleFractions
{
    /// <summary>wᵢ = xᵢMᵢ / (Σ xⱼMⱼ + (1 − Σ xⱼ) M of water).</summary>
    public static List<Uncertain> ToMass(IReadOnlyList<AmineDefinition> amines, InputScope inputs)
    {
        Uncertain Stated(AmineDefinition amine) =>
            inputs.Common(
                $"mole fraction of {amine.Name}",
                amine.MoleFraction?.Value ?? 0,
                amine.MoleFraction?.U ?? 0
            );

        var moles = amines.Select(Stated).ToList();
        var masses = amines.Zip(moles, (amine, x) => x * amine.UncertainMolarMass(inputs)).ToList();
        var water = (1 - Uncertain.Sum(moles)) * Amine.MolarMassOfWater;
        var whole = Uncertain.Sum(masses) + water;
        return masses.ConvertAll(mass => mass / whole);
    }

    /// <summary>The same amines, each with its mass fraction and a note that gives it.</summary>
    public static List<AmineDefinition> Converted(List<AmineDefinition> amines)
    {
        static AmineDefinition With(AmineDefinition amine, Uncertain byMass)
        {
            double? u = amine.MoleFraction?.U is null ? null : byMass.U;
            string shown = u is null ? $"{byMass.Value:0.0000}" : $"{byMass}";
            string note =
                $"{amine.Name} is given as a mole fraction, {amine.MoleFraction?.Value:G6}. "
                + $"With water for the rest, that is a mass fraction of {shown}, which was used.";
            return amine with
            {
                MassFraction = new(byMass.Value, u, Unit.One),
                Note = amine.Note is null ? note : $"{amine.Note} {note}",
            };
        }

        return [.. amines.Zip(ToMass(amines, new InputScope("solvent")), With)];
    }
}
