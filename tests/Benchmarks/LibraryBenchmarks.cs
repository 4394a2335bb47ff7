using BenchmarkDotNet.Attributes;
using Calorimetry.Ingest;
using Calorimetry.Processing;
using Calorimetry.Reporting;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Benchmarks;

[MemoryDiagnoser]
public class LibraryBenchmarks
{
    private readonly string folder = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
    private readonly FluidModel salt = FluidModel.Find("nh3-nascn-entropy")!;
    private readonly FluidModel liquid = FluidModel.Find("nh3-h2o-liquid-entropy")!;
    private readonly FluidModel vapour = FluidModel.Find("nh3-h2o-superheated-entropy")!;

    [GlobalSetup]
    public void Write()
    {
        PeerComparison.FourteenHours(hertz: 1).Write(folder);
        File.Copy(Repository.PathOf("runs/thesis/4mp-20-10bar/curve.csv"), Path.Combine(folder, "curve.csv"));
    }

    [GlobalCleanup]
    public void Delete() => Directory.Delete(folder, recursive: true);

    [Benchmark(Description = "limit of a 22-point curve, with its next loading")]
    public TableLimit Limit() => TableLimit.Of(Path.Combine(folder, "curve.csv"));

    [Benchmark(Description = "scan a 14-hour Calisto log at 1 Hz")]
    public int Scan()
    {
        string log = Path.Combine(folder, "mea-30", "calorimeter.txt");
        return TableFile.Read(new(log, "log"), new(TableUse.Log)).Rows;
    }

    /// <summary>From 274 to 372 K, and from a mass fraction of 0.35 to 1.</summary>
    [Benchmark(Description = "a million entropies of NH3/NaSCN")]
    public double SaltEntropy() =>
        Million(salt, i => new() { Kelvin = 274 + (i % 99), MassFraction = 0.35 + (6.5e-7 * i) });

    /// <summary>From 274 to 372 K, and from a mass fraction of 0 to 1.</summary>
    [Benchmark(Description = "a million entropies of liquid NH3/H2O")]
    public double LiquidEntropy() =>
        Million(liquid, i => new() { Kelvin = 274 + (i % 99), MassFraction = 1e-6 * i });

    /// <summary>From 400 to 598 K, and from a mass fraction of 0.9 to 1.</summary>
    [Benchmark(Description = "a million entropies of superheated NH3/H2O, each with its dew-point check")]
    public double VapourEntropy() => Million(vapour, i => new()
            {
                Kelvin = 400 + (i % 199),
                Pascal = 1e6,
                MassFraction = 0.9 + (1e-7 * i),
            });

    [Benchmark(Description = "process a 14-hour run at 1 Hz, with its report")]
    public ProcessReport Process()
    {
        string run = Path.Combine(folder, "mea-30");
        return Workspace.Process([run], new() { Force = true, Renderer = new ReportRenderer() });
    }

    private static double Million(FluidModel model, Func<int, FluidState> state) =>
        Enumerable.Range(0, 1_000_000).Sum(i => model.Evaluate(state(i)).Value);
}
