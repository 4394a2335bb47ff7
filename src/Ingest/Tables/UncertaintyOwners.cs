namespace Calorimetry.Ingest;

/// <summary>
/// Finds whose uncertainty each such column of a table is. Its heading decides; its place counts only among
/// the columns that the heading allows.
/// </summary>
internal sealed class UncertaintyOwners
{
    /// <summary>
    /// What an uncertainty and its values have to agree in, if the uncertainty mentions it.
    /// </summary>
    private const Sense Distinguishing =
        Sense.Calculated
        | Sense.Reference
        | Sense.Differential
        | Sense.Baseline
        | Sense.Lean
        | Sense.Transformed
        | Sense.Deviation
        | Sense.OtherProcess;

    private readonly Table table;
    private readonly List<(Column Uncertainty, Column? Owner)> pairs;

    public UncertaintyOwners(Table table)
    {
        this.table = table;
        var uncertainties = table.Columns.Where(column =>
            column.Header.IsUncertainty && HoldsNumbers(column) && !table.SignalCandidates().Contains(column)
        );
        pairs = [.. uncertainties.Select(column => (column, OwnerOf(column)))];
    }

    /// <summary>Those with no owner, but for those of a state that the table does not list: u(T).</summary>
    public IEnumerable<Column> Strays =>
        pairs
            .Where(pair => pair.Owner is null)
            .Select(pair => pair.Uncertainty)
            .Where(column =>
                SubjectOf(column) is not (Sense.Temperature or Sense.Pressure or Sense.Fraction or Sense.Flow)
            );

    public List<Column> ColumnsOf(Column values) =>
        [.. pairs.Where(pair => ReferenceEquals(pair.Owner, values)).Select(pair => pair.Uncertainty)];

    private static bool HoldsNumbers(Column column) =>
        column.Kind == CellKind.Number && (column.BadCount > 0 || column.Values.Any(double.IsFinite));

    /// <summary>The quantity that a heading names, by a word, a unit or a symbol.</summary>
    private static Sense SubjectOf(Column column)
    {
        var header = column.Header;
        if (CurveHeadings.IsLoading(header))
        {
            return Sense.Loading;
        }

        if (CurveHeadings.IsEnthalpy(header))
        {
            return Sense.Enthalpy;
        }

        return (ColumnRoles.QuantityOf(column), header.Meaning.Symbol) switch
        {
            (ColumnRole.Temperature, _) or (ColumnRole.Other, "t") => Sense.Temperature,
            (ColumnRole.Pressure, _) or (ColumnRole.Other, "p") => Sense.Pressure,
            (ColumnRole.Flow, _) => Sense.Flow,
            (ColumnRole.Signal, _) or (ColumnRole.Other, "s") => Sense.Signal,
            _ when header.Says(Sense.Density) || header.Unit?.Dimension == Dimension.Density => Sense.Density,
            _ when Fractions.BasisOf(header) is not null => Sense.Fraction,
            _ => Sense.None,
        };
    }

    private static bool CouldOwn(Column values, Column uncertainty)
    {
        var (own, subject) = (values.Header, uncertainty.Header);
        bool unitFits =
            subject.Unit is null or { IsPercent: true }
            || own.Unit is null
            || subject.Unit.Dimension == own.Unit.Dimension;
        var said = subject.Meaning.Senses & Distinguishing;
        bool qualifiersFit = (own.Meaning.Senses & said) == said;
        bool conditionsFit =
            subject.Conditions == StatedConditions.None || subject.Conditions == own.Conditions;
        return unitFits && qualifiersFit && conditionsFit && BasisFits(own, subject);
    }

    private static bool BasisFits(Header own, Header subject)
    {
        var ofValues = CurveHeadings.BasisOf(own).Substance;
        var ofUncertainty = CurveHeadings.BasisOf(subject).Substance;
        return !CurveHeadings.IsEnthalpy(own)
            || ofValues == ofUncertainty
            || ofValues == Sense.None
            || ofUncertainty == Sense.None;
    }

    private static bool SubjectFits(Column values, Column uncertainty)
    {
        var subject = SubjectOf(uncertainty);
        if (subject != Sense.None)
        {
            return subject == SubjectOf(values);
        }

        // Of a quantity that we do not know, such as u(y), only a column of that name.
        string[] naming = NamingWords(uncertainty.Header);
        bool isLoadingInMoles = uncertainty.Unit is { Basis: RatioBasis.Mole } && naming.Length == 0;
        return isLoadingInMoles
            ? SubjectOf(values) == Sense.Loading
            : naming.All(values.Header.Words.Contains);
    }

    private static string[] NamingWords(Header header) =>
        [
            .. header.Meaning.Words.Where(word =>
                Lexicon.Find(word) != Sense.None && !word.All(char.IsAsciiDigit)
            ),
        ];

    private Column? OwnerOf(Column uncertainty)
    {
        int at = table.IndexOf(uncertainty);
        bool HoldsValues(Column column) => !column.Header.IsUncertainty && HoldsNumbers(column);
        var onTheLeft = table.Columns.Take(at).Where(HoldsValues).Reverse().ToList();
        var onTheRight = table.Columns.Skip(at + 1).Where(HoldsValues);

        // With nothing in its heading to go by, it can only be that of the values before it.
        bool namesNothing =
            uncertainty.Unit is null or { IsPercent: true } && NamingWords(uncertainty.Header).Length == 0;
        var candidates =
            namesNothing && SubjectOf(uncertainty) == Sense.None
                ? onTheLeft.Take(1)
                : onTheLeft.Concat(onTheRight);
        var possible = candidates.Where(values => SubjectFits(values, uncertainty)).ToList();

        // "α, H exp, H calc, u(H)" is about the measurement.
        var said = uncertainty.Header.Meaning.Senses & Distinguishing;
        return possible
            .Preferring(own => (own.Meaning.Senses & Distinguishing) == said)
            .Find(values => CouldOwn(values, uncertainty));
    }
}
