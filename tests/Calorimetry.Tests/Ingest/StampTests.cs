using System.Globalization;
using Calorimetry.Ingest;
using CsCheck;
using static System.FormattableString;

namespace Calorimetry.Tests;

/// <summary>Properties of dates and times. .NET writes each text, and DateTime says what it means.</summary>
public class StampTests
{
    private const int Cases = 1000;

    /// <summary>In seconds: well below a millisecond, and above the rounding of a date in a double.</summary>
    private const double Tolerance = 1e-5;

    private static readonly Gen<DateTime> Moments = MomentsOfYears(1900, 2199);

    [Theory]
    [InlineData("yyyy-MM-dd'T'HH:mm:ss")]
    [InlineData("yyyy-MM-dd'T'HH:mm:ss'Z'", 0.0)]
    [InlineData("yyyy/M/d H:mm:ss")]
    [InlineData("yyyy-MM-dd hh:mm:ss tt")]
    [InlineData("d MMM yyyy HH:mm:ss")]
    [InlineData("yyyy MMM d HH:mm:ss 'UTC'", 0.0)]
    [InlineData("dddd, MMMM d, yyyy h:mm:ss tt")]
    public void A_leading_year_or_a_named_month_leaves_one_reading(string format, double? offset = null) =>
        ForAll(Moments, moment =>
        {
            double seconds = Since1970(moment);
            var expected = new Stamp(seconds, seconds, HasDate: true, HasTime: true, offset);
            Assert.Equal(expected, Stamp.Parse(Write(moment, format)));
        });

    [Theory]
    [InlineData("dd/MM/yyyy HH:mm:ss", "MM/dd/yyyy HH:mm:ss")]
    [InlineData("d.M.yyyy H:mm:ss", "M.d.yyyy H:mm:ss")]
    public void Day_and_month_in_numbers_are_read_both_ways(string dayFirstFormat, string monthFirstFormat) =>
        ForAll(Moments, moment =>
        {
            var dayFirst = Read(Write(moment, dayFirstFormat));
            Assert.Equal(Since1970(moment), dayFirst.DayFirst);
            Assert.Equal(WithDayAndMonthSwapped(moment), dayFirst.MonthFirst);

            var monthFirst = Read(Write(moment, monthFirstFormat));
            Assert.Equal(Since1970(moment), monthFirst.MonthFirst);
            Assert.Equal(WithDayAndMonthSwapped(moment), monthFirst.DayFirst);
        });

    [Fact]
    public void A_year_of_two_digits_is_in_this_century() =>
        ForAll(MomentsOfYears(2000, 2099), moment =>
            Assert.Equal(Since1970(moment), Read(Write(moment, "dd/MM/yy HH:mm:ss")).DayFirst)
        );

    [Theory]
    [InlineData("janv. févr. mars avr. mai juin juil. août sept. oct. nov. déc.")]
    [InlineData("enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre")]
    [InlineData("Januar Februar März April Mai Juni Juli August September Oktober November Dezember")]
    public void A_date_alone_is_its_midnight_in_any_of_our_languages(string months) =>
        ForAll(Moments, moment =>
        {
            string month = months.Split(' ')[moment.Month - 1];
            double midnight = Since1970(moment.Date);
            var expected = new Stamp(midnight, midnight, HasDate: true, HasTime: false, UtcOffset: null);
            Assert.Equal(expected, Stamp.Parse(Invariant($"{moment.Day} {month} {moment.Year}")));
        });

    [Theory]
    [InlineData("HH:mm:ss")]
    [InlineData("h:mm:ss tt")]
    [InlineData("hh:mm:ss t'.m.'")]
    public void A_time_alone_counts_from_midnight(string format) => ForAll(Moments, moment =>
        {
            double seconds = moment.TimeOfDay.TotalSeconds;
            var expected = new Stamp(seconds, seconds, HasDate: false, HasTime: true, UtcOffset: null);
            Assert.Equal(expected, Stamp.Parse(Write(moment, format)));
        });

    [Theory]
    [InlineData("yyyy-MM-dd HH:mm:ss.FFF")]
    [InlineData("yyyy-MM-dd HH:mm:ss,fffffff")]
    [InlineData("yyyy-MM-dd HH:mm:ss:fff")]
    public void The_fraction_of_a_second_is_kept(string format) =>
        ForAll(
            Gen.Select(Moments, Gen.Int[0, 999], (moment, milliseconds) =>
                moment.AddMilliseconds(milliseconds)
            ),
            moment => Assert.Equal(Since1970(moment), Read(Write(moment, format)).DayFirst, Tolerance)
        );

    [Fact]
    public void An_offset_from_UTC_is_reported_and_leaves_the_wall_clock_as_written()
    {
        var offsets = Gen.Int[-12 * 4, 14 * 4].Select(quarters => TimeSpan.FromMinutes(15 * quarters));
        ForAll(Gen.Select(Moments, offsets, (moment, offset) => new DateTimeOffset(moment, offset)), moment =>
        {
            var stamp = Read(Write(moment, "yyyy-MM-dd'T'HH:mm:sszzz"));
            Assert.Equal(Since1970(moment.DateTime), stamp.DayFirst);
            Assert.Equal(moment.Offset.TotalSeconds, stamp.UtcOffset);
        });
    }

    [Fact]
    public void The_day_after_the_last_of_a_month_is_no_date() => ForAll(Moments, moment =>
        {
            int lastDay = DateTime.DaysInMonth(moment.Year, moment.Month);
            Assert.NotNull(Stamp.Parse(Invariant($"{moment:yyyy-MM}-{lastDay}")));
            Assert.Null(Stamp.Parse(Invariant($"{moment:yyyy-MM}-{lastDay + 1}")));
        });

    [Fact]
    public void An_hour_has_no_minute_60() =>
        ForAll(
            Gen.Select(Moments, Gen.Int[60, 99], (moment, minute) => Invariant($"{moment:HH}:{minute}:00")),
            text => Assert.Null(Stamp.Parse(text))
        );

    [Fact]
    public void A_number_is_no_stamp() =>
        ForAll(Gen.Double[-1e6, 1e6], number => Assert.Null(Stamp.Parse(Write(number, "F3"))));

    /// <summary>
    /// CsCheck's own seed fixes only the first case of a sample, so every case is drawn from one seeded
    /// generator here.
    /// </summary>
    private static void ForAll<T>(Gen<T> values, Action<T> property)
    {
        var random = new PCG(stream: 1, seed: 2026);
        var cases = Enumerable.Range(0, Cases).Select(_ => values.Generate(random, null, out var _)).ToList();
        Assert.All(cases, property);
    }

    /// <summary>Whole seconds.</summary>
    private static Gen<DateTime> MomentsOfYears(int first, int last)
    {
        var start = new DateTime(first, 1, 1);
        int days = (new DateTime(last, 12, 31) - start).Days;
        int lastSecond = (int)TimeSpan.SecondsPerDay - 1;
        return Gen.Select(Gen.Int[0, days], Gen.Int[0, lastSecond], (day, second) =>
            start.AddDays(day).AddSeconds(second)
        );
    }

    private static string Write(IFormattable value, string format) =>
        value.ToString(format, CultureInfo.InvariantCulture);

    [Theory]
    [InlineData("mm:ss.f")]
    [InlineData("mm:ss,fff")]
    public void Minutes_and_seconds_are_not_taken_for_hours_and_minutes(string format) =>
        ForAll(Moments, moment => Assert.Null(Stamp.Parse(Write(moment, format))));

    private static Stamp Read(string text) => Assert.NotNull(Stamp.Parse(text));

    private static double Since1970(DateTime moment) => (moment - DateTime.UnixEpoch).TotalSeconds;

    /// <returns>NaN where the day could not be a month.</returns>
    private static double WithDayAndMonthSwapped(DateTime moment)
    {
        if (moment.Day > 12)
        {
            return double.NaN;
        }

        var swapped = new DateTime(moment.Year, month: moment.Day, day: moment.Month);
        return Since1970(swapped + moment.TimeOfDay);
    }
}
