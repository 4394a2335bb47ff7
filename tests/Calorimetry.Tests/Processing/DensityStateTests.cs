using System.Xml.Linq;
using Calorimetry.Fluids;
using Calorimetry.Processing;
using static System.FormattableString;

namespace Calorimetry.Tests;

/// <summary>Density runs with several states.</summary>
public class DensityStateTests
{
    /// <summary>Table 5.1 of Mesones Mora (2014), for 4MP.</summary>
    private const string Thesis =
        "mass_fraction,temperature_K,pressure_bar,density_g_cm3\n"
        + "0.20,303.15,5,0.97164\n0.20,303.15,10,0.97182\n0.40,303.15,5,0.94402\n0.40,303.15,10,0.94420\n";

    [Theory]
    [InlineData("0.40", "10 bar", "", 944.20)]
    [InlineData("0.20", "5 bar", "", 971.64)]
    [InlineData("0.20", "7.5 bar", "", 971.73)]
    [InlineData("0.30", "10 bar", "sample = \"mass_fraction 0.40, pressure 10 bar\"", 944.20)]
    public void A_run_takes_its_solvent_at_its_pumps_state(
        string fraction,
        string pressure,
        string sample,
        double density
    )
    {
        using var scratch = Using(Thesis);
        scratch.Edit("density/run.toml", "298.15 K", "303.15 K");
        scratch.Edit("run/run.toml", "298.15 K", "303.15 K");
        scratch.Edit("run/run.toml", "10 bar", pressure);
        scratch.Edit("run/run.toml", "{ MEA = 0.30 }", $"{{ 4MP = {fraction} }}\n{sample}");

        Assert.Equal(density, Absorption(scratch).Solvent!.Density!.Value, 1e-6);
    }

    [Fact]
    public async Task Each_state_is_calibrated_with_its_own_references()
    {
        // An invented tube whose constants move with the state far more than the sample's density does.
        (double Kelvin, double Bar, double Density)[] states =
        [
            (293.15, 10, 1013),
            (293.15, 30, 1014),
            (303.15, 10, 1008),
            (303.15, 30, 1009),
        ];
        string RowsAt((double Kelvin, double Bar, double Density) state)
        {
            double Reference(PureFluid fluid) => fluid.Density(state.Kelvin, state.Bar * 1e5).Value;
            double Period(double density) =>
                Math.Sqrt(6e6 + (1000 * state.Kelvin) + ((820 + state.Bar) * density));
            string Row(string fluid, double density) =>
                Invariant($"{fluid},{state.Kelvin},{state.Bar},{Period(density):F7}\n");
            return Row("water", Reference(PureFluid.Water))
                + Row("ethanol", Reference(PureFluid.Ethanol))
                + Row("MEA", state.Density);
        }

        using var scratch = Using("fluid,T (K),p (bar),period (µs)\n" + string.Concat(states.Select(RowsAt)));

        var used = Absorption(scratch).Solvent!.Density!;
        await Cli.Run("export", scratch["density"], "--format", "thermoml", "--out", scratch["d.xml"]);

        var measured = RunResult.Load(scratch["density"]).Densities!;
        Assert.Equal(
            states,
            measured.Select(sample =>
                (sample.Temperature!.Value, sample.Pressure!.Value, Math.Round(sample.Density.Value, 3))
            )
        );
        Assert.Equal(1010.5, used.Value, 1e-3);
        var constraints = XDocument
            .Load(scratch["d.xml"])
            .Descendants()
            .Where(element => element.Name.LocalName == "nConstraintValue");
        Assert.Equal(
            [293.15, 1000, 293.15, 3000, 303.15, 1000, 303.15, 3000],
            constraints.Select(element => element.Value.Number())
        );
    }

    [Fact]
    public void A_state_with_no_references_of_its_own_is_refused()
    {
        using var scratch = new Scratch();
        const string Table =
            "fluid,p (bar),period (µs)\nwater,10,2668\nhexane,10,2615\nMEA,10,2670\nMEA,30,2670.1\n";

        Check
            .Refused(scratch.WriteRun("density", "density", Table), "too-few-points")
            .Says("table.csv:1", "30 bar");
    }

    [Theory]
    [InlineData("sample,ρ at 293.15 K (kg/m3),ρ at 303.15 K (kg/m3)\nMEA,1013,1008\n")]
    [InlineData("sample,ρ (kg/m3),ρ calc (kg/m3)\nt = 20 °C\nMEA,1013,1\nt = 30 °C\nMEA,1008,1\n")]
    public void States_may_stand_in_headings_and_sub_headers(string table)
    {
        using var scratch = Using(table);

        Assert.Equal(1010.5, Absorption(scratch).Solvent!.Density!.Value, 1e-6);
    }

    [Fact]
    public void One_name_with_two_compositions_is_two_samples()
    {
        using var scratch = Using("sample,w,density (kg/m3)\nMEA,0.29,1010.0\nMEA,0.30,1010.6\n");

        Assert.Equal(1010.6, Absorption(scratch).Solvent!.Density!.Value, 1e-6);
    }

    [Theory]
    [InlineData("Densities at 40 °C\nsample,density (kg/m3)\nMEA,1003\n", "out-of-range")]
    [InlineData("sample,Temperature,density (kg/m3)\nMEA,40,1003\n", "out-of-range")]
    [InlineData("sample,p,density (kg/m3)\nMEA,1,1010\nMEA,25,1011\n", "missing-unit")]
    [InlineData("sample,ρ − ρ0 (kg/m3)\nMEA,13.5\n", "missing-column")]
    public void What_is_no_density_at_a_known_state_is_refused(string table, string code)
    {
        using var scratch = new Scratch();

        Check.Refused(scratch.WriteRun("density", "density", table), code);
    }

    [Fact]
    public void A_sample_that_holds_CO2_is_not_taken_for_the_fresh_solvent()
    {
        using var both = Using("sample,α,density (kg/m3)\nMEA,0.4,1100\nMEA,0,1010.6\n");
        using var loaded = Using("sample,α,density (kg/m3)\nMEA,0.4,1100\n");

        Assert.Equal(1010.6, Absorption(both).Solvent!.Density!.Value, 1e-6);
        Check.Has(
            Workspace.Process([loaded.Root]).Runs.SelectMany(run => run.Result.Diagnostics),
            "unknown-sample",
            Severity.Error
        );
    }

    private static Scratch Using(string densities)
    {
        var scratch = Workspaces.WithReadings();
        scratch.WriteRun("density", "density", densities);
        scratch.Edit("run/run.toml", "1.0106 g/cm3", "../density");
        return scratch;
    }

    private static RunResult Absorption(Scratch scratch)
    {
        Workspace.Process([scratch.Root]);
        return Check.Processed(scratch["run"]);
    }
}
