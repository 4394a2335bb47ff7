using Calorimetry.Ingest;
using static Calorimetry.Tests.Layouts;

namespace Calorimetry.Tests;

/// <summary>Cells that hold more than a number.</summary>
public class LayoutCellTests
{
    [Theory]
    [InlineData("0.242 ± 0.005", 0.242, 0.005)]
    [InlineData("0.242±0.005", 0.242, 0.005)]
    [InlineData("0.242 +/- 0.005", 0.242, 0.005)]
    [InlineData("0.242(5)", 0.242, 0.005)]
    [InlineData("0.242 (0.005)", 0.242, 0.005)]
    [InlineData("−82.6(1.2)", -82.6, 1.2)]
    [InlineData("82.6(12)", 82.6, 1.2)]
    [InlineData("82(3)", 82, 3)]
    [InlineData("(0.242 ± 0.005)", 0.242, 0.005)]
    [InlineData("-0.25 ± 2 %", -0.25, 0.005)]
    [InlineData("2.42(5)e-1", 0.242, 0.005)]
    [InlineData("(2.42 ± 0.05)×10³", 2420, 50)]
    public void An_uncertainty_may_share_the_cell(string cell, double value, double u)
    {
        foreach (string separator in new[] { ",", ";", "\t", " " })
        {
            foreach (string other in new[] { cell, "0.5" })
            {
                string text = $"x{separator}y\n1.5{separator}{cell}\n2.5{separator}{other}\n";
                foreach (char mark in separator == "," ? "." : ".,")
                {
                    var table = Typed(text.Replace('.', mark));

                    Assert.Equal("x | y", table.Headings());
                    Assert.Equal(value, table.Columns[1].Values[0]);
                    Assert.Equal([u, other == cell ? u : double.NaN], table.Columns[1].UInCells!);
                    Assert.Null(table.Columns[0].UInCells);
                    Assert.Empty(table.Diagnostics);
                }
            }
        }
    }

    [Theory]
    [InlineData("α\t\t\tH (kJ/mol)\t\t", "\t")]
    [InlineData("α\tH (kJ/mol)", "\t")]
    [InlineData(",α,,,H (kJ/mol),", ",")]
    [InlineData("α;±;;H (kJ/mol);±;", ";")]
    [InlineData("α,,,H,,\n,,,kJ/mol,,", ",")]
    [InlineData("α H (kJ/mol)", " ")]
    public void A_column_of_signs_gives_the_uncertainty_to_its_value(string header, string separator)
    {
        const string Rows = "0.1 ± 0.005 8.26 ± 1.2\n0.2 ± 0.006 16.2 +/- 1.3\n";
        var table = Typed($"{header}\n{Rows.Replace(" ", separator, StringComparison.Ordinal)}");

        Assert.Equal("α | H (kJ/mol)", table.Headings());
        Assert.Equal([8.26, 16.2], table.Columns[1].Values);
        Assert.Equal([0.005, 0.006], table.Columns[0].UInCells!);
        Assert.Equal([1.2, 1.3], table.Columns[1].UInCells!);
    }

    [Fact]
    public void An_uncertainty_with_its_own_heading_stays_a_column()
    {
        var table = Typed("α,H (kJ/mol),,U(H)\n0.1,8.26,±,1.2\n0.2,16.2,±,1.3\n");

        Assert.Equal([1.2, 1.3], table.Named("U(H)").Values);
        Assert.Null(table.Columns[1].UInCells);
    }

    [Theory]
    [InlineData("14.2²", 14.2)]
    [InlineData("14.2⁴", 14.2)]
    [InlineData("14.2ᵃ", 14.2)]
    [InlineData("14.2*", 14.2)]
    [InlineData("14.2†", 14.2)]
    [InlineData("14.2a", 14.2)]
    [InlineData("14.2 b", 14.2)]
    [InlineData("14c", 14)]
    [InlineData("14.2[3]", 14.2)]
    [InlineData("14.2 ± 0.3ᵃ", 14.2)]
    public void A_footnote_mark_is_dropped_with_a_warning(string cell, double value)
    {
        var table = Typed($"α,H (kJ/mol)\n0.1,{cell}\n0.2,16.2\n0.3,24.1\n");

        Assert.Equal([value, 16.2, 24.1], table.Numbers(table.Columns[1], []));
        var warning = Check.Has(table.Diagnostics, "footnote-mark");
        Assert.Equal(2, warning.Line);
        Assert.Contains(cell, warning.Message);
    }

    [Theory]
    [InlineData("10²")]
    [InlineData("14²")]
    [InlineData("10⁻²")]
    [InlineData("1²4")]
    [InlineData("0.24₂")]
    [InlineData("1.2×103")]
    [InlineData("4x8")]
    [InlineData("14k")]
    [InlineData("14.2e")]
    [InlineData("4%")]
    [InlineData("14 bar")]
    [InlineData("(14.2)*")]
    public void A_cell_that_could_be_misread_is_refused(string cell)
    {
        var table = Typed($"α,H (kJ/mol)\n0.1,8.2\n0.2,{cell}\n0.3,24.1\n");

        Assert.Equal(3, Check.Refused(() => table.Numbers(table.Columns[1], []), "bad-number").Line);
    }

    [Fact]
    public void A_raised_digit_in_a_log_is_damage() =>
        Assert.Equal([1, double.NaN, 3], Log("Time (s),Signal (mV)\n0,1\n1,14²\n2,3\n").Columns[1].Values);

    [Fact]
    public void Brackets_among_positive_values_are_reported()
    {
        var table = Typed("flow (mL/min),signal (mV)\n0.1,8.2\n0.2,(14.2)\n0.3,24.1\n");

        Assert.Equal(3, Check.Has(table.Diagnostics, "bracketed-number").Line);
    }

    [Theory]
    [InlineData("H (J/mol)", "1.2×10³|1.2 x 10^-3|1.2·10⁻³", "J/mol", new[] { 1200, 0.0012, 0.0012 })]
    [InlineData("signal (µV)", "5|1.2 mV|7 µV", "µV", new[] { 5.0, 1200, 7 })]
    [InlineData("signal", "5 µV|1.2 mV", "µV", new[] { 5.0, 1200 })]
    [InlineData("T (K)", "300|25 °C", "K", new[] { 300, 298.15 })]
    [InlineData("u", "4%|5 %", "%", new[] { 4.0, 5 })]
    [InlineData("u (%)", "4%|5", "%", new[] { 4.0, 5 })]
    [InlineData("w (wt%)", "30%|40", "wt%", new[] { 30.0, 40 })]
    [InlineData("α (mol/mol)", "4%|0.05", "mol/mol", new[] { 0.04, 0.05 })]
    public void Cells_are_given_in_the_unit_of_their_column(
        string heading,
        string cells,
        string unit,
        double[] values
    )
    {
        var table = Typed($"n;{heading}\n" + string.Concat(cells.Split('|').Select(cell => $"1;{cell}\n")));

        Assert.Equal(values, table.Columns[1].Values);
        Assert.Equal(unit, table.Columns[1].Unit?.Symbol);
        Assert.Empty(table.Diagnostics);
    }

    [Theory]
    [InlineData("u (%)", "0.05")]
    [InlineData("u", "5")]
    [InlineData("u", "0.05")]
    public void A_plain_number_among_percentages_is_read_by_its_size(string heading, string cell)
    {
        var table = Typed($"n;{heading}\n1;4%\n2;{cell}\n");

        Assert.Equal([4, 5], table.Columns[1].Values);
        Assert.Equal(3, Check.Has(table.Diagnostics, "mixed-percentages").Line);
    }

    [Theory]
    [InlineData("u(T) (K)", "0.1 °C")]
    [InlineData("w (wt%)", "30 mol%")]
    [InlineData("T (K)", "298.1c")]
    public void A_unit_that_may_mean_something_else_is_not_converted(string heading, string cell) =>
        Assert.Equal(1, Typed($"n;{heading}\n1;2\n2;{cell}\n3;4\n").Columns[1].BadCount);
}
