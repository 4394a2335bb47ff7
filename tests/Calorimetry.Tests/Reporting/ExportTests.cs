using System.Xml.Linq;
using System.Xml.Schema;
using Calorimetry.Processing;
using ClosedXML.Excel;

namespace Calorimetry.Tests;

/// <summary>
/// One workspace for all, in which the run "mea-30" has a title and an amine that would do harm if they were
/// not text.
/// </summary>
public sealed class AwkwardWorkspace : IDisposable
{
    public const string Title = "=1+1 <script>x</script> 40% & more";

    public AwkwardWorkspace()
    {
        Scratch.Edit("mea-30/run.toml", "MEA 30 %, 10 bar (simulated)", Title);
        Scratch.Edit(
            "mea-30/run.toml",
            "{ MEA = 0.30 }",
            "{ '@a_b\\c{[é中$' = 0.30 }\nmolar_masses = { '@a_b\\c{[é中$' = \"61.084 g/mol\" }"
        );
        Scratch.Edit("density/periods.csv", "MEA 30 %", "+SUM(A1) <b>");
        Scratch.Copy(
            Repository.PathOf("runs/thesis/2mp-40-10bar"),
            Scratch["a very long name/that no sheet [may] have"]
        );
        Directory
            .GetDirectories(Scratch["a very long name"], "results", SearchOption.AllDirectories)
            .ToList()
            .ForEach(old => Directory.Delete(old, recursive: true));
    }

    internal Scratch Scratch { get; } = Workspaces.WithLogs();

    public void Dispose() => Scratch.Dispose();
}

public class ExportTests(AwkwardWorkspace workspace) : IClassFixture<AwkwardWorkspace>
{
    private readonly Scratch scratch = workspace.Scratch;

    [Fact]
    public async Task The_workbook_has_numbers_as_numbers_and_text_as_text()
    {
        using var workbook = new XLWorkbook(await Export("xlsx", "out.xlsx"));
        Assert.Equal(6, workbook.Worksheets.Count);
        Assert.DoesNotContain(workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell =>
            cell.HasFormula
        );
        Assert.Equal(AwkwardWorkspace.Title, workbook.Worksheet("mea-30").Cell(1, 1).GetText());
        var limit = workbook
            .Worksheet("Summary")
            .RowsUsed()
            .Single(row => row.Cell(1).GetText() == "mea-30" && row.Cell(7).GetText() == "Solubility limit");
        Check.Near(Workspaces.Quick.Curve.Limit, limit.Cell(8).Value.GetNumber(), 0.02);
        Assert.Equal("simulated", limit.Cell(3).GetText());
    }

    [ToolFact("soffice")]
    public async Task LibreOffice_opens_the_workbook_and_shows_the_title()
    {
        Tools.Run(
            scratch.Root,
            "soffice",
            $"-env:UserInstallation={new Uri(scratch[".profile"])}",
            "--headless",
            "--convert-to",
            "csv",
            await Export("xlsx", "office.xlsx")
        );
        Assert.Contains(AwkwardWorkspace.Title, File.ReadAllText(scratch["office.csv"]));
    }

    [Fact]
    public async Task LaTeX_escapes_the_title_and_has_the_uncertainty_footnote()
    {
        string tex = File.ReadAllText(await Export("latex", "out.tex"));
        Assert.Contains(
            @"=1+1 \textless{}script\textgreater{}x\textless{}/script\textgreater{} "
                + @"40\% \& more. Simulated data.",
            tex
        );
        Assert.Contains("$u(T)$ = 0.1~K, $u(p)$ = 0.05~bar", tex);
    }

    [ToolFact("pdflatex")]
    public async Task LaTeX_compiles_whatever_the_characters()
    {
        string path = await Export("latex", "compiled.tex");
        scratch.Edit(
            "compiled.tex",
            @"\end{document}",
            Reporting.LatexText.Escape(
                string.Concat(Enumerable.Range(1, 0x3FF).Select(c => $"{(char)c} ")) + "😀"
            ) + @"\end{document}"
        );
        Tools.Run(
            scratch.Root,
            "pdflatex",
            "-interaction=nonstopmode",
            "-halt-on-error",
            "-no-shell-escape",
            path
        );
        Assert.True(new FileInfo(scratch["compiled.pdf"]).Length > 1000);
    }

    [Fact]
    public async Task ThermoML_has_the_enthalpies_per_mole_of_CO2_with_their_sign()
    {
        var document = XDocument.Load(await Export("thermoml", "out.xml"));
        var space = document.Root!.Name.Namespace;
        var set = document
            .Descendants(space + "PureOrMixtureData")
            .First(s => (string?)s.Element(space + "sContributor") == AwkwardWorkspace.Title);
        Assert.StartsWith("Simulated", set.Descendants(space + "sMethodName").Single().Value);
        Assert.Equal(12, set.Elements(space + "NumValues").Count());
        Assert.All(set.Elements(space + "NumValues"), point =>
        {
            double loading = (double)point.Descendants(space + "nVarValue").Single();
            Check.Near(
                -Workspaces.Quick.Curve.Heat(loading) / loading,
                (double)point.Descendants(space + "nPropValue").Single(),
                0.006
            );
        });
    }

    [CorpusFact]
    public async Task ThermoML_is_valid()
    {
        var schemas = new XmlSchemaSet();
        var schema = schemas.Add(null, Corpus.PathOf("data/thermoml/ThermoML.xsd"))!;
        var (document, faults) = (XDocument.Load(await Export("thermoml", "valid.xml")), new List<string>());
        document.Validate(schemas, (_, e) => faults.Add(e.Message));
        Assert.Equal(schema.TargetNamespace, document.Root!.Name.NamespaceName);
        Assert.Empty(faults);
    }

    [Fact]
    public async Task CSV_for_a_French_Excel_has_semicolons_decimal_commas_and_no_formula()
    {
        string path = await Export("csv", "out.csv", "--decimal-comma");
        Assert.Equal(System.Text.Encoding.UTF8.Preamble.ToArray(), File.ReadAllBytes(path)[..3]);
        Assert.Contains($"mea-30;'{AwkwardWorkspace.Title};333,15;10;1;", File.ReadAllText(path));
        Assert.Contains("'+SUM(A1)", File.ReadAllText(scratch["density/results/points.csv"]));
    }

    [Fact]
    public async Task Pages_and_figures_keep_text_as_text_and_need_nothing_from_elsewhere()
    {
        await Cli.Run("process", scratch.Root);
        Assert.Contains(
            "=1+1 &lt;script&gt;x&lt;/script&gt; 40% &amp; more",
            File.ReadAllText(scratch["mea-30/results/report.html"])
        );
        Assert.All(Directory.GetFiles(scratch.Root, "*.html", SearchOption.AllDirectories), page =>
            Assert.DoesNotMatch(
                "<script|SUM\\(A1\\) <b>|(src|href)=\"(https?:)?//|<link",
                File.ReadAllText(page)
            )
        );
        Assert.All(Directory.GetFiles(scratch["mea-30/results"], "*.svg"), figure =>
        {
            var svg = XDocument.Load(figure);
            Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "text");
            Assert.Contains(svg.Descendants(), element =>
                (string?)element.Attribute("aria-label") == "Simulated data"
            );
        });
    }

    [Fact]
    public async Task An_input_is_never_overwritten()
    {
        byte[] before = File.ReadAllBytes(scratch["density/periods.csv"]);
        Assert.Equal(
            1,
            (
                await Cli.Run(
                    "export",
                    scratch["mea-30"],
                    "--format",
                    "csv",
                    "--out",
                    scratch["density/periods.csv"]
                )
            ).Status
        );
        Assert.Equal(before, File.ReadAllBytes(scratch["density/periods.csv"]));
    }

    [Fact]
    public void Thinning_a_long_trace_keeps_its_spikes()
    {
        double[] values = new double[500_000];
        (values[123_457], values[400_001]) = (9, -7);
        var thinned = Trace.Thin(new([.. Enumerable.Range(0, values.Length).Select(i => (double)i)], values));
        Assert.Equal((9, -7), (thinned.Values.Max(), thinned.Values.Min()));
        Assert.InRange(thinned.Count, 500, 2000);
    }

    private async Task<string> Export(string format, string file, params string[] more)
    {
        var cli = await Cli.Run([
            "export",
            scratch.Root,
            "--format",
            format,
            "--out",
            scratch[file],
            .. more,
        ]);
        Assert.True(cli.Status == 0, cli.Error);
        return scratch[file];
    }
}
