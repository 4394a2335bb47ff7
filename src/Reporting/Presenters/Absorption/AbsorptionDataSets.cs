using Calorimetry.Fluids;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>
/// A curve and its limit as ThermoML. ThermoML has no loading, so it is written as the amount ratio of CO₂ to
/// a "solvent" that lists the amines alone. Enthalpies are per mole of CO₂, with their thermodynamic sign.
/// </summary>
internal static class AbsorptionDataSets
{
    private const string Loading = "Amount ratio of solute to solvent";

    public static IEnumerable<ThermoMLDataSet> Of(NamedResult run, ThermoMLCompounds compounds)
    {
        if (run.Result.SolubilityLimit is not { } limit)
        {
            yield break;
        }

        var mixture = MixtureOf(run, compounds);
        yield return Enthalpies(run.Result.Points ?? [], mixture);
        if (limit.Measured is { } found)
        {
            yield return Solubility(found, mixture);
        }
    }

    private static Mixture MixtureOf(NamedResult run, ThermoMLCompounds compounds)
    {
        var co2 = compounds.Include("carbon dioxide", "CO2");
        var water = compounds.Include("water", "H2O");
        var stated = run.Result.Solvent?.Amines ?? [];
        if (stated.Count == 0)
        {
            var unnamed = compounds.Include($"the amine of {run.Name}");
            return new Mixture(co2, [unnamed], water, MassFractions: []);
        }

        var amines = stated.Select(amine => IncludeAmine(compounds, amine.Name)).ToList();
        ThermoMLCompound[] solvent = [.. amines, water];
        var fractions = stated.Select(
            (amine, i) => new ThermoMLMassFraction(amines[i], amine.MassFraction, solvent)
        );
        return new Mixture(co2, amines, water, [.. fractions]);
    }

    private static ThermoMLCompound IncludeAmine(ThermoMLCompounds compounds, string name)
    {
        var known = Amine.Find(name);
        return compounds.Include(known?.Name ?? name, known?.Formula);
    }

    private static ThermoMLDataSet Enthalpies(IReadOnlyList<RunPoint> points, Mixture mixture)
    {
        var property = new ThermoMLProperty(
            Group: "ExcessPartialApparentEnergyProp",
            Name: "Molar enthalpy of solution, kJ/mol",
            Method: "Flow calorimetry, per mole of CO2 supplied"
        )
        {
            Solute = mixture.Co2,
            Solvent = [.. mixture.Amines, mixture.Water],
        };
        List<ThermoMLValue> values = [];
        foreach (var point in points.OrderBy(point => point.Loading?.Value))
        {
            if (point is { Loading: { } loading, EnthalpyPerCo2: { } enthalpy, Outlier: false })
            {
                values.Add(new ThermoMLValue(enthalpy, Variable: loading));
            }
        }

        return new ThermoMLDataSet(mixture.Components, property, values)
        {
            MassFractions = mixture.MassFractions,
            Variable = new ThermoMLVariable(Loading, mixture.Co2, mixture.Amines),
        };
    }

    private static ThermoMLDataSet Solubility(Measured limit, Mixture mixture)
    {
        var property = new ThermoMLProperty(
            Group: "CompositionAtPhaseEquilibrium",
            Name: Loading,
            Method: "Flow calorimetry, from the corner of the enthalpy curve"
        )
        {
            Solute = mixture.Co2,
            Solvent = mixture.Amines,
        };
        return new ThermoMLDataSet(mixture.Components, property, [new ThermoMLValue(limit)])
        {
            MassFractions = mixture.MassFractions,
            HasGasPhase = true,
        };
    }

    private sealed record Mixture(
        ThermoMLCompound Co2,
        IReadOnlyList<ThermoMLCompound> Amines,
        ThermoMLCompound Water,
        IReadOnlyList<ThermoMLMassFraction> MassFractions
    )
    {
        public ThermoMLCompound[] Components => [Co2, .. Amines, Water];
    }
}
