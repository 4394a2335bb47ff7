using System.Diagnostics;

namespace Calorimetry.Benchmarks;

/// <summary>What a running process has used so far, and what it holds now.</summary>
internal sealed record ProcessSample(double ProcessorSeconds, double Megabytes, int Handles, int Threads)
{
    public static ProcessSample Of(Process process)
    {
        process.Refresh();
        return new(
            process.TotalProcessorTime.TotalSeconds,
            process.WorkingSet64 / Bytes.PerMegabyte,
            process.HandleCount,
            process.Threads.Count
        );
    }
}
