using System.Diagnostics;
using Calorimetry.Processing;

namespace Calorimetry.Benchmarks;

/// <summary>The worker under the conditions of a lab PC: many runs, slow copies, and being killed.</summary>
internal static class WorkerStudy
{
    public static string Table(Product product) => Markdown.Table("Measure | Result", [.. ThousandRuns(product), .. Kills(product)]);

    private static List<string> ThousandRuns(Product product)
    {
        using Scratch scratch = new(), source = new();
        PeerComparison.FourteenHours(0.5).Write(source.Root);
        Scratch.Copy(source.Root, scratch.Root);
        for (int n = 0; n < 996; n++)
        {
            Scratch.Copy(source["mea-30"], scratch[$"run-{n:D3}"]);
        }

        double gigabytes = Directory.GetFiles(scratch.Root, "*", SearchOption.AllDirectories).Sum(file => new FileInfo(file).Length) / 1e9;
        double first = product.Run("process", scratch.Root), again = Statistics.Median(Enumerable.Range(0, 5).Select(_ => product.Run("process", scratch.Root)));
        List<string> rows = [$"`process` on 1,000 new runs ({gigabytes:F1} GB of logs) | {first:F0} s", $"`process` on those runs when up to date, hashing every byte | {again:F2} s"];
        using (var worker = product.Watch(scratch.Root))
        {
            Thread.Sleep(TimeSpan.FromSeconds(45));
            var samples = Enumerable.Range(0, 5).Select(k =>
            {
                Thread.Sleep(TimeSpan.FromSeconds(k == 0 ? 0 : 60));
                worker.Refresh();
                return (Cpu: worker.TotalProcessorTime.TotalSeconds, Memory: worker.WorkingSet64 / 1e6);
            }).ToList();
            rows.Add($"Idle worker on those runs, over four minutes | {(samples[^1].Cpu - samples[0].Cpu) / 240:P2} of a core");
            rows.Add($"Its memory at each minute | {string.Join(", ", samples.Select(s => $"{s.Memory:F0}"))} MB");
            rows.Add($"From the last byte of a slow copy to its result, among those runs | {SlowCopy(source["mea-30"], scratch["copied"]):F1} s");
            worker.Kill();
            worker.WaitForExit();
        }

        using var polling = product.Watch(source.Root, "--Watch:FileEvents=false");
        Thread.Sleep(TimeSpan.FromSeconds(6));
        rows.Add($"The same among four runs, by polling alone | {SlowCopy(scratch["copied"], source["copied"]):F1} s");
        polling.Kill();
        polling.WaitForExit();
        return rows;
    }

    private static double SlowCopy(string from, string to)
    {
        Directory.CreateDirectory(to);
        var clock = new Stopwatch();
        foreach (string file in Directory.GetFiles(from))
        {
            foreach (byte[] chunk in File.ReadAllBytes(file).Chunk(200_000))
            {
                Thread.Sleep(400);
                File.AppendAllBytes(Path.Combine(to, Path.GetFileName(file)), chunk);
                clock.Restart();
            }
        }

        while (new ResultStore(to).ReadSummary() is not { Status: RunStatus.Ok, Points: 14 })
        {
            Thread.Sleep(clock.Elapsed.TotalSeconds < 60 ? 20 : throw new TimeoutException("The copied run got no result."));
        }

        return clock.Elapsed.TotalSeconds;
    }

    /// <summary>Each round recalibrates, kills the worker at a random moment of its work, and checks every result ever seen.</summary>
    private static List<string> Kills(Product product)
    {
        using var scratch = new Scratch();
        new Campaign(5) { Rig = new() { Interval = 10 } }.Write(scratch.Root);
        Enumerable.Range(0, 6).ToList().ForEach(n => Scratch.Copy(scratch["mea-30"], scratch[$"run-{n}"]));
        double work = product.Run("process", scratch.Root);
        var (random, runs, seen) = (Chance.Seeded(1), RunFolder.Find(scratch.Root), new HashSet<(string, string?)>());
        int torn = 0, midWrite = 0;
        for (int round = 1; round <= 100; round++)
        {
            Campaign.WriteReference(scratch["ethanol-water"], 1 + (round / 1000.0));
            using var worker = product.Watch(scratch.Root, "--Watch:SettleSeconds=0");
            Thread.Sleep(TimeSpan.FromSeconds(random.Between(0.2, 1.2) * work));
            worker.Kill();
            worker.WaitForExit();
            var stores = runs.ConvertAll(run => (Run: run, Store: new ResultStore(run)));
            midWrite += stores.Any(s => s.Store.Interrupted) ? 1 : 0;
            torn += stores.Count(s => s.Store.ReadSummary() is not { } summary || !s.Store.IsWhole(summary));
            seen.UnionWith(stores.Select(s => (s.Run, s.Store.ReadSummary()?.Fingerprint)));
        }

        product.Run("process", scratch.Root);
        int seenCount = seen.Count;
        seen.ExceptWith(runs.SelectMany(run => Directory.GetFiles(Path.Combine(run, "results"), "result.json", SearchOption.AllDirectories).Select(file => (run, ResultJson.ReadResult(file).Provenance?.Fingerprint))));
        return [$"100 kills at random moments ({midWrite} during a write) | {torn} torn, {seen.Count} of {seenCount} results lost; {Workspace.Process([scratch.Root]).Runs.Count(run => run.UpToDate)} of {runs.Count} runs current after a restart"];
    }
}
