using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Calorimetry.Ingest;

internal interface ILineSink
{
    void Add(ReadOnlySpan<char> line, int number);
}

/// <summary>
/// Decodes a file into lines with no allocation for each. It remembers where it stopped, so a growing log is
/// read only once.
/// </summary>
internal sealed class LineReader(string name, string? statedEncoding)
{
    /// <summary>64 kB. The encoding is found from the first reading.</summary>
    private const int BytesPerRead = 64 * 1024;

    /// <summary>
    /// In characters: room for the bytes that the decoder held back from the reading before.
    /// </summary>
    private const int DecoderCarryOver = 8;

    private readonly char[] text = new char[InputLimits.LineCharacters + BytesPerRead + DecoderCarryOver];
    private Decoder? decoder;
    private int unfinishedLength;
    private bool afterCarriageReturn;

    /// <summary>In bytes: how far the file has been read.</summary>
    public long Position { get; private set; }

    /// <summary>How many lines have ended so far.</summary>
    public int Lines { get; private set; }

    public string EncodingName { get; private set; } = "utf-8";

    /// <summary>What follows the last line end; null if nothing does.</summary>
    public Line? UnfinishedLine() =>
        unfinishedLength == 0 ? null : new Line(new string(text, 0, unfinishedLength), Lines + 1);

    /// <summary>Reads on up to the byte <paramref name="end"/>, and passes on each finished line.</summary>
    public void Read(Stream stream, long end, ILineSink sink)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(BytesPerRead);
        stream.Position = Position;
        while (Position < end)
        {
            int wanted = (int)Math.Min(BytesPerRead, end - Position);
            int count = stream.Read(buffer, 0, wanted);
            if (count == 0)
            {
                break;
            }

            Position += count;
            int decoded = Decode(buffer.AsSpan(0, count), text.AsSpan(unfinishedLength));
            PassLines(text.AsSpan(0, unfinishedLength + decoded), sink);
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }

    /// <returns>The number of characters written.</returns>
    private int Decode(ReadOnlySpan<byte> bytes, Span<char> destination)
    {
        if (decoder is null)
        {
            var (encoding, byteOrderMark) = TextEncoding.Detect(bytes, statedEncoding);
            decoder = encoding.GetDecoder();
            EncodingName = TextEncoding.NameOf(encoding);
            bytes = bytes[byteOrderMark..];
        }

        return decoder.GetChars(bytes, destination, flush: false);
    }

    /// <summary>
    /// A line ends with CR, LF or both. What is left over moves to the front of the buffer.
    /// </summary>
    [MethodImpl(HotPath.Options)]
    private void PassLines(Span<char> rest, ILineSink sink)
    {
        while (true)
        {
            int end = rest.IndexOfAny('\r', '\n');
            int length = end < 0 ? rest.Length : end;
            if (length > InputLimits.LineCharacters)
            {
                throw Lines == 0 && UnusableContent.OpensJson(rest)
                    ? UnusableContent.JsonIsNoTable(new Place(name))
                    : LineTooLong();
            }

            if (end < 0)
            {
                break;
            }

            bool completesCrLf = end == 0 && afterCarriageReturn && rest[0] == '\n';
            if (!completesCrLf)
            {
                Lines++;
                sink.Add(rest[..end], Lines);
            }

            afterCarriageReturn = rest[end] == '\r';
            rest = rest[(end + 1)..];
        }

        rest.CopyTo(text);
        unfinishedLength = rest.Length;
    }

    private InputException LineTooLong() =>
        InputLimits.Exceeded(
            $"the line is longer than the limit of {InputLimits.LineCharacters} characters",
            new Place(name, Lines + 1)
        );
}
