namespace Calorimetry.Ingest;

/// <summary>The keys that say how to read a file, under [calorimeter], [pumps.…] or [table].</summary>
internal static class SourceKeys
{
    public const string File = "file";
    public const string Columns = "columns";
    public const string Column = "column";
    public const string Unit = "unit";
    public const string Interval = "interval";
    public const string TimeUnit = "time_unit";
    private const string Encoding = "encoding";
    private const string FileStarts = "file_starts";
    private const string DayFirst = "day-first";

    /// <summary>From a millisecond to an hour.</summary>
    private static readonly AllowedRange Intervals = new(Dimension.Time, Low: 1e-3, High: 3600);

    public static LogSource ReadTable(Section section) =>
        Read(section, TableUse.Typed, [Dimension.Voltage, Dimension.Power]);

    /// <param name="dimensions">Those that the logged quantity may have.</param>
    public static LogSource ReadLog(Section section, params Dimension[] dimensions)
    {
        var source = Read(section, TableUse.Log, dimensions);
        var starts = section.List(FileStarts)?.Select(entry => SecondsOf(section, entry)).ToList();
        return source with
        {
            TimeColumn = section.Name("time_column"),
            TimeUnit = section.UnitOf(TimeUnit, Dimension.Time),
            Interval = Intervals.ReadValue(section, Interval),
            DayFirst = section.Choice("date_order", DayFirst, "month-first") is { } order
                ? order == DayFirst
                : null,
            DaylightSaving = section.Flag("daylight_saving") ?? source.DaylightSaving,
            FileStarts = starts,
        };
    }

    private static double SecondsOf(Section section, Entry entry) =>
        section.QuantityOf(FileStarts, entry, Dimension.Time)?.Value ?? 0;

    private static LogSource Read(Section section, TableUse use, Dimension[] dimensions)
    {
        section.Require(File, "\"NAME\"");
        section.MarkDescriptive(File);
        var options = new ReadOptions(use)
        {
            Section = section.Path,
            Encoding = section.Text(Encoding),
            DecimalMark = section.Choice("decimal", ".", ",")?.Single(),
            Sheet = section.Text("sheet"),
            Columns = section.Texts(Columns),
        };
        if (options.Encoding is { } encoding && TextEncoding.Named(encoding) is null)
        {
            section.Refuse(
                Encoding,
                "wrong-value",
                $"{Spelling.Quote(encoding)} is not a known encoding. "
                    + "Write one such as \"windows-1252\" or \"shift_jis\"."
            );
        }

        return new(section.Texts(File) ?? [], options, section.At(File))
        {
            Column = section.Name(Column),
            Unit = section.UnitOf(Unit, dimensions),
        };
    }
}
