namespace Calorimetry.Ingest;

/// <summary>
/// The one way in for logs and typed tables. Content decides how a file is read; its extension means nothing.
/// </summary>
/// <remarks>
/// <see cref="LineReader"/> makes lines of the bytes, or <see cref="Workbook"/> of a sheet.
/// <see cref="TableScanner"/> has <see cref="LayoutSniffer"/> examine the first of them, and
/// <see cref="RowCollector"/> read the rest. <see cref="KnownFormats"/> adds what a format leaves unsaid,
/// and <see cref="UnitColumns"/> what a column of units says.
/// </remarks>
internal sealed class TableFile(InputFile file, ReadOptions options)
{
    /// <summary>In bytes: enough for the signature of a workbook, or for a byte-order mark.</summary>
    private const int SignatureLength = 8;

    /// <summary>In bytes. An encoding found from fewer is a guess, so such a file is read afresh.</summary>
    private const int ShortestResumed = 64;

    /// <summary>Where <see cref="Follow"/> stopped; null before the first call and after a failure.</summary>
    private Reading? paused;

    /// <summary>The bytes that <see cref="paused"/> was read from.</summary>
    private FilePrefix parsed;

    /// <summary>All bytes that <see cref="Follow"/> has parsed so far.</summary>
    public long BytesRead { get; private set; }

    public static Table Read(InputFile file, ReadOptions options) =>
        new TableFile(file, options).Read(following: false);

    /// <summary>
    /// For a table whose rows are different quantities, each meant to stay in its own unit.
    /// </summary>
    public static Table ReadUnconverted(InputFile file, ReadOptions options) =>
        file.Read(stream => new TableFile(file, options).ReadContent(stream, following: false));

    /// <summary>
    /// Reads what was added since the last call. A file that was changed in any other way is read from its
    /// start.
    /// </summary>
    public Table Follow() => Read(following: true);

    private Table Read(bool following)
    {
        var table = file.Read(stream => ReadContent(stream, following));
        return UnitColumns.Apply(PlusMinusHeadings.Apply(KnownFormats.Apply(table)));
    }

    private Table ReadContent(Stream stream, bool following)
    {
        long end = Math.Min(stream.Length, file.Length);
        byte[] signature = Signature(stream);
        if (Workbook.IsXlsx(signature) || Workbook.IsXls(signature))
        {
            return Workbook.Read(stream, zipped: Workbook.IsXlsx(signature), file, options);
        }

        bool isUtf16 = signature is [0xFF, 0xFE, ..];
        long expectedCharacters = isUtf16 ? end / 2 : end;
        return following
            ? FollowText(stream, end, expectedCharacters)
            : ReadWholeText(stream, end, expectedCharacters);
    }

    private Table ReadWholeText(Stream stream, long end, long expectedCharacters)
    {
        var reading = NewReading(expectedCharacters);
        reading.Lines.Read(stream, end, reading.Scanner);
        return reading.ToTable(reading.Lines.UnfinishedLine());
    }

    private Table FollowText(Stream stream, long end, long expectedCharacters)
    {
        // Hashed before it is parsed, so that a change in between shows at the next call.
        long readBefore = paused?.Lines.Position ?? 0;
        var (oldPart, whole) = FilePrefix.Of(stream, readBefore, end);
        bool canResume = readBefore >= ShortestResumed && oldPart == parsed;
        var reading = canResume && paused is not null ? paused : NewReading(expectedCharacters);

        // A reading that fails halfway must not be resumed.
        paused = null;
        long start = reading.Lines.Position;
        reading.Lines.Read(stream, end, reading.Scanner);
        paused = reading;
        parsed = whole;
        BytesRead += reading.Lines.Position - start;
        return reading.ToTable(unfinished: null);
    }

    private Reading NewReading(long expectedCharacters) =>
        new(new LineReader(file.Name, options.Encoding), new TableScanner(file, options, expectedCharacters));

    private static byte[] Signature(Stream stream)
    {
        var bytes = new byte[SignatureLength];
        stream.Position = 0;
        int count = stream.ReadAtLeast(bytes, SignatureLength, throwOnEndOfStream: false);
        return bytes[..count];
    }

    private sealed record Reading(LineReader Lines, TableScanner Scanner)
    {
        public Table ToTable(Line? unfinished)
        {
            var table = Scanner.Build(unfinished);
            return table with { Encoding = Lines.EncodingName };
        }
    }
}
