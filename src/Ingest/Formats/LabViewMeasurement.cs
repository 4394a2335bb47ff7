using System.Globalization;

namespace Calorimetry.Ingest;

/// <summary>A LabVIEW Measurement file (.lvm), after National Instruments' specification.</summary>
/// <remarks>
/// <code>
/// LabVIEW Measurement
/// Separator     Tab
/// X_Columns     One
/// ***End_of_Header***
///
/// Channels      2
/// Date          2026/03/19  2026/03/19
/// Time          08:30:00.1  08:30:00.1
/// Y_Unit_Label  Volts       Deg C
/// X0            0           0
/// Delta_X       30          30
/// ***End_of_Header***
/// X_Value       Voltage     Cell        Comment
/// 0.000000      0.000001    60.01
/// </code>
/// <para>
/// The second block is the header of a segment, and may come again further down. The time is in one column,
/// in one before each channel, or in none. This class reads the headers, and passes on each row with one
/// time, in seconds from the date and time of the first segment.
/// </para>
/// <para>Tested on simulated files only.</para>
/// </remarks>
internal sealed class LabViewMeasurement(TableSource source)
{
    private const string Format = "LabVIEW Measurement";

    /// <summary>In lines. A header has about twenty.</summary>
    private const int LongestPreamble = 200;

    private readonly List<string> preamble = [];
    private readonly LabViewHeader header = new();
    private readonly Range[] cells = new Range[InputLimits.Columns + 1];

    /// <summary>Null until the first row.</summary>
    private LabViewSegment? first;
    private LabViewSegment? segment;
    private LabViewClock? clock;

    /// <summary>Null until the first row.</summary>
    public RowCollector? Rows { get; private set; }

    public static bool BeginsWith(ReadOnlySpan<char> firstLine) =>
        firstLine.StartsWith(Format) && firstLine[Format.Length..].Trim(" \t,;").IsEmpty;

    /// <summary>No other format may claim it for the name of a channel.</summary>
    public static Table? Recognise(Table table) => table.Format == Format ? table : null;

    public void Add(ReadOnlySpan<char> line, int number)
    {
        if (line.Trim(" \t,;").IsEmpty)
        {
            return;
        }

        if (header.TryAdd(line, number))
        {
            segment = null;
            if (first is null && preamble.Count < LongestPreamble)
            {
                preamble.Add(line.ToString());
            }

            return;
        }

        var row = AsRow(line, number);
        Rows?.Add(row, number);
    }

    /// <returns>Null where the file ends in a header.</returns>
    public Line? AsRow(Line? last) =>
        last is null || header.TryAdd(last.Text, last.Number)
            ? null
            : last with
            {
                Text = AsRow(last.Text, last.Number).ToString(),
            };

    public Table Complete(Table table)
    {
        table = table with { Format = Format, Start = first?.IsAgainstTime == true ? first.Start : null };
        return clock?.DoubtAboutInterval is { } doubt ? table.WithDiagnostic(doubt) : table;
    }

    /// <summary>The time, the channels and the comment.</summary>
    private ReadOnlySpan<char> AsRow(ReadOnlySpan<char> line, int number)
    {
        segment ??= BeginSegment(line, number);
        int count = Math.Min(Cells.Split(line, header.Separator, cells), cells.Length);
        if (count == 0)
        {
            return line;
        }

        var written = line[cells[0]];
        bool hasTime = segment.Numbers.Parse(written, out double x) == CellState.Read;
        bool isARow = segment.HasXColumn ? hasTime : written.IsEmpty;
        if (!isARow)
        {
            return line;
        }

        double time = clock!.Next(segment, x, number);
        if (time == x && !segment.HasXForEachChannel)
        {
            return line;
        }

        string seconds = time.ToString("0.#########", CultureInfo.InvariantCulture)
            .Replace('.', segment.Numbers.Mark);
        return seconds + AfterTheTime(line, count, x, number);
    }

    private string AfterTheTime(ReadOnlySpan<char> line, int count, double x, int number)
    {
        if (!segment!.HasXForEachChannel)
        {
            return line[cells[0].End..].ToString();
        }

        string rest = "";
        for (int cell = 1; cell < count; cell++)
        {
            var text = line[cells[cell]];
            bool isATime = cell % 2 == 0 && cell < 2 * segment.Channels;
            if (!isATime)
            {
                rest = $"{rest}{header.Separator}{text}";
            }
            else if (
                cell + 1 < count
                && segment.Numbers.Parse(text, out double other) == CellState.Read
                && !segment.AreSimultaneous(x, other)
            )
            {
                throw LabViewSegment.ChannelsDiffer(source.File.At(number));
            }
        }

        return rest;
    }

    private LabViewSegment BeginSegment(ReadOnlySpan<char> firstRow, int number)
    {
        var next = new LabViewSegment(header, firstRow, source.File.At(number));
        if (first is null)
        {
            first = next;
            clock = new LabViewClock(next, source.File);
            Rows = new RowCollector(LayoutOf(next, number), source, expectedRows: 0);
        }
        else if (!next.Headings.SequenceEqual(first.Headings))
        {
            throw RepeatedHeader.Changed(
                string.Join(", ", next.Headings),
                source.File.At(header.NamesLine?.Number)
            );
        }

        return next;
    }

    private Layout LayoutOf(LabViewSegment first, int firstRow)
    {
        string[] headings = [.. first.Headings];
        int values = 1 + first.Channels;
        if (source.Options.Columns is { } stated)
        {
            if (stated.Count != values && stated.Count != headings.Length)
            {
                throw ColumnHeadings.WrongNumberStated(
                    headings.Length,
                    stated.Count,
                    source.File.At(firstRow)
                );
            }

            headings = [.. stated, .. headings.Skip(stated.Count)];
        }

        CellKind[] kinds =
        [
            .. headings.Select((_, column) => column < values ? CellKind.Number : CellKind.Text),
        ];
        return new Layout(
            header.Separator,
            first.Numbers,
            Array.ConvertAll(headings, Header.Parse),
            kinds,
            FirstRow: 0,
            values
        )
        {
            HeaderLine = header.NamesLine,
            Preamble = [.. preamble],
        };
    }
}
