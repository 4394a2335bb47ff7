using Calorimetry.Fluids;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Reads amines and molar_masses under [solvent].</summary>
internal static class AmineKeys
{
    private const string MolarMasses = "molar_masses";

    /// <summary>Fractions that are meant to add up to one may exceed it by this in binary.</summary>
    private const double RoundingError = 1e-9;

    /// <summary>In kg/mol: from below ammonia's to a small polymer's.</summary>
    private static readonly AllowedRange MolarMassRange = new(Dimension.MolarMass, Low: 0.015, High: 2);

    public static List<AmineDefinition> Read(Section solvent, string key)
    {
        var masses = solvent.Child(MolarMasses);
        if (solvent.Take(key) is { Value: not Section })
        {
            solvent.Refuse(
                key,
                "wrong-value",
                $"{key} must be a table of names and mass fractions, with no quotes around it: "
                    + $"{key} = {{ MEA = 0.30 }}."
            );
            return [];
        }

        var fractions = solvent.Child(key);
        RefuseRepeats(fractions);
        RefuseRepeats(masses);
        var massNames = masses.Entries.Keys.ToLookup(Amine.Identity);
        var read = fractions.Entries.Keys.Select(name =>
            ReadAmine(name, fractions, masses, massNames[Amine.Identity(name)].FirstOrDefault(name))
        );
        var amines = read.OfType<AmineDefinition>().ToList();
        return AreOfOneWhole(amines, solvent, key) && amines.Exists(amine => amine.MoleFraction is not null)
            ? MoleFractions.Converted(amines)
            : amines;
    }

    private static void RefuseRepeats(Section table)
    {
        foreach (var names in table.Entries.Keys.GroupBy(Amine.Identity))
        {
            foreach (string again in names.Skip(1))
            {
                table.Take(again);
                table.Refuse(
                    again,
                    "repeated-amine",
                    $"{Spelling.Quote(names.First())} and {Spelling.Quote(again)} are the same amine. "
                        + "Give it once, or correct one of the names."
                );
            }
        }
    }

    private static bool AreOfOneWhole(List<AmineDefinition> amines, Section solvent, string key)
    {
        int byMole = amines.Count(amine => amine.MoleFraction is not null);
        if (byMole > 0 && byMole < amines.Count)
        {
            solvent.Refuse(
                key,
                "mixed-fractions",
                "some amines are given as mole fractions and others as mass fractions, which is what a plain "
                    + "number or % means. Give all of them by mass, or all in mol%."
            );
            return false;
        }

        if (amines.Sum(amine => amine.MassFraction.Value) > 1 + RoundingError)
        {
            solvent.Refuse(
                key,
                "out-of-range",
                $"the {(byMole > 0 ? "mole" : "mass")} fractions add up to more than 1. "
                    + "Give each amine's fraction of the whole solution."
            );
            return false;
        }

        return true;
    }

    /// <param name="massName">The amine as molar_masses spells it.</param>
    /// <returns>With its fraction as it is stated, by mass or by mole.</returns>
    private static AmineDefinition? ReadAmine(string name, Section fractions, Section masses, string massName)
    {
        bool isUnknown = Amine.Find(name) is null && !masses.Has(massName);
        if (isUnknown && IsAnotherKey(name, fractions.Entries[name]))
        {
            return null;
        }

        var fraction = AmineFraction.Read(fractions, name);
        var statedMass = MolarMassRange.Read(masses, massName);
        if (isUnknown)
        {
            RefuseUnknown(name, fractions);
        }

        if (fraction is null || (statedMass?.Value ?? Amine.Find(name)?.MolarMass) is not { } molarMass)
        {
            return null;
        }

        return new(name, fraction, molarMass, statedMass?.U ?? 0)
        {
            MoleFraction = fraction.Unit.Basis == RatioBasis.Mole ? fraction : null,
            Note = AmineFraction.NoteOn(fractions, name, fraction),
        };
    }

    /// <summary>
    /// A key typed below the heading [solvent.amines] lands among the amines. It is left to be reported as a
    /// key in the wrong place.
    /// </summary>
    private static bool IsAnotherKey(string name, Entry entry)
    {
        bool isSpeltAsAKey = name.All(c => char.IsAsciiLetterLower(c) || c == '_');
        return isSpeltAsAKey && !AmineFraction.LooksLikeOne(entry);
    }

    private static void RefuseUnknown(string name, Section fractions)
    {
        // Given a molar mass, water would count as an amine.
        if (PumpRole.Water.IsNamedBy(Header.Parse(name)))
        {
            string message =
                $"{Spelling.Quote(name)} is no amine. Remove it: water is what the amines leave.";
            fractions.Refuse(name, "unknown-amine", message);
            return;
        }

        string known = string.Join(", ", Amine.All.Select(amine => amine.Abbreviation));
        string quoted = Spelling.Quote(name);
        fractions.Refuse(
            name,
            "unknown-amine",
            $"{quoted} is not one of {known}. Correct the name, or add "
                + $"{MolarMasses} = {{ {quoted} = \"101.19 g/mol\" }} under [solvent] with its own value."
        );
    }
}
