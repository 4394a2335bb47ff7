using System.Diagnostics;
using Calorimetry.Processing;

namespace Calorimetry.Benchmarks;

/// <summary>The worker under the conditions of a lab PC: many runs, and slow copies.</summary>
internal static class WorkerStudy
{
    private const int Runs = 1000;
    private const int RunsInACampaign = 4;
    private const int PointsInARun = 14;
    private const int RepeatsWhenUpToDate = 5;
    private const int IdleMinutes = 4;
    private const int BytesInAChunk = 200_000;

    private static readonly TimeSpan StartUpAmongManyRuns = TimeSpan.FromSeconds(45);
    private static readonly TimeSpan StartUpAmongFourRuns = TimeSpan.FromSeconds(6);
    private static readonly TimeSpan BetweenChunks = TimeSpan.FromMilliseconds(400);
    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(20);
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public static string Table(Product product)
    {
        using var many = new Scratch();
        using var four = new Scratch();
        PeerComparison.FourteenHours(hertz: 0.5).Write(four.Root);
        Scratch.Copy(four.Root, many.Root);
        for (int copy = 0; copy < Runs - RunsInACampaign; copy++)
        {
            Scratch.Copy(four["mea-30"], many[$"run-{copy:D3}"]);
        }

        var rows = new List<string>();
        rows.AddRange(ProcessingRows(product, many));
        rows.AddRange(WatchingRows(product, many, runToCopy: four["mea-30"]));
        rows.Add(PollingRow(product, four, runToCopy: many["copied"]));
        return Markdown.Table("Measure | Result", rows);
    }

    private static string[] ProcessingRows(Product product, Scratch workspace)
    {
        string[] files = Directory.GetFiles(workspace.Root, "*", SearchOption.AllDirectories);
        double gigabytes = files.Sum(file => new FileInfo(file).Length) / Bytes.PerGigabyte;
        double SecondsToProcess() => product.Run("process", workspace.Root);

        double whenNew = SecondsToProcess();
        var repeats = Enumerable.Range(0, RepeatsWhenUpToDate).Select(_ => SecondsToProcess());
        double whenUpToDate = Statistics.Median(repeats);
        return
        [
            $"`process` on {Runs:N0} new runs ({gigabytes:F1} GB of logs) | {whenNew:F0} s",
            $"`process` on those runs when up to date, hashing every byte | {whenUpToDate:F2} s",
        ];
    }

    private static string[] WatchingRows(Product product, Scratch workspace, string runToCopy)
    {
        using var worker = product.Watch(workspace.Root);
        Thread.Sleep(StartUpAmongManyRuns);
        var samples = SampleEachMinute(worker);
        double copySeconds = SecondsAfterSlowCopy(runToCopy, workspace["copied"]);
        Product.Kill(worker);

        double busySeconds = samples[^1].ProcessorSeconds - samples[0].ProcessorSeconds;
        double shareOfACore = busySeconds / TimeSpan.FromMinutes(IdleMinutes).TotalSeconds;
        string megabytes = string.Join(", ", samples.Select(sample => $"{sample.Megabytes:F0}"));
        return
        [
            $"Idle worker on those runs, over four minutes | {shareOfACore:P2} of a core",
            $"Its memory at each minute | {megabytes} MB",
            $"From the last byte of a slow copy to its result, among those runs | {copySeconds:F1} s",
        ];
    }

    private static string PollingRow(Product product, Scratch workspace, string runToCopy)
    {
        using var worker = product.Watch(workspace.Root, "--Watch:FileEvents=false");
        Thread.Sleep(StartUpAmongFourRuns);
        double copySeconds = SecondsAfterSlowCopy(runToCopy, workspace["copied"]);
        Product.Kill(worker);
        return $"The same among four runs, by polling alone | {copySeconds:F1} s";
    }

    private static List<ProcessSample> SampleEachMinute(Process worker)
    {
        List<ProcessSample> samples = [ProcessSample.Of(worker)];
        for (int minute = 1; minute <= IdleMinutes; minute++)
        {
            Thread.Sleep(TimeSpan.FromMinutes(1));
            samples.Add(ProcessSample.Of(worker));
        }

        return samples;
    }

    /// <summary>Copies a run in chunks, and times the wait from its last byte to its whole result.</summary>
    private static double SecondsAfterSlowCopy(string from, string to)
    {
        Directory.CreateDirectory(to);
        var sinceLastByte = new Stopwatch();
        foreach (string file in Directory.GetFiles(from))
        {
            string target = Path.Combine(to, Path.GetFileName(file));
            foreach (byte[] chunk in File.ReadAllBytes(file).Chunk(BytesInAChunk))
            {
                Thread.Sleep(BetweenChunks);
                File.AppendAllBytes(target, chunk);
                sinceLastByte.Restart();
            }
        }

        while (!HasWholeResult(to))
        {
            if (sinceLastByte.Elapsed >= Patience)
            {
                throw new TimeoutException("The copied run got no result.");
            }

            Thread.Sleep(BetweenLooks);
        }

        return sinceLastByte.Elapsed.TotalSeconds;
    }

    private static bool HasWholeResult(string run) =>
        new ResultStore(run).ReadSummary() is { Status: RunStatus.Ok, Points: PointsInARun };
}
