using Calorimetry.WorkingFluids;
using SkiaSharp;
using static System.FormattableString;

namespace Calorimetry.Tests;

public class FluidsCommandTests
{
    private static string Data(string name) =>
        Repository.PathOf($"tests/Validation/Data/working-fluids/{name}.csv");

    [Fact]
    public async Task A_state_gives_its_value_in_SI_and_says_whose_coefficients_it_used()
    {
        var output = Assert.Single(
            (
                await Cli.Run(
                    "fluids",
                    "nh3-nascn-entropy",
                    "--temperature",
                    "50 °C",
                    "--mass-fraction",
                    "0.5",
                    "--json"
                )
            ).Json
        );
        Assert.Equal(-187.26, (double)output["value"]!, 0.005);
        Assert.Equal(("J/(kg K)", "refitted"), ((string?)output["unit"], (string?)output["coefficients"]));
        Assert.Contains(
            "mass fraction of ammonia",
            (await Cli.Run("fluids", "nh3-nascn-entropy", "--help")).Output
        );
        Assert.Equal(
            0.66031,
            (double)
                (
                    await Cli.Run(
                        "fluids",
                        "libr-lino3-lii-solubility",
                        "--temperature",
                        "298.15 K",
                        "--json"
                    )
                ).Json[0]["value"]!,
            5
        );
        Assert.Equal(2, (await Cli.Run("fluids", "no-such-model")).Status);
    }

    [Fact]
    public async Task A_grid_and_a_table_go_on_past_a_refused_state()
    {
        var grid = await Cli.Run(
            "fluids",
            "nh3-lino3-entropy",
            "--temperature",
            "0..100 °C:3",
            "--mass-fraction",
            "0.2..1:2",
            "--json"
        );
        Assert.Equal(
            (1, 6, 3),
            (grid.Status, grid.Json.Count, grid.Json.Count(state => state["value"] is null))
        );
        Assert.Equal(1647.65, (double)grid.Json[^1]["value"]!, 0.005);

        var table = await Cli.Run(
            "fluids",
            "nh3-nascn-entropy",
            "--states",
            Data("njock2022-nh3-nascn-entropy")
        );
        Assert.Equal(
            (0, 155),
            (table.Status, table.Output.Split('\n', StringSplitOptions.RemoveEmptyEntries).Length)
        );
        Assert.Contains(
            "ammonia",
            (
                await Cli.Run(
                    "fluids",
                    "nh3-nascn-entropy",
                    "--states",
                    Data("mesones2014-nh3-nascn-solubility")
                )
            ).Error
        );
    }

    [Fact]
    public async Task Every_model_is_listed_and_draws_its_diagram()
    {
        using var scratch = new Scratch();
        var names = (await Cli.Run("fluids", "list", "--json")).Json.ConvertAll(model =>
            (string)model["name"]!
        );
        Assert.Contains("ternary-nitrate-pressure", names);
        foreach (string name in names)
        {
            Assert.Equal(
                0,
                (await Cli.Run("fluids", name, "--pressure", "2 bar", "--diagram", scratch["d.svg"])).Status
            );
            Assert.Contains(name, File.ReadAllText(scratch["d.svg"]));
        }
    }

    [Fact]
    public async Task A_polynomial_fit_recovers_the_coefficients_that_Ally_published()
    {
        var fit = (
            await Cli.Run(
                "fluids",
                "fit",
                "polynomial",
                Data("ally1987-duhring-fit-input"),
                "--x",
                "1",
                "--y",
                "2",
                "--degree",
                "3",
                "--json"
            )
        ).Json[0];
        Assert.All(new[] { -1.06427, 0.102088, -1.62660e-3, 8.93054e-6 }.Zip(fit["terms"]!.AsArray()), pair =>
            Check.Near(pair.First, (double)pair.Second!["coefficient"]!, 0.002)
        );
        var rows = FluidStudy.Data("ally1987-duhring-fit-input");
        double sse = rows.Sum(r => Statistics.Square(r[1].Number() - r[2].Number()));
        Check.Near(sse, (double)fit["statistics"]!["sse"]!, 0.002);
        Check.Near(Math.Sqrt(sse / 12), (double)fit["statistics"]!["rmse"]!, 0.002);
        Check.Near(
            1
                - (
                    sse
                    / (
                        11
                        * Statistics.Square(
                            Statistics.StandardDeviation([.. rows.Select(r => r[1].Number())])
                        )
                    )
                ),
            (double)fit["statistics"]!["r_squared"]!,
            1e-4
        );
    }

    [Fact]
    public void An_activity_fit_recovers_the_parameters_that_made_its_data()
    {
        var truth = NrtlModels.Nitrate.With(new Dictionary<string, double> { ["C2"] = -2.6, ["D2"] = -40 });
        Observation[] data =
        [
            .. from w in new[] { 0.2, 0.3, 0.4, 0.5 }
            from t in new[] { 290.0, 330, 370 }
            select new Observation(Observed.SolventActivity, w, t, Math.Exp(truth.At(w, t).Solvent)),
        ];
        var fit = ElectrolyteFit.Of("h2o-lino3-enrtl", data, ["C2", "D2"]);
        Check.Near(-2.6, fit.Parameters[0].Value, 0.002);
        Assert.Equal(-40, fit.Parameters[1].Value, 1.0);
    }

    [Fact]
    public async Task The_LIQUAC_refit_describes_both_branches_and_is_the_model_that_ships()
    {
        var fit = (
            await Cli.Run(
                "fluids",
                "fit",
                "h2o-lino3-liquac",
                Data("mesones2014-h2o-lino3-solubility"),
                Data("may2011-lino3-298K"),
                "--json"
            )
        ).Json[0];
        var (model, measured) = (
            FluidModel.Find("h2o-lino3-liquac-refit-solubility")!,
            FluidStudy.Data("mesones2014-h2o-lino3-solubility")
        );
        Assert.All(measured.Index(), point =>
        {
            double shipped = model.Evaluate(new() { MassFraction = point.Item[0].Number() }).Value;
            Assert.Equal(shipped, (double)fit["fitted"]![point.Index]!, 0.2);

            // The thesis claims 2.9 % rms for its own fit; here every point is within 2 %.
            Check.Near(point.Item[1].Number(), shipped, 0.02);
        });
    }

    [Theory]
    [InlineData("B.1", 2.517e-4)]
    [InlineData("B.3", 0.01294)]
    [InlineData("B.5", 7.84e-4)]
    [InlineData("B.6", 0.2646)]
    public async Task The_budgets_of_the_thesis(string table, double u)
    {
        using var scratch = new Scratch();
        string[] lines = File.ReadAllLines(Data("mesones2014-uncertainty-budgets"));
        File.WriteAllLines(
            scratch["b.csv"],
            lines.Where((line, i) => i == 0 || line.StartsWith(table, StringComparison.Ordinal))
        );
        Check.Near(
            u,
            (double)(await Cli.Run("fluids", "budget", scratch["b.csv"], "--json")).Json[0]["u"]!,
            5e-4
        );
    }

    [Fact]
    public async Task A_composition_from_weighings_by_difference()
    {
        Check.Near(3.559e-4, Weighing.ByDifference("salt", 8, 2.517e-4).U, 5e-4);
        Check.Near(0.01829, Weighing.ByDifference("ammonia", 6, 0.01294).U, 6e-4);
        var output = (
            await Cli.Run(
                "fluids",
                "weighing",
                "--salt",
                "8.077 g",
                "--salt-balance",
                "0.2517 mg",
                "--solvent",
                "6.277 g",
                "--solvent-balance",
                "0.01294 g",
                "--json"
            )
        ).Json[0];
        Assert.Equal(0.5627, (double)output["value"]!, 4);
        Check.Near(7.17e-4, (double)output["u"]!, 1e-3);
    }

    [Fact]
    public async Task Generated_frames_give_the_temperature_at_which_their_crystals_go()
    {
        using var scratch = new Scratch();
        var random = Chance.Seeded(1);
        void Frame(string name, int crystalPixels)
        {
            // Noise everywhere, a bright reflection, and a dark stirrer above the region, none of which is a crystal.
            using var bitmap = new SKBitmap(100, 80);
            bitmap.Pixels =
            [
                .. Enumerable
                    .Range(0, 8000)
                    .Select(i => new SKColor(
                        (byte)(
                            random.Next(-8, 9)
                            + (
                                name == "blank" ? 150
                                : i >= 8000 - crystalPixels || i < 300 ? 60
                                : i is > 5000 and < 5100 ? 240
                                : 150
                            )
                        ),
                        120,
                        120
                    )),
            ];
            File.WriteAllBytes(
                scratch[$"{name}.png"],
                bitmap.Encode(SKEncodedImageFormat.Png, 100).ToArray()
            );
        }

        Frame("blank", 0);
        Array.ForEach([(19.5, 900), (20.0, 300), (20.1, 31), (20.2, 30), (20.3, 0)], f =>
            Frame(Invariant($"generated_{f.Item1:F1}C"), f.Item2)
        );
        Task<Cli> Run(params string[] more) =>
            Cli.Run(["fluids", "polythermal", scratch.Root, "--json", .. more]);
        var found = (await Run("--rows", "41-80")).Json[0];
        Assert.Equal(293.35, (double)found["value"]!, 9);
        Assert.Equal(
            [900, 300, 31, 30, 0],
            found["frames"]!.AsArray().Select(frame => (int)frame!["pixels"]!)
        );
        Assert.Contains("293.35 K", File.ReadAllText(scratch["polythermal.svg"]));
        Assert.Equal(293.45, (double)(await Run("--rows", "41-80", "--count", "5")).Json[0]["value"]!, 9);
        Assert.Equal(
            (0, 0, 1),
            (
                (await Run()).Status,
                (await Run("--rows", "41-80", "--level", "200")).Status,
                (await Run("--rows", "41-81")).Status
            )
        );
        Assert.Null((await Run()).Json[0]["value"]);
    }
}
