using Calorimetry.Ingest;
using CsCheck;

namespace Calorimetry.Tests;

/// <summary>
/// Tables with generated headings, units and further columns. The generator knows what each column holds, so
/// a table has to give the values that it was made from, or a refusal that names a column which deserves one.
/// </summary>
public class HeadingLawTests
{
    private const double Co2KilogramsPerMole = 0.0440098;
    private const double RelativeU = 0.02;

    /// <summary>A factor by which a column that is not the quantity differs from it.</summary>
    private const double Wrong = 1.3;

    private static readonly Gen<Notation> Notations =
        from division in AnyOf(
            "{0}/{1}",
            "{0} / {1}",
            "{0} per {1}",
            "{0}·({1})⁻¹",
            "{0} ({1})-1",
            "{0}/({1})",
            "{0}*({1})^-1"
        )
        from glue in AnyOf(" ", " of ", "", "-", "_")
        from frame in AnyOf(
            "{0} ({1})",
            "{0}({1})",
            "{0} [{1}]",
            "{0}/({1})",
            "{0} / {1}",
            "{0}, {1}",
            "{0} {1}"
        )
        select new Notation(division, glue, frame);

    private static readonly Gen<Generated> LoadingColumns =
        from name in AnyOf(
            "loading",
            "α",
            "alpha",
            "CO2 loading",
            "Loading exp",
            "taux de charge",
            "α meas",
            "Beladung",
            "rich loading",
            "loading Lyon"
        )
        from above in AnyOf(
            new Term("mol", 1),
            new Term("mol", 1),
            new Term("mol", 1),
            new Term("mmol", 1e-3),
            new Term("kmol", 1e3),
            new Term("g", 1e-3 / Co2KilogramsPerMole)
        )
        from below in AnyOf("mol", "mol", "mol", "mol", "mole", "mol", "kg", "g", "L", "dm3")
        from substance in AnyOf("", "", "amine", "amine", "MEA", "MDEA", "amine", "solution", "H2O")
        from ofCo2 in Gen.Bool
        from notation in Notations
        let isMolar = below.StartsWith("mol", StringComparison.Ordinal)
            && substance is not ("solution" or "H2O")
        let heading = notation.Write(name, above.Symbol, ofCo2 ? "CO2" : "", below, substance)
        select new Generated(
            heading,
            Tables.Loadings.Select(value => value / above.InBase * (isMolar ? 1 : Wrong)),
            MayBeRefused: !isMolar
        )
        {
            IsMassOfCo2 = above.Symbol == "g",
        };

    private static readonly Gen<Generated> EnthalpyColumns =
        from name in AnyOf(
            "H",
            "−ΔsolH",
            "ΔHabs",
            "-dH",
            "Enthalpy",
            "heat of absorption in MEA",
            "Q",
            "H exp",
            "Hint",
            "H at 313 K",
            "H 30 % MEA",
            "H rig2"
        )
        from qualifier in Gen.Frequency(
            (8, Gen.Const("")),
            (1, AnyOf(" diff", " (differential)", " partial", " x 1000"))
        )
        from above in AnyOf(new Term("kJ", 1), new Term("J", 1e-3), new Term("kcal", 4.184))
        from below in AnyOf("mol", "mol", "mol", "mol", "kg", "g")
        from substance in AnyOf("amine", "MEA", "CO2", "CO₂", "CO2", "amine", "solution")
        from sign in AnyOf(1, -1)
        from notation in Notations
        let isPerCo2 = substance.StartsWith("CO", StringComparison.Ordinal)
        let isSound = qualifier.Length == 0 && (isPerCo2 || (below == "mol" && substance != "solution"))
        let moles = below switch
        {
            "kg" => 1 / Co2KilogramsPerMole,
            "g" => 1e-3 / Co2KilogramsPerMole,
            _ => 1,
        }
        let heats = Tables.Heats().Zip(Tables.Loadings, (heat, loading) => isPerCo2 ? heat / loading : heat)
        select new Generated(
            notation.Write(name + qualifier, above.Symbol, "", below, substance),
            heats.Select(heat => sign * heat * moles / above.InBase * (isSound ? 1 : Wrong)),
            MayBeRefused: !isSound
        );

    /// <summary>Each gives every loading a standard uncertainty of <see cref="RelativeU"/> of it.</summary>
    private static readonly Gen<Generated> LoadingUncertainties =
        from subject in AnyOf("α", "loading", "alpha")
        from mark in AnyOf(
            new Mark("u({0}) (mol/mol)", 1, false),
            new Mark("U({0}) (mol/mol)", 2, false),
            new Mark("u({0}) (mmol/mol), k = 3", 3000, false),
            new Mark("2σ({0}) [mol/mol]", 2, false),
            new Mark("{0} sd (mol/mol)", 1, false),
            new Mark("ur({0})", 1, true),
            new Mark("u_r({0})", 1, true),
            new Mark("Ur({0})", 2, true),
            new Mark("u({0})/{0}", 1, true),
            new Mark("100 ur({0})", 100, true),
            new Mark("u({0}) (%)", 100, true),
            new Mark("U({0})/%", 200, true),
            new Mark("relative uncertainty of {0}", 1, true)
        )
        select new Generated(
            mark.Format.Replace("{0}", subject, StringComparison.Ordinal),
            Tables.Loadings.Select(loading => RelativeU * mark.Factor * (mark.IsRelative ? 1 : loading))
        );

    private static readonly Gen<Generated> OtherColumns = AnyOf(
        Constant("T (K)", 313.15),
        Constant("p/MPa", 0.5),
        Constant("w", 0.3),
        Constant("u(T)", 0.03),
        Constant("δp", 0.01),
        Constant("u(p) (bar)", 0.05),
        Constant("room (°C)", 21),
        Constant("lean loading", 0),
        Constant("flow (mL/min)", 0.1),
        Misleading("H calc (kJ/mol amine)", Tables.Heats()),
        Misleading("Hmodel/(kJ/mol MEA)", Tables.Heats()),
        Misleading("H lit. (kJ/mol amine)", Tables.Heats()),
        Misleading("ΔG (kJ/mol amine)", Tables.Heats()),
        Misleading("dH/dα (kJ/mol CO2)", Tables.Heats()),
        Misleading("Cp (J/mol/K)", Tables.Heats()),
        Misleading("α calc", Tables.Loadings),
        Misleading("x CO2", Tables.Loadings),
        Misleading("loading time (min)", Tables.Loadings),
        Misleading("CO2 (mol/kg)", Tables.Loadings),
        Misleading("ln α", Tables.Loadings),
        Misleading("pH", Tables.Loadings),
        Misleading("residual (kJ/mol)", Tables.Heats()),
        Misleading("H second (kJ/mol amine)", Tables.Heats()) with
        {
            MayBeRefused = true,
        },
        Misleading("loading second", Tables.Loadings) with
        {
            MayBeRefused = true,
        }
    );

    [Fact]
    public void A_curve_gives_its_own_values_or_a_refusal_that_names_the_column()
    {
        var tables =
            from loading in LoadingColumns
            from enthalpy in EnthalpyColumns
            from u in LoadingUncertainties.Array[0, 1]
            from others in OtherColumns.Array[0, 3]

            // Beside a column that is plainly something else, a doubtful one is rightly used, with a warning.
            // A second loading with a second enthalpy would rightly be a second series.
            let rivals = others
                .DistinctBy(other => other.MayBeRefused ? "" : other.Heading)
                .Where(other => !other.MayBeRefused || !enthalpy.MayBeRefused)
            let inOwnUnit = u.Select(own =>
                own with
                {
                    MayBeRefused = loading.IsMassOfCo2 && own.Heading.Contains("mol/mol"),
                }
            )
            from order in Shuffled([loading, enthalpy, .. inOwnUnit, .. rivals])
            select (Columns: order, Loading: loading, Enthalpy: enthalpy, HasU: u.Length > 0);
        int read = 0;
        int refused = 0;

        Law.HoldsFor(tables, table =>
        {
            List<CurveRow> rows;
            try
            {
                rows = Tables.Curve([], Array.ConvertAll(table.Columns, column => column.Invented));
            }
            catch (InputException refusal)
            {
                NamesACulprit(refusal, table.Columns);
                refused++;
                return;
            }

            string headings = string.Join(" | ", table.Columns.Select(column => column.Heading));
            bool Agrees(double expected, double? actual) =>
                Math.Abs((actual ?? 0) - expected) <= 1e-5 * expected;
            Assert.True(
                rows.Count == Tables.Loadings.Length && rows.DistinctBy(row => row.Conditions).Count() == 1,
                headings
            );
            foreach (var (row, loading, heat) in rows.Zip(Tables.Loadings, Tables.Heats()))
            {
                Assert.True(Agrees(loading, row.Loading) && Agrees(heat, row.Heat), headings);
                Assert.True(
                    Agrees(table.HasU ? RelativeU * loading : 0, row.LoadingU) && row.HeatU is null,
                    headings
                );
            }

            read++;
        });

        Assert.True(read > refused / 5 && refused > read / 5, $"{read} were read and {refused} refused.");
    }

    [Fact]
    public void A_log_gives_its_own_flow_of_gas_or_a_refusal_that_names_the_column()
    {
        // In kg/m³ at 273.15 K and 1 atm (Span and Wagner 1996), and in the pump.
        const double NormalDensity = 1.9768;
        const double PumpDensity = 18.7;
        double[] gramsPerMinute = [0.002, 0.004, 0.006];
        var flows =
            from name in AnyOf("Flow B", "CO2 flow B", "Débit B", "flow_B", "Pump B rate")
            from amount in AnyOf(
                new Term("mL", PumpDensity * 1e-3),
                new Term("µL", PumpDensity * 1e-6),
                new Term("cm3", PumpDensity * 1e-3),
                new Term("mln", NormalDensity * 1e-3),
                new Term("NL", NormalDensity),
                new Term("g", 1),
                new Term("mg", 1e-3),
                new Term("mmol", Co2KilogramsPerMole),
                new Term("cm3(STP)", 0),
                new Term("scc", 0),
                new Term("lb", 0)
            )
            from time in AnyOf(new Term("min", 1), new Term("h", 60), new Term("s", 1.0 / 60))
            from qualifier in Gen.Frequency((6, Gen.Const("")), (1, AnyOf(" STP", " standard", " NTP")))
            from notation in Notations
            let isOpen = amount.InBase == 0
                || (qualifier.Length > 0 && amount.Symbol is "mL" or "µL" or "cm3")
            select new Generated(
                notation.Write(name + qualifier, amount.Symbol, "", time.Symbol, ""),
                gramsPerMinute.Select(grams => isOpen ? grams : grams * time.InBase / amount.InBase),
                isOpen
            );
        var others = AnyOf(
                "Flow A (mL/min)",
                "Mass flow g/min",
                "Sample interval (s)",
                "Flow B setpoint (mL/min)",
                "u(flow B) (mL/min)",
                "Strokes/min",
                "Ramp K/min"
            )
            .Select(heading => new Generated(heading, [7, 7, 7]));
        var logs =
            from flow in flows
            from extra in others.Array[0, 3]
            from order in Shuffled([
                new("Time (min)", [0, 1, 2]),
                flow,
                .. extra.DistinctBy(column => column.Heading),
            ])
            select order;

        Law.HoldsFor(logs, columns =>
        {
            var table = TableTests.Read(
                Tables.Text(Array.ConvertAll(columns, column => column.Invented)),
                TableUse.Log
            );
            try
            {
                var log = PumpLog.From(
                    [table],
                    new([], table.Options, default),
                    new(PumpRole.Co2),
                    "B",
                    [],
                    new()
                );
                double density = log.Reference?.Co2Density ?? PumpDensity;
                Assert.Equal([0, 60, 120], log.Clock.Seconds);
                Assert.True(
                    gramsPerMinute
                        .Zip(log.Flow!)
                        .All(pair => Math.Abs((pair.Second * density / 1000 / pair.First) - 1) < 1e-4),
                    table.ColumnList
                );
            }
            catch (InputException refusal)
            {
                NamesACulprit(refusal, columns);
            }
        });
    }

    private static void NamesACulprit(InputException refusal, Generated[] columns) =>
        Assert.True(
            columns.Any(column =>
                column.MayBeRefused
                && refusal.Message.Contains(Spelling.Quote(column.Heading), StringComparison.Ordinal)
            ),
            $"{string.Join(" | ", columns.Select(column => column.Heading))}: {refusal.Message}"
        );

    private static Gen<T> AnyOf<T>(params T[] choices) =>
        Gen.Int[0, choices.Length - 1].Select(index => choices[index]);

    private static Gen<Generated[]> Shuffled(Generated[] columns) => Gen.Shuffle(columns);

    private static Generated Constant(string heading, double value) =>
        new(heading, Tables.Loadings.Select(_ => value));

    private static Generated Misleading(string heading, double[] like) =>
        new(heading, like.Select(value => value * Wrong));

    /// <param name="MayBeRefused">It is not the quantity, cannot be converted, or competes with it.</param>
    private sealed record Generated(string Heading, IEnumerable<double> Values, bool MayBeRefused = false)
    {
        public bool IsMassOfCo2 { get; init; }

        public Invented Invented => Invented.Of(Heading, Values);

        public override string ToString() => Heading;
    }

    private sealed record Term(string Symbol, double InBase);

    private sealed record Mark(string Format, double Factor, bool IsRelative);

    /// <param name="Glue">Between a unit and what it is of.</param>
    private sealed record Notation(string Division, string Glue, string Frame)
    {
        public string Write(string name, string above, string aboveOf, string below, string belowOf)
        {
            string Of(string unit, string substance) =>
                substance.Length == 0 ? unit : unit + Glue + substance;
            return Fill(Frame, name, Fill(Division, Of(above, aboveOf), Of(below, belowOf)));
        }

        private static string Fill(string format, string first, string second) =>
            string.Format(System.Globalization.CultureInfo.InvariantCulture, format, first, second);
    }
}
