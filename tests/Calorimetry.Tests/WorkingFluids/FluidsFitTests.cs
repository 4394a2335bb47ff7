using Calorimetry.WorkingFluids;
using static Calorimetry.Tests.FluidChecks;

namespace Calorimetry.Tests;

public class FluidsFitTests
{
    [Fact]
    public async Task A_polynomial_fit_recovers_the_coefficients_that_Ally_published()
    {
        const string Table = "ally1987-duhring-fit-input";
        var fit = (await RunJson("fit polynomial --x 1 --y 2 --degree 3", DataFile(Table))).Json[0];
        double[] published = [-1.06427, 0.102088, -1.62660e-3, 8.93054e-6];
        foreach (var (power, coefficient) in published.Index())
        {
            Check.Near(coefficient, (double)fit["terms"]![power]!["coefficient"]!, 0.002);
        }

        var rows = FluidStudy.Rows(Table);
        double mean = rows.Average(row => row["A_input"]);
        double sse = rows.Sum(row => Math.Pow(row["A_input"] - row["A_fitted"], 2));
        double totalSquares = rows.Sum(row => Math.Pow(row["A_input"] - mean, 2));
        var statistics = fit["statistics"]!;
        Check.Near(sse, (double)statistics["sse"]!, 0.002);
        Check.Near(Math.Sqrt(sse / rows.Count), (double)statistics["rmse"]!, 0.002);
        Check.Near(1 - (sse / totalSquares), (double)statistics["r_squared"]!, 1e-4);
    }

    [Fact]
    public void An_activity_fit_recovers_the_parameters_that_made_its_data()
    {
        var truth = NrtlSolutions.Nitrate.With(
            new Dictionary<string, double> { ["C2"] = -2.6, ["D2"] = -40 }
        );
        var data =
            from w in new[] { 0.2, 0.3, 0.4, 0.5 }
            from kelvin in new[] { 290.0, 330, 370 }
            select new Observation(Observed.SolventActivity, w, kelvin, truth.SolventActivity(w, kelvin));
        var fit = ElectrolyteFit.Of("h2o-lino3-enrtl", [.. data], ["C2", "D2"]);
        Check.Near(-2.6, fit.Parameters[0].Value, 0.002);
        Assert.Equal(-40, fit.Parameters[1].Value, 1.0);
        Assert.Empty(fit.Diagnostics);
    }

    [Theory]
    [InlineData("h2o-lino3-liquac")]
    [InlineData("nh3-lino3-enrtl")]
    public void Setting_a_parameter_by_name_changes_that_one_alone(string system)
    {
        const double NewValue = 12345;
        var solution = ElectrolyteFit.Find(system);
        foreach (var parameter in solution.Parameters)
        {
            var changed = solution.With(new Dictionary<string, double> { [parameter.Name] = NewValue });
            var different = changed.Parameters.Except(solution.Parameters);
            Assert.Equal([parameter with { Value = NewValue }], different);
        }
    }

    [Fact]
    public async Task The_LIQUAC_refit_describes_both_branches_and_is_the_model_that_ships()
    {
        const string Solubilities = "mesones2014-h2o-lino3-solubility";
        var cli = await RunJson(
            "fit h2o-lino3-liquac",
            DataFile(Solubilities),
            DataFile("may2011-lino3-298K")
        );
        var fitted = cli.Json[0]["fitted"]!;
        foreach (var (index, row) in FluidStudy.Rows(Solubilities).Index())
        {
            double shipped = Evaluate(
                "h2o-lino3-liquac-refit-solubility",
                null,
                row["w_lino3_kg_per_kg"]
            ).Value;
            Assert.Equal(shipped, (double)fitted[index]!, 0.2);

            // The thesis claims 2.9 % rms for its own fit; here every point is within 2 %.
            Check.Near(row["T_K"], shipped, 0.02);
        }
    }

    [Fact]
    public void A_fit_that_cannot_be_set_up_is_refused()
    {
        Observation[] activity = [new(Observed.SolventActivity, 0.3, 300, 0.75)];
        Observation[] solubility = [new(Observed.Solubility, 0.3, 300)];
        Observation[] inPercent = [new(Observed.SolventActivity, 30, 300, 0.75)];
        Check.Refused(() => ElectrolyteFit.Of("brine", activity), "unknown-model");
        Check.Refused(() => ElectrolyteFit.Of("h2o-libr-enrtl", activity, ["C3"]), "unknown-parameter");
        Check.Refused(() => ElectrolyteFit.Of("h2o-libr-enrtl", activity, ["C1", "C2"]), "too-few-points");
        Check.Refused(() => ElectrolyteFit.Of("h2o-libr-enrtl", solubility), "wrong-data");
        Check.Refused(() => ElectrolyteFit.Of("h2o-libr-enrtl", inPercent), "out-of-range");
    }

    [Fact]
    public void Two_activities_at_one_state_that_differ_twofold_make_a_poor_fit()
    {
        Observation[] data =
        [
            new(Observed.SolventActivity, 0.3, 300, 0.4),
            new(Observed.SolventActivity, 0.3, 300, 0.8),
        ];
        Check.Has(ElectrolyteFit.Of("h2o-lino3-enrtl", data, ["C2"]).Diagnostics, "poor-fit");
    }

    /// <summary>Nearly pure salt does not dissolve below 380 K, and only the solvate is adjusted.</summary>
    [Fact]
    public void A_point_that_the_fitted_model_cannot_reach_has_no_value()
    {
        var fit = ElectrolyteFit.Of(
            "nh3-nascn-enrtl",
            [new(Observed.Solubility, 0.95, 350)],
            ["delta0_n3.5"]
        );
        Check.Has(fit.Diagnostics, "no-solution");
        Assert.Null(Assert.Single(fit.Fitted));
    }

    [Theory]
    [InlineData("molality (mmol/kg),T (K),activity\n1,300,0.9", "error", "wrong-unit")]
    [InlineData("salt,w,T (K),activity\nLiBr,0.1,300,0.9\nLiCl,0.2,300,0.8", "error", "wrong-data")]
    [InlineData("w,T (K),osmotic\n0.1,300,1", "error", "missing-column")]
    [InlineData("w,T (K),activity,gamma\n0.1,300,0.94,1", "warning", "unused-column")]
    public async Task A_table_that_could_mislead_a_fit_is_not_taken_silently(
        string table,
        string severity,
        string code
    )
    {
        using var scratch = new Scratch();
        var cli = await RunJson("fit h2o-lino3-enrtl --parameters C2", scratch.Write("t.csv", $"{table}\n"));
        Raised(cli, severity, code);
    }
}
