using Calorimetry.Processing;

namespace Calorimetry.Benchmarks;

/// <summary>
/// Each round recalibrates and kills the worker at its work. Every result that was ever current must survive.
/// </summary>
internal static class KillStudy
{
    private const int Kills = 100;

    public static string Table(Product product) =>
        Markdown.Table(
            "Kills | During a write | Torn | Results lost | Current after a restart",
            [Row(product, "at random moments", aimed: false), Row(product, "aimed at a write", aimed: true)]
        );

    private static string Row(Product product, string label, bool aimed)
    {
        using var scratch = new Scratch();
        new Campaign(5) { Rig = new() { Interval = 10 } }.Write(scratch.Root);
        Enumerable.Range(0, 6).ToList().ForEach(n => Scratch.Copy(scratch["mea-30"], scratch[$"run-{n}"]));
        var work = TimeSpan.FromSeconds(product.Run("process", scratch.Root));
        var random = Chance.Seeded(1);
        var stores = new RunSearch(scratch.Root).Runs.ConvertAll(run => new ResultStore(run));
        var seen = new HashSet<(string Run, string? Fingerprint)>();
        int torn = 0,
            midWrite = 0;
        for (int round = 1; round <= Kills; round++)
        {
            Campaign.WriteReference(scratch["ethanol-water"], 1 + (round / 1000.0));
            using var worker = product.Watch(scratch.Root, "--Watch:SettleSeconds=0");
            Thread.Sleep(random.Between(0.2, aimed ? 0.6 : 1.2) * work);
            if (aimed)
            {
                // Files take their places within a few milliseconds of the commit, which a random moment
                // seldom meets.
                SpinWait.SpinUntil(
                    () => stores.Exists(store => Replacement.Committed(store) is not null),
                    work
                );
            }

            worker.Kill();
            worker.WaitForExit();
            midWrite += stores.Exists(store => store.Interrupted) ? 1 : 0;
            torn += stores.Count(IsTorn);
            seen.UnionWith(stores.Select(store => (store.RunFolder, store.ReadSummary()?.Fingerprint)));
        }

        product.Run("process", scratch.Root);
        int lost = seen.Except(stores.SelectMany(WholeResultsOf)).Count();
        int current = Workspace.Process([scratch.Root]).Runs.Count(run => run.UpToDate);
        return $"{Kills} {label} | {midWrite} | {torn} | {lost} of {seen.Count} | {current} of {stores.Count} runs";
    }

    /// <summary>
    /// Torn: a file of the current result is nowhere to be had, or results/ shows a report of another result.
    /// </summary>
    private static bool IsTorn(ResultStore store)
    {
        string report = Path.Combine(store.Root, "report.html");
        var shown = ResultJson.ReadResult(Path.Combine(store.Root, ResultStore.ResultFile)).Provenance!;
        var sources = shown
            .Inputs.Select(input => input.Sha256)
            .Concat(shown.Calibrations.Select(used => used.Sha256));
        bool mixed = File.Exists(report) && !sources.All(File.ReadAllText(report).Contains);
        return mixed || store.ReadSummary() is not { } summary || !store.IsWhole(summary);
    }

    /// <summary>Those in results/ and in its history that have every one of their files.</summary>
    private static IEnumerable<(string Run, string? Fingerprint)> WholeResultsOf(ResultStore store)
    {
        foreach (
            string file in Directory.GetFiles(
                store.Root,
                ResultStore.SummaryFile,
                SearchOption.AllDirectories
            )
        )
        {
            var summary = SealedSummary.Open(File.ReadAllBytes(file));
            string? HashOf(string name) =>
                store.Disk.TryHash(Path.Combine(Path.GetDirectoryName(file)!, name));
            if (summary?.FileHashes?.All(listed => HashOf(listed.Key) == listed.Value) == true)
            {
                yield return (store.RunFolder, summary.Fingerprint);
            }
        }
    }
}
