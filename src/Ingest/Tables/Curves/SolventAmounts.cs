namespace Calorimetry.Ingest;

/// <summary>
/// What run.toml says of a solvent, by which values per mass or volume become values per mole.
/// </summary>
/// <param name="AmineContent">In mol of amine per kg of solvent.</param>
/// <param name="MassFraction">Of all its amines.</param>
/// <param name="Density">In kg/m³; null where none is given.</param>
internal sealed record SolventAmounts(double AmineContent, double MassFraction, double? Density)
{
    /// <summary>The moles of amine that go with one SI unit of what a column is divided by.</summary>
    /// <param name="solvent">Null where no run describes it.</param>
    /// <param name="wanted">The unit to convert to by hand: "mol/mol".</param>
    /// <exception cref="InputException">Something that is needed for that is not known.</exception>
    public static double AminePerUnit(
        Table table,
        Column column,
        SolventAmounts? solvent,
        string wanted,
        List<Diagnostic> diagnostics
    )
    {
        var header = column.Header;
        var per = header.Expression?.Denominator?.Unit.Dimension ?? Dimension.Amount;
        var (substance, isExplicit) = CurveHeadings.BasisOf(header);
        substance = isExplicit ? substance : Sense.None;
        InputException Refusal(string cause) =>
            new(
                "wrong-unit",
                $"column {column.Quoted} {cause}. In a copy, convert it to {wanted}, and head it so.",
                table.HeaderPlace
            );
        void Assume(string assumption) =>
            diagnostics.Add(
                Diagnostic.Warning(
                    "assumed-meaning",
                    $"in column {column.Quoted}, {assumption}. If it is not, convert the column to "
                        + $"{wanted} in a copy.",
                    table.HeaderPlace
                )
            );

        if (per == Dimension.Amount)
        {
            if (
                header.Meaning.Per.Any(word =>
                    Unit.Parse(word) is { Dimension: Dimension.Mass or Dimension.Volume }
                )
            )
            {
                throw Refusal("is said to be per mass or volume, which its unit does not bear out");
            }

            if (substance == Sense.Solvent)
            {
                Assume("a mole of solvent was taken to be a mole of the amine alone, without its water");
            }

            return substance is Sense.None or Sense.Amine or Sense.Solvent
                ? 1
                : throw Refusal("is per mole of something other than the amine");
        }

        // A mole of "MEA(aq)" or of "30 % MEA" is a mole of MEA, but a kilogram of it is one of the solution.
        bool isDissolved =
            header.Has("aq", "aqueous", "aqueuse", "acuosa")
            || header.Conditions is not { MassFraction: null, Other: null };
        if (substance == Sense.Amine && isDissolved)
        {
            substance = Sense.Solution;
        }

        if (solvent is null)
        {
            string lacking = table.Options.Section is null
                ? "only a run's run.toml gives"
                : "amines under [solvent] would give";
            throw Refusal(
                "has a unit per mass or volume, and converting it takes the solvent's composition, "
                    + $"which {lacking}"
            );
        }

        if (per == Dimension.Volume && substance is Sense.None or Sense.Solvent or Sense.Solution)
        {
            double density = solvent.Density
                ?? throw Refusal("has a unit per volume, and run.toml gives no density under [solvent]");
            Assume("the volume was taken to be that of the aqueous amine before it absorbs CO₂");
            return solvent.AmineContent * density;
        }

        if (per == Dimension.Mass && substance is Sense.Solvent or Sense.Solution)
        {
            Assume("the mass was taken to be that of the aqueous amine before it absorbs CO₂");
            return solvent.AmineContent;
        }

        return (per, substance) switch
        {
            (Dimension.Mass, Sense.Amine) => solvent.AmineContent / solvent.MassFraction,
            (Dimension.Mass, Sense.Water) when solvent.MassFraction < 1 => solvent.AmineContent
                / (1 - solvent.MassFraction),
            _ => throw Refusal(
                "has a unit that does not say whether it is per mass of amine, of water or of solution"
            ),
        };
    }
}
