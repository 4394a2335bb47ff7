using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Calorimetry.Benchmarks;

/// <summary>The worker, with its default settings, under a long stream of mixed events.</summary>
internal static class SoakStudy
{
    private const int Events = 1000;
    private const int EventsPerSample = 200;

    /// <summary>Long enough for the worker to see the last event.</summary>
    private static readonly TimeSpan Calm = TimeSpan.FromSeconds(10);

    public static string Table(Product product)
    {
        using var soak = new Soak(seed: 1);
        using var worker = new WorkerProcess([product.Executable], soak.Workspace);
        var clock = Stopwatch.StartNew();
        var samples = new List<Sample>();
        for (int done = 1; done <= Events; done++)
        {
            soak.Next();
            worker.CheckAlive();
            worker.Get(done % 10 == 0 ? "/" : "/live/content");
            if (done % EventsPerSample == 0)
            {
                Thread.Sleep(Calm);
                worker.Until(() => worker.Statuses() == soak.AllOk);
                samples.Add(Sample.Of(worker.Process));
                Console.WriteLine($"{done} events: {samples[^1]}");
            }
        }

        var runs = Product
            .Output(product.Executable, "process", soak.Workspace, "--json")
            .Select(line => JsonNode.Parse(line)!)
            .ToList();
        int current = runs.Count(run => (bool)run["up_to_date"]!);
        string[] log = worker.Log.Split('\n');
        int results = log.Count(line => line.Contains("WatchService[1]", StringComparison.Ordinal));
        int faults = log.Count(line =>
            line.Contains("fault of its own", StringComparison.Ordinal)
            || line.Contains("Exception", StringComparison.Ordinal)
        );
        string Each(Func<Sample, double> figure) =>
            string.Join(", ", samples.Select(sample => $"{figure(sample):F0}"));
        return Markdown.Table(
            "Measure | Result",
            [
                $"{Events} events in {clock.Elapsed.TotalMinutes:F0} min | {string.Join(", ", soak.Tally.Select(kind => $"{kind.Value} {kind.Key}"))}",
                $"Results written, and faults of the worker's own | {results}, and {faults}",
                $"Runs that `process` then finds up to date | {current} of {runs.Count}",
                $"Resident memory after each {EventsPerSample} events | {Each(sample => sample.Megabytes)} MB",
                $"Open handles | {Each(sample => sample.Handles)}",
                $"Threads | {Each(sample => sample.Threads)}",
            ]
        );
    }

    private sealed record Sample(double Megabytes, int Handles, int Threads)
    {
        public static Sample Of(Process process)
        {
            process.Refresh();
            return new(process.WorkingSet64 / 1e6, process.HandleCount, process.Threads.Count);
        }
    }
}
