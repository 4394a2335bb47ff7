namespace Calorimetry.Ingest;

/// <summary>Where a log or a table is, and what run.toml states about reading it.</summary>
/// <param name="Files">Paths relative to the run, in time order.</param>
internal sealed record LogSource(IReadOnlyList<string> Files, ReadOptions Options, Place Place)
{
    /// <summary>The signal of a calorimeter, or the flow or volume of a pump.</summary>
    public string? Column { get; init; }

    public Unit? Unit { get; init; }

    public string? TimeColumn { get; init; }

    public Unit? TimeUnit { get; init; }

    /// <summary>Seconds between rows, for a file with no time column.</summary>
    public double? Interval { get; init; }

    /// <summary>Whether dates have the day before the month; null where the log has to show it.</summary>
    public bool? DayFirst { get; init; }

    /// <summary>Whether a jump of one hour may be taken for a change of the clocks.</summary>
    public bool DaylightSaving { get; init; } = true;

    /// <summary>
    /// For each file whose clock restarts, the seconds from the first row of the first file to its own first
    /// row.
    /// </summary>
    public IReadOnlyList<double>? FileStarts { get; init; }
}
