using Calorimetry.Fluids;

namespace Calorimetry.Ingest;

/// <summary>One composition of ethanol + water, with enthalpies in J per mole of mixture.</summary>
/// <param name="X">
/// The mole fraction of ethanol; null where a table with its own reference column has lost it.
/// </param>
/// <param name="Row">Counted from 1 among the table's rows.</param>
internal sealed record MixingRow(
    double? X,
    double Enthalpy,
    double? U,
    double? Reference,
    int Row,
    StatedConditions Conditions
);

/// <summary>
/// Excess enthalpies of ethanol + water: a user's reference, or measured values with or without a reference
/// beside them.
/// </summary>
internal static class MixingTable
{
    /// <summary>In K: enough for 298 to match 298.15, and too little for the next isotherm.</summary>
    private const double SameTemperature = 0.5;

    /// <summary>Any table that has neither a signal nor the flows of two pumps.</summary>
    public static bool Matches(Table table) =>
        table.With(ColumnRole.Signal).Count == 0 && table.With(ColumnRole.Flow).Count < 2;

    /// <param name="kelvin">A table with a temperature column is cut down to its rows at this one.</param>
    /// <param name="measured">The table holds measurements, so a reference may stand beside them.</param>
    public static List<MixingRow> Read(
        Table table,
        double kelvin,
        bool measured,
        List<Diagnostic> diagnostics,
        ColumnUses uses
    )
    {
        uses.Include(table);
        var fraction = FractionColumn(table);
        double[] x = EthanolFractions(table, fraction, diagnostics, uses);

        var enthalpies = table.Values(IsExcessEnthalpy);
        var reference = measured ? enthalpies.Find(c => c.Header.Says(Sense.Reference)) : null;
        var others = enthalpies.FindAll(c => !ReferenceEquals(c, reference));
        var candidates = others
            .Preferring(header => !header.Says(Sense.Calculated))
            .Preferring(header => IsAt(header.Conditions, kelvin));
        string example = measured ? "HE measured (J/mol)" : "HE (J/mol)";
        var enthalpy = table.One(candidates, "the excess enthalpy", example);
        table.NotePassedOver(others.Except(candidates), diagnostics);

        double[] toJoules = ToJoulesPerMole(table, enthalpy, x, diagnostics);
        uses.Take(table, enthalpy, "the excess enthalpy");
        double[]? toReference = reference is null ? null : ToJoulesPerMole(table, reference, x, diagnostics);
        if (reference is not null)
        {
            uses.Take(table, reference, "the reference's excess enthalpy");
        }

        var uncertainties = new UncertaintyColumns(table, diagnostics, uses);
        double[]? u = uncertainties.Of(enthalpy, "the excess enthalpy");
        uncertainties.ReportStrays();
        var unused = table.Values(c => !uses.IsTaken(table, c) && !ConditionColumn.IsComposition(c));
        var measuredRows = RowMarks.MeasuredRows(table, unused, diagnostics);
        var conditions = RowConditions.Of(table, unused, Range.All, loadings: null, diagnostics, uses).Rows;

        MixingRow RowAt(int row) =>
            new(
                X: double.IsNaN(x[row]) ? null : x[row],
                Enthalpy: enthalpy.Values[row] * toJoules[row],
                U: UncertaintyColumns.IfGiven(u?[row] * Math.Abs(toJoules[row])),
                Reference: reference?.Values[row] * toReference?[row],
                Row: row + 1,
                enthalpy.Header.Conditions.Or(conditions[row])
            );

        // With a reference beside it, a measurement can do without its composition.
        bool needsComposition = reference is null || toJoules.Any(double.IsNaN);
        Column[] needed = needsComposition
            ? [enthalpy, reference ?? fraction, fraction]
            : [enthalpy, reference ?? fraction];
        var rows = table
            .CompleteRows(measuredRows, diagnostics, needed)
            .Select(RowAt)
            .Where(row => IsAt(row.Conditions, kelvin))
            .ToList();
        if (rows.Count == 0)
        {
            throw new InputException(
                "no-data",
                $"no row is within 0.5 K of the run's {kelvin:F2} K. Give enthalpies at that temperature.",
                table.HeaderPlace
            );
        }

        return rows;
    }

    /// <summary>True where either temperature is unknown.</summary>
    private static bool IsAt(StatedConditions conditions, double kelvin) =>
        !(Math.Abs((conditions.Temperature?.Value ?? double.NaN) - kelvin) > SameTemperature);

    private static Column FractionColumn(Table table)
    {
        var fractions = table
            .Values(c => c.Kind == CellKind.Number && Fractions.BasisOf(c.Header) is not null)
            .Preferring(header => Fractions.BasisOf(header) == RatioBasis.Mole)
            .Preferring(PumpRole.Ethanol.IsNamedBy);
        return table.One(fractions, "the mole fraction of ethanol", "x ethanol");
    }

    /// <summary>A partial molar enthalpy and a residual are in J/mol too.</summary>
    private static bool IsExcessEnthalpy(Column column) =>
        CurveHeadings.IsEnthalpy(column.Header)
        && !CurveHeadings.IsDifferential(column.Header)
        && !CurveHeadings.IsAnotherEnergy(column.Header);

    /// <summary>The column may be in percent, by mass, and of water.</summary>
    private static double[] EthanolFractions(
        Table table,
        Column column,
        List<Diagnostic> diagnostics,
        ColumnUses uses
    )
    {
        var header = column.Header;
        if (Fractions.BasisOf(header) is not ((RatioBasis.Mole or RatioBasis.Mass) and var basis))
        {
            throw new InputException(
                "wrong-unit",
                $"column {column.Quoted} is not said to be a mole fraction or a mass fraction. "
                    + "Head it \"x ethanol\" if it is by mole, or \"w ethanol\" if by mass; convert "
                    + "a fraction by volume.",
                table.HeaderPlace
            );
        }

        double[] fractions = Statistics.Scaled(
            table.WithoutFactor(column, diagnostics),
            column.Unit?.Scale ?? 1
        );
        table.RequireWithin(column, fractions, low: 0, high: 1, "a fraction is from 0 to 1");
        bool isOfWater = PumpRole.Water.IsNamedBy(header) && !PumpRole.Ethanol.IsNamedBy(header);
        string measure = basis == RatioBasis.Mass ? "mass" : "mole";
        string component = isOfWater ? "water" : "ethanol";
        string takenAs = $"the {measure} fraction of {component}";
        uses.Take(table, column, takenAs);
        table.SayWhatIsAssumed(column, takenAs, Severity.Warning, diagnostics);
        if (!header.Says(Sense.Water | Sense.Ethanol) && header.Has("1", "2"))
        {
            string message =
                $"column {column.Quoted} was taken as {takenAs}. If that component is water, head it so.";
            diagnostics.Add(Diagnostic.Warning("assumed-meaning", message, table.HeaderPlace));
        }

        double[] ofEthanol = isOfWater ? Array.ConvertAll(fractions, water => 1 - water) : fractions;
        return basis == RatioBasis.Mass ? Array.ConvertAll(ofEthanol, MoleFraction) : ofEthanol;
    }

    private static double MoleFraction(double massFraction)
    {
        double ethanol = massFraction / PureFluid.Ethanol.MolarMass;
        double water = (1 - massFraction) / PureFluid.Water.MolarMass;
        return ethanol / (ethanol + water);
    }

    /// <summary>
    /// For each row, to J per mole of mixture. A column headed −HE has its sign turned back.
    /// </summary>
    private static double[] ToJoulesPerMole(
        Table table,
        Column column,
        double[] x,
        List<Diagnostic> diagnostics
    )
    {
        var unit = table.RequireUnit(column, Dimension.MolarEnergy, Dimension.EnergyPerMass);
        table.WithoutFactor(column, diagnostics);
        table.SayWhatIsAssumed(
            column,
            "an excess enthalpy per amount of mixture",
            Severity.Warning,
            diagnostics
        );
        var name = column.Header.Meaning;
        double scale = (name.IsNegated ? -1 : 1) * unit.Scale / name.Factor;
        var (substance, isExplicit) = CurveHeadings.BasisOf(column.Header);
        bool isPerMass = unit.Dimension == Dimension.EnergyPerMass;

        double InAMoleOfMixture(double fraction)
        {
            double ethanol = isPerMass ? fraction * PureFluid.Ethanol.MolarMass : fraction;
            double water = isPerMass ? (1 - fraction) * PureFluid.Water.MolarMass : 1 - fraction;
            return substance switch
            {
                Sense.Ethanol when isExplicit => ethanol,
                Sense.Water when isExplicit => water,
                _ => isPerMass ? ethanol + water : 1,
            };
        }

        return Array.ConvertAll(x, fraction => scale * InAMoleOfMixture(fraction));
    }
}
