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
    [InlineData("α (mol C02/mol amine)", 1)]
    [InlineData("taux de charge (mol CO2/mol d'amine)", 1)]
    [InlineData("α (mol CO$_2$ mol$^{-1}$ 2-MP)", 1)]
    [InlineData("α (mol/mol MDEA+PZ)", 1)]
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
    [InlineData("écart-type", "0.01", 0.01)]
    [InlineData("erweiterte Messunsicherheit", "0.02", 0.01)]
    [InlineData("IC95", "0.0196", 0.01)]
    [InlineData("abs. error", "0.01", 0.01)]
    [InlineData("error relativo (%)", "4", 0.004)]
    [InlineData("% error", "4", 0.004)]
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

    [Theory]
    [InlineData("Expanded uncertainties (k = 2)", 2)]
    [InlineData("Incertitudes élargies, k = 2", 2)]
    [InlineData("Coverage factor k = 3", 3)]
    [InlineData("Error bars are two standard deviations", 2)]
    [InlineData("Intervalles de confiance à 95 %", 1.959964)]
    [InlineData("Enthalpies with uncertainties for CO2 (99.995 %)", 1)]
    [InlineData("Uncertainties are u(T) = 0.03 K and U(H) = 2 kJ/mol (k = 2)", 1)]
    public void A_footnote_gives_the_coverage_factor_only_of_what_it_is_about(string footnote, double k)
    {
        string text = Tables.Text(Tables.Loading, Invented.Same("δα", "0.02"), Tables.Enthalpy);

        var rows = TableTests.Curve(TableTests.Read($"{text}{footnote}\n"), diagnostics);

        Assert.Equal(0.02 / k, rows[0].LoadingU!.Value, 1e-7);
        diagnostics.Note("assumed-uncertainty");
    }

    [Theory]
    [InlineData("α\tH (kJ/mol amine)\n0.5\t40\n0.6\t48\nUncertainties: u(T) = 0.03 K; ur(α) = 0.04\n")]
    [InlineData("α (±4 %)\tH (kJ/mol amine)\n0.5\t40\n")]
    [InlineData("α ± U (k = 2)\tH (kJ/mol amine)\n0.5 ± 0.04\t40\n")]
    [InlineData("α\tU(α)\tk\tH (kJ/mol amine)\n0.5\t0.06\t3\t40\n")]
    public void An_uncertainty_may_stand_in_a_footnote_or_share_its_values_heading(string text) =>
        Assert.Equal(0.02, TableTests.Curve(TableTests.Read(text))[0].LoadingU!.Value, 1e-9);

    [Fact]
    public void A_title_that_gives_loadings_per_mass_is_heeded()
    {
        string text = "Loadings in g CO2 per g amine\n" + Tables.Text(Tables.Loading, Tables.Enthalpy);

        Check.Refused(() => TableTests.Curve(TableTests.Read(text)), "wrong-unit").Says("t.csv:2", "line 1");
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
}
