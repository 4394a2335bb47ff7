using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using System.Text.Json.Nodes;

namespace Calorimetry.Validation;

/// <summary><c>calorimetry watch</c> as a process of its own, on a free loopback port.</summary>
internal sealed class WorkerProcess : IDisposable
{
    private const int LogLinesInAMessage = 20;

    /// <summary>This only keeps a broken build from hanging; it measures no speed.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(100);

    private readonly ConcurrentQueue<string> log = new();
    private readonly HttpClient client = new(new HttpClientHandler { UseProxy = false });

    /// <param name="product">The program, with any arguments that come before its own.</param>
    public WorkerProcess(string[] product, string workspace, params string[] settings)
    {
        string program = product[0];
        string[] arguments =
        [
            .. product[1..],
            "watch",
            workspace,
            "--urls",
            "http://127.0.0.1:0",
            .. settings,
        ];
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardErrorEncoding = Encoding.UTF8,
        };
        Process = Process.Start(start)!;
        Process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data ?? "");
        Process.BeginErrorReadLine();
        string greeting = Process.StandardOutput.ReadLine() ?? throw Ended();
        string address = greeting
            .Split(' ')
            .First(word => word.StartsWith("http://", StringComparison.Ordinal));
        client.BaseAddress = new(address);
    }

    public Process Process { get; }

    public string Log => string.Join('\n', log);

    /// <summary>The body of an answer, whatever its status.</summary>
    public string Get(string route)
    {
        using var answer = client.Send(new(HttpMethod.Get, route));
        using var reader = new StreamReader(answer.Content.ReadAsStream());
        return reader.ReadToEnd();
    }

    /// <summary>Such as "baseline:ok mea-30:pending".</summary>
    public string Statuses()
    {
        var runs = JsonNode.Parse(Get("/api/runs"))!.AsArray();
        return string.Join(' ', runs.Select(run => NameAndStatus(run!)));
    }

    public void Until(Func<bool> condition)
    {
        var clock = Stopwatch.StartNew();
        CheckAlive();
        while (!condition())
        {
            if (clock.Elapsed >= Patience)
            {
                throw new TimeoutException($"The worker is at: {Statuses()}\n{LastOfLog()}");
            }

            Thread.Sleep(BetweenLooks);
            CheckAlive();
        }
    }

    public void CheckAlive()
    {
        if (Process.HasExited)
        {
            throw Ended();
        }
    }

    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit(Patience);
        Process.Dispose();
        client.Dispose();
    }

    private static string NameAndStatus(JsonNode run)
    {
        var name = run["name"];
        var status = run["status"];
        return $"{name}:{status}";
    }

    private InvalidOperationException Ended()
    {
        Process.WaitForExit(Patience);
        return new($"The worker ended with status {Process.ExitCode}.\n{LastOfLog()}");
    }

    private string LastOfLog() => string.Join('\n', log.TakeLast(LogLinesInAMessage));
}
