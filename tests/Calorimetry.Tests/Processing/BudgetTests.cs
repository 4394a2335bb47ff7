using Calorimetry.Processing;

namespace Calorimetry.Tests;

public class BudgetTests
{
    [Fact]
    public void The_uncertainty_of_K_reaches_every_enthalpy_and_not_the_limit()
    {
        using var scratch = Workspaces.WithLogs();
        RunResult With(string u)
        {
            scratch.Write(
                "other/run.toml",
                File.ReadAllText(scratch["mea-30/run.toml"]).Replace("file = \"", "file = \"../mea-30/")
                    + $"[uncertainty]\nsensitivity = \"{u}\"\n"
            );
            return Check.Processed(scratch["other"]);
        }

        var (exact, wide) = (With("0 %"), With("5 %"));
        static IEnumerable<Measured> Enthalpies(RunResult r) =>
            r.Points!.SelectMany(p => new[] { p.EnthalpyPerAmine!, p.EnthalpyPerCo2! })
                .Concat([r.PlateauEnthalpy!, r.LowLoading!.EnthalpyPerCo2]);
        Assert.All(Enthalpies(exact).Zip(Enthalpies(wide)), pair =>
            Check.Near(Statistics.Hypot(pair.First.U, 0.05 * pair.First.Value), pair.Second.U, 1e-6)
        );
        Check.Near(exact.SolubilityLimit!.U!.Value, wide.SolubilityLimit!.U, 1e-9);
        Assert.Equal("sensitivity K", wide.PlateauEnthalpy!.Budget![0].Source);
    }

    [Theory]
    [InlineData("5 bar", 0.011)]
    [InlineData("10 bar", 0.007)]
    [InlineData("15 bar", 0.005)]
    public void The_uncertainty_of_a_loading_is_near_that_of_the_thesis(string pressure, double relative)
    {
        using var scratch = Workspaces.WithReadings();
        scratch.Edit("run/run.toml", "10 bar", pressure);
        scratch.Edit("run/run.toml", "MEA = 0.30", "2MP = 0.40");
        var loading = Check.Processed(scratch["run"]).Points![0].Loading!;
        Assert.Equal(relative, loading.U / loading.Value, 0.0012);
    }

    [Theory]
    [InlineData("MEA = 0.30 }", "MEA = 0.30 }\nmolar_masses = { MEA = \"61.08 g/mol ± 5 %\" }")]
    [InlineData("1.0106 g/cm3", "1.0106 g/cm3 ± 5 %")]
    public void An_inputs_own_uncertainty_reaches_the_loading(string from, string to)
    {
        using var scratch = Workspaces.WithReadings("[uncertainty]\nsolvent_density = \"0.1 kg/m3\"\n");
        scratch.Edit("run/run.toml", from, to);
        var loading = Check.Processed(scratch["run"]).Points![0].Loading!;
        Check.Near(Statistics.Hypot(0.05, 0.007), loading.U / loading.Value, 0.01);
    }

    [Fact]
    public void An_error_of_loading_moves_the_limit_in_proportion()
    {
        using var scratch = Workspaces.WithReadings("[uncertainty]\nflow = \"3 %\"\n");
        var limit = Check.Processed(scratch["run"]).SolubilityLimit!;
        Check.Near(
            0.03 * limit.Value!.Value,
            limit.Budget!.Single(line => line.Source == "CO₂ pump calibration").U,
            1e-6
        );
        Assert.True(limit.High - limit.Low > 2 * 1.96 * 0.042 * limit.Value);
    }

    [Fact]
    public void The_error_of_pumps_named_in_both_runs_cancels_between_K_and_the_enthalpy()
    {
        using var scratch = Workspaces.WithLogs();
        double PumpError() =>
            Math.Sqrt(
                Check
                    .Processed(scratch["mea-30"])
                    .PlateauEnthalpy!.Budget!.Where(line => line.Source.Contains("pump calibration"))
                    .Sum(line => line.U * line.U)
            );
        double apart = PumpError();
        foreach (string file in new[] { "ethanol-water/run.toml", "mea-30/run.toml" })
        {
            // If every pump is off by the same factor, K is off by it too, and the enthalpy per mole is
            // right.
            scratch.Edit(file, "channel =", "serial = \"one calibration\"\nchannel =");
        }

        Assert.True(PumpError() < 0.05 * apart);
    }

    [Fact]
    public void Monte_Carlo_confirms_a_linear_budget_and_warns_of_one_that_is_not()
    {
        using var scratch = Workspaces.WithReadings("[uncertainty]\nmonte_carlo_trials = 5000\n");
        var result = Check.Processed(scratch["run"]);
        Check.NoWarnings(result.Diagnostics);
        Check.Near(result.SolubilityLimit!.U!.Value, result.SolubilityLimit.MonteCarlo!.U, 0.05);

        File.AppendAllText(scratch["run/run.toml"], "sensitivity = \"25 %\"\n");
        Check.Has(Check.Processed(scratch["run"]).Diagnostics, "not-linear");
    }
}
