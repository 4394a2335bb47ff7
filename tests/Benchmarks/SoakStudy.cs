using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Calorimetry.Benchmarks;

/// <summary>The worker, with its default settings, under a long stream of mixed events.</summary>
internal static class SoakStudy
{
    private const int Events = 1000;
    private const int EventsPerSample = 200;
    private const int EventsPerPageLoad = 10;

    /// <summary>Long enough for the worker to see the last event.</summary>
    private static readonly TimeSpan Calm = TimeSpan.FromSeconds(10);

    public static string Table(Product product)
    {
        using var soak = new Soak(seed: 1);
        using var worker = new WorkerProcess([product.Executable], soak.Workspace);
        var clock = Stopwatch.StartNew();
        var samples = RunEvents(soak, worker);

        string[] outcomes = Product.Output(product.Executable, "process", soak.Workspace, "--json");
        int current = outcomes.Count(IsUpToDate);
        string[] log = worker.Log.Split('\n');
        int results = log.Count(TellsOfAResult);
        int faults = log.Count(TellsOfAFault);
        double minutes = clock.Elapsed.TotalMinutes;

        string tally = string.Join(", ", soak.Tally.Select(kind => $"{kind.Value} {kind.Key}"));
        string megabytes = string.Join(", ", samples.Select(sample => $"{sample.Megabytes:F0}"));
        string handles = string.Join(", ", samples.Select(sample => sample.Handles));
        string threads = string.Join(", ", samples.Select(sample => sample.Threads));
        return Markdown.Table(
            "Measure | Result",
            [
                $"{Events} events in {minutes:F0} min | {tally}",
                $"Results written, and faults of the worker's own | {results}, and {faults}",
                $"Runs that `process` then finds up to date | {current} of {outcomes.Length}",
                $"Resident memory after each {EventsPerSample} events | {megabytes} MB",
                $"Open handles | {handles}",
                $"Threads | {threads}",
            ]
        );
    }

    private static List<ProcessSample> RunEvents(Soak soak, WorkerProcess worker)
    {
        var samples = new List<ProcessSample>();
        for (int done = 1; done <= Events; done++)
        {
            soak.Next();
            worker.CheckAlive();
            bool loadsWholePage = done % EventsPerPageLoad == 0;
            worker.Get(loadsWholePage ? "/" : "/live/content");
            if (done % EventsPerSample == 0)
            {
                Thread.Sleep(Calm);
                worker.Until(() => worker.Statuses() == soak.AllOk);
                var sample = ProcessSample.Of(worker.Process);
                samples.Add(sample);
                Console.WriteLine($"{done} events: {sample}");
            }
        }

        return samples;
    }

    private static bool IsUpToDate(string jsonLine) => (bool)JsonNode.Parse(jsonLine)!["up_to_date"]!;

    /// <summary>The worker logs the result of a run as its event number 1.</summary>
    private static bool TellsOfAResult(string logLine) =>
        logLine.Contains("WatchService[1]", StringComparison.Ordinal);

    private static bool TellsOfAFault(string logLine) =>
        logLine.Contains("fault of its own", StringComparison.Ordinal)
        || logLine.Contains("Exception", StringComparison.Ordinal);
}
