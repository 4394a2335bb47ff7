using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>Finds the loadings of a curve, and brings them to moles of CO₂ per mole of amine.</summary>
internal static class LoadingColumn
{
    public const string Example = "loading (mol/mol)";

    private const string Wanted = "mol/mol (moles of CO₂ per mole of amine)";

    /// <summary>
    /// Those named as a loading, or else those in mol/mol: one for each series that has its own.
    /// </summary>
    public static List<Column> Candidates(Table table, List<Diagnostic> diagnostics)
    {
        static bool IsNamedSo(Column column) =>
            CurveHeadings.IsLoading(column.Header)
            && !column.Header.Says(Sense.Deviation | Sense.Transformed | Sense.Differential);
        static bool IsMolesOfCo2(Column column) =>
            column.Unit is { Basis: RatioBasis.Mole, IsPercent: false }
            && Fractions.BasisOf(column.Header) is null or RatioBasis.Mole
            && !column.Header.Says(Sense.Fraction)
            && column.Header.Meaning.Symbol is not ("x" or "y");

        table.RefuseIfOnlyEmpty(IsNamedSo);
        var named = table.Values(IsNamedSo);
        var numeric = named.FindAll(column => column.Kind == CellKind.Number);
        if (numeric.Count == 0)
        {
            numeric = table.Values(IsMolesOfCo2);
        }

        var measured = (numeric.Count > 0 ? numeric : named)
            .Preferring(header => !header.Says(Sense.Lean))
            .PreferringMeasured();
        var chosen = measured.Preferring(header =>
            header.UnitText is null || header.Unit is { Basis: RatioBasis.Mole, IsPercent: false }
        );
        if (chosen is [var only] && only.IsDoubtfulAmong(measured))
        {
            throw table.NotOneColumn(measured, "the loading", Example);
        }

        table.NotePassedOver(numeric.Except(chosen), diagnostics);
        return chosen;
    }

    /// <summary>What the numbers of the column, as they are written, have to be multiplied by.</summary>
    public static double ToMolPerMol(
        Table table,
        Column column,
        SolventAmounts? solvent,
        List<Diagnostic> diagnostics
    )
    {
        var header = column.Header;
        if (header.Meaning.HasDoubtfulFactor)
        {
            throw table.DoubtfulFactor(column);
        }

        if ((WhyNotALoading(header) ?? WhatARemarkSays(table, header)) is { } cause)
        {
            string message =
                $"column {column.Quoted} {cause}. In a copy, convert it to {Wanted}, and head it "
                + $"\"{Example}\".";
            throw new InputException("wrong-unit", message, table.HeaderPlace);
        }

        bool isMassOfCo2 = header.Expression?.Numerator?.Unit.Dimension == Dimension.Mass;
        double amine = SolventAmounts.AminePerUnit(table, column, solvent, Wanted, diagnostics);
        double co2 = isMassOfCo2 ? 1 / PureFluid.CarbonDioxide.MolarMass : 1;
        table.SayWhatIsAssumed(column, "moles of CO₂ per mole of amine", Severity.Warning, diagnostics);
        table.WarnIfNotMeasured(column, diagnostics);
        return (column.Unit?.Scale ?? 1) / header.Meaning.Factor * co2 / amine;
    }

    /// <summary>A heading with no unit may have it in the title: "Loadings in g CO2 per g amine".</summary>
    private static string? WhatARemarkSays(Table table, Header header)
    {
        static bool GivesAnotherUnit(Remark remark)
        {
            string[] words = Header.WordsOf(remark.Text.Replace("/", " per ", StringComparison.Ordinal));
            var afterTheName = words
                .SkipWhile(word => Lexicon.Find(word) != Sense.Loading)
                .TakeWhile(word => word is not ("h" or "kj" or "j" or "enthalpy"));
            return afterTheName
                .Zip(afterTheName.Skip(1))
                .Any(pair =>
                    pair is ("per" or "par" or "por" or "pro", "g" or "kg" or "l" or "gram" or "dm")
                );
        }

        var found = header.UnitText is null ? table.Remarks.FirstOrDefault(GivesAnotherUnit) : null;
        return found is null
            ? null
            : $"has no unit, and line {found.Line} speaks of loadings per mass or volume";
    }

    private static string? WhyNotALoading(Header header)
    {
        // Unknown words in brackets are a remark, unless they could be a unit.
        bool unitIsUnknown =
            header is { Unit: null, UnitText: { } text }
            && (
                text.AsSpan().ContainsAny('/', '%')
                || Spelling.Fold(text).Contains("-1", StringComparison.Ordinal)
                || text is "ppm" or "M" or "m"
            );
        if (unitIsUnknown)
        {
            return "has a unit that is not understood";
        }

        // A cell that is only shown as a percentage holds the plain ratio.
        if (header is { Unit.IsPercent: true, UnitText: not null } || header.Says(Sense.Fraction))
        {
            return "is a percentage or a fraction, of a whole that is not known";
        }

        if (header.Expression?.Numerator is not { } numerator)
        {
            bool isByMassOrVolume =
                header.Says(Sense.ByMass | Sense.ByVolume | Sense.Concentration | Sense.Normalised)
                || header.Text.Contains("w/w", StringComparison.OrdinalIgnoreCase);
            return isByMassOrVolume ? "is said to be by mass or volume, and has no unit" : null;
        }

        bool isOfCo2 = CurveHeadings.FirstSubstance(numerator.Of) is Sense.None or Sense.Co2;
        if (!isOfCo2 || numerator.Unit.Dimension == Dimension.Volume)
        {
            return "has a unit that does not count moles or a mass of CO₂";
        }

        // Some count a diamine twice.
        bool isPerGroup =
            header.Has("alkalinity", "alk", "equiv", "equivalent", "nitrogen", "group", "groups")
            || header.Expression.Denominator?.Of is ["n"];
        return isPerGroup
            ? "is per mole of amino groups, which differs from per mole of amine for a diamine"
            : null;
    }
}
