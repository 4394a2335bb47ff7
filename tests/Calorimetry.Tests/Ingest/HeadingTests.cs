using Calorimetry.Ingest;

namespace Calorimetry.Tests;

/// <summary>What single headings are taken to mean.</summary>
public class HeadingTests
{
    private readonly List<Diagnostic> diagnostics = [];

    [Theory]
    [InlineData("α / mol CO2·(mol amine)−1", 1)]
    [InlineData("α (mol CO₂)/(mol MEA)", 1)]
    [InlineData("mol CO2/mol amine", 1)]
    [InlineData("nCO2/nMEA", 1)]
    [InlineData("α (-)", 1)]
    [InlineData("αᵃ", 1)]
    [InlineData("100 α", 100)]
    [InlineData("10³ α", 1000)]
    public void A_loading_that_is_all_understood_is_read_with_no_remark(string heading, double factor)
    {
        var rows = Tables.Curve(
            diagnostics,
            Invented.Of(heading, Tables.Loadings.Select(value => factor * value)),
            Tables.Enthalpy
        );

        Assert.Equal(Tables.Loadings, rows.Select(row => Math.Round(row.Loading, 9)));
        Assert.Empty(diagnostics);
    }

    [Theory]
    [InlineData("loading (Smith 2019)", "smith")]
    [InlineData("loading (mol/mol MAPA)", "mapa")]
    [InlineData("loading (mol CO2/mol solvent)", "amine alone")]
    [InlineData("loading calc", "not your measurement")]
    public void What_is_assumed_of_a_harmless_word_is_said(string heading, string phrase)
    {
        var rows = Tables.Curve(diagnostics, Invented.Of(heading, Tables.Loadings), Tables.Enthalpy);

        Assert.Equal(Tables.Loadings, rows.Select(row => row.Loading));
        Check.Has(diagnostics, "assumed-meaning").Says("t.csv:1", heading, phrase);
    }

    [Theory]
    [InlineData("loading (mol amine/mol CO2)")]
    [InlineData("loading (mol/mol N)")]
    [InlineData("loading (mol%)")]
    [InlineData("loading (M)")]
    [InlineData("loading (molal)")]
    [InlineData("loading per kg")]
    [InlineData("mass loading")]
    [InlineData("α × 100")]
    public void Another_measure_of_loading_is_refused(string heading) =>
        Check
            .Refused(
                () => Tables.Curve(diagnostics, Invented.Of(heading, Tables.Loadings), Tables.Enthalpy),
                "wrong-unit"
            )
            .Says("t.csv:1", heading);

    [Theory]
    [InlineData("∂H/∂n (kJ/mol)")]
    [InlineData("H_d (kJ/mol CO2)")]
    [InlineData("qst (kJ/mol)")]
    [InlineData("enthalpie différentielle (kJ/mol CO2)")]
    [InlineData("ΔvapH (kJ/mol amine)")]
    [InlineData("ΔG (kJ/mol amine)")]
    public void Another_energy_is_refused(string heading) =>
        Check
            .Refused(
                () => Tables.Curve(diagnostics, Tables.Loading, Invented.Of(heading, Tables.Heats())),
                "wrong-quantity"
            )
            .Says("t.csv:1", heading);

    [Fact]
    public void A_substance_that_is_only_mentioned_yields_to_the_numbers()
    {
        var rows = Tables.Curve(
            diagnostics,
            Tables.Loading,
            Invented.Of("Enthalpy of CO2 (kJ/mol)", Tables.Heats())
        );

        Assert.Equal(Tables.Heats(), rows.Select(row => row.Heat), (one, other) =>
            Math.Abs(one - other) < 1e-9
        );
        Check.Has(diagnostics, "basis-inferred");
    }

    [Theory]
    [InlineData("±", "0.01", 0.01)]
    [InlineData("Δα", "0.01", 0.01)]
    [InlineData("100 u(α)", "1", 0.01)]
    [InlineData("U95(α)", "0.0196", 0.01)]
    [InlineData("95% CI", "0.0196", 0.01)]
    [InlineData("expanded uncertainty of loading, k = 2", "0.02", 0.01)]
    [InlineData("100·δα/α", "4", 0.004)]
    [InlineData("%u(α)", "4", 0.004)]
    [InlineData("RSD (%)", "4", 0.004)]
    [InlineData("u(T)", "0.03", 0)]
    [InlineData("δp/p", "0.03", 0)]
    [InlineData("u(H)", "0.03", 0)]
    public void The_first_loading_gets_the_standard_uncertainty_that_the_heading_means(
        string heading,
        string cell,
        double u
    )
    {
        var rows = Tables.Curve(diagnostics, Tables.Loading, Invented.Same(heading, cell), Tables.Enthalpy);

        Assert.Equal(u, rows[0].LoadingU ?? 0, 1e-6);
        Check.NoWarnings(diagnostics);
    }

    [Fact]
    public void An_uncertainty_of_nothing_in_the_table_is_reported_and_one_too_large_is_refused()
    {
        var rows = Tables.Curve(diagnostics, Tables.Loading, Invented.Same("u(y)", "0.01"), Tables.Enthalpy);

        Assert.Null(rows[0].LoadingU);
        Check.Has(diagnostics, "unused-column").Says("t.csv:1", "u(y)");
        Check
            .Refused(
                () => Tables.Curve([], Tables.Loading, Invented.Same("ur(α)", "4"), Tables.Enthalpy),
                "out-of-range"
            )
            .Says("t.csv:1", "ur(α)", "(%)");
    }

    [Fact]
    public void A_footnote_gives_the_coverage_factor_that_a_heading_leaves_open()
    {
        string text = Tables.Text(Tables.Loading, Invented.Same("δα", "0.02"), Tables.Enthalpy);

        var rows = TableTests.Curve(TableTests.Read(text + "Expanded uncertainties (k = 2)\n"), diagnostics);

        Assert.Equal(0.01, rows[0].LoadingU);
        diagnostics.Note("assumed-uncertainty").Says("t.csv:1", "k = 2");
    }

    [Fact]
    public void Rows_that_are_marked_calculated_are_left_out_and_other_marks_are_reported()
    {
        var kinds = new Invented("type", ["calc", .. Enumerable.Repeat("exp", 13)]);
        var flags = new Invented("use", ["1", "1", "0", .. Enumerable.Repeat("1", 11)]);

        var rows = Tables.Curve(diagnostics, Tables.Loading, Tables.Enthalpy, kinds, flags);

        Assert.Equal(Tables.Loadings[1..], rows.Select(row => row.Loading));
        Assert.Equal([2, 4], diagnostics.Where(d => d.Code == "marked-rows").Select(d => d.Line));
        Check.Refused(
            () => Tables.Curve([], Tables.Loading, Tables.Enthalpy, Invented.Same("kind", "differential")),
            "wrong-quantity"
        );
    }

    [Theory]
    [InlineData("Time (s),Signal,Unit\n0,900,uV\n1,1.5,mV\n", "mV", 1500)]
    [InlineData("Time (s),Signal unit,T (K),Signal\n0,uV,300,900\n1,V,300,0.002\n", null, 2000)]
    public void A_unit_in_each_row_outranks_the_one_in_run_toml(
        string text,
        string? stated,
        double microvolts
    )
    {
        var log = Log(text, stated);

        Assert.Equal("µV", log.Unit.Symbol);
        Assert.Equal(microvolts, log.Signal[1], 1e-9);
    }

    [Theory]
    [InlineData("Time (s),Signal,Unit\n0,900,uV\n1,1.5,mW\n", "\"Unit\"")]
    [InlineData("Time (s),Signal (uV),Unit\n0,900,uV\n1,1.5,mV\n", "\"Unit\"")]
    [InlineData("Time (s),Heat flow mW/mg\n0,1\n1,2\n", "mass")]
    [InlineData("Time (s),Specific heat flow\n0,1\n1,2\n", "mass")]
    [InlineData("Time (s),Heat flow per gram (mW)\n0,1\n1,2\n", "mass")]
    public void No_stated_unit_makes_a_signal_of_what_is_none(string text, string phrase)
    {
        string message = Check.Refused(() => Log(text, "mW"), "wrong-unit").Message;

        Assert.Contains(phrase, message);
        Assert.DoesNotContain("unit =", Check.Refused(() => Log(text, null), "wrong-unit").Message);
    }

    [Fact]
    public void A_unit_that_is_not_understood_is_not_advised_away() =>
        Assert.DoesNotContain(
            "unit =",
            Check.Refused(() => Log("Time (s),Heat flow (Btu/h)\n0,1\n1,2\n", null), "missing-unit").Message
        );

    [Theory]
    [InlineData("psi", 1)]
    [InlineData("psia", 0)]
    [InlineData("psi abs", 0)]
    public void A_pump_reads_gauge_pressure_unless_its_heading_says_otherwise(string unit, int atmospheres)
    {
        var table = TableTests.Read(
            $"Time (s),Flow (mL/min),Pressure ({unit})\n0,1,100\n1,1,100\n",
            TableUse.Log
        );

        var log = PumpLog.From(
            [table],
            new([], table.Options, default),
            new(PumpRole.Co2),
            channel: null,
            [],
            new()
        );

        Assert.Equal(689_475.7 + (atmospheres * 101_325), log.Pascal![0], 0.1);
    }

    [Theory]
    [InlineData("w ethanol,HE (J/mol)\n0.5,-300", 0.28112, -300)]
    [InlineData("x water (mol%),-HE (kJ/mol)\n75,0.3", 0.25, -300)]
    [InlineData("x ethanol,HE (J/mol ethanol)\n0.25,-1200", 0.25, -300)]
    [InlineData("x ethanol,HE calc (J/mol),HE (J/g)\n0.25,-1,-10", 0.25, -250.29)]
    public void Excess_enthalpies_are_brought_to_a_mole_of_mixture(string text, double x, double joules)
    {
        // From 46.068 g/mol for ethanol and 18.015 for water.
        var row = Assert.Single(
            MixingTable.Read(TableTests.Read(text), 298.15, measured: true, diagnostics, new())
        );

        Assert.Equal(x, row.X!.Value, 1e-4);
        Assert.Equal(joules, row.Enthalpy, 0.01);
    }

    private CalorimeterLog Log(string text, string? unit)
    {
        var table = TableTests.Read(text, TableUse.Log);
        var source = new LogSource([], table.Options, default)
        {
            Unit = unit is null ? null : Unit.Named(unit),
        };
        return CalorimeterLog.From([table], source, diagnostics);
    }
}
