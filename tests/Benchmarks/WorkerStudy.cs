using System.Diagnostics;
using Calorimetry.Processing;

namespace Calorimetry.Benchmarks;

/// <summary>The worker under the conditions of a lab PC: many runs, and slow copies.</summary>
internal static class WorkerStudy
{
    public static string Table(Product product) => Markdown.Table("Measure | Result", ThousandRuns(product));

    private static List<string> ThousandRuns(Product product)
    {
        using Scratch scratch = new(),
            source = new();
        PeerComparison.FourteenHours(0.5).Write(source.Root);
        Scratch.Copy(source.Root, scratch.Root);
        for (int n = 0; n < 996; n++)
        {
            Scratch.Copy(source["mea-30"], scratch[$"run-{n:D3}"]);
        }

        double gigabytes =
            Directory
                .GetFiles(scratch.Root, "*", SearchOption.AllDirectories)
                .Sum(file => new FileInfo(file).Length) / 1e9;
        double first = product.Run("process", scratch.Root),
            again = Statistics.Median(
                Enumerable.Range(0, 5).Select(_ => product.Run("process", scratch.Root))
            );
        List<string> rows =
        [
            $"`process` on 1,000 new runs ({gigabytes:F1} GB of logs) | {first:F0} s",
            $"`process` on those runs when up to date, hashing every byte | {again:F2} s",
        ];
        using (var worker = product.Watch(scratch.Root))
        {
            Thread.Sleep(TimeSpan.FromSeconds(45));
            var samples = Enumerable
                .Range(0, 5)
                .Select(k =>
                {
                    Thread.Sleep(TimeSpan.FromSeconds(k == 0 ? 0 : 60));
                    worker.Refresh();
                    return (Cpu: worker.TotalProcessorTime.TotalSeconds, Memory: worker.WorkingSet64 / 1e6);
                })
                .ToList();
            rows.Add(
                $"Idle worker on those runs, over four minutes | {(samples[^1].Cpu - samples[0].Cpu) / 240:P2} of a core"
            );
            rows.Add(
                $"Its memory at each minute | {string.Join(", ", samples.Select(s => $"{s.Memory:F0}"))} MB"
            );
            rows.Add(
                $"From the last byte of a slow copy to its result, among those runs | {SlowCopy(source["mea-30"], scratch["copied"]):F1} s"
            );
            worker.Kill();
            worker.WaitForExit();
        }

        using var polling = product.Watch(source.Root, "--Watch:FileEvents=false");
        Thread.Sleep(TimeSpan.FromSeconds(6));
        rows.Add(
            $"The same among four runs, by polling alone | {SlowCopy(scratch["copied"], source["copied"]):F1} s"
        );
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
            Thread.Sleep(
                clock.Elapsed.TotalSeconds < 60
                    ? 20
                    : throw new TimeoutException("The copied run got no result.")
            );
        }

        return clock.Elapsed.TotalSeconds;
    }
}
