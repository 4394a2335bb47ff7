using Calorimetry.Ingest;
using static Calorimetry.Tests.Layouts;

namespace Calorimetry.Tests;

/// <summary>LabVIEW Measurement files, written here with bars for their separator.</summary>
public class LabViewTests
{
    private const string Names = "X_Value|Voltage|Cell|Comment\n";
    private const string Headings = "Time (s) | Voltage (V) | Cell (°C) | Comment";

    private static readonly double Start = (
        new DateTime(2026, 3, 19, 8, 30, 0) - DateTime.UnixEpoch
    ).TotalSeconds;

    [Theory]
    [InlineData("One", "0.0|0.5|60.1\n30.0|1.5|60.2|2 pumps on\n60.0|2.5|60.3\n")]
    [InlineData("One", "3856750200.0|0.5|60.1\n3856750230.0|1.5|60.2|2 pumps on\n3856750260.0|2.5|60.3\n")]
    [InlineData("No", "|0.5|60.1\n|1.5|60.2|2 pumps on\n|2.5|60.3")]
    [InlineData("Multi", "0.0|0.5|0.0|60.1\n30.0|1.5|30.0|60.2|2 pumps on\n60.0|2.5|60.0|60.3\n")]
    public void Every_way_of_writing_the_time_gives_one_table(string xColumns, string rows)
    {
        string segment = Segment("08:30:00");
        string names = Names;
        if (xColumns == "Multi")
        {
            segment = string.Join('\n', segment.Split('\n').Select(SpreadOut));
            names = "X_Value|Voltage|X_Value|Cell|Comment\n";
        }

        foreach (var (separator, mark) in new[] { ('\t', '.'), ('\t', ','), (',', '.') })
        {
            var table = Read(FileHeader(xColumns) + segment + names + rows, separator, mark);

            Assert.Equal(Headings, table.Headings());
            Assert.Equal([0, 30, 60], table.Columns[0].Values);
            Assert.Equal([0.5, 1.5, 2.5], table.Columns[1].Values);
            Assert.Equal([60.1, 60.2, 60.3], table.Columns[2].Values);
            Assert.Equal(["", "2 pumps on", ""], table.Columns[3].Texts);
            Assert.Equal(Start + 0.125, table.Start?.DayFirst);
            Assert.Empty(table.Diagnostics);
        }
    }

    [Theory]
    [InlineData("One", "08:31:00", "60.0|2.5|60.3", 60)]
    [InlineData("One", "08:30:00", "60.0|2.5|60.3", 60)]
    [InlineData("One", "08:40:00", "0.0|2.5|60.3", 600)]
    [InlineData("No", "08:40:00", "|2.5|60.3", 600)]
    public void Later_segments_join_the_clock_of_the_first(
        string xColumns,
        string time,
        string row,
        double seconds
    )
    {
        string rows = xColumns == "No" ? "|0.5|60.1\n|1.5|60.2\n" : "0.0|0.5|60.1\n30.0|1.5|60.2\n";
        var table = Read(
            $"{FileHeader(xColumns)}{Segment("08:30:00")}{Names}{rows}|\n{Segment(time)}{Names}{row}\n"
        );

        Assert.Equal([0, 30, seconds], table.Columns[0].Values);
        Assert.Empty(table.Diagnostics);
    }

    [Fact]
    public void A_segment_in_another_unit_is_refused()
    {
        string part = Segment("08:30:00") + Names + "0.0|0.5|60.1\n";
        string inMillivolts = part.Replace("Volts", "mV", StringComparison.Ordinal);

        Check.Refused(() => Read(FileHeader("One") + part + inMillivolts), "changed-header");
    }

    [Fact]
    public void Channels_with_different_clocks_are_refused()
    {
        string segment = Segment("08:30:00").Replace("30.0|30.0", "30.0|5.0", StringComparison.Ordinal);

        Check.Refused(() => Read(FileHeader("One") + segment + Names + "0.0|0.5|60.1\n"), "unusable-lvm");
    }

    [Fact]
    public void The_default_interval_is_not_trusted_in_silence()
    {
        string segment = Segment("08:30:00").Replace("30.0|30.0", "1.0|1.0", StringComparison.Ordinal);

        Check.Has(
            Read(FileHeader("No") + segment + Names + "|0.5|60.1\n|1.5|60.2\n").Diagnostics,
            "assumed-interval"
        );
    }

    [Fact]
    public void A_line_that_was_cut_off_gives_no_number()
    {
        var table = Read(FileHeader("No") + Segment("08:30:00") + Names + "|0.5|60.1\n|1\n|2.5|60.3\n|3.5|6");

        Assert.Equal([0, 60], table.Columns[0].Values);
        Assert.Equal(["damaged-line", "unfinished-line"], table.Diagnostics.Select(d => d.Code));
    }

    private static Table Read(string text, char separator = '\t', char mark = '.') =>
        Log(text.Replace('.', mark).Replace('|', separator));

    private static string SpreadOut(string line) =>
        line.Split('|') is [var tag, var first, var second, ..] ? $"{tag}|{first}||{second}|" : line;

    private static string FileHeader(string xColumns) =>
        "LabVIEW Measurement|\nWriter_Version|2\nSeparator|Tab\nDecimal_Separator|.\n"
        + $"X_Columns|{xColumns}\nTime_Pref|Absolute\n"
        + "Date|2026/03/19\nTime|08:29:00.5\n***End_of_Header***|\n|\n";

    private static string Segment(string time) =>
        $"Channels|2||\nSamples|1|1|\nDate|2026/03/19|2026/03/19|\n"
        + $"Time|{time}.1250000000000000001|{time}.2|\n"
        + "Y_Unit_Label|Volts|Deg C|\nX_Dimension|Time|Time|\nX0|0.0E+0|0.0E+0|\nDelta_X|30.0|30.0|\n"
        + "***End_of_Header***|||\n";
}
