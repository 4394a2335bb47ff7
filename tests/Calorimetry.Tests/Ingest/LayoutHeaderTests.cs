using Calorimetry.Ingest;
using static Calorimetry.Tests.Layouts;

namespace Calorimetry.Tests;

/// <summary>Which lines are the header, and which heading each column gets.</summary>
public class LayoutHeaderTests
{
    [Theory]
    [InlineData("α,−ΔsolH,\n,kJ/mol amine,kJ/mol CO2", "α | −ΔsolH (kJ/mol amine) | −ΔsolH (kJ/mol CO2)")]
    [InlineData(",−ΔsolH,\nα,kJ/mol amine,kJ/mol CO2", "α | −ΔsolH (kJ/mol amine) | −ΔsolH (kJ/mol CO2)")]
    [InlineData("α,-H (kJ/mol CO2),\n,exp,calc", "α | -H (kJ/mol CO2), exp | -H (kJ/mol CO2), calc")]
    [InlineData(",-H (kJ/mol CO2),\nα,exp,calc", "α | -H (kJ/mol CO2), exp | -H (kJ/mol CO2), calc")]
    [InlineData("α,-H (kJ/mol),\n,0.5 MPa,1 MPa", "α | -H (kJ/mol), 0.5 MPa | -H (kJ/mol), 1 MPa")]
    [InlineData(",-H (kJ/mol),\nα,0.5 MPa,1 MPa", "α | -H (kJ/mol), 0.5 MPa | -H (kJ/mol), 1 MPa")]
    [InlineData("α,-H,\n,exp,calc\n,kJ/mol,kJ/mol", "α | -H, exp (kJ/mol) | -H, calc (kJ/mol)")]
    [InlineData("α,-H,\nmol/mol,kJ/mol,\n,exp,calc", "α (mol/mol) | -H (kJ/mol), exp | -H (kJ/mol), calc")]
    [InlineData("α,0.5 MPa,1 MPa\n,-H (kJ/mol),-H (kJ/mol)", "α | 0.5 MPa, -H (kJ/mol) | 1 MPa, -H (kJ/mol)")]
    [InlineData(",0.5 MPa,1 MPa\nα,-H (kJ/mol),-H (kJ/mol)", "α | 0.5 MPa, -H (kJ/mol) | 1 MPa, -H (kJ/mol)")]
    [InlineData("α,-H (kJ/mol),-H (kJ/mol)\n,0.5 MPa,1 MPa", "α | -H (kJ/mol), 0.5 MPa | -H (kJ/mol), 1 MPa")]
    [InlineData(",-H,\nα,amine (kJ/mol),CO2 (kJ/mol)", "α | -H, amine (kJ/mol) | -H, CO2 (kJ/mol)")]
    [InlineData(
        "flow (mL/min),,signal (mV)\nsolvent,CO2,",
        "flow (mL/min), solvent | flow (mL/min), CO2 | signal (mV)"
    )]
    [InlineData(
        "flow (mL/min),,\nsolvent,CO2,signal (mV)",
        "flow (mL/min), solvent | flow (mL/min), CO2 | signal (mV)"
    )]
    public void Rows_of_a_header_are_composed(string header, string headings)
    {
        foreach (string title in new[] { "", "Table 3. Enthalpies of solution,,\n" })
        {
            var table = Typed($"{title}{header}\n0.1,8.2,82.1\n0.2,16.2,81.1\n0.3,24.1,80.3\n");

            Assert.Equal(headings, table.Headings());
            Assert.Equal([82.1, 81.1, 80.3], table.Columns[2].Values);
            Assert.Equal(title.Length > 0 ? 1 : 0, table.Remarks.Count);
            Check.NoWarnings(table.Diagnostics);
        }
    }

    [Theory]
    [InlineData("p = 0.5 MPa", "p = 1 MPa")]
    [InlineData("0.5 MPa", "1 MPa")]
    [InlineData("30 wt% MEA", "40 wt% MEA")]
    [InlineData("Run 1", "Run 2")]
    [InlineData("MEA", "DEA")]
    public void Series_side_by_side_keep_their_spanning_cells(string left, string right)
    {
        foreach (string gap in new[] { "", "," })
        {
            foreach (
                string names in new[] { "α,H (kJ/mol){0},α,H (kJ/mol)", "α,H{0},α,H\n,kJ/mol{0},,kJ/mol" }
            )
            {
                var table = Typed(
                    $"{left},{gap},{right},\n{names.Replace("{0}", gap, StringComparison.Ordinal)}\n"
                        + $"0.1,8.2{gap},0.15,9.1\n0.2,16.2{gap},0.25,17.1\n0.3,24.1{gap},,\n"
                );

                Assert.Equal(
                    $"{left}, α | {left}, H (kJ/mol) | {right}, α | {right}, H (kJ/mol)",
                    table.Headings()
                );
                Assert.Equal([9.1, 17.1, double.NaN], table.Columns[^1].Values);
                Assert.Empty(table.Remarks);
            }
        }
    }

    [Fact]
    public void Three_levels_are_composed_from_the_top()
    {
        var table = Typed(
            "MEA;;;;DEA;;;\n5 bar;;10 bar;;5 bar;;10 bar;\nα;H (J/mol);α;H (J/mol);α;H (J/mol);α;H (J/mol)\n"
                + "1;2;3;4;5;6;7;8\n2;3;4;5;6;7;8;9\n"
        );

        Assert.Equal("MEA, 10 bar, α", table.Columns[2].Header.Text);
        Assert.Equal("DEA, 5 bar, H (J/mol)", table.Columns[5].Header.Text);
    }

    [Theory]
    [InlineData("Enthalpies of solution")]
    [InlineData("Operator,AB")]
    [InlineData("p = 0.5 MPa")]
    [InlineData("0.5 MPa")]
    [InlineData(",30 wt% MEA,")]
    [InlineData("T = 322.5 K, p = 5 bar")]
    [InlineData("T = 322.5 K, p = 5 bar, 30 wt% MEA")]
    [InlineData("Flow calorimeter, signal in mV, pressure in bar, temperature in K")]
    [InlineData("# pressure in bar, temperature in K, signal in mV")]
    public void A_line_above_the_whole_table_is_a_remark(string line)
    {
        var table = Typed($"{line}\nloading,-H (kJ/mol amine),n\n0.1,8.2,1\n0.2,16.2,2\n");

        Assert.Equal("loading | -H (kJ/mol amine) | n", table.Headings());
        Assert.Equal(Bare(line), Bare(Assert.Single(table.RemarksAt(RemarkPlace.AboveHeader))));
    }

    [Theory]
    [InlineData("Pump log", "Time (s)   Flow 1 (mL/min)   Flow 2 (mL/min)")]
    [InlineData("Flow and pressure log", "Time (s)   Flow 1 (mL/min)   Flow 2 (mL/min)")]
    [InlineData("Log of the day", "Time s     Flow 1 mL/min     Flow 2 mL/min")]
    public void A_numbered_heading_is_no_sub_header(string title, string header) =>
        Assert.Equal(
            2,
            Log(
                $"{title}\n{header}\n0          0.1               0.2\n1          0.1               0.2\n"
            ).HeaderLine
        );

    [Fact]
    public void An_export_detail_is_not_the_header()
    {
        var table = Log("Dimension\tTime\nStart\t0\nStep\t30\nX\tU\n0\t1.5\n30\t2.5\n60\t3.5\n");

        Assert.Equal("X | U", table.Headings());
        Assert.Equal([0, 30, 60], table.Columns[0].Values);
    }

    [Theory]
    [InlineData(",loading,H (kJ/mol)\n0,0.1,8.2\n1,0.2,16\n2,0.3,24")]
    [InlineData("\"\",\"loading\",\"H (kJ/mol)\"\n\"1\",0.1,8.2\n\"2\",0.2,16\n\"3\",0.3,24")]
    [InlineData("\"loading\" \"H (kJ/mol)\"\n\"1\" 0.1 8.2\n\"4\" 0.2 16\n\"7\" 0.3 24")]
    [InlineData("\"loading\",\"H (kJ/mol)\"\n\"1\",0.1,8.2\n\"2\",0.2,16\n\"3\",0.3,24")]
    [InlineData("loading\tH (kJ/mol)\n1\t0.1\t8.2\n2\t0.2\t16\n3\t0.3\t24")]
    [InlineData(
        "   loading  H (kJ/mol)\n0      0.1         8.2\n1      0.2        16.0\n2      0.3        24.0"
    )]
    public void Row_numbers_have_no_heading(string text)
    {
        var table = Typed(text);

        Assert.Equal("column 1 | loading | H (kJ/mol)", table.Headings());
        Assert.Equal([0.1, 0.2, 0.3], table.Columns[1].Values);
        Assert.All(table.Diagnostics, note => Assert.Equal("row-numbers", note.Code));
    }

    [Theory]
    [InlineData("Time (s)\tSignal (mV)\n1\t0.1\t8.2\n2\t0.2\t16\n3\t0.3\t24")]
    [InlineData("loading,H (kJ/mol)\n0,5,8\n1,1,16\n2,3,24")]
    public void A_header_that_is_short_for_another_reason_is_refused(string text) =>
        Check.Refused(() => Typed(text), "wrong-columns");

    [Theory]
    [InlineData("Time (s),Signal (µV)")]
    [InlineData("Time (min),Signal (mV)")]
    [InlineData("Signal (mV),Time (s)")]
    [InlineData("Time/s,HeatFlow/mW")]
    [InlineData("s,µV")]
    [InlineData("Signal,Time")]
    public void A_header_that_changes_among_the_rows_is_refused(string second)
    {
        foreach (int rows in new[] { 1, 5, 300 })
        {
            string part = string.Concat(Enumerable.Range(0, rows).Select(row => $"{row},1.5\n"));
            string text = $"Time (s),Signal (mV)\n{part}{second}\n{part}";

            Assert.Equal(rows + 2, Check.Refused(() => Log(text), "changed-header").Line);
            Assert.Equal(rows + 2, Check.Refused(() => Typed(text), "changed-header").Line);
            Check.Refused(() => Log(text.Replace(",", "   ", StringComparison.Ordinal)), "changed-header");
        }
    }

    [Theory]
    [InlineData(2, 6)]
    [InlineData(5, 5)]
    [InlineData(6, 2)]
    public void A_second_table_with_one_more_column_does_not_replace_or_join_the_first(int above, int below)
    {
        static string Rows(int count, string row) => string.Concat(Enumerable.Repeat(row, count));
        string text =
            $"α,H (kJ/mol)\n{Rows(above, "0.1,8.2\n")}α,H (kJ/mol),p (bar)\n{Rows(below, "0.1,8.2,5.5\n")}";

        Assert.Throws<InputException>(() => Typed(text));
    }

    [Fact]
    public void A_message_among_the_rows_of_a_log_is_no_header()
    {
        var table = Log("Time (s),Signal (mV)\n0,1\n1,2\n2,3\nflow stopped, pressure high\n3,4\n");

        Assert.Equal(5, Check.Has(table.Diagnostics, "damaged-line").Line);
        Assert.Empty(table.Remarks);
    }

    [Fact]
    public void A_LaTeX_table_is_read_as_it_prints()
    {
        var table = Typed(
            """
            \begin{table}[h]
            \caption{Enthalpies at $p = 0.5$ MPa}
            \begin{tabular}{@{}ccc@{}} \toprule
            $\alpha$ & \multicolumn{2}{c}{$\Delta_{\mathrm{sol}} H$} \\
            \cmidrule(lr){2-3}
             & kJ/mol amine & kJ/mol CO$_2$ \\ \midrule
            0.100 & $-8.26 \pm 0.12$ & $-82.6$ \\
            % 0.150 & 1 & 2 \\
            0.200 & --16.2 & $-81.0^{2}$ \\[2pt]
            0.300 & $-$24.1 & \textbf{-80.3}
            \end{tabular}
            \end{table}
            """
        );

        Assert.Equal("α | Δsol H (kJ/mol amine) | Δsol H (kJ/mol CO2)", table.Headings());
        Assert.Equal([-8.26, -16.2, -24.1], table.Columns[1].Values);
        Assert.Equal(0.12, table.Columns[1].UInCells![0]);
        Assert.Equal([-82.6, -81, -80.3], table.Columns[2].Values);
        Assert.Equal([7, 9, 10], table.Lines);
        Assert.Contains("p = 0.5 MPa", Assert.Single(table.RemarksAt(RemarkPlace.AboveHeader)));
    }

    [Theory]
    [InlineData("a & b \\\\\n1 & \\minus 2 \\\\\n")]
    [InlineData("a & b \\\\\n1 & 2 \\\\ 3 & 4 \\\\\n")]
    [InlineData("a & b & c \\\\\n1 & 2\n & 4 \\\\\n")]
    public void LaTeX_that_is_not_understood_is_refused_by_name(string text) =>
        Assert.Contains("LaTeX", Check.Refused(() => Typed(text), "unusable-latex").Message);

    [Fact]
    public void A_Markdown_table_is_read()
    {
        var table = Typed("| α | H (kJ/mol) |\n|:--|--:|\n| 0.1 | 8.2 |\n| **5 bar** | |\n| 0.2 | 16 |\n");

        Assert.Equal("α | H (kJ/mol)", table.Headings());
        Assert.Equal([8.2, 16], table.Columns[^1].Values);
        Assert.Equal(4, Assert.Single(table.Remarks).Line);
    }

    [Theory]
    [InlineData("{\n  \"limit\": 0.55,\n  \"loadings\": [\n    0.1,\n    0.2\n  ]\n}\n")]
    [InlineData("{\"loading\": [0.1, 0.2], \"H\": [8, 16]}")]
    [InlineData("[\n[0.1, 8],\n[0.2, 16]\n]\n")]
    [InlineData("{\"t\": 1, \"signal\": 2}\n{\"t\": 2, \"signal\": 3}\n")]
    [InlineData("# notes\nformat = 1\n[solvent]\nflows = [\n 0.1, 0.2,\n]\namines = { MEA = 0.3 }\n")]
    public void JSON_and_TOML_are_not_tables(string text) =>
        Check.Refused(() => TableTests.Read(text, TableUse.Inspected), "not-a-table");

    [Theory]
    [InlineData("{\"instrument\": 3}")]
    [InlineData("[settings]\ngain = 3\n[data]")]
    public void A_table_may_follow_its_settings(string settings) =>
        Assert.Equal(2, Log($"{settings}\nTime (s),Signal (mV)\n0,1\n1,2\n").Rows);
}
