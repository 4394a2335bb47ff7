namespace Calorimetry.Ingest;

/// <summary>The one way in for logs and typed tables. Content decides how a file is read; its extension means nothing.</summary>
internal sealed class TableFile(InputFile file, ReadOptions options)
{
    private (LineReader Lines, TableScanner Scanner)? reading;
    private FilePrefix? parsed;

    /// <summary>All bytes that <see cref="Follow"/> has parsed so far.</summary>
    public long BytesRead { get; private set; }

    public static Table Read(InputFile file, ReadOptions options) =>
        new TableFile(file, options).Read(following: false);

    /// <summary>Reads what was added since the last call. A file that was changed in any other way is read from its start.</summary>
    public Table Follow() => Read(following: true);

    private Table Read(bool following) =>
        KnownFormats.Apply(
            file.Read(stream =>
            {
                long end = Math.Min(stream.Length, file.Length);
                byte[] first = BytesAt(stream, 0, 8);
                if (first is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
                {
                    return Workbook.Read(stream, zipped: first[0] == 0x50, file, options);
                }

                // Hashed before it is parsed, so that a change in between shows at the next call.
                var (earlier, whole) = following
                    ? FilePrefix.Of(stream, reading?.Lines.Position ?? 0, end)
                    : default;
                if (reading is not var (lines, scanner) || lines.Position < 64 || earlier != parsed)
                {
                    (lines, scanner) = (
                        new LineReader(file.Name, options.Encoding),
                        new TableScanner(file, options, first is [0xFF, 0xFE, ..] ? end / 2 : end)
                    );
                }

                reading = null;
                long from = lines.Position;
                lines.Read(stream, end, scanner);
                (reading, parsed, BytesRead) = ((lines, scanner), whole, BytesRead + lines.Position - from);
                return scanner.Build(
                    following || lines.Unfinished.IsEmpty
                        ? null
                        : new(lines.Unfinished.ToString(), lines.Lines + 1)
                ) with
                {
                    Encoding = lines.EncodingName,
                };
            })
        );

    private static byte[] BytesAt(Stream stream, long position, int count)
    {
        var bytes = new byte[count];
        stream.Position = position;
        return bytes[..stream.ReadAtLeast(bytes, count, throwOnEndOfStream: false)];
    }
}
