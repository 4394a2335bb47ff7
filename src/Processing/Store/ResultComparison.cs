using System.Text.Json;
using System.Text.Json.Nodes;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>How a new result of a run stands to an earlier one.</summary>
internal static class ResultComparison
{
    /// <summary>Numbers closer than this, relatively, are the same: systems and processors differ in the last digits.</summary>
    private const double Tolerance = 1e-8;

    /// <summary>The members of the provenance that say only where a result came from, not what it is.</summary>
    private static readonly string[] Bookkeeping =
    [
        "version",
        "method",
        "fingerprint",
        "inputs",
        "calibrations",
    ];

    /// <summary>The names of errors, which derive from the fingerprint, and the lines that messages point to.</summary>
    private static readonly string[] Labels = ["input", "line"];

    /// <summary>Whether two result.json files agree in every number, message and setting.</summary>
    public static bool SayTheSame(byte[] one, byte[] other) => Agree(Findings(one), Findings(other));

    public static bool Agree(double one, double other) => Math.Abs(one - other) <= Tolerance * Math.Abs(one);

    /// <summary>A run being recorded is redone again and again; of those results, the last before each new point is kept.</summary>
    public static bool OnlyGrew(RunFolder run, RunResult old, RunResult result)
    {
        if (
            result is not { Status: RunStatus.Ok, Alignment: not null, Provenance: { } now }
            || old.Provenance is not { } was
        )
        {
            return false;
        }

        bool IsPrefix(InputHash earlier, InputHash later) =>
            earlier.File == later.File
            && earlier.File != RunFile.Name
            && earlier.Bytes < later.Bytes
            && RunInputs.Hash(new(Path.Combine(run.Path, earlier.File), earlier.File, earlier.Bytes))
                == earlier;

        return old.Points?.Count == result.Points?.Count
            && was.Method == now.Method
            && was.Calibrations.Select(c => c.Sha256).SequenceEqual(now.Calibrations.Select(c => c.Sha256))
            && was.Inputs.Count == now.Inputs.Count
            && !was.Inputs.SequenceEqual(now.Inputs)
            && was.Inputs.Zip(now.Inputs)
                .All(pair => pair.First == pair.Second || IsPrefix(pair.First, pair.Second));
    }

    /// <summary>Why a run was redone and what moved; null where it was made from the same things.</summary>
    public static Revision? Revision(RunResult old, RunResult result)
    {
        if (
            old.Provenance is not { } was
            || result.Provenance is not { } now
            || was.Fingerprint == now.Fingerprint
        )
        {
            return null;
        }

        var changes = (RunSummary.Of(result).Figures ?? []).Join(
            RunSummary.Of(old).Figures ?? [],
            figure => (figure.Name, figure.Unit),
            figure => (figure.Name, figure.Unit),
            (after, before) => new Change(after.Name, after.Unit, before.Value, after.Value)
        );
        return new([.. Causes(was, now)], [.. changes]);
    }

    private static IEnumerable<string> Causes(Provenance was, Provenance now)
    {
        foreach (var input in now.Inputs.Except(was.Inputs))
        {
            yield return $"{input.File} changed";
        }

        foreach (
            var used in now.Calibrations.Where(c =>
                !was.Calibrations.Any(w => w.Role == c.Role && w.Sha256 == c.Sha256)
            )
        )
        {
            yield return was.Calibrations.Any(w => w.Run == used.Run)
                ? $"the {used.Role} run {used.Run} changed"
                : $"the {used.Role} now comes from {used.Run}";
        }

        if (was.Method != now.Method)
        {
            yield return was.Version == now.Version
                ? "calorimetry's code changed"
                : $"calorimetry changed from {was.Version} to {now.Version}";
        }
    }

    private static JsonNode? Findings(byte[] json)
    {
        var result = JsonNode.Parse(json);
        if (result?["provenance"] is JsonObject provenance)
        {
            Array.ForEach(Bookkeeping, member => provenance.Remove(member));
        }

        return result;
    }

    private static bool Agree(JsonNode? one, JsonNode? other) =>
        (one, other) switch
        {
            (JsonObject a, JsonObject b) => a.Concat(b)
                .Select(member => member.Key)
                .Except(Labels)
                .All(name => Agree(a[name], b[name])),
            (JsonArray a, JsonArray b) => a.Count == b.Count
                && a.Zip(b).All(pair => Agree(pair.First, pair.Second)),
            (JsonValue a, JsonValue b) when IsNumber(a) && IsNumber(b) => Agree((double)a, (double)b),
            _ => JsonNode.DeepEquals(one, other),
        };

    private static bool IsNumber(JsonValue value) => value.GetValueKind() == JsonValueKind.Number;
}
