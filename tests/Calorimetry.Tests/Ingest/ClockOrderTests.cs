using System.Globalization;
using Calorimetry.Ingest;
using Calorimetry.Processing;
using static Calorimetry.Tests.ClockLogs;

namespace Calorimetry.Tests;

/// <summary>Logs with their newest row first, in other zones, or with dates in other words.</summary>
public class ClockOrderTests
{
    private static readonly DateTime Evening = new(2026, 3, 4, 22, 0, 0);

    private static readonly Dictionary<string, LoggedColumn[]> Clocks = new()
    {
        ["elapsed"] = [Elapsed],
        ["stamps"] = [Stamps],
        ["both"] = [Stamps, Elapsed],
        ["open dates"] = [Stamped(Evening, "dd/MM/yyyy HH:mm:ss")],
        ["date and time apart"] =
        [
            Stamped(Evening, "MM/dd/yyyy", "Date"),
            Stamped(Evening, "HH:mm:ss", "Time"),
        ],
        ["over midnight"] = [Stamped(Evening, "HH:mm:ss", "Time")],
        ["over midnight, and elapsed"] = [Stamped(Evening, "HH:mm:ss", "Time"), Elapsed],
        ["to the minute"] = [Stamped(Evening, "yyyy-MM-dd HH:mm")],
        ["serial"] = [new("Time", t => $"{46100.5 + (t / 86400.0):F8}")],
        ["unix"] = [new("Epoch", t => $"{1_773_909_000 + t}")],
        ["unix in ms"] = [new("Timestamp", t => $"{1_773_909_000_000 + (1000L * t)}")],
    };

    public static TheoryData<string> Kinds => [.. Clocks.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_newest_row_may_come_first_in_one_file_or_several(string kind)
    {
        string Part(int from, int to) => Text(Times(from, to).Reverse(), Clocks[kind]);
        var logs = new ClockLogs();
        var whole = logs.Right(Part(0, Length));
        Assert.Equal(logs.Right(Text(Times(), Clocks[kind])).Origins, whole.Origins);
        logs.Right(Part(0, 6000), Part(6000, 9000), Part(9000, Length));
        logs.Right(Part(9000, Length), Part(6000, 9000), Part(0, 6000));
        logs.Diagnostics.Note("newest-first").Says("t.csv");
        Check.NoWarnings(logs.Diagnostics);
    }

    [Theory]
    [InlineData("Timestamp", "'Z'", 0)]
    [InlineData("Timestamp", "'+01:00'", 1)]
    [InlineData("Timestamp", "' -0330'", -3.5)]
    [InlineData("Timestamp", "' UTC+1'", 1)]
    [InlineData("Timestamp", "' GMT'", 0)]
    [InlineData("Timestamp", "' GMT+5:30'", 5.5)]
    [InlineData("Time (UTC)", "", 0)]
    [InlineData("time_utc", "", 0)]
    [InlineData("Date (GMT-05:00)", "", -5)]
    [InlineData("Time UTC+2", "", 2)]
    public void A_stated_zone_counts_between_logs_and_between_parts(string heading, string zone, double hours)
    {
        var utc = Stamped(Morning, "yyyy-MM-dd'T'HH:mm:ss'Z'");
        var local = Stamped(Morning.AddHours(hours), $"yyyy-MM-dd HH:mm:ss{zone}", heading);
        var unix = new LoggedColumn("Unix time (s)", t => $"{Since1970(Morning) + t}");
        var logs = new ClockLogs();
        LogClock[] clocks =
        [
            logs.Right(Text(Times(), unix)),
            logs.Right(Text(Times(), local, Elapsed)),
            logs.Right(Text(Times(0, 600), utc), Text(Times(600), local)),
            logs.Right(Text(Times(0, 600), local, Elapsed), Text(Times(600), utc, Elapsed)),
        ];
        var reference = logs.Right(Text(Times(), local));
        Assert.All(clocks, clock => Assert.Equal(0, clock.Seconds[0] + CommonTime.Shift(clock, reference)));
        Assert.Empty(logs.Diagnostics);
    }

    [Fact]
    public void Where_one_log_states_no_zone_the_wall_clocks_are_compared()
    {
        var logs = new ClockLogs();
        var plain = logs.Right(Text(Times(), Stamps));
        var zoned = logs.Right(Text(Times(), Stamped(Morning, "yyyy-MM-dd HH:mm:ss'+01:00'")));
        Assert.Equal(0, CommonTime.Shift(zoned, plain));
        Assert.Null(CommonTime.Shift(logs.Right(Text(Times(), Clocks["unix"])), plain));
    }

    [Fact]
    public void An_hour_of_silence_on_the_night_of_a_change_stays_where_stamps_state_their_zone()
    {
        var stamps = Stamped(new(2026, 3, 29, 1, 0, 0), "yyyy-MM-dd'T'HH:mm:ss'Z'");
        var logs = new ClockLogs();
        logs.Right(Text(Times().Where(t => t is < 3600 or >= 7200), stamps));
        Assert.Empty(logs.Diagnostics);
    }

    [Fact]
    public void A_log_with_a_pause_of_weeks_gets_one_verdict_on_its_dates()
    {
        const int FourWeeks = 28 * 86400;
        var stamps = Stamped(Evening, "dd/MM/yyyy HH:mm:ss");
        var logs = new ClockLogs();
        logs.Right(Text(Times().Concat(Times(FourWeeks, FourWeeks + Length)), stamps));
        Assert.Contains("day first", logs.Diagnostics.Note("date-order").Message);

        var open = new ClockLogs();
        Check.Refused(() => open.Read(Text([0, 10, FourWeeks, FourWeeks + 10], stamps)), "ambiguous-date");
        Assert.Empty(open.Diagnostics);
    }

    [Theory]
    [InlineData("mar. 17 mars 2026 08:41", "2026-03-17")]
    [InlineData("mar. 14 avr. 2026 08:41", "2026-04-14")]
    [InlineData("mardi 14 avril 2026 à 08:41", "2026-04-14")]
    [InlineData("14 avril 2026 mar. 08:41", "2026-04-14")]
    [InlineData("mar. 14/04/2026 08:41", "2026-04-14")]
    [InlineData("mar 17 mar 2026 08:41", "2026-03-17")]
    [InlineData("martes, 14 de abril de 2026 08:41", "2026-04-14")]
    [InlineData("mié. 16 dic. 2026 08:41", "2026-12-16")]
    [InlineData("Di., 14.04.2026 08:41", "2026-04-14")]
    [InlineData("Donnerstag, den 19. März 2026 08:41", "2026-03-19")]
    [InlineData("Mar 17, 2026 8:41 AM UTC", "2026-03-17")]
    [InlineData("Thu Mar 19 2026 08:41", "2026-03-19")]
    public void Weekdays_are_passed_over_in_any_of_our_languages(string text, string date)
    {
        var expected = DateTime.Parse($"{date} 08:41", CultureInfo.InvariantCulture);
        Assert.Equal(Since1970(expected), Stamp.Parse(text)?.DayFirst);
    }

    [Theory]
    [InlineData("mardi 17 2026")]
    [InlineData("1 a 2 a 3")]
    [InlineData("17 mar 10 26")]
    [InlineData("08:41 UTC+25")]
    public void Such_words_make_no_date_of_what_is_none(string text) => Assert.Null(Stamp.Parse(text));
}
