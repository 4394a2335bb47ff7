using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>
/// Tables that hold two invented curves, with limits of 0.5 and 0.62, in the ways that papers print them.
/// </summary>
public class SeriesTests
{
    private const double Low = 0.5;
    private const double High = 0.62;
    private const string Header = "loading\t-H (kJ/mol amine)\n";
    private const string Mea = "[solvent]\namines = { MEA = 0.30 }\n";

    /// <summary>
    /// The second series is at 10 bar and 333.15 K, and of 30 % MEA, where those are stated.
    /// </summary>
    public static TheoryData<string, string> Layouts =>
        new()
        {
            { "p = 1 MPa", $"p (MPa)\t{Header}{Tables.Rows(Low, "0.5\t")}{Tables.Rows(High, "1\t")}" },
            { "p = 9 barg", $"p (barg)\t{Header}{Tables.Rows(Low, "4\t")}{Tables.Rows(High, "9\t")}" },
            { "p = 10 bar", $"p/bar\t{Header}5{Tables.Rows(Low, "\t")}10{Tables.Rows(High, "\t")}" },
            { "T = 60 °C", $"t/°C\t{Header}{Tables.Rows(Low, "80\t")}{Tables.Rows(High, "60\t")}" },
            { "MEA, w = 0.3", $"MEA (wt%)\t{Header}{Tables.Rows(Low, "15\t")}{Tables.Rows(High, "30\t")}" },
            {
                "p = 1 MPa",
                $"\t{Header}p = 0.5 MPa{Tables.Rows(Low, "\t")}p = 1 MPa{Tables.Rows(High, "\t")}"
            },
            {
                "p = 10.013 bar",
                $"Überdruck (bar)\t{Header}{Tables.Rows(Low, "12\t")}{Tables.Rows(High, "9\t")}"
            },
            {
                "MEA, w = 0.3",
                $"{Header}15 Gew.-% MEA\n{Tables.Rows(Low)}30 Gew.-% MEA\n{Tables.Rows(High)}"
            },
            { "MEA", $"amine\t{Header}{Tables.Rows(Low, "DEA\t")}{Tables.Rows(High, "MEA\t")}" },
            { "p = 1 MPa", $"{Header}p = 0.5 MPa\n{Tables.Rows(Low)}p = 1 MPa\n{Tables.Rows(High)}" },
            { "p = 1 MPa", $"{Header}# p/MPa = 0.5\n{Tables.Rows(Low)}# p/MPa = 1\n{Tables.Rows(High)}" },
            { "p = 10 bar", $"5 bar\n{Header}{Tables.Rows(Low)}\n10 bar\n{Header}{Tables.Rows(High)}" },
            {
                "T = 333.15 K, p = 10 bar",
                $"{Header}T = 333.15 K\np = 5 bar\n{Tables.Rows(Low)}p = 10 bar\n{Tables.Rows(High)}"
            },
            { "MEA, w = 0.3", $"{Header}15 wt% MEA\n{Tables.Rows(Low)}30 wt% MEA\n{Tables.Rows(High)}" },
            {
                "p = 10 bar",
                Tables.Text(
                    Tables.Loading,
                    Heats("H at 5 bar (kJ/mol amine)", Low),
                    Heats("H at 10 bar (kJ/mol amine)", High)
                )
            },
            {
                "MEA",
                Tables.Text(Tables.Loading, Heats("H (kJ/mol DEA)", Low), Heats("H (kJ/mol MEA)", High))
            },
            {
                "p = 1 MPa",
                "p = 0.5 MPa\t\tp = 1 MPa\t\n"
                    + Tables.Text(
                        Tables.Loading,
                        Heats("H (kJ/mol amine)", Low),
                        Tables.Loading,
                        Heats("H (kJ/mol amine)", High)
                    )
            },
            {
                "p = 10 bar",
                Tables.Text(
                    Invented.Same("p (bar)", "5"),
                    Tables.Loading,
                    Heats("H (kJ/mol amine)", Low),
                    Invented.Same("p (bar)", "10"),
                    Tables.Loading,
                    Heats("H (kJ/mol amine)", High)
                )
            },
        };

    [Theory]
    [MemberData(nameof(Layouts))]
    public void Each_series_gets_its_own_answer_and_a_run_takes_its_own(string label, string text)
    {
        using var scratch = new Scratch();

        var table = TableLimit.Of(scratch.Write("t.tsv", text));
        var run = Check.Processed(scratch.WriteRun("run", "absorption", text, Mea));

        Check.NoWarnings(table.Diagnostics);
        Assert.Null(table.SolubilityLimit);
        Assert.Equal(2, table.Series!.Count);
        Assert.Equal(label, table.Series[1].Label);
        Check.Near(Low, table.Series[0].SolubilityLimit.Value, 0.01);
        Check.Near(High, table.Series[1].SolubilityLimit.Value, 0.01);
        Check.Near(High, run.SolubilityLimit!.Value, 0.01);
        Assert.Equal(Tables.Loadings.Length, run.RejectedSteps!.Count);
        run.Diagnostics.Note("other-conditions");
    }

    [Theory]
    [InlineData("Set", "1\t", "2\t")]
    [InlineData("c (mol/L)", "2.5\t", "5\t")]
    [InlineData("p", "5\t", "10\t")]
    [InlineData("solvent", "MEA + water\t", "MEA + ethanol\t")]
    [InlineData("solvent", "Alpha\t", "Beta\t")]
    public void Series_that_cannot_be_compared_with_a_run_are_told_apart_and_the_run_asks(
        string heading,
        string first,
        string second
    )
    {
        using var scratch = new Scratch();
        string text = $"{heading}\t{Header}{Tables.Rows(Low, first)}{Tables.Rows(High, second)}";
        string run = scratch.WriteRun("run", "absorption", text, Mea);

        Assert.Equal(2, TableLimit.Of(scratch.Write("t.tsv", text)).Series!.Count);
        Check.Refused(run, "other-conditions").Says("table.csv:1", second.Trim(), "exclude");

        scratch.Append("run/run.toml", $"[steps]\nexclude = [{string.Join(", ", Enumerable.Range(1, 14))}]");
        Check.Near(High, Check.Processed(run).SolubilityLimit!.Value, 0.01);
    }

    [Fact]
    public void Blocks_with_no_stated_reason_are_series_only_if_they_differ()
    {
        using var scratch = new Scratch();
        TableLimit Of(string text) => TableLimit.Of(scratch.Write("t.tsv", text));

        var differing = Of($"{Header}{Tables.Rows(Low)}\n{Tables.Rows(High)}");
        var agreeing = Of($"Set\t{Header}{Tables.Rows(0.55, "1\t")}{Tables.Rows(0.553, "2\t")}");
        var repeats = Of($"run\t{Header}{Tables.Rows(Low, "1\t")}{Tables.Rows(High, "2\t")}");
        var unmarked = Of($"{Header}{Tables.Rows(Low)}{Tables.Rows(High)}");

        Assert.Equal(2, differing.Series!.Count);
        Check.Near(0.55, agreeing.SolubilityLimit!.Value, 0.01);
        agreeing.Diagnostics.Note("several-series");
        Assert.Contains("\"run\"", Check.Has(repeats.Diagnostics, "several-series").Message);
        Assert.Equal(16, Check.Has(unmarked.Diagnostics, "several-series").Line);
    }

    [Fact]
    public void A_pressure_that_wanders_or_rises_from_row_to_row_makes_no_series()
    {
        using var scratch = new Scratch();
        TableLimit With(Func<int, double> pressure) =>
            TableLimit.Of(
                scratch.Write(
                    "t.tsv",
                    Tables.Text(
                        Invented.Of("p (MPa)", Enumerable.Range(0, 14).Select(pressure)),
                        Tables.Loading,
                        Tables.Enthalpy
                    )
                )
            );

        var wandering = With(row => 0.51 + (0.01 * (row % 4)));
        var stepping = With(row => row < 7 ? 0.5 : 0.6);
        var rising = With(row => 0.01 * Math.Pow(1.5, row));

        Check.Near(Tables.Limit, wandering.SolubilityLimit!.Value, 0.01);
        Check.NoWarnings(wandering.Diagnostics);
        Check.Near(Tables.Limit, stepping.SolubilityLimit!.Value, 0.01);
        Check.Near(Tables.Limit, rising.SolubilityLimit!.Value, 0.01);
        Check.Has(rising.Diagnostics, "conditions-vary");
    }

    [Theory]
    [InlineData("p (bar)", "20", "pressure")]
    [InlineData("T (K)", "353.15", "temperature")]
    [InlineData("w", "0.15", "solvent")]
    public void A_table_at_other_conditions_than_its_run_is_refused(
        string heading,
        string cell,
        string phrase
    )
    {
        using var scratch = new Scratch();
        string text = Tables.Text(Invented.Same(heading, cell), Tables.Loading, Tables.Enthalpy);

        Check
            .Refused(scratch.WriteRun("run", "absorption", text, Mea), "other-conditions")
            .Says("table.csv:1", phrase, cell);
    }

    [Theory]
    [InlineData("T labo (°C)")]
    [InlineData("Patm (bar)")]
    [InlineData("p détendeur (bar)")]
    [InlineData("p Xyz (bar)")]
    public void A_state_of_something_else_is_no_condition(string heading)
    {
        using var scratch = new Scratch();
        string text = Tables.Text(Invented.Same(heading, "21"), Tables.Loading, Tables.Enthalpy);

        Check.NoWarnings(Check.Processed(scratch.WriteRun("run", "absorption", text, Mea)).Diagnostics);
    }

    [Theory]
    [InlineData("mol CO2/kg MEA", 1 / 0.061084)]
    [InlineData("g CO2/g amine", 44.0098 / 61.084)]
    [InlineData("mol/kg solution", 0.3 / 0.061084)]
    [InlineData("mol CO2/kg MEA(aq)", 0.3 / 0.061084)]
    [InlineData("g CO2/100 g solution", 100 * 0.3 * 44.0098 / 61.084)]
    [InlineData("mol/kg H2O", 0.3 / 0.7 / 0.061084)]
    [InlineData("mol/L", 1.01 * 0.3 / 0.061084)]
    public void A_run_knows_its_solvent_and_converts_loadings_per_mass_or_volume(string unit, double perMole)
    {
        using var scratch = new Scratch();
        string text = Tables.Text(
            Invented.Of($"loading ({unit})", Tables.Loadings.Select(loading => loading * perMole)),
            Tables.Enthalpy
        );

        var result = Check.Processed(
            scratch.WriteRun("run", "absorption", text, Mea + "density = \"1.01 g/cm3\"")
        );

        Assert.Equal(Tables.Loadings, result.Points!.Select(point => Math.Round(point.Loading!.Value, 4)));
    }

    [Fact]
    public async Task Limit_inspect_and_the_report_show_what_each_column_was_taken_to_be()
    {
        using var scratch = new Scratch();
        string text = Tables.Text(
            Tables.Loading,
            Invented.Same("Ur(α)", "0.02"),
            Tables.Enthalpy,
            Heats("<b>H</b> calc (kJ/mol amine)", High)
        );
        string run = scratch.WriteRun("run", "absorption", text, Mea);

        var limit = await Cli.Run("limit", scratch["run/table.csv"]);
        var inspect = await Cli.Run("inspect", scratch["run/table.csv"]);
        await Cli.Run("process", run);

        string report = File.ReadAllText(scratch["run/results/report.html"]);
        Assert.All(new[] { limit.Output, inspect.Output, report }, shown =>
        {
            Assert.Contains("relative expanded (k = 2) uncertainty of the loading", shown);
            Assert.Contains("calculated enthalpy", shown);
        });
        Assert.DoesNotContain("<b>H</b>", report);
        Assert.Equal([true, true, true, false], RunResult.Load(run).Columns!.Select(column => column.Used));
    }

    private static Invented Heats(string heading, double limit) => Invented.Of(heading, Tables.Heats(limit));
}
