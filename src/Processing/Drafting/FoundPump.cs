using Calorimetry.Ingest;
using Calorimetry.Signal;

namespace Calorimetry.Processing;

/// <summary>A pump that moves at some time in the logs of a folder.</summary>
/// <param name="Files">The parts of its log, in time order.</param>
/// <param name="Column">Its flow or volume; null in a log with no header.</param>
/// <param name="Channel">Where the log holds several pumps and names them so.</param>
internal sealed record FoundPump(List<Table> Files, Column? Column, string? Channel)
{
    /// <summary>In seconds. A part may repeat this much of the one before it, and still follow it.</summary>
    private const double LongestOverlap = 600;

    public static List<FoundPump> In(List<Table> pumpLogs) => [.. JoinParts(pumpLogs).SelectMany(PumpsOf)];

    /// <summary>Whether its column or its file is named after a role.</summary>
    public bool IsNamed(PumpRole role) =>
        Column is not null
        && (role.IsNamedBy(Column.Header) || role.IsNamedBy(Header.Parse(Files[0].File.Name)));

    /// <summary>Files that follow one another in time are parts of one log.</summary>
    private static List<List<Table>> JoinParts(List<Table> files)
    {
        var logs = new List<List<Table>>();
        foreach (var file in files)
        {
            if (logs.Find(parts => Continues(file, parts[^1])) is { } log)
            {
                log.Add(file);
            }
            else
            {
                logs.Add([file]);
            }
        }

        return logs;
    }

    private static bool Continues(Table file, Table earlier)
    {
        if (earlier.ColumnList != file.ColumnList)
        {
            return false;
        }

        // A file that holds every pump has no twin for another pump.
        if (PumpColumns.Channels(file).Length > 1)
        {
            return true;
        }

        if (FolderSurvey.ClockOf(earlier) is not { } before || FolderSurvey.ClockOf(file) is not { } clock)
        {
            return false;
        }

        double shift = CommonTime.Shift(clock, before) ?? 0;
        bool follows = clock.Seconds[0] + shift > before.Seconds[^1] - LongestOverlap;
        bool precedes = before.Seconds[0] > clock.Seconds[^1] + shift - LongestOverlap;

        // A log with its newest row first may have its newest part first too.
        return follows || (before.NewestFirst && precedes);
    }

    private static List<FoundPump> PumpsOf(List<Table> files)
    {
        var byChannel = files[0].With(ColumnRole.Flow).GroupBy(PumpColumns.ChannelOf);
        var flows = byChannel
            .SelectMany(own => PumpColumns.Preferred(own.ToList().PreferringMeasured()))
            .ToList();
        var columns = flows.Count > 0 ? flows : files[0].With(ColumnRole.Volume);
        if (columns.Count == 0)
        {
            return [new(files, Column: null, Channel: null)];
        }

        string? ChannelOf(Column column) =>
            columns.Count > 1 ? PumpColumns.ChannelOf(column)?.ToUpperInvariant() : null;

        // An ISCO controller also logs the sum of its pumps, as the "system".
        var moving = columns.Where(column => Moves(column, files) && !column.Header.Has("system"));
        return [.. moving.Select(column => new FoundPump(files, column, ChannelOf(column)))];
    }

    private static bool Moves(Column column, List<Table> files)
    {
        var values = files
            .SelectMany(file => file.Columns)
            .Where(part => part.Header.Text == column.Header.Text)
            .SelectMany(part => part.Values.Where(double.IsFinite))
            .DefaultIfEmpty()
            .ToList();
        double movement =
            ColumnRoles.Of(column) == ColumnRole.Flow ? values.Max() : values.Max() - values.Min();
        return movement > FlowSegment.Standing;
    }
}
