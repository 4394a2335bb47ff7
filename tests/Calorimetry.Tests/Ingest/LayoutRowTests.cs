using Calorimetry.Ingest;
using static Calorimetry.Tests.Layouts;

namespace Calorimetry.Tests;

/// <summary>Which lines are rows, and what becomes of the others.</summary>
public class LayoutRowTests
{
    [Theory]
    [InlineData("p = 0.5 MPa")]
    [InlineData("p=0.5MPa")]
    [InlineData("p = 0,5 MPa")]
    [InlineData("(p = 0.5 MPa)")]
    [InlineData("T = 322.5 K, p = 5 bar")]
    [InlineData("T = 322.5 K; p = 5 bar; 30 wt% MEA")]
    [InlineData("322.5 K, 5 bar")]
    [InlineData("0.5 MPa")]
    [InlineData("30 wt% MEA")]
    [InlineData("2MP 40 %")]
    [InlineData("MEA 30 %")]
    [InlineData("5 M MEA")]
    [InlineData("Series 2")]
    [InlineData("2nd run")]
    [InlineData("2MP")]
    [InlineData("MEA¦high pressure")]
    [InlineData("30 wt% MEA¦low pressure")]
    [InlineData("p (MPa)¦0.5")]
    [InlineData("0.5¦MPa")]
    [InlineData("¦0.5 MPa")]
    [InlineData("MEA¦T = 322.5 K¦p = 5 bar")]
    [InlineData("# p = 1 MPa")]
    public void A_sub_header_is_a_remark(string subHeader)
    {
        foreach (string separator in new[] { ",", ";", "\t", "  " })
        {
            foreach (var use in new[] { TableUse.Typed, TableUse.Inspected })
            {
                string text =
                    $"loading¦H (kJ/mol)\n{subHeader}\n0.1¦8.2\n0.2¦16.2\n{subHeader}\n0.3¦24.1\n0.4¦30.2\n";
                var table = TableTests.Read(text.Replace("¦", separator, StringComparison.Ordinal), use);

                Assert.Equal("loading | H (kJ/mol)", table.Headings());
                Assert.Equal([3, 4, 6, 7], table.Lines);
                Assert.Equal([8.2, 16.2, 24.1, 30.2], table.Columns[1].Values);
                Assert.Equal(
                    [Bare(subHeader), Bare(subHeader)],
                    table.RemarksAt(RemarkPlace.AmongRows).Select(Bare)
                );
                int?[] warned = subHeader[0] == '#' ? [] : [2, 5];
                Assert.Equal(
                    warned,
                    table.Diagnostics.Where(d => d.Code == "damaged-line").Select(d => d.Line)
                );
            }
        }
    }

    [Theory]
    [InlineData("p = 10 bar")]
    [InlineData("10 bar")]
    [InlineData("T = 298.15 K, p = 10 bar")]
    [InlineData("298.15 K, 10 bar")]
    public void A_sub_header_among_named_rows_is_a_remark(string subHeader)
    {
        var table = Typed($"fluid,period (µs)\n{subHeader}\nwater,2667.9\n{subHeader}\nhexane,2580.2\n");

        Assert.Equal(["water", "hexane"], table.Columns[0].Texts);
        Assert.Equal(2, table.RemarksAt(RemarkPlace.AmongRows).Length);
    }

    [Fact]
    public void A_decimal_comma_in_a_sub_header_stays_in_its_number() =>
        Assert.Equal("p = 0,5 MPa", Typed("α,H (J/mol)\np = 0,5 MPa\n0.1,8\n0.2,9\n").Remarks[0].Text);

    [Fact]
    public void Every_other_line_is_a_remark_in_its_place()
    {
        const string Header = "loading,H (kJ/mol)\n";
        var table = Typed($"Title\n{Header}0.1,8.2,,note\n\n{Header}0.2,16.2\n1 Measured at 5 bar\n# end\n");

        Assert.Equal(
            [
                (1, RemarkPlace.AboveHeader, false),
                (3, RemarkPlace.Beside, false),
                (5, RemarkPlace.AmongRows, true),
                (7, RemarkPlace.Below, false),
                (8, RemarkPlace.Below, false),
            ],
            table.Remarks.Select(remark => (remark.Line, remark.Where, remark.RepeatsHeader))
        );
        Assert.Equal(5, Check.Has(table.Diagnostics, "repeated-header").Line);
    }

    [Theory]
    [InlineData("{0}|{1},,T (K),322.5|{2},,p (bar),5|{3}|{4}|{5}", "T (K) 322.5|p (bar) 5")]
    [InlineData("{0}|{1},T (K),322.5|{2},p (bar),5|{3},w,0.3|{4}|{5}", "T (K) 322.5|p (bar) 5|w 0.3")]
    [InlineData("{0},,T (K),322.5|{1},,p (bar),5|{2}|{3}|{4}|{5}", "T (K) 322.5|p (bar) 5")]
    [InlineData("{0},T (K),322.5|{1},p (bar),5|{2}|{3}|{4}|{5}", "T (K) 322.5|p (bar) 5")]
    [InlineData("{0},T = 322.5 K|{1},p = 5 bar|{2}|{3}|{4}|{5}", "T = 322.5 K|p = 5 bar")]
    [InlineData("{0},,Notes|{1},,new cell|{2},,leak?|{3}|{4}|{5}", "Notes|new cell|leak?")]
    [InlineData("{0},Constants|{1},T (K),322.5|{2},w,0.3|{3}|{4}|{5}", "Constants|T (K) 322.5|w 0.3")]
    [InlineData("{0},,Name,Value|{1},,T,322.5|{2},,w,0.3|{3}|{4}|{5}", "Name Value|T 322.5|w 0.3")]
    [InlineData("{0},,T (K),p (bar)|{1},,322.5,5|{2}|{3}|{4}|{5}", "T (K) p (bar)|322.5 5")]
    [InlineData("{0}|{1},,322.5|{2}|{3},30 wt% MEA|{4}|{5}|,,,last", "322.5|30 wt% MEA|last")]
    [InlineData("{0},|{1},322.5|{2},|{3},|{4},|{5},", "322.5")]
    [InlineData("{0}|{1},,a,1|{2},,b,2|{3},,c,3|{4},,d,4|{5},,e,5", "a 1|b 2|c 3|d 4|e 5")]
    [InlineData(",,,{0}|T (K),322.5,,{1}|p (bar),5,,{2}|,,,{3}|,,,{4}|,,,{5}", "T (K) 322.5|p (bar) 5")]
    [InlineData("T (K),322.5,{0}|p (bar),5,{1}|,,{2}|,,{3}|,,{4}|,,{5}", "T (K) 322.5|p (bar) 5")]
    [InlineData(",{0}|new cell,{1}|,{2}|,{3}|,{4}|,{5}", "new cell")]
    [InlineData("Notes,,{0}|new cell,,{1}|,,{2}|,,{3}|,,{4}|,,{5}", "Notes|new cell")]
    public void Notes_beside_the_table_are_no_part_of_it(string lines, string notes)
    {
        object[] parts = ["loading,H (kJ/mol)", "0.1,8.2", "0.2,16.2", "0.3,24.1", "0.4,30.2", "0.5,35"];
        string text = string.Format(null, lines, parts).Replace('|', '\n');
        foreach (char separator in ",;\t")
        {
            var table = Typed(text.Replace(',', separator));

            Assert.Equal("loading | H (kJ/mol)", table.Headings());
            Assert.Equal([8.2, 16.2, 24.1, 30.2, 35], table.Columns[^1].Values);
            Assert.Equal(notes.Split('|'), table.RemarksAt(RemarkPlace.Beside));
            Assert.Empty(table.Diagnostics);
        }
    }

    [Theory]
    [InlineData("0.3,24,1")]
    [InlineData("0,3,24.1")]
    [InlineData("0,3,24,1,note")]
    [InlineData("0.3,24,1 kJ/mol")]
    [InlineData("0,3,,24")]
    public void A_decimal_comma_that_shifted_the_cells_is_refused(string row)
    {
        string text = $"loading,H (kJ/mol)\n0.1,8.2,T (K),322.5\n0.2,16.2\n{row}\n0.4,30.2\n0.5,35.1\n";
        var refusal = Check.Refused(() => Typed(text), "damaged-line");

        Assert.Equal(4, refusal.Line);
        Assert.DoesNotContain("#", refusal.Message);
    }

    [Theory]
    [InlineData(",", 50)]
    [InlineData(",", 200)]
    [InlineData("", 50)]
    [InlineData("", 200)]
    public void A_last_column_that_goes_empty_costs_no_rows(string ending, int from)
    {
        string Row(int row) => row < from ? $"{row},{row}.25,21.5\n" : $"{row},{row}.25{ending}\n";
        string[] rows = [.. Enumerable.Range(0, 300).Select(Row)];
        const string Header = "Time (s),Signal (mV),Room (°C)\n";

        var whole = Log(Header + string.Concat(rows).TrimEnd());
        Assert.Equal(Enumerable.Range(0, 300).Select(row => row + 0.25), whole.Columns[1].Values);
        Assert.Empty(whole.Diagnostics);

        (rows[20], rows[250], rows[299]) = ("20,2\n", "250,250.2\n", "299,29");
        var cut = Log(Header + string.Concat(rows));
        Assert.Equal(
            Enumerable.Range(0, 299).Except([20, 250]).Select(row => row + 0.25),
            cut.Columns[1].Values
        );
        Assert.Equal([22, 252, 301], cut.Diagnostics.Select(d => d.Line!.Value));
    }

    [Theory]
    [InlineData(30)]
    [InlineData(200)]
    public void In_fixed_width_the_place_shows_which_column_went_empty(int from)
    {
        static string Row(int time, string signal, string room) => $"{time, -10}{signal, -13}{room}\n";
        string Rows(string signal, string room) =>
            "Time (s)  Signal (mV)  Room (°C)\n"
            + string.Concat(
                Enumerable.Range(0, 300).Select(t => t < from ? Row(t, "1.25", "21.5") : Row(t, signal, room))
            );

        Assert.Equal(Enumerable.Repeat(1.25, 300), Log(Rows("1.25", "")).Columns[1].Values);
        if (from > 120)
        {
            Assert.Equal(Enumerable.Repeat(1.25, from), Log(Rows("", "21.5")).Columns[1].Values);
        }
    }

    [Fact]
    public void Rows_stay_in_order_where_a_column_comes_and_goes()
    {
        var rows = Enumerable
            .Range(0, 300)
            .Select(t => t < 200 || t % 3 == 0 ? $"{t},1.25,21.5\n" : $"{t},1.25\n");
        double[] times = Log("Time (s),Signal (mV),Room (°C)\n" + string.Concat(rows)).Columns[0].Values;

        Assert.Equal(times.Order(), times);
        Assert.InRange(times.Length, 298, 300);
    }

    [Fact]
    public void A_sub_header_in_a_single_column_is_no_value() =>
        Assert.Equal(
            [1.01, 1.02],
            Typed("density (g/cm3)\np = 10 bar\n1.01\n20 bar\n1.02\n").Columns[0].Values
        );

    [Fact]
    public void A_column_that_begins_empty_may_hold_text()
    {
        var rows = Enumerable.Range(0, 300).Select(row => $"{row},1.5,{(row == 200 ? "pump on" : "")}\n");
        var markers = Log("Time (s),Signal (mV),Markers\n" + string.Concat(rows)).Columns[2];

        Assert.Equal((CellKind.Text, 0, "pump on"), (markers.Kind, markers.BadCount, markers.Texts[200]));
    }

    [Theory]
    [InlineData("MEA 30|MEA 30|#MEA 30", "MEA 30|MEA 30")]
    [InlineData("#1|#2 MEA|#3", "#1|#2 MEA|#3")]
    [InlineData("#A|#B", "#A|#B")]
    [InlineData("water|#1|#2 MEA", "water|#1|#2 MEA")]
    [InlineData("#1|# #2|##3|#4", "#1|#4")]
    [InlineData("2MP 40|#2MP 40|2MP 40", "2MP 40|2MP 40")]
    [InlineData("1|2|#3", "1|2")]
    public void A_name_may_begin_with_a_hash(string written, string read)
    {
        var rows = written.Split('|').Select(name => $"{name},1.0106\n");
        var table = Typed("sample,density (g/cm3)\n" + string.Concat(rows));

        Assert.Equal(read.Split('|'), table.Columns[0].Texts);
        Assert.Empty(table.Diagnostics);
    }

    [Fact]
    public void A_numbered_sample_with_an_empty_cell_is_a_row() =>
        Assert.Equal(3, Typed("sample,T (K),density (g/cm3)\n#1,298,1.01\n#2,,1.02\n#3,298,1.03\n").Rows);

    [Theory]
    [InlineData("#B")]
    [InlineData("#30 wt% MEA")]
    public void A_hash_that_stays_in_doubt_is_reported(string name)
    {
        var table = Typed($"sample,density (g/cm3)\nwater,0.997\n{name},1.0106\n");

        Assert.Equal(1, table.Rows);
        Assert.Equal(3, Check.Has(table.Diagnostics, "commented-row").Line);
    }
}
