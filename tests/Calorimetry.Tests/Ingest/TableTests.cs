using System.IO.Compression;
using Calorimetry.Ingest;
using Calorimetry.Processing;
using ClosedXML.Excel;

namespace Calorimetry.Tests;

public class TableTests
{
    [Theory]
    [InlineData("α;−ΔsolH (kJ·mol⁻¹ amine)", "0,5;40,0")]
    [InlineData("alpha,dH per mol MEA [kJ/mol]", "0.5,-40")]
    [InlineData("α/(mol CO2/mol amine)\t−ΔsolH/(kJ·mol−1 of CO₂)", "0.5\t80")]
    [InlineData("CO2 loading,Enthalpy of CO2 in MEA (J/mol amine)", "0.5,40000")]
    [InlineData("LOADING (MOL/MOL),-H (KJ/MOL CO2),-H (KJ/MOL AMINE)", "0.5,80,40")]
    [InlineData("loading,enthalpy_per_amine_kJ_mol,enthalpy_per_co2_kJ_mol", "0.5,-40,-80")]
    [InlineData("p/MPa,α,δα,-ΔsolH/kJ·mol-1,δH,-ΔsolH/kJ·mol-1,δH", "1,0.5,0.01,80,2,40,1")]
    [InlineData("taux de charge;−ΔH amine / kJ mol-1", "0.5;40")]
    [InlineData("\"loading\n(mol/mol)\",\"-H\n(kJ/mol amine)\"", "0.5,40")]
    [InlineData("loading,-h (k j/mol amine)", "0.5,40")]
    [InlineData("α (molCO2/molamine),ΔH (kJ/molCO2)", "0.5,-80")]
    public void The_headers_that_papers_use(string header, string row)
    {
        var point = Assert.Single(Curve(Read($"{header}\n{row}")));
        Assert.Equal((0.5, 40), (point.Loading, point.Heat));
    }

    [Theory]
    [InlineData("loading,-H\n0.5,40", "missing-unit", 1)]
    [InlineData("loading,-H (kJ/mol)\n0.2,80\n0.3,80\n0.4,79", "ambiguous-column", 1)]
    [InlineData("loading (mol/kg),-H (kJ/mol amine)\n2.5,40", "wrong-unit", 1)]
    [InlineData("loading,-H (kJ/mol amine)\n0,5,40,1\n0,6,48,2", "wrong-columns", 2)]
    [InlineData("loading,-H (kJ/mol amine)\n#DIV/0!,40\n0.6,48\n0.7,50", "bad-number", 2)]
    [InlineData("loading,-H (kJ/mol amine)\n0.5,40\n0.6,4x8\n0.7,50", "bad-number", 3)]
    [InlineData("loading,-H (kJ/mol amine)\n0.5,40\n0.6,48\n0.7,50,1", "damaged-line", 4)]
    [InlineData("loading,-H (kJ/mol amine)\n0.5,40\n0.6,-48\n0.7,50", "out-of-range", 3)]
    [InlineData("loading;-H (kJ/mol amine)\n0.5;40.5\n1,021;48.5\n0.7;50.5", "ambiguous-number", 3)]
    [InlineData("loading;-H (kJ/mol amine)\n0,5;4.050.001\n0,6;48.500.002", "damaged-by-spreadsheet", 2)]
    public void What_could_be_misread_is_refused_with_its_line(string text, string code, int line) =>
        Assert.Equal(line, Check.Refused(() => Curve(Read(text)), code).Line);

    [Fact]
    public void Stated_uncertainties_and_our_own_points_file_are_read()
    {
        var point = Assert.Single(Curve(Read("α,u(α),-H (kJ/mol amine),U(H) (kJ/mol amine)\n0.5,0.01,40,2")));
        Assert.Equal((0.01, 1), (point.LoadingU, point.HeatU));

        using var scratch = Workspaces.WithReadings();
        Workspace.Process([scratch["run"]], new() { Renderer = new Reporting.ReportRenderer() });
        Check.Near(
            Workspaces.Quick.Curve.Limit,
            TableLimit.Of(scratch["run/results/points.csv"]).SolubilityLimit!.Value,
            0.02
        );
    }

    [Fact]
    public void Workbooks_give_the_same_curve_as_text()
    {
        using var scratch = new Scratch();
        var rows = Repository.Rows("runs/thesis/2mp-40-10bar/curve.csv");
        using (var workbook = new XLWorkbook())
        {
            var sheet = workbook.AddWorksheet("curve");
            sheet.Cell(1, 1).Value = "2MP 40 %";
            sheet
                .Cell(3, 2)
                .InsertData(
                    rows.Select(row => new object[] { row[0].Number(), row[1].Replace('.', ',') })
                        .Prepend(["α", "−ΔsolH (kJ/mol amine)"])
                );
            workbook.SaveAs(scratch["curve.xlsx"]);
        }

        Assert.All(
            new[]
            {
                scratch["curve.xlsx"],
                Repository.PathOf("tests/Calorimetry.Tests/Ingest/Data/thesis-curve.xls"),
            },
            path =>
                Assert.Equal(
                    rows.Select(row => (row[0].Number(), row[1].Number())),
                    Curve(TableFile.Read(new(path, path), new(TableUse.Typed)))
                        .Select(p => (p.Loading, p.Heat))
                )
        );
    }

    [Fact]
    public void Files_beyond_the_limits_are_refused()
    {
        Check.Refused(() => Read(new string('1', 300_000)), "too-large");
        Check.Refused(
            () => Read(string.Join('\n', Enumerable.Repeat(string.Join(',', Enumerable.Range(0, 1500)), 3))),
            "too-large"
        );

        using var scratch = new Scratch();
        using (var zip = ZipFile.Open(scratch["big.xlsx"], ZipArchiveMode.Create))
        using (var entry = zip.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
        {
            var zeros = new byte[1 << 20];
            Enumerable.Range(0, 520).ToList().ForEach(_ => entry.Write(zeros));
        }

        Check.Refused(
            () => TableFile.Read(new(scratch["big.xlsx"], "big.xlsx"), new(TableUse.Log)),
            "too-large"
        );
    }

    [Fact]
    public void Run_toml_as_Notepad_saves_it()
    {
        string text =
            "format = 1\r\nkind = \"baseline\"\r\ntemperature = \"65 °C\"\r\n"
            + "[table]\r\nfile = 'data\\readings.csv'";
        Assert.All(
            new[] { System.Text.Encoding.UTF8, System.Text.Encoding.Unicode, System.Text.Encoding.Latin1 },
            encoding =>
                Assert.Equal(
                    338.15,
                    RunFile
                        .Parse(
                            [.. encoding.Preamble, .. encoding.GetBytes(text)],
                            Processing.RunKinds.Schemas
                        )
                        .Definition!.Temperature.Value,
                    9
                )
        );
    }

    internal static List<CurveRow> Curve(Table table, List<Diagnostic>? diagnostics = null) =>
        new CurveTable(table, solvent: null, diagnostics ?? [], new()).Read();

    internal static Table Read(string text, TableUse use = TableUse.Typed)
    {
        using var scratch = new Scratch();
        return TableFile.Read(
            new(scratch.Write("t.csv", text), "t.csv"),
            new(use) { Section = "calorimeter" }
        );
    }
}
