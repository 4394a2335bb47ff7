namespace Calorimetry.Processing;

/// <summary>Renders a new result and puts it in the place of the old.</summary>
internal static class ResultWriter
{
    public static RunOutcome Write(
        RunFolder run,
        ResultStore store,
        RunResult result,
        Trace? trace,
        ResultRenderer? renderer
    )
    {
        // The JSON is made while the figures are drawn.
        var json = Task.Run(() => ResultJson.Write(result, ResultJson.Styled.RunResult, indented: true));
        var succession = new Succession(store, result, json);
        string history = store.NextHistoryName();
        string archive = $"{ResultStore.HistoryFolder}/{history}";
        string name = run.RealName();
        var summary = RunSummary.Of(result) with
        {
            Revision = succession.LastRevision,
            LastGood = succession.LastGoodFolder(archive),
            RenderedAs = renderer is null ? null : name,
        };

        var files = new Dictionary<string, byte[]>(renderer?.Render(new(name, result, summary, trace)) ?? []);
        files[ResultStore.ResultFile] = json.GetAwaiter().GetResult();
        var hashes = files.ToDictionary(file => file.Key, file => Disk.Sha256(file.Value));
        summary = summary with { ResultSha256 = hashes[ResultStore.ResultFile], FileHashes = hashes };
        files[ResultStore.SummaryFile] = SealedSummary.Write(summary);

        var present = PresentFiles.Of(store, succession.OldSummary, files.Keys);
        var keeping = succession.WhatToKeep(run, present);
        var placement = Replacement.Make(store, files, present, history, keeping);
        return new(run.Path, summary, upToDate: false, result)
        {
            Revision = succession.Revision,
            Notices =
            [
                .. WhereFilesWent(present, keeping, $"{ResultStore.Folder}/{archive}"),
                .. placement.Warnings(),
            ],
        };
    }

    private static IEnumerable<Diagnostic> WhereFilesWent(
        PresentFiles present,
        Keeping keeping,
        string archive
    )
    {
        foreach (string name in present.Altered)
        {
            yield return Placement.AlteredWarning(name, $"{archive}/{name}");
        }

        if (keeping == Keeping.Everything && present.Others.Count > 0)
        {
            string names = string.Join(
                ", ",
                present.Others.Order(StringComparer.Ordinal).Select(name => Spelling.Quote(name))
            );
            yield return Diagnostic.Info(
                "files-archived",
                $"with the earlier result, {archive} also gets {names}.",
                new(ResultStore.Folder)
            );
        }
    }
}
