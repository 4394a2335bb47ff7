using System.Text;
using Calorimetry.Ingest;
using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>run.toml as people type it.</summary>
public class TypedTomlTests
{
    private const string Sound = """
        format = 1
        kind = "absorption"
        temperature = "333.15 K"
        pressure = "10 bar"
        [table]
        file = "t.csv"
        [solvent]
        amines = { MEA = 0.30 }
        [calibration]
        baseline = "9 µV"

        """;

    [Theory]
    [InlineData(""" "..\baseline" """, @"..\baseline")]
    [InlineData(""" "..\density" """, @"..\density")]
    [InlineData(""" "data\new\table.csv" """, @"data\new\table.csv")]
    [InlineData(""" "C:\Users\eve\runs\first" """, @"C:\Users\eve\runs\first")]
    [InlineData(""" "..\u2026" """, @"..\u2026")]
    [InlineData(""" "\\server\runs\b" """, @"\\server\runs\b")]
    [InlineData(""" "..\baseline\" """, @"..\baseline\")]
    [InlineData(""" "..\baseline\"  # a run ("../baseline") """, @"..\baseline\")]
    [InlineData(""" "..\\baseline" """, @"..\baseline")]
    [InlineData(""" '..\baseline' """, @"..\baseline")]
    [InlineData(""" "donn\u00e9es\\b#1" """, @"données\b#1")]
    public void A_Windows_path_is_read_as_it_stands(string written, string path)
    {
        var run = Read(("\"9 µV\"", written), ("\"t.csv\"", $"[\"a\\b.csv\", {written}\n]"));
        Assert.Equal(path, run.Stated(CalibrationKeys.Baseline)!.Run);
        Assert.Equal([@"a\b.csv", path], run.Table!.Files);
    }

    [Fact]
    public void A_calibration_run_is_found_by_a_Windows_path()
    {
        using var scratch = Workspaces.WithLogs();
        scratch.Edit("mea-30/run.toml", "../baseline", @"..\baseline\");
        scratch.Edit("mea-30/run.toml", "../", @"..\");
        Check.NoWarnings(Check.Processed(scratch["mea-30"]).Diagnostics);
    }

    [Fact]
    public void Escapes_keep_their_meaning_in_text_and_in_values()
    {
        var run = Read(("[table]", "title = \"\\\"5\\t\\u00b5V\\\" # 2\"\n[table]"), ("9 µV", @"9 \u00b5V"));
        Assert.Equal("\"5\tµV\" # 2", run.Title);
        Assert.Equal(9e-6, run.Stated(CalibrationKeys.Baseline)!.Value!.Value, 1e-12);
    }

    [Theory]
    [InlineData("amines = { 2-MP = 0.40 }")]
    [InlineData("amines = { \"2 mp\" = 0.40 }")]
    [InlineData("amines = { 2-Methylpiperidine = 0.40 }")]
    [InlineData("amines = { \"2‐méthylpipéridine\" = 0.40 }")]
    [InlineData("amines = \"{ 2MP = 0.40 }\"  # with no quotes: { MEA = 0.30 }")]
    [InlineData("amines = \"{ 2MP = \"40 %\" }\"")]
    [InlineData("amines = \"{ 2MP = \\\"40 wt%\\\" }\"")]
    [InlineData("amines = { 2-MP = 0.40 }\nmolar_masses = { 2MP = \"99.177 g/mol\" }")]
    public void An_amine_is_known_however_it_is_spelt(string line)
    {
        var amine = Assert.Single(Read(("amines = { MEA = 0.30 }", line)).Stated(AbsorptionKeys.Amines)!);
        Assert.Equal(0.4, amine.MassFraction.Value, 1e-12);
        Assert.Equal((6 * 12.011) + (13 * 1.008) + 14.007, 1000 * amine.MolarMass, 1e-6);
    }

    [Theory]
    [InlineData("{ MEA = 0.1, monoethanolamine = 0.2 }", "repeated-amine", "same amine")]
    [InlineData("{ MEA = \"10 mol%\", PZ = 0.05 }", "mixed-fractions", "all of them by mass")]
    [InlineData("{ MEA = \"60 mol%\", PZ = \"50 mol%\" }", "out-of-range", "mole fractions add up")]
    [InlineData("{ MEA = \"11 mol/mol\" }", "out-of-range", "\"11 mol%\"")]
    [InlineData("{ MEA = \"30 vol%\" }", "wrong-unit", "mass fraction")]
    [InlineData("{ MEA = \"5 M\" }", "wrong-unit", "mass fraction")]
    [InlineData("{ MEA = \"7 mol/kg\" }", "wrong-unit", "mass fraction")]
    [InlineData("{ MEA = \"0.30 ± 1 %\" }", "ambiguous-uncertainty", "\"0.3 ± 0.003\"")]
    [InlineData("{ MEA = \"0.30 ± 1\" }", "out-of-range", "as large as")]
    [InlineData("{ MEA = \"0.30 ± 1 wt%\" }", "out-of-range", "as large as")]
    [InlineData("{ MEA = 0.3, water = 0.7 }", "unknown-amine", "Remove it")]
    [InlineData("{ 2 MP = 0.4 }", "bad-toml", "\"2 MP\"")]
    [InlineData("\"MEA 30 %\"", "wrong-value", "amines = { MEA = 0.30 }")]
    public void A_doubtful_solvent_is_refused(string amines, string code, string phrase) =>
        Refusal(code, ("{ MEA = 0.30 }", amines)).Says("run.toml:8", phrase);

    [Fact]
    public void Mole_fractions_become_mass_fractions_with_their_uncertainties()
    {
        const double Mea = 61.084;
        const double Pz = 86.138;
        const double Water = 18.015;
        const double Whole = (0.1 * Mea) + (0.02 * Pz) + (0.88 * Water);
        const double Slope = (Mea / Whole) - (0.1 * Mea * (Mea - Water) / (Whole * Whole));
        using var scratch = Workspaces.WithReadings();
        scratch.Edit("run/run.toml", "MEA = 0.30", "MEA = \"10.0(2) mol%\", PZ = \"0.02 mol/mol\"");
        var result = Check.Processed(scratch["run"]);
        var amines = result.Solvent!.Amines;
        Check.Near(0.1 * Mea / Whole, amines[0].MassFraction.Value, 1e-6);
        Check.Near(0.002 * Slope, amines[0].MassFraction.U, 1e-3);
        Check.Near(0.02 * Pz / Whole, amines[1].MassFraction.Value, 1e-6);
        result.Diagnostics.Note("amine-fraction").Says("run.toml:13", "mass fraction of 0.25");
    }

    [Fact]
    public void A_plain_percent_after_a_percentage_by_mass_is_relative_and_says_so()
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Edit("run/run.toml", "0.30", "\"30 wt% ± 1 %\"");
        Check.Processed(scratch["run"]).Diagnostics.Note("amine-fraction").Says("run.toml:13", "0.3 wt%");
    }

    [Theory]
    [InlineData("[uncertainty]\nmass_fraction", "0.1 wt%", "0.1 mol%")]
    [InlineData("[limit]\nlow_loading", "0.4 mol/mol", "0.4 g/g")]
    [InlineData("[advice]\ntarget_uncertainty", "0.01 mol/mol", "1 mol%")]
    [InlineData("[steps]\ndrift_tolerance", "1 %", "1 wt%")]
    public void A_ratio_takes_only_a_basis_that_fits_it(string key, string fitting, string unfitting)
    {
        Read(("[solvent]", $"{key} = \"{fitting}\"\n[solvent]"));
        Refusal("wrong-unit", ("[solvent]", $"{key} = \"{unfitting}\"\n[solvent]"));
    }

    [Theory]
    [InlineData("[table]", "exclude = [3]", "belongs under [steps].")]
    [InlineData("[calibration]", "exclude = [3]", "belongs under [steps].")]
    [InlineData(
        "[solvent]",
        "sensitivity = \"3 mV/mW\"",
        "belongs under [calibration]; or under [uncertainty], if"
    )]
    [InlineData("format = 1", "amines = { MEA = 0.3 }", "belongs under [solvent]")]
    [InlineData("format = 1", "co2 = { serial = 1 }", "[pumps.co2]")]
    [InlineData("[table]", "title = \"x\"", "belongs at the top")]
    [InlineData("[table]", "interval = \"5 s\"", "belongs in a run with logs, under [calorimeter]")]
    [InlineData("[calibration]", "objective = \"x\"", "kind \"sensitivity\", under [calibration]")]
    [InlineData("[solvent]", "densty = \"x\"", "Did you mean \"density\"?")]
    public void A_key_in_the_wrong_place_is_told_the_right_one(string below, string line, string phrase) =>
        Assert.Contains(phrase, Refusal("unknown-key", (below, $"{below}\n{line}")).Message);

    [Fact]
    public void A_key_below_a_heading_of_amines_is_no_amine() =>
        Refusal(
                "unknown-key",
                ("amines = { MEA = 0.30 }", "[solvent.amines]\nMEA = 0.3\ndensity = \"1 g/cm3\"")
            )
            .Says("run.toml:10", "belongs under [solvent]");

    [Fact]
    public void Brackets_in_comments_and_in_text_are_no_nesting()
    {
        string brackets = new('[', 50);
        Read(("[table]", $"# {brackets}\ntitle = '''{brackets}\n'''\ninstrument = \"{brackets}\"\n[table]"));
        Refusal("bad-toml", ("[table]", $"title = {brackets}\n[table]"));
    }

    [Theory]
    [InlineData("", "k{0}=1\n", "")]
    [InlineData("", "[k{0}]\n", "")]
    [InlineData("", "a.k{0}=1\n", "")]
    [InlineData("a={", "k{0}=1,", "b=1}")]
    [InlineData("a=[", "{0},", "1]")]
    public void A_file_of_very_many_keys_is_refused_unparsed(string opening, string item, string closing)
    {
        var items = Enumerable
            .Range(0, 80_000)
            .Select(i => item.Replace("{0}", $"{i}", StringComparison.Ordinal));
        Refusal("too-large", ("[table]", $"{opening}{string.Concat(items)}{closing}\n[table]"));
    }

    [Fact]
    public void Of_many_unknown_keys_the_first_are_named_and_the_rest_counted()
    {
        string keys = string.Concat(Enumerable.Range(0, 100).Select(i => $"k{i} = 1\n"));
        var faults = Parse(("[table]", $"{keys}[table]")).Faults;
        Assert.Equal(21, faults.Count);
        faults[^1].Says("run.toml:25", "80 more keys");
    }

    private static RunFile Parse(params (string From, string To)[] edits)
    {
        string text = edits.Aggregate(Sound, (toml, edit) =>
            toml.Replace(edit.From, edit.To, StringComparison.Ordinal)
        );
        return RunFile.Parse(Encoding.UTF8.GetBytes(text), RunKinds.Schemas);
    }

    private static RunDefinition Read(params (string From, string To)[] edits)
    {
        var file = Parse(edits);
        Assert.Empty(file.Faults);
        return file.Definition!;
    }

    private static Diagnostic Refusal(string code, params (string From, string To)[] edits)
    {
        var fault = Assert.Single(Parse(edits).Faults);
        Assert.Equal(code, fault.Code);
        return fault;
    }
}
