using System.Text.Json.Nodes;

namespace Calorimetry.Tests;

/// <summary>
/// Small invented inputs, each with a trap, and their right answers from Cases/expected.json. A refusal is
/// accepted only where that file gives no answer, or where the input does not hold one.
/// </summary>
public class CaseTests
{
    private const double LimitTolerance = 0.03;
    private const double PlateauTolerance = 0.015;

    /// <summary>In kg/m³: the last digit of the expected densities.</summary>
    private const double DensityTolerance = 0.01;

    private static readonly string Folder = Repository.PathOf("tests/Calorimetry.Tests/Ingest/Cases");

    private static readonly JsonObject Expected = JsonNode
        .Parse(File.ReadAllText(Path.Combine(Folder, "expected.json")))!
        .AsObject();

    /// <summary>These leave open a standard state, what a % is of, or whether ² is a power.</summary>
    private static readonly string[] Open =
    [
        "standard-flow-a",
        "standard-flow-c",
        "percent-uncertainty-a",
        "superscript-mark-a",
    ];

    public static TheoryData<string> Names => [.. Expected.Select(pair => pair.Key)];

    [Theory]
    [MemberData(nameof(Names))]
    public async Task Each_gives_its_right_answer(string name)
    {
        var expected = Expected[name]!;
        using var scratch = new Scratch();
        Scratch.Copy(Path.Combine(Folder, name), scratch[name]);
        var command = expected["command"]!;

        var cli = await Cli.Run((string)command[0]!, scratch[(string)command[1]!], "--json");

        bool hasAnswer = expected.AsObject().Any(pair => pair.Key is not ("command" or "trap" or "refusal"));
        if (!hasAnswer || (Open.Contains(name) && cli.Status != 0))
        {
            Assert.Equal(1, cli.Status);
            var error = cli.Diagnostics().First(diagnostic => diagnostic.Severity == Severity.Error);
            Assert.Matches((string)expected["refusal"]!, error.Message);
            return;
        }

        Assert.True(cli.Status == 0, cli.Error);
        CheckCurve(expected, cli.Json[0]);
        CheckCounts(expected, cli);
    }

    private static double Value(JsonNode? measured) => (double)measured!["value"]!;

    private static void CheckCurve(JsonNode expected, JsonNode found)
    {
        if (expected["limit"] is { } limit)
        {
            Check.Near((double)limit, Value(found["solubility_limit"]), LimitTolerance);
        }

        if (expected["u"] is { } range)
        {
            Assert.InRange((double)found["solubility_limit"]!["u"]!, (double)range[0]!, (double)range[1]!);
        }

        if (expected["plateau"] is { } plateau)
        {
            Check.Near((double)plateau, -Value(found["plateau_enthalpy_kJ_mol"]), PlateauTolerance);
        }

        if (expected["series"]?.AsArray() is { } limits)
        {
            var series = found["series"]!.AsArray();
            Assert.Null(found["solubility_limit"]);
            Assert.Equal(limits.Count, series.Count);
            Assert.All(limits.Zip(series), pair =>
                Check.Near((double)pair.First!, Value(pair.Second!["solubility_limit"]), LimitTolerance)
            );
        }
    }

    private static void CheckCounts(JsonNode expected, Cli cli)
    {
        var found = cli.Json[0];
        if (expected["densities"]?.AsArray() is [var density])
        {
            var at10Bar = Assert.Single(found["densities"]!.AsArray(), sample =>
                Value(sample!["pressure_bar"]) == 10
            );
            Assert.Equal((double)density!, Value(at10Bar!["density_kg_m3"]), DensityTolerance);
        }

        if (expected["points"] is { } points)
        {
            Assert.Equal((int)points, found["points"]!.AsArray().Count);
        }

        if (expected["rows"] is { } rows)
        {
            Assert.Equal((int)rows, (int)found["rows"]!);
        }

        if (expected["quiet"] is not null)
        {
            Check.NoWarnings(cli.Diagnostics());
        }
    }
}
