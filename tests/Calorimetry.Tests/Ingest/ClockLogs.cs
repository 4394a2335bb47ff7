using System.Globalization;
using Calorimetry.Ingest;

namespace Calorimetry.Tests;

/// <summary>A column of a made-up log.</summary>
/// <param name="Cell">Its text at a number of seconds from the start.</param>
internal sealed record LoggedColumn(string Heading, Func<int, FormattableString> Cell);

/// <summary>
/// Made-up logs whose signal is the true time of each row, so that any clock can be checked.
/// </summary>
internal sealed class ClockLogs
{
    public const int Interval = 10;
    public const int Length = 15000;

    public static readonly DateTime Morning = new(2026, 3, 19, 8, 30, 20);

    public static readonly LoggedColumn Elapsed = new("Time (s)", t => $"{t}");

    public static readonly LoggedColumn Stamps = Stamped(Morning);

    public List<Diagnostic> Diagnostics { get; } = [];

    /// <summary>What run.toml states.</summary>
    public Func<LogSource, LogSource> Stating { get; init; } = source => source;

    public static LoggedColumn Stamped(
        DateTime start,
        string format = "yyyy-MM-dd HH:mm:ss",
        string heading = "Timestamp"
    ) => new(heading, t => $"{start.AddSeconds(t).ToString(format, CultureInfo.InvariantCulture)}");

    public static IEnumerable<int> Times(int from = 0, int to = Length) =>
        Enumerable.Range(0, (to - from) / Interval).Select(row => from + (row * Interval));

    public static string Text(IEnumerable<int> times, params LoggedColumn[] columns)
    {
        string Row(int t) =>
            string.Concat(columns.Select(column => FormattableString.Invariant(column.Cell(t)) + ";")) + t;

        string header = string.Concat(columns.Select(column => column.Heading + ";")) + "Signal (mV)";
        return string.Join('\n', times.Select(Row).Prepend(header)) + "\n";
    }

    public static double Since1970(DateTime moment) => (moment - DateTime.UnixEpoch).TotalSeconds;

    public CalorimeterLog Read(params string[] parts)
    {
        var tables = Array.ConvertAll(parts, part => TableTests.Read(part, TableUse.Log));
        return CalorimeterLog.From(tables, Stating(new([], tables[0].Options, default)), Diagnostics);
    }

    /// <summary>Reads the parts of a log, which must give every row its true time.</summary>
    public LogClock Right(params string[] parts) => RightWithin(0.1, parts);

    public LogClock RightWithin(double seconds, params string[] parts)
    {
        var log = Read(parts);
        double[] times = log.Clock.Seconds;
        Assert.Equal(parts.Sum(part => part.Count('\n') - 1), times.Length);
        Assert.Equal(log.Signal.Order(), log.Signal);
        Assert.All(times.Zip(log.Signal), row =>
            Assert.Equal(row.Second - log.Signal[0], row.First - times[0], seconds)
        );
        return log.Clock;
    }
}
