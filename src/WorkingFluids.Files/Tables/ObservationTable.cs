using Calorimetry.Ingest;

namespace Calorimetry.WorkingFluids.Files;

/// <summary>
/// Measurements on a salt solution. Each row has the salt's mass fraction or molality, a temperature, and any
/// of the solvent's activity, γ± and a pressure. With none of those three, each row is a solubility.
/// </summary>
internal static class ObservationTable
{
    /// <summary>A composition and a temperature.</summary>
    private const int ColumnsOfSolubility = 2;

    public static List<Observation> Read(string path, SaltSolution solution, List<Diagnostic> diagnostics)
    {
        var table = TypedTable.Read(path, diagnostics);
        var fraction = StateColumns.MassFraction(table, solution.Salt.Name);
        var molality = Optional(table, StateColumns.IsMolality);
        var composition = Required(table, fraction ?? molality, "the salt's mass fraction or molality", "w");
        var temperature = Required(table, StateColumns.Temperature(table), "the temperature", "T (K)");
        if (fraction is null)
        {
            StateColumns.CheckHeading(table, composition, "a molality", diagnostics);
        }

        RequireOneSalt(table, solution.Salt);
        double[] w = fraction is null
            ? Array.ConvertAll(Molalities(table, composition, diagnostics), solution.Salt.MassFraction)
            : StateColumns.InSI(table, fraction, StateVariable.MassFraction, diagnostics);
        double[] kelvin = StateColumns.InSI(table, temperature, StateVariable.Temperature, diagnostics);
        var measured = MeasuredColumns(table, solution, diagnostics);
        int[] rows = table.CompleteRows(diagnostics, composition, temperature);
        if (measured.Count == 0)
        {
            RequireNoOtherNumbers(table);
            return [.. rows.Select(row => new Observation(Observed.Solubility, w[row], kelvin[row]))];
        }

        var observations = new List<Observation>();
        foreach (var (kind, column) in measured)
        {
            double[] values =
                kind == Observed.Pressure
                    ? StateColumns.InSI(table, column, StateVariable.Pressure, diagnostics)
                    : Activities(table, column, kind, diagnostics);
            foreach (int row in rows.Where(row => !double.IsNaN(values[row])))
            {
                observations.Add(new(kind, w[row], kelvin[row], values[row]));
            }
        }

        return observations;
    }

    private static List<Measured> MeasuredColumns(
        Table table,
        SaltSolution solution,
        List<Diagnostic> diagnostics
    )
    {
        var activity = Optional(table, IsSolventActivity);
        var gamma = Optional(table, IsActivityCoefficient);
        var pressure = StateColumns.Pressure(table);

        // With nothing else to fit to, γ± is kept, so that the fit can say why it is of no use.
        bool hasOtherData = activity is not null || pressure is not null;
        if (gamma is not null && !solution.Model.IsMolal && hasOtherData)
        {
            string message =
                $"{solution.Name} has no molal activity coefficient, so column {gamma.Quoted} is not used.";
            diagnostics.Add(Diagnostic.Warning("unused-column", message, table.HeaderPlace));
            gamma = null;
        }

        var measured = new List<Measured>();
        if (activity is not null)
        {
            measured.Add(new(Observed.SolventActivity, activity));
        }

        if (gamma is not null)
        {
            measured.Add(new(Observed.MeanActivityCoefficient, gamma));
        }

        if (pressure is not null)
        {
            measured.Add(new(Observed.Pressure, pressure));
        }

        return measured;
    }

    private static bool IsActivityCoefficient(Header header) => header.Has("gamma", "γ", "coefficient");

    private static bool IsSolventActivity(Header header)
    {
        bool saysActivity = header.Has("activity", "aw") || header.NameWords is ["a"];
        return saysActivity && !IsActivityCoefficient(header);
    }

    private static Column? Optional(Table table, Func<Header, bool> fits)
    {
        var found = table.Values(column => fits(column.Header)).PreferringMeasured();
        return found.Count == 0 ? null : table.One(found, "that quantity", found[0].Header.Text);
    }

    /// <summary>A missing column is refused in the words that every table uses.</summary>
    private static Column Required(Table table, Column? column, string what, string example) =>
        column ?? table.One(matches: [], what, example);

    private static double[] Activities(
        Table table,
        Column column,
        Observed kind,
        List<Diagnostic> diagnostics
    )
    {
        string takenAs =
            kind == Observed.SolventActivity ? "the solvent's activity" : "the mean activity coefficient";
        StateColumns.CheckHeading(table, column, takenAs, diagnostics);
        return StateColumns.Ratios(table, column, diagnostics);
    }

    /// <summary>In mol per kg of solvent, which is what a molality with no unit is in.</summary>
    private static double[] Molalities(Table table, Column molality, List<Diagnostic> diagnostics)
    {
        var header = molality.Header;
        bool isPerSolution = CurveHeadings.BasisOf(header) is { Substance: Sense.Solution, IsExplicit: true };
        bool unitFits =
            header.UnitText is null or "m" || header.Unit is { Dimension: Dimension.AmountPerMass, Scale: 1 };
        if (!unitFits || isPerSolution)
        {
            throw new InputException(
                "wrong-unit",
                $"column {molality.Quoted} is not in mol/kg of solvent. Convert it, or give mass fractions.",
                table.HeaderPlace
            );
        }

        return table.WithoutFactor(molality, diagnostics);
    }

    private static void RequireOneSalt(Table table, Salt salt)
    {
        var nameColumns = table.Values(column => column.Kind == CellKind.Text && column.Header.Has("salt"));
        int salts = nameColumns.SelectMany(column => column.Texts).Distinct().Count();
        if (salts > 1)
        {
            throw new InputException(
                "wrong-data",
                $"the table has rows of several salts. Keep only those of {salt.Name}.",
                table.HeaderPlace
            );
        }
    }

    /// <summary>Activities under a heading that is not understood must not pass for solubilities.</summary>
    private static void RequireNoOtherNumbers(Table table)
    {
        if (table.Values(column => column.Kind == CellKind.Number).Count > ColumnsOfSolubility)
        {
            throw new InputException(
                "missing-column",
                $"of the columns {table.ColumnList}, one is not understood. "
                    + "Head it \"activity\", \"gamma\" or \"p (kPa)\"; "
                    + "a table of solubilities has only a composition and a temperature.",
                table.HeaderPlace
            );
        }
    }

    private sealed record Measured(Observed Kind, Column Column);
}
