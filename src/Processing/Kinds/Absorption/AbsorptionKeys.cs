using Calorimetry.Enthalpy;
using Calorimetry.Fluids;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <param name="MolarMass">In kg/mol, as its standard uncertainty is.</param>
internal sealed record AmineDefinition(
    string Name,
    Quantity MassFraction,
    double MolarMass,
    double MolarMassU
);

/// <summary>The keys of [solvent] and [limit].</summary>
internal static class AbsorptionKeys
{
    private const string MolarMasses = "molar_masses";

    /// <summary>Fractions that are meant to add up to one may exceed it by this in binary.</summary>
    private const double RoundingError = 1e-9;

    private static readonly AllowedRange MassFractions = new(Dimension.Ratio, Low: 1e-4, High: 1)
    {
        Hint = SuggestFraction,
    };

    /// <summary>In kg/mol: from below ammonia's to a small polymer's.</summary>
    private static readonly AllowedRange MolarMassRange = new(Dimension.MolarMass, Low: 0.015, High: 2);

    public static readonly Setting<IReadOnlyList<AmineDefinition>> Amines = new(
        CalibrationKeys.SolventTable,
        "amines",
        ReadAmines
    )
    {
        DescribesExperiment = true,
    };

    /// <summary>In mol/mol. For the default, see <see cref="CurveAnalysis.UsualLowLoading"/>.</summary>
    public static readonly Setting<double?> LowLoading = new(
        "limit",
        "low_loading",
        new AllowedRange(Dimension.Ratio, Low: 0.01, High: 5).ReadValue
    );

    public static readonly Setting[] All =
    [
        CalibrationKeys.Density,
        Amines,
        CalibrationKeys.Sample,
        LowLoading,
    ];

    private static string SuggestFraction(Quantity written)
    {
        bool mayBePercent = written.Value is > 1 and <= 100;
        string suggestion = mayBePercent
            ? $": write {written.Value / 100:G6}, or \"{written.Value:G6} %\""
            : "";
        return $"A mass fraction is from 0 to 1{suggestion}.";
    }

    private static List<AmineDefinition> ReadAmines(Section solvent, string key)
    {
        var fractions = solvent.Child(key);
        var masses = solvent.Child(MolarMasses);
        var read = fractions.Entries.Keys.Select(name => ReadAmine(name, fractions, masses));
        var amines = read.OfType<AmineDefinition>().ToList();
        if (amines.Sum(amine => amine.MassFraction.Value) > 1 + RoundingError)
        {
            solvent.Refuse(
                key,
                "out-of-range",
                "the mass fractions add up to more than 1. Give each amine's fraction of the whole solution."
            );
        }

        return amines;
    }

    private static AmineDefinition? ReadAmine(string name, Section fractions, Section masses)
    {
        var fraction = MassFractions.Read(fractions, name);
        var statedMass = MolarMassRange.Read(masses, name);
        double? molarMass = statedMass?.Value ?? Amine.Find(name)?.MolarMass;
        if (molarMass is null && !masses.Has(name))
        {
            string known = string.Join(", ", Amine.All.Select(amine => amine.Abbreviation));
            string quoted = Spelling.Quote(name);
            fractions.Refuse(
                name,
                "unknown-amine",
                $"{quoted} is not one of {known}. Correct the name, or add "
                    + $"{MolarMasses} = {{ {quoted} = \"101.19 g/mol\" }} under [solvent] with its own value."
            );
        }

        if (fraction is null || molarMass is null)
        {
            return null;
        }

        return new(name, fraction, molarMass.Value, statedMass?.U ?? 0);
    }
}
