using BenchmarkDotNet.Attributes;
using Calorimetry.Ingest;
using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Benchmarks;

[MemoryDiagnoser]
public class LibraryBenchmarks
{
    private readonly string folder = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());

    [GlobalSetup]
    public void Write()
    {
        PeerComparison.FourteenHours(1).Write(folder);
        File.Copy(Repository.PathOf("runs/thesis/4mp-20-10bar/curve.csv"), Path.Combine(folder, "curve.csv"));
    }

    [GlobalCleanup]
    public void Delete() => Directory.Delete(folder, recursive: true);

    [Benchmark(Description = "limit of a 22-point curve, with its next loading")]
    public TableLimit Limit() => TableLimit.Of(Path.Combine(folder, "curve.csv"));

    [Benchmark(Description = "scan a 14-hour Calisto log at 1 Hz")]
    public int Scan() => TableFile.Read(new(Path.Combine(folder, "mea-30", "calorimeter.txt"), "log"), new(TableUse.Log)).Rows;

    [Benchmark(Description = "process that run, with its report")]
    public ProcessReport Process() => Workspace.Process([Path.Combine(folder, "mea-30")], new() { Force = true, Renderer = new ReportRenderer() });
}
