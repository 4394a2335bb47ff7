using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

namespace Calorimetry.Benchmarks;

/// <summary>The time and the memory that each of <see cref="LibraryBenchmarks"/> takes.</summary>
internal static class LibraryStudy
{
    private const int Iterations = 10;
    private const double NanosecondsPerMillisecond = 1e6;

    public static string Table()
    {
        var job = Job.Default.WithToolchain(InProcessEmitToolchain.Instance).WithIterationCount(Iterations);
        var summary = BenchmarkRunner.Run<LibraryBenchmarks>(DefaultConfig.Instance.AddJob(job));
        return Markdown.Table("Benchmark | Mean | Allocated", summary.Reports.Select(Row));
    }

    private static string Row(BenchmarkReport report)
    {
        var benchmark = report.BenchmarkCase;
        string description = benchmark.Descriptor.WorkloadMethodDisplayInfo.Trim('\'');
        double? milliseconds = report.ResultStatistics?.Mean / NanosecondsPerMillisecond;
        double? megabytes = report.GcStats.GetBytesAllocatedPerOperation(benchmark) / Bytes.PerMegabyte;
        return $"{description} | {milliseconds:F1} ms | {megabytes:F1} MB";
    }
}
