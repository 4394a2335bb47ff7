using static System.FormattableString;

namespace Calorimetry.Tests;

public class CalibrationTests
{
    [Fact]
    public void The_thesis_baseline_gives_its_cubic()
    {
        using var scratch = Workspaces.Thesis("baseline");
        var result = Check.Processed(scratch["run"]);
        Assert.All(new[] { -1.8975, 53.746, -241.55, 323.30 }.Zip(result.Baseline!.Coefficients), pair =>
            Check.Near(pair.First, pair.Second.Value, 3e-5)
        );
        Assert.Equal([0.1, 0.8], result.Baseline.FlowRange.Select(q => Math.Round(q, 9)));
        Check.Has(result.Diagnostics, "residual-structure");
    }

    [Theory]
    [InlineData("", 3.654)]
    [InlineData("objective = \"least-squares\"", 3.654)]
    [InlineData("objective = \"signed-sum\"", 3.689)]
    public void The_thesis_table_gives_its_sensitivity(string objective, double k)
    {
        using var scratch = Workspaces.Thesis("ethanol-water");
        File.AppendAllText(scratch["run/run.toml"], objective);
        var sensitivity = Check.Processed(scratch["run"]).Sensitivity!;
        Assert.Equal((k, "V/W"), (Math.Round(sensitivity.Value, 3), sensitivity.Unit));
    }

    [Fact]
    public void The_built_in_reference_holds_the_true_sensitivity_within_twice_its_uncertainty()
    {
        using var scratch = Workspaces.WithLogs(Workspaces.Quick with { OwnReference = false });
        var k = Check.Processed(scratch["ethanol-water"]).Sensitivity!;
        Assert.Equal(Workspaces.Quick.Sensitivity, k.Value, 2 * k.U);
        Assert.InRange(k.U / k.Value, 0.01, 0.04);
    }

    [Fact]
    public void A_distorted_reference_shows_in_the_residuals()
    {
        using var scratch = Workspaces.WithLogs();
        scratch.Edit("ethanol-water/reference.csv", "-308.000", "-270");
        Check.Has(Check.Processed(scratch["ethanol-water"]).Diagnostics, "residual-structure");
    }

    [Fact]
    public void Swapped_pumps_give_no_sensitivity()
    {
        using var scratch = Workspaces.WithLogs(Workspaces.Quick with { OwnReference = false });
        scratch.Edit("ethanol-water/run.toml", "\"A\"", "\"b\"");
        scratch.Edit("ethanol-water/run.toml", "\"B\"", "\"A\"");
        Check.Refused(scratch["ethanol-water"], "no-fit");
    }

    [Theory]
    [InlineData("water hexane", 1)]
    [InlineData("octane ethanol", 1)]
    [InlineData("Eau n-hexane octane ethanol", 6)]
    public void Any_two_or_more_references_give_the_density_and_each_pair(string references, int pairs)
    {
        using var scratch = Tube(references);
        var sample = Assert.Single(Check.Processed(scratch["run"]).Densities!);
        Assert.Equal(pairs, sample.Pairs.Count);
        Assert.All(sample.Pairs.Select(pair => pair.Density).Append(sample.Density), density =>
            Assert.Equal(944, density.Value, 0.005)
        );
    }

    [Fact]
    public void One_reference_is_too_few()
    {
        using var scratch = Tube("water");
        Assert.Contains("only water", Check.Refused(scratch["run"], "too-few-points").Message);
    }

    [Fact]
    public void A_mislabelled_period_is_refused_with_its_line()
    {
        using var scratch = Tube("water hexane");
        File.AppendAllText(scratch["run/periods.csv"], "sample,2659.79\nsample,2600.5\n");
        Assert.Equal(6, Check.Refused(scratch["run"], "readings-disagree").Line);
    }

    [Fact]
    public void A_densimeter_reply_is_read_by_its_headers_and_its_condition()
    {
        using var scratch = Tube("");
        scratch.Write(
            "run/periods.csv",
            "Density;Specific Gravity;Density Temperature;Density Condition\n"
                + "g/cm³;-;°C;-\n"
                + "0.94400;0.9468;25.00;valid\n"
                + "0.95100;0.9538;25.00;invalid\n"
                + "0.94402;0.9468;25.00;valid\n"
        );
        var result = Check.Processed(scratch["run"]);
        Assert.Equal(944.01, Assert.Single(result.Densities!).Density.Value, 6);
        Assert.Equal(4, Check.Has(result.Diagnostics, "invalid-reading").Line);
    }

    private static Scratch Tube(string references)
    {
        static double Density(string fluid) =>
            fluid switch
            {
                "water" or "Eau" => 997.4527,
                "hexane" or "n-hexane" => 655.8472,
                "octane" => 699.3876,
                "ethanol" => 785.9504,
                _ => 944,
            };
        var scratch = new Scratch();
        scratch.Write(
            "run/run.toml",
            "format = 1\nkind = \"density\"\ntemperature = \"298.15 K\"\npressure = \"1 MPa\"\n"
                + "[table]\nfile = \"periods.csv\"\n"
        );
        scratch.Write(
            "run/periods.csv",
            "fluid,period (µs)\n"
                + string.Concat(
                    $"{references} sample"
                        .Split(' ')
                        .Select(fluid =>
                            Invariant($"{fluid},{Math.Sqrt(6.3e6 + (820.4 * Density(fluid))):F6}\n")
                        )
                )
        );
        return scratch;
    }
}
