using Calorimetry.Processing;

namespace Calorimetry.Benchmarks;

/// <summary>
/// Each round recalibrates and kills the worker at its work. Every result that was ever current must survive.
/// </summary>
internal static class KillStudy
{
    private const int Kills = 100;
    private const int CopiesOfTheRun = 6;

    // Moments of a kill, as fractions of the time that processing the whole workspace takes.
    private const double EarliestKill = 0.2;
    private const double LatestKill = 1.2;
    private const double LatestAim = 0.6;

    public static string Table(Product product)
    {
        var atRandom = Row(product, "at random moments", aimed: false);
        var atAWrite = Row(product, "aimed at a write", aimed: true);
        return Markdown.Table([atRandom, atAWrite]);
    }

    private static Cell[] Row(Product product, string label, bool aimed)
    {
        using var scratch = new Scratch();
        WriteWorkspace(scratch);
        var work = TimeSpan.FromSeconds(product.Run("process", scratch.Root));
        var random = Chance.Seeded(1);
        var stores = new RunSearch(scratch.Root).Runs.ConvertAll(run => new ResultStore(run));
        var seen = new HashSet<ResultId>();
        int torn = 0;
        int duringAWrite = 0;
        for (int round = 1; round <= Kills; round++)
        {
            // No two rounds share a calibration, so each gives the worker new results to write.
            Campaign.WriteReference(scratch["ethanol-water"], scale: 1 + (round / 1000.0));
            using var worker = product.Watch(scratch.Root, "--Watch:SettleSeconds=0");
            double moment = random.Between(EarliestKill, aimed ? LatestAim : LatestKill);
            Thread.Sleep(moment * work);
            if (aimed)
            {
                // Files take their places within a few milliseconds of the commit, which a random moment
                // seldom meets.
                SpinWait.SpinUntil(() => stores.Exists(HasCommitted), timeout: work);
            }

            Product.Kill(worker);
            if (stores.Exists(store => store.Interrupted))
            {
                duringAWrite++;
            }

            torn += stores.Count(IsTorn);
            seen.UnionWith(stores.Select(CurrentResultOf));
        }

        product.Run("process", scratch.Root);
        int lost = seen.Except(stores.SelectMany(WholeResultsOf)).Count();
        int current = Workspace.Process([scratch.Root]).Runs.Count(run => run.UpToDate);
        return
        [
            new("Kills", $"{Kills} {label}"),
            new("During a write", $"{duringAWrite}"),
            new("Torn", $"{torn}"),
            new("Results lost", $"{lost} of {seen.Count}"),
            new("Current after a restart", $"{current} of {stores.Count} runs"),
        ];
    }

    private static void WriteWorkspace(Scratch scratch)
    {
        var campaign = new Campaign(Seed: 5) { Rig = new() { Interval = 10 } };
        campaign.Write(scratch.Root);
        for (int copy = 0; copy < CopiesOfTheRun; copy++)
        {
            Scratch.Copy(scratch["mea-30"], scratch[$"run-{copy}"]);
        }
    }

    private static bool HasCommitted(ResultStore store) => Replacement.Committed(store) is not null;

    /// <summary>
    /// Torn: a file of the current result is nowhere to be had, or results/ shows a report of another result.
    /// </summary>
    private static bool IsTorn(ResultStore store)
    {
        if (ShowsAnotherReport(store))
        {
            return true;
        }

        var summary = store.ReadSummary();
        return summary is null || !store.IsWhole(summary);
    }

    /// <summary>A report quotes the hash of every input and calibration of its own result.</summary>
    private static bool ShowsAnotherReport(ResultStore store)
    {
        var shown = ResultJson.ReadResult(Path.Combine(store.Root, ResultStore.ResultFile)).Provenance!;
        var inputHashes = shown.Inputs.Select(input => input.Sha256);
        var calibrationHashes = shown.Calibrations.Select(used => used.Sha256);
        string reportFile = Path.Combine(store.Root, "report.html");
        if (!File.Exists(reportFile))
        {
            return false;
        }

        string report = File.ReadAllText(reportFile);
        return !inputHashes.Concat(calibrationHashes).All(report.Contains);
    }

    private static ResultId CurrentResultOf(ResultStore store) =>
        new(store.RunFolder, store.ReadSummary()?.Fingerprint);

    /// <summary>Those in results/ and in its history that have every one of their files.</summary>
    private static IEnumerable<ResultId> WholeResultsOf(ResultStore store)
    {
        string[] files = Directory.GetFiles(store.Root, ResultStore.SummaryFile, SearchOption.AllDirectories);
        foreach (string file in files)
        {
            var summary = SealedSummary.Open(File.ReadAllBytes(file));
            if (summary?.FileHashes is not { } hashes)
            {
                continue;
            }

            string folder = Path.GetDirectoryName(file)!;
            string? HashOf(string name) => store.Disk.TryHash(Path.Combine(folder, name));
            if (hashes.All(listed => HashOf(listed.Key) == listed.Value))
            {
                yield return new(store.RunFolder, summary.Fingerprint);
            }
        }
    }

    private sealed record ResultId(string Run, string? Fingerprint);
}
