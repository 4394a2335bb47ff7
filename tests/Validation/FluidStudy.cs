using Calorimetry.WorkingFluids;

namespace Calorimetry.Validation;

/// <summary>
/// A working-fluid model against its reference table. Errors are model minus reference, in the unit named or
/// in %.
/// </summary>
internal sealed record FluidStudy(string Against, string Unit, IReadOnlyList<double> Errors)
{
    private const string Iapws = "IAPWS 2001";
    private const string Entropy = "kJ/(kg K)";
    private const string Enthalpy = "kJ/kg";
    private const string Percent = "%";

    private const double ZeroCelsius = 273.15;
    private const double PascalPerMillimetreOfMercury = 101325.0 / 760;

    /// <summary>Rounding to these shows the error of an interpolant at its own points as zero.</summary>
    private const int ErrorDecimals = 12;

    /// <summary>By the model's name.</summary>
    public static Dictionary<string, FluidStudy> All
    {
        get
        {
            Comparison[] comparisons =
            [
                .. SaltEntropies(),
                .. AmmoniaWaterSaturated(),
                .. AmmoniaWaterSuperheated(),
                .. TernaryNitrate(),
                .. Solubilities(),
                .. AqueousActivities(),
            ];
            return comparisons.ToDictionary(comparison => comparison.Model, Run);
        }
    }

    public double Rms => Math.Sqrt(Errors.Average(error => error * error));

    public double Worst => Errors.Max(Math.Abs);

    public static List<string[]> Data(string file) => Repository.Rows(DataFile(file));

    /// <summary>The rows of a table, each with its cells by heading.</summary>
    public static List<Row> Rows(string file)
    {
        string[] headings = File.ReadLines(Repository.PathOf(DataFile(file))).First().Split(',');
        return Data(file).ConvertAll(cells => new Row(headings, cells));
    }

    /// <summary>The section of docs/working-fluids.md on the models.</summary>
    public static string Table()
    {
        var studies = All;
        var sections = new List<string>();
        foreach (var models in FluidModel.All.GroupBy(model => (model.Source, model.Corrections)))
        {
            var (source, corrections) = models.Key;
            string title = char.ToUpperInvariant(source[0]) + source[1..];
            var rows = models.Select(model => TableRow(model, studies.GetValueOrDefault(model.Name)));
            string table = Markdown.Table("Model | Coefficients | Range | Measured error", rows);
            sections.Add($"**{title}.** Corrections: {corrections}\n\n{table}");
        }

        return string.Join('\n', sections);
    }

    private static string DataFile(string name) => $"tests/Validation/Data/working-fluids/{name}.csv";

    private static string TableRow(FluidModel model, FluidStudy? study) =>
        $"`{model.Name}` | {model.CoefficientsLabel} | {RangeOf(model)} | {ErrorOf(model, study)}";

    private static string RangeOf(FluidModel model)
    {
        var parts = new List<string>();
        foreach (var input in model.Inputs)
        {
            parts.Add(input.Component is null ? input.Range : $"w({input.Component}) {input.Range}");
        }

        if (model.Limits is not null)
        {
            parts.Add(model.Limits);
        }

        return string.Join("; ", parts);
    }

    private static string ErrorOf(FluidModel model, FluidStudy? study)
    {
        if (study is null)
        {
            return model.Coefficients == Coefficients.Unvalidated ? "no data" : "as its activity or pressure";
        }

        return $"rms {study.Rms:G2}, worst {study.Worst:G2} {study.Unit} "
            + $"({study.Errors.Count} points, {study.Against})";
    }

    private static IEnumerable<Comparison> SaltEntropies()
    {
        static Point Of(Row row) => new(State(row["t_C"], row["w_nh3_kg_per_kg"]), row["s_kJ_per_kgK"]);

        foreach (string model in new[] { "nh3-nascn-entropy", "nh3-lino3-entropy" })
        {
            yield return new(model, "its own table", Entropy, Rows($"njock2022-{model}").Select(Of));
        }
    }

    private static Comparison[] AmmoniaWaterSaturated()
    {
        // Per unit mass fraction of ammonia: the Gibbs functions' zero against that of the IAPWS tables.
        const double EntropyShift = 0.16685;
        const double EnthalpyShift = 34.3;
        const string FromZero = $"{Iapws} from 0 °C";

        static Point Liquid(Row row, string heading, double shift)
        {
            double w = row["w_nh3_liquid_kg_per_kg"];
            return new(State(row["t_C"], w), row[heading] - (shift * w));
        }

        static Point Vapour(Row row) =>
            new(State(row["t_C"], row["w_nh3_vapour_kg_per_kg"]), row["s_vapour_kJ_per_kgK"]);

        var bubble = Rows("tillner-roth-friend1998-bubble");
        var warm = bubble.FindAll(row => row["t_C"] >= 0);
        var entropies = bubble.Select(row => Liquid(row, "s_liquid_kJ_per_kgK", shift: 0));
        var gibbsEntropies = warm.Select(row => Liquid(row, "s_liquid_kJ_per_kgK", EntropyShift));
        var gibbsEnthalpies = warm.Select(row => Liquid(row, "h_liquid_kJ_per_kg", EnthalpyShift));
        return
        [
            new("nh3-h2o-liquid-entropy", Iapws, Entropy, entropies),
            new("nh3-h2o-vapour-entropy", Iapws, Entropy, Rows("tillner-roth-friend1998-dew").Select(Vapour)),
            new("nh3-h2o-gibbs-liquid-entropy", FromZero, Entropy, gibbsEntropies),
            new("nh3-h2o-gibbs-liquid-enthalpy", FromZero, Enthalpy, gibbsEnthalpies),
        ];
    }

    private static Comparison[] AmmoniaWaterSuperheated()
    {
        // Of saturated liquid ammonia at 0 °C in the IAPWS tables, where the Gibbs functions have zero.
        const double EntropyShift = 1.47159;
        const double EnthalpyShift = 343.15;

        static IEnumerable<Point> Points(string heading, double shift)
        {
            foreach (var row in Rows("tillner-roth-friend1998-superheated"))
            {
                double w = row["w_nh3_kg_per_kg"];
                var state = State(row["t_C"], w) with { Pascal = 1000 * row["p_kPa"] };
                yield return new(state, row[heading] - (shift * w));
            }
        }

        return
        [
            new("nh3-h2o-superheated-entropy", Iapws, Entropy, Points("s_kJ_per_kgK", shift: 0)),
            new("nh3-h2o-gibbs-vapour-entropy", Iapws, Entropy, Points("s_kJ_per_kgK", EntropyShift)),
            new("nh3-h2o-gibbs-vapour-enthalpy", Iapws, Enthalpy, Points("h_kJ_per_kg", EnthalpyShift)),
        ];
    }

    private static Comparison[] TernaryNitrate()
    {
        const string Pressure = "p_abs_mmHg_assuming_760_barometer";
        static FluidState StateOf(Row row) => State(row["t_C"], row["salt_wt_pct"] / 100);

        // The report prints 16 here, which has lost a digit.
        static bool IsMisprint(Row row) => row["salt_wt_pct"] == 92.4 && row["t_C"] == 185;

        var pressures = Rows("ally1987-vle")
            .Where(row => row.Text(Pressure).Length > 0 && !IsMisprint(row))
            .Select(row => new Point(StateOf(row), row[Pressure] * PascalPerMillimetreOfMercury));
        var dewPoints = pressures.Select(point => new Point(
            point.State,
            Solvent.Water.DewPoint(point.Reference)
        ));
        var enthalpies = Rows("ally1987-enthalpy")
            .Select(row => new Point(StateOf(row), 1000 * row["h_reported_kJ_per_kg"]));
        return
        [
            new("ternary-nitrate-pressure", "measured", Percent, pressures),
            new("ternary-nitrate-dew-point", "measured", "K", dewPoints),
            new("ternary-nitrate-enthalpy", "the report's", Percent, enthalpies),
            new("ternary-nitrate-enthalpy-refit", "the report's", Percent, enthalpies),
        ];
    }

    private static Comparison[] Solubilities()
    {
        // Each table has a mass fraction, and then what was measured at it.
        static Point Of(string[] cells) => new(new() { MassFraction = cells[0].Number() }, cells[1].Number());

        static Comparison Measured(string model, string table, string unit = "K") =>
            new(model, "measured", unit, Data($"mesones2014-{table}").Select(Of));

        return
        [
            Measured("h2o-lino3-solubility", "h2o-lino3-solubility"),
            Measured("h2o-lino3-liquac-refit-solubility", "h2o-lino3-solubility"),
            Measured("nh3-lino3-solubility", "nh3-lino3-solubility"),
            Measured("nh3-lino3-enrtl-solubility", "nh3-lino3-solubility"),
            Measured("nh3-nascn-solubility", "nh3-nascn-solubility"),
            Measured("nh3-nascn-enrtl-solubility", "nh3-nascn-solubility"),
            Measured("libr-lino3-lii-solubility", "libr-lino3-lii-solubility"),
            Measured("nh3-h2o-naoh-limit", "nh3-h2o-naoh-limit-288K", "kg/kg"),
        ];
    }

    private static Comparison[] AqueousActivities()
    {
        static Point Bromide(Row row) =>
            new(new() { Kelvin = row["T_K"], MassFraction = row["w_libr_kg_per_kg"] }, 1000 * row["p_kPa"]);

        static Point Chloride(Row row) =>
            new(new() { Kelvin = row["T_K"], MassFraction = row["w_licl_kg_per_kg"] }, row["water_activity"]);

        var bromide = Rows("patek-klomfar2006-libr-pressure").Select(Bromide);
        var chloride = Rows("conde2004-licl-water-activity").Select(Chloride);
        return
        [
            new("h2o-libr-enrtl-pressure", "Pátek and Klomfar", Percent, bromide),
            new("h2o-licl-enrtl-activity", "Conde", Percent, chloride),
            AgainstPitzer("h2o-lii-enrtl-activity", "LiI", molarMass: 133.845),
            AgainstPitzer("h2o-lino3-enrtl-activity", "LiNO3", molarMass: 68.946),
            AgainstPitzer("h2o-lino3-liquac-activity", "LiNO3", molarMass: 68.946),
            AgainstPitzer("h2o-lino3-liquac-refit-activity", "LiNO3", molarMass: 68.946),
        ];
    }

    /// <param name="molarMass">In g/mol.</param>
    private static Comparison AgainstPitzer(string model, string salt, double molarMass)
    {
        Point Of(Row row)
        {
            double gramsPerKilogram = row["molality_mol_per_kg"] * molarMass;
            double w = gramsPerKilogram / (1000 + gramsPerKilogram);
            return new(new() { Kelvin = 298.15, MassFraction = w }, row["water_activity"]);
        }

        var rows = Rows("may2011-pitzer-298K").Where(row => row.Text("salt") == salt);
        return new(model, "Pitzer at 298 K", Percent, rows.Select(Of));
    }

    private static FluidState State(double celsius, double w) =>
        new() { Kelvin = celsius + ZeroCelsius, MassFraction = w };

    private static FluidStudy Run(Comparison comparison)
    {
        var model = FluidModel.Find(comparison.Model)!;
        var errors = new List<double>();
        foreach (var (state, reference) in comparison.Points)
        {
            try
            {
                double value = model.Evaluate(state).Value;
                double error =
                    comparison.Unit == Percent
                        ? 100 * ((value / reference) - 1)
                        : Math.Round((value * model.Property.ShownPerSI) - reference, ErrorDecimals);
                errors.Add(error);
            }
            catch (InputException)
            {
                // The tables reach beyond the models' ranges. The tests check how many points are left.
            }
        }

        return new(comparison.Against, comparison.Unit, errors);
    }

    internal sealed record Row(string[] Headings, string[] Cells)
    {
        public double this[string heading] => Text(heading).Number();

        public string Text(string heading) => Cells[Array.IndexOf(Headings, heading)];
    }

    /// <param name="Reference">In the comparison's unit, or in SI where that is %.</param>
    private sealed record Point(FluidState State, double Reference);

    private sealed record Comparison(string Model, string Against, string Unit, IEnumerable<Point> Points);
}
