using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>What a user is told: the place that a message points at, and its words.</summary>
internal static class Messages
{
    /// <param name="place">"run.toml:5", a file with no line, or "" for no place.</param>
    public static void Says(this Diagnostic diagnostic, string place, params string[] phrases)
    {
        string line = diagnostic.Line is null ? "" : $":{diagnostic.Line}";
        Assert.Equal(place, diagnostic.File + line);
        Assert.All(phrases, phrase => Assert.Contains(phrase, diagnostic.Message));
    }

    public static Diagnostic Warning(this RunResult result, string code) =>
        Check.Has(result.Diagnostics, code);

    public static Diagnostic Note(this IEnumerable<Diagnostic> diagnostics, string code) =>
        Check.Has(diagnostics, code, Severity.Info);

    public static void Lacks(this IEnumerable<Diagnostic> diagnostics, string code) =>
        Assert.DoesNotContain(diagnostics, diagnostic => diagnostic.Code == code);

    /// <summary>The place of the first line of a run's run.toml that begins with some text.</summary>
    public static string LineOf(this Scratch scratch, string run, string beginning)
    {
        var lines = File.ReadAllLines(scratch[$"{run}/run.toml"]).Index();
        var found = lines.First(line => line.Item.StartsWith(beginning, StringComparison.Ordinal));
        return $"run.toml:{found.Index + 1}";
    }

    /// <summary>The diagnostics of a command's one object of JSON.</summary>
    public static List<Diagnostic> Diagnostics(this Cli cli) =>
        [
            .. Assert.Single(cli.Json)["diagnostics"]!
                .AsArray()
                .Select(item => new Diagnostic(
                    Enum.Parse<Severity>((string)item!["severity"]!, ignoreCase: true),
                    (string)item["code"]!,
                    (string)item["message"]!,
                    (string?)item["file"],
                    (int?)item["line"]
                )),
        ];
}
