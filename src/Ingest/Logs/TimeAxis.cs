namespace Calorimetry.Ingest;

/// <summary>What ties a log's own clock to the clock on the wall.</summary>
internal enum TimeBase
{
    /// <summary>The times are the stamps themselves, or count from a stated start, or from nothing.</summary>
    Own,

    /// <summary>
    /// The times are those of an elapsed time, and the stamps beside it say when it was zero.
    /// </summary>
    StampsBeside,

    /// <summary>The times are seconds since 1970 in UTC, which is seldom what the wall clock shows.</summary>
    UnixTime,
}

/// <summary>The times of one file's rows.</summary>
/// <param name="Seconds">
/// On the log's own clock, in the order of the file; from the earliest row where the rows are only stamped.
/// NaN for a row with no time.
/// </param>
/// <param name="Origins">
/// What the wall clock may have shown at zero, in seconds since 1970: two readings where day and month are
/// open, none where it is unknown.
/// </param>
internal sealed record TimeAxis(double[] Seconds, double[] Origins)
{
    /// <summary>The rows carry wall-clock times, which midnight and daylight saving can make jump.</summary>
    public bool Stamped { get; init; }

    /// <summary>The rows have no date, so <see cref="Origins"/> is seconds since some midnight.</summary>
    public bool Undated { get; init; }

    public bool NewestFirst { get; init; }

    public TimeBase Base { get; init; }

    /// <summary>In seconds: how far <see cref="Origins"/> is ahead of UTC, where the file says so.</summary>
    public double? UtcOffset { get; init; }

    /// <summary>
    /// In seconds: what midnight and daylight saving took from the stamps beside an elapsed time, between
    /// the earliest row and the latest.
    /// </summary>
    public double LostByStamps { get; init; }

    /// <summary>Those that the times and the origins were read from.</summary>
    public IReadOnlyList<Column> Columns { get; init; } = [];

    public double Earliest => NewestFirst ? LastInFile : FirstInFile;

    public double Latest => NewestFirst ? FirstInFile : LastInFile;

    private double FirstInFile => Array.Find(Seconds, double.IsFinite);

    private double LastInFile => Array.FindLast(Seconds, double.IsFinite);
}
