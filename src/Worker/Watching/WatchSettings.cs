namespace Calorimetry.Worker;

/// <summary>The "Watch" section of the configuration.</summary>
internal sealed class WatchSettings
{
    /// <summary>How long a run's files must stay the same before it is processed.</summary>
    public double SettleSeconds { get; set; } = 2;

    /// <summary>The least time between two looks at every run.</summary>
    public double PollSeconds { get; set; } = 1;

    public int Parallelism { get; set; } = Math.Min(Environment.ProcessorCount, 4);

    /// <summary>Whether to listen for file events as well as polling.</summary>
    public bool FileEvents { get; set; } = true;
}
