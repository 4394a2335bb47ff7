using System.Security.Cryptography;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Puts a new result in the place of the old: says what moved, renders it, and decides whether the old one goes to the history.</summary>
internal static class ResultWriter
{
    public static RunSummary Write(RunFolder run, ResultStore store, RunResult result, Trace? trace, ResultRenderer? renderer)
    {
        var json = Task.Run(() => ResultJson.Write(result, ResultJson.Styled.RunResult, indented: true));
        var (before, old) = (store.ReadSummary(), store.ReadResult());
        bool same = old?.Provenance?.Fingerprint == result.Provenance?.Fingerprint && old?.Status == result.Status;
        bool redundant = before is not null && old is not null && (same || old.Status == RunStatus.Failed || OnlyGrew(run, old, result)) && store.IsUntouched(before);
        string? keepAs = redundant ? null : store.NextHistoryFolder();
        var lastGood = old?.Status == RunStatus.Ok ? old : before?.LastGood is { } folder ? store.ReadResult(folder) : null;
        var summary = RunSummary.Of(result);
        summary = summary with
        {
            Revision = same ? before?.Revision : result.Status == RunStatus.Ok && lastGood is not null ? Compare(lastGood, result, summary) : null,
            LastGood = result.Status == RunStatus.Ok ? null : old?.Status == RunStatus.Ok ? keepAs : before?.LastGood,
        };

        var files = new Dictionary<string, byte[]>(renderer?.Render(new(Path.GetFileName(run.Path), result, summary, trace)) ?? []) { [ResultStore.ResultFile] = json.GetAwaiter().GetResult() };
        summary = summary with { ResultSha256 = Convert.ToHexStringLower(SHA256.HashData(files[ResultStore.ResultFile])), Files = files.ToDictionary(file => file.Key, file => (long)file.Value.Length) };
        files[ResultStore.SummaryFile] = ResultJson.Write(summary, ResultJson.Styled.RunSummary, indented: false);
        store.Replace(files, keepAs);
        return summary;
    }

    /// <summary>A run being recorded is redone again and again; of those results, the last before each new point is kept.</summary>
    private static bool OnlyGrew(RunFolder run, RunResult old, RunResult result)
    {
        bool IsPrefix(InputHash was, InputHash now) => was == now
            || (was.File == now.File && was.File != RunFile.Name && was.Bytes < now.Bytes && RunInputs.Hash(new(Path.Combine(run.Path, was.File), was.File, was.Bytes)) == was);
        return result is { Status: RunStatus.Ok, Alignment: not null, Provenance: { } now } && old.Provenance is { } was && old.Points?.Count == result.Points?.Count
            && was.Version == now.Version && was.Calibrations.Select(c => c.Sha256).SequenceEqual(now.Calibrations.Select(c => c.Sha256))
            && was.Inputs.Count == now.Inputs.Count && was.Inputs.Zip(now.Inputs).All(pair => IsPrefix(pair.First, pair.Second));
    }

    private static Revision? Compare(RunResult old, RunResult result, RunSummary summary)
    {
        if (old.Provenance is not { } was || result.Provenance is not { } now || was.Fingerprint == now.Fingerprint)
        {
            return null;
        }

        string[] causes =
        [
            .. now.Inputs.Where(input => !was.Inputs.Contains(input)).Select(input => $"{input.File} changed"),
            .. now.Calibrations.Where(c => !was.Calibrations.Any(w => w.Role == c.Role && w.Sha256 == c.Sha256))
                .Select(c => was.Calibrations.Any(w => w.Run == c.Run) ? $"the {c.Role} run {c.Run} changed" : $"the {c.Role} now comes from {c.Run}"),
            .. was.Version == now.Version ? [] : new[] { $"calorimetry changed from {was.Version} to {now.Version}" },
        ];
        var figures = RunSummary.Of(old).Figures ?? [];
        return new(causes, [.. (summary.Figures ?? []).Join(figures, f => (f.Name, f.Unit), f => (f.Name, f.Unit), (after, before) => new Change(after.Name, after.Unit, before.Value, after.Value))]);
    }
}
