using System.Text.Json.Nodes;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Tests;

/// <summary>What the tests of the working fluids share.</summary>
internal static class FluidChecks
{
    public static string DataFile(string name) =>
        Repository.PathOf($"tests/Validation/Data/working-fluids/{name}.csv");

    public static FluidModel Model(string name) => FluidModel.Find(name)!;

    public static ModelValue Evaluate(string name, double? kelvin, double w, double? pascal = null)
    {
        var state = new FluidState
        {
            Kelvin = kelvin,
            Pascal = pascal,
            MassFraction = w,
        };
        return Model(name).Evaluate(state);
    }

    /// <summary>Runs <c>calorimetry fluids … --json</c>.</summary>
    /// <param name="words">Arguments that hold no spaces, with spaces between them.</param>
    /// <param name="more">Those that may hold spaces, such as paths.</param>
    public static Task<Cli> RunJson(string words, params string[] more) =>
        Cli.Run(["fluids", .. words.Split(' '), .. more, "--json"]);

    /// <summary>The message of the only diagnostic with this code in a command's JSON.</summary>
    public static string Raised(Cli cli, string severity, string code)
    {
        var diagnostics = cli.Json.SelectMany(output => output["diagnostics"]!.AsArray()).OfType<JsonNode>();
        var found = Assert.Single(diagnostics, diagnostic => (string?)diagnostic["code"] == code);
        Assert.Equal(severity, (string?)found["severity"]);
        Assert.Equal(severity == "error" ? 1 : 0, cli.Status);
        return (string)found["message"]!;
    }
}
