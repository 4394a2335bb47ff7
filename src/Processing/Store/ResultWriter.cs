namespace Calorimetry.Processing;

/// <summary>Puts a new result in the place of the old: renders it, and decides whether the old one goes to the history.</summary>
internal static class ResultWriter
{
    public static RunOutcome Write(RunFolder run, ResultStore store, RunResult result, Trace? trace, ResultRenderer? renderer)
    {
        var writing = Task.Run(() => ResultJson.Write(result, ResultJson.Styled.RunResult, indented: true));
        var before = store.ReadSummary();
        var old = store.ReadResult();
        byte[]? oldJson = store.Read(ResultStore.ResultFile);
        if (oldJson is null || (before?.ResultSha256 is { } written && Disk.Sha256(oldJson) != written))
        {
            // An altered result is kept, but nothing is concluded from it.
            old = null;
        }

        bool same = old is not null && before is not null && oldJson is not null
            && ResultComparison.SayTheSame(oldJson, writing.GetAwaiter().GetResult());
        string history = store.NextHistoryName();
        string archive = $"{ResultStore.HistoryFolder}/{history}";
        bool oldWasGood = old?.Status == RunStatus.Ok;
        bool good = result.Status == RunStatus.Ok;
        var lastGood = oldWasGood ? old : LastGood(store, before);
        var revision = good && lastGood is not null ? ResultComparison.Revision(lastGood, result) : null;
        var summary = RunSummary.Of(result) with
        {
            Revision = same ? before?.Revision : revision,
            LastGood = good ? null : oldWasGood ? archive : before?.LastGood,
        };

        var files = new Dictionary<string, byte[]>(renderer?.Render(new(Path.GetFileName(run.Path), result, summary, trace)) ?? [])
        {
            [ResultStore.ResultFile] = writing.GetAwaiter().GetResult(),
        };
        var hashes = files.ToDictionary(file => file.Key, file => Disk.Sha256(file.Value));
        summary = summary with { ResultSha256 = hashes[ResultStore.ResultFile], FileHashes = hashes };
        files[ResultStore.SummaryFile] = SealedSummary.Write(summary);

        var present = PresentFiles.Of(store, before, files.Keys);
        bool keep = IsWorthKeeping(run, present, old, result, same);
        var placement = Replacement.Make(store, files, present, history, keep);
        var altered = present.Altered.Select(name => Placement.AlteredWarning(name, $"{ResultStore.Folder}/{archive}/{name}"));
        return new(run.Path, summary, upToDate: false, result)
        {
            Revision = revision,
            Notices = [.. altered, .. placement.Warnings()],
        };
    }

    private static RunResult? LastGood(ResultStore store, RunSummary? summary) =>
        summary?.LastGood is { } folder ? store.ReadResult(folder) : null;

    private static bool IsWorthKeeping(RunFolder run, PresentFiles present, RunResult? old, RunResult result, bool same)
    {
        if (present.MayHoldEdits)
        {
            return true;
        }

        if (same || present.IsEmpty)
        {
            return false;
        }

        // A user's own files stay with the result that they were made from.
        if (old is null || present.Others.Count > 0)
        {
            return true;
        }

        return old.Status == RunStatus.Ok && !ResultComparison.OnlyGrew(run, old, result);
    }
}
