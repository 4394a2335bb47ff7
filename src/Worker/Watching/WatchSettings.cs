namespace Calorimetry.Worker;

/// <summary>The "Watch" section of the configuration.</summary>
internal sealed class WatchSettings
{
    // Wide limits, which are there only to catch a slip.
    private const double MostSeconds = 3600;
    private const double LeastPollSeconds = 0.05;
    private const int MostParallelism = 256;

    /// <summary>
    /// Each run in hand holds its logs in memory, so a large PC does not use all its processors.
    /// </summary>
    private const int MostParallelismByDefault = 4;

    /// <summary>How long a run's files must stay the same before it is processed.</summary>
    public double SettleSeconds { get; set; } = 2;

    /// <summary>The least time between two looks at every run.</summary>
    public double PollSeconds { get; set; } = 1;

    public int Parallelism { get; set; } = Math.Min(Environment.ProcessorCount, MostParallelismByDefault);

    /// <summary>Whether to listen for file events as well as polling.</summary>
    public bool FileEvents { get; set; } = true;

    /// <summary>What may be set, for a refusal.</summary>
    public static string Ranges()
    {
        using var culture = new InvariantScope();
        return $"SettleSeconds (0 to {MostSeconds}), PollSeconds ({LeastPollSeconds} to {MostSeconds}), "
            + $"Parallelism (1 to {MostParallelism}) and FileEvents (true or false)";
    }

    public bool IsInRange() =>
        SettleSeconds is >= 0 and <= MostSeconds
        && PollSeconds is >= LeastPollSeconds and <= MostSeconds
        && Parallelism is >= 1 and <= MostParallelism;
}
