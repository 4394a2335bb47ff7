namespace Calorimetry.Ingest;

/// <summary>What the header of one segment of a <see cref="LabViewMeasurement"/> file says.</summary>
internal sealed class LabViewSegment
{
    /// <summary>In seconds. Channels that are read in turn are no further apart than this.</summary>
    private const double LongestSkew = 1;

    /// <summary>In characters, as in 08:30:00.125000. LabVIEW writes 19 decimals.</summary>
    private const int LongestTime = 15;

    private const string XName = "X_Value";

    /// <param name="place">Of the first row.</param>
    public LabViewSegment(LabViewHeader header, ReadOnlySpan<char> firstRow, Place place)
    {
        string[] names = Cells.Split(header.NamesLine?.Text ?? throw NoNames(place), header.Separator);
        bool hasComment = names is [_, _, .., "Comment"];
        int[] columns =
        [
            .. Enumerable.Range(0, names.Length - (hasComment ? 1 : 0)).Where(i => names[i] != XName),
        ];
        string[] row = Cells.Split(firstRow.ToString(), header.Separator);
        HasXColumn = header["X_Columns"] != "No";
        HasXForEachChannel = names.Count(name => name == XName) > 1;
        Channels = columns.Length;

        // A tag stands over its channel, unless the writer left no room for the columns of time.
        bool tagsArePacked = HasXForEachChannel && header["Samples", 2].Length > 0;
        int[] tagColumns = tagsArePacked ? [.. Enumerable.Range(1, Channels)] : columns;
        Numbers = new NumberText(DecimalMark(header, row, place), Grouped: false);
        X0 = Number(header["X0"]);
        Interval = Number(header["Delta_X"]);
        Samples = Number(header["Samples"]);
        Start = StartOf(header);

        string xUnit = header["X_Unit_Label"];
        IsAgainstTime =
            header["X_Dimension"] is "" or "Time"
            && (xUnit == "" || Unit.Parse(xUnit)?.Dimension == Dimension.Time);
        SecondsPerX = IsAgainstTime ? Unit.Parse(xUnit)?.Scale ?? 1 : 1;
        var channels = columns.Zip(tagColumns, (column, tag) =>
            Heading(names[column], header["Y_Unit_Label", tag])
        );
        string[] comment = hasComment ? ["Comment"] : [];
        Headings = [IsAgainstTime ? "Time (s)" : XName, .. channels, .. comment];

        bool IsOutOfStep(int tag) =>
            header["Delta_X", tag] is { Length: > 0 } interval && interval != header["Delta_X"]
            || !AreSimultaneous(Number(header["X0", tag]), X0);
        if (!HasXForEachChannel && tagColumns.Any(IsOutOfStep))
        {
            throw ChannelsDiffer(place);
        }

        if (!HasXColumn && !(Interval > 0))
        {
            throw Unusable(
                "the file has neither a column of times nor a Delta_X",
                "Have LabVIEW write one X column.",
                place
            );
        }
    }

    /// <summary>The time, each channel, and the comment.</summary>
    public string[] Headings { get; }

    public int Channels { get; }

    public NumberText Numbers { get; }

    public bool HasXColumn { get; }

    public bool HasXForEachChannel { get; }

    public bool IsAgainstTime { get; }

    public double SecondsPerX { get; }

    /// <summary>NaN where the header lacks it, as are the next two.</summary>
    public double X0 { get; }

    public double Interval { get; }

    public double Samples { get; }

    public Stamp? Start { get; }

    public static InputException ChannelsDiffer(Place place) =>
        Unusable(
            "the channels were not sampled at the same times",
            "Have LabVIEW write each to its own file.",
            place
        );

    public bool AreSimultaneous(double x, double other) => !(Math.Abs(x - other) * SecondsPerX > LongestSkew);

    /// <summary>
    /// Where name and label disagree the heading has both, and the user is asked for the unit.
    /// </summary>
    private static string Heading(string written, string label)
    {
        string name = LabViewHeader.Unescaped(written);
        if (label.Length == 0)
        {
            return name;
        }

        var unit = Unit.Parse(label);
        var named = Header.Parse(name);
        if (named.Unit is not null)
        {
            return named.Unit == unit ? name : $"{named.Name} ({named.Unit} or {label})";
        }

        bool isSpeltOut = label.All(c => char.IsLetter(c) || c == ' ');
        return $"{name} ({(isSpeltOut ? unit?.Symbol ?? label : label)})";
    }

    /// <summary>The first versions do not state it, so it is taken from the numbers.</summary>
    private static char DecimalMark(LabViewHeader header, string[] row, Place place)
    {
        if (header.Separator != ',')
        {
            string[] numbers = [header["Delta_X"], .. row.Where(cell => Cells.BeginsAsANumber(cell))];
            bool hasCommas = numbers.Any(number => number.Contains(',', StringComparison.Ordinal));
            return hasCommas || header["Decimal_Separator"] == "," ? ',' : '.';
        }

        if (
            header["Decimal_Separator"] != "."
            && !row.Any(cell => cell.Contains('.', StringComparison.Ordinal))
        )
        {
            throw Unusable(
                "commas both separate the columns and mark the decimals",
                "Have LabVIEW write tabs.",
                place
            );
        }

        return '.';
    }

    private static Stamp? StartOf(LabViewHeader header)
    {
        string date = header["Date"].Split(' ')[0];
        string time = header["Time"];
        var stamp = Stamp.Parse($"{date} {time[..Math.Min(time.Length, LongestTime)]}");

        // A signal with no time stamp gets the beginning of LabVIEW's calendar, in 1904.
        return stamp is { HasDate: true, HasTime: true, DayFirst: > 0 } ? stamp : null;
    }

    private double Number(string text) =>
        Numbers.Parse(text, out double value) == CellState.Read ? value : double.NaN;

    private static InputException NoNames(Place place) =>
        Unusable(
            "no line that begins with X_Value names the channels",
            "Use the file as LabVIEW wrote it.",
            place
        );

    private static InputException Unusable(string cause, string remedy, Place place) =>
        new("unusable-lvm", $"{cause}. {remedy}", place);
}
