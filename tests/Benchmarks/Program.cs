using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Calorimetry.Benchmarks;

// Each mode but "compare" rewrites its table in docs/performance.md.
const string Page = "docs/performance.md";
switch (args)
{
    case ["peer", var executable]:
        Markdown.Replace(Page, "peer", PeerComparison.Table(new(Path.GetFullPath(executable))));
        return 0;
    case ["compare", var first, var second]:
        Console.WriteLine(BuildComparison.Table(new(Path.GetFullPath(first)), new(Path.GetFullPath(second))));
        return 0;
    case ["worker", var executable]:
        Markdown.Replace(Page, "worker", WorkerStudy.Table(new(Path.GetFullPath(executable))));
        return 0;
    case ["kills", var executable]:
        Markdown.Replace(Page, "kills", KillStudy.Table(new(Path.GetFullPath(executable))));
        return 0;
    case ["soak", var executable]:
        Markdown.Replace(Page, "soak", SoakStudy.Table(new(Path.GetFullPath(executable))));
        return 0;
    case ["library"]:
        var summary = BenchmarkRunner.Run<LibraryBenchmarks>(
            DefaultConfig.Instance.AddJob(
                Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationCount(10)
            )
        );
        Markdown.Replace(
            Page,
            "library",
            Markdown.Table(
                "Benchmark | Mean | Allocated",
                summary.Reports.Select(report =>
                    $"{report.BenchmarkCase.Descriptor.WorkloadMethodDisplayInfo.Trim('\'')} | {report.ResultStatistics?.Mean / 1e6:F1} ms | {report.GcStats.GetBytesAllocatedPerOperation(report.BenchmarkCase) / 1e6:F1} MB"
                )
            )
        );
        return 0;
    default:
        Console.Error.WriteLine(
            "Usage: library | (peer | worker | kills | soak) EXECUTABLE | compare EXECUTABLE EXECUTABLE"
        );
        return 2;
}
