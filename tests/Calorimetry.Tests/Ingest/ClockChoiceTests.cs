using Calorimetry.Ingest;
using static Calorimetry.Tests.ClockLogs;

namespace Calorimetry.Tests;

/// <summary>Which column is the clock, and what happens where two of them disagree.</summary>
public class ClockChoiceTests
{
    private static readonly Dictionary<string, LoggedColumn> NoClocks = new()
    {
        ["constant"] = new("Sample interval (s)", _ => $"10"),
        ["wandering"] = new("Loop time (ms)", t => $"{10000 + (t * 7 % 13)}"),
        ["changed once"] = new("Interval (s)", t => $"{(t == 0 ? 0 : 10)}"),
        ["countdown"] = new("Time remaining (min)", t => $"{(Length - t) / 60.0:F3}"),
        ["unnamed countdown"] = new("Time to refill (s)", t => $"{Length - t}"),
        ["saw-tooth"] = new("Step time (s)", t => $"{t % 3000}"),
        ["two teeth"] = new("Step time (s)", t => $"{t % 8000}"),
        ["setting"] = new("Step duration (min)", t => $"{30 + (t / 1000)}"),
        ["stopwatch of the step"] = new("Step", t => $"{TimeSpan.FromSeconds(t % 3000)}"),
        ["stopwatch counting down"] = new("Remaining", t => $"{TimeSpan.FromSeconds(Length - t)}"),
        ["start of the log"] = new("Started", _ => $"2026-03-19 08:00:00"),
        ["start of the step"] = new("Step start", t => Stamps.Cell(t / 1000 * 1000)),
    };

    private static readonly LoggedColumn Milliseconds = new("Time (s)", t => $"{1000 * t}");

    public static TheoryData<string> Decoys => [.. NoClocks.Keys];

    [Theory]
    [MemberData(nameof(Decoys))]
    public void A_time_that_does_not_advance_never_outranks_one_that_does(string decoy)
    {
        foreach (var clock in new[] { Elapsed, Stamps, Stamped(Morning, "HH:mm:ss", "Time") })
        {
            var logs = new ClockLogs();
            var read = logs.Right(Text(Times(), NoClocks[decoy], clock));
            Assert.Equal(clock.Heading, Assert.Single(read.Columns).Header.Text);
            logs.Right(Text(Times().Reverse(), NoClocks[decoy], clock));
            Check.NoWarnings(logs.Diagnostics);
        }
    }

    [Theory]
    [InlineData("constant")]
    [InlineData("wandering")]
    [InlineData("changed once")]
    [InlineData("countdown")]
    [InlineData("unnamed countdown")]
    [InlineData("stopwatch counting down")]
    [InlineData("start of the log")]
    public void A_log_with_no_other_time_is_refused_until_its_interval_is_stated(string decoy)
    {
        string text = Text(Times(), NoClocks[decoy]);
        Check
            .Refused(() => new ClockLogs().Read(text), "no-clock")
            .Says("t.csv:1", NoClocks[decoy].Heading, "interval = ");
        var stated = new ClockLogs { Stating = source => source with { Interval = Interval } };
        Assert.Empty(stated.Right(text).Columns);
    }

    [Fact]
    public void Elapsed_times_must_agree_or_one_is_named()
    {
        var minutes = new LoggedColumn("Elapsed (min)", t => $"{5 + (t / 60)}");
        var fine = new ClockLogs().Right(Text(Times(), minutes, Elapsed));
        Assert.Equal(Elapsed.Heading, fine.Columns[0].Header.Text);

        string text = Text(Times(), Milliseconds, new("Elapsed (min)", t => $"{t / 60.0:F4}"));
        var refusal = Check.Refused(() => new ClockLogs().Read(text), "clocks-disagree");
        Assert.Contains("1000 times", refusal.Message);
        Assert.Contains("time_column", refusal.Message);
        new ClockLogs { Stating = source => source with { TimeColumn = "Elapsed" } }.Right(text);
    }

    [Theory]
    [InlineData(1000.0, "1000 times as fast")]
    [InlineData(1 / 60.0, "60 times slower")]
    [InlineData(1 / 3600.0, "3600 times slower")]
    [InlineData(0.98, "part by up to 299 s")]
    public void Stamps_overrule_an_elapsed_time_in_the_wrong_unit(double factor, string cause)
    {
        var logs = new ClockLogs();
        logs.Right(Text(Times(), Stamps, new("Time (s)", t => $"{factor * t:F8}")));
        string message = Check.Has(logs.Diagnostics, "clocks-disagree").Message;
        Assert.All([cause, "\"Time (s)\"", "\"Timestamp\""], phrase => Assert.Contains(phrase, message));
    }

    [Fact]
    public void Stamps_overrule_a_counter_that_pauses_or_restarts()
    {
        LoggedColumn pausing = new("Time (s)", t => $"{t - Math.Clamp(t - 5000, 0, 300)}");
        LoggedColumn restarting = new("Time (s)", t => $"{t % 9000}");
        foreach (var counter in new[] { pausing, restarting })
        {
            var logs = new ClockLogs();
            logs.Right(Text(Times(), counter, Stamps));
            Check.Has(logs.Diagnostics, "clocks-disagree");
        }
    }

    [Theory]
    [InlineData("yyyy-MM-dd HH:mm:ss", 0.01)]
    [InlineData("yyyy-MM-dd HH:mm", 1)]
    [InlineData("MM/dd/yyyy hh:mm:ss tt", 0.01)]
    public void An_elapsed_time_that_agrees_takes_its_origin_from_the_stamps(string format, double tolerance)
    {
        const int Head = 500;
        var logs = new ClockLogs();
        var clock = logs.Right(Text(Times(), Stamped(Morning, format), new("Time (s)", t => $"{Head + t}")));
        Assert.Equal(Head, clock.Seconds[0]);
        Assert.Equal(Since1970(Morning) - Head, Assert.Single(clock.Origins), tolerance);
        Assert.Equal(["Time (s)", "Timestamp"], clock.Columns.Select(column => column.Header.Text));
        Assert.Empty(logs.Diagnostics);
    }

    [Fact]
    public void Stamps_that_are_finer_than_the_elapsed_time_give_the_times()
    {
        var logs = new ClockLogs();
        logs.Right(Text(Times(), new("Time (h)", t => $"{t / 3600.0:F2}"), Stamps));
        Assert.Empty(logs.Diagnostics);
    }

    [Theory]
    [InlineData("2026-10-25 00:30", "2026-10-25 03:00", -1, "yyyy-MM-dd HH:mm:ss")]
    [InlineData("2026-03-28 23:30", "2026-03-29 02:00", 1, "dd/MM/yyyy HH:mm")]
    [InlineData("2026-03-28 23:30", "2026-03-29 02:00", 1, "HH:mm:ss")]
    [InlineData("2026-03-04 22:30", "2026-03-05 00:00", 0, "dd/MM/yyyy HH:mm:ss")]
    public void Midnight_and_daylight_saving_are_no_disagreement(
        DateTime start,
        DateTime change,
        int hours,
        string format
    )
    {
        var wall = Stamped(start, format);
        var stamps = wall with
        {
            Cell = t => wall.Cell(start.AddSeconds(t) < change ? t : t + (3600 * hours)),
        };
        var logs = new ClockLogs();
        logs.Right(Text(Times(), stamps, Elapsed));
        logs.Right(Text(Times(0, 12000), stamps, Elapsed), Text(Times(12000), stamps, Elapsed));
        int seam = (int)(change - start).TotalSeconds;
        logs.Right(Text(Times(0, seam), stamps, Elapsed), Text(Times(seam), stamps, Elapsed));

        var restarted = new LoggedColumn("Time (s)", t => $"{t - 12600}");
        logs.RightWithin(
            Interval,
            Text(Times(0, 12000), stamps, Elapsed),
            Text(Times(12600), stamps, restarted)
        );
        Assert.Empty(logs.Diagnostics);
    }

    [Fact]
    public void Broken_stamps_do_not_spoil_a_sound_elapsed_time()
    {
        LoggedColumn[] harmless =
        [
            new("Timestamp", t => t > 3000 && t % 20 == 0 ? (FormattableString)$"lost" : Stamps.Cell(t)),
            new("Timestamp", t => Stamps.Cell(t == 0 ? -900_000 : t)),
            new("Time", t => $"{t / 60 % 60:00}:{t % 60:00}"),
            new("Date", _ => $"2026-03-19 00:00:00"),
            Stamped(new(2026, 3, 4, 8, 0, 0), "dd/MM/yyyy HH:mm:ss"),
        ];
        var logs = new ClockLogs();
        Array.ForEach(harmless, stamps => logs.Right(Text(Times(), stamps, Elapsed)));
        Assert.Empty(logs.Diagnostics);

        var twelveHours = Stamped(Morning.AddHours(3), "yyyy-MM-dd hh:mm:ss");
        var stuck = Stamps with { Cell = t => Stamps.Cell(Math.Min(t, 9000)) };
        foreach (var stamps in new[] { twelveHours, stuck })
        {
            var warned = new ClockLogs();
            warned.Right(Text(Times(), stamps, Elapsed));
            Assert.Contains("were not used", Check.Has(warned.Diagnostics, "clocks-disagree").Message);
        }
    }

    [Fact]
    public void A_stopwatch_is_not_a_time_of_day()
    {
        var stopwatch = new LoggedColumn("Time", t => $"{TimeSpan.FromSeconds(t)}");
        Assert.Empty(new ClockLogs().Right(Text(Times(), stopwatch, Elapsed)).Origins);
        Assert.Equal([Since1970(Morning)], new ClockLogs().Right(Text(Times(), stopwatch, Stamps)).Origins);
    }

    [Theory]
    [InlineData("time_column")]
    [InlineData("time_unit")]
    [InlineData("interval")]
    public void A_setting_that_contradicts_the_stamps_is_obeyed_with_a_warning(string key)
    {
        var logs = new ClockLogs
        {
            Stating = source =>
                key switch
                {
                    "time_column" => source with { TimeColumn = "Time" },
                    "time_unit" => source with { TimeUnit = Unit.Named("s") },
                    _ => source with { Interval = 1000 * Interval },
                },
        };
        var log = logs.Read(Text(Times(), Stamps, Milliseconds));
        Assert.Equal(1000 * Interval, log.Clock.Seconds[1]);
        string message = Check.Has(logs.Diagnostics, "clocks-disagree").Message;
        Assert.Contains("1000 times", message);
        Assert.Contains($"remove {key}", message);
    }

    [Fact]
    public void A_stated_unit_that_the_stamps_bear_out_gets_no_warning()
    {
        var logs = new ClockLogs { Stating = source => source with { TimeUnit = Unit.Named("ms") } };
        logs.Right(Text(Times(), Stamps, Milliseconds));
        Assert.Empty(logs.Diagnostics);
    }

    [Fact]
    public void A_named_column_that_stands_is_refused()
    {
        var logs = new ClockLogs { Stating = source => source with { TimeColumn = "Sample interval" } };
        Check.Refused(() => logs.Read(Text(Times(), Stamps, NoClocks["constant"])), "no-clock");
    }
}
