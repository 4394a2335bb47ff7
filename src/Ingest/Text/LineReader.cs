using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;

namespace Calorimetry.Ingest;

internal interface ILineSink
{
    void Add(ReadOnlySpan<char> line, int number);
}

/// <summary>Decodes a file into lines with no allocation for each. It remembers where it stopped, so a growing log is read only once.</summary>
internal sealed class LineReader(string name, string? statedEncoding)
{
    private const int Chunk = 1 << 16;

    private readonly char[] text = new char[InputLimits.LineCharacters + Chunk + 8];
    private Decoder? decoder;
    private int pending;
    private bool afterCarriageReturn;

    public long Position { get; private set; }

    public int Lines { get; private set; }

    public string EncodingName { get; private set; } = "utf-8";

    /// <summary>What follows the last line end.</summary>
    public ReadOnlySpan<char> Unfinished => text.AsSpan(0, pending);

    public void Read(Stream stream, long end, ILineSink sink)
    {
        byte[] bytes = ArrayPool<byte>.Shared.Rent(Chunk);
        stream.Position = Position;
        while (
            Position < end && stream.Read(bytes, 0, (int)Math.Min(Chunk, end - Position)) is > 0 and int count
        )
        {
            int mark = 0;
            if (decoder is null)
            {
                (var encoding, mark) = TextEncoding.Detect(bytes.AsSpan(0, count), statedEncoding);
                (decoder, EncodingName) = (encoding.GetDecoder(), TextEncoding.NameOf(encoding));
            }

            Position += count;
            Split(
                pending
                    + decoder.GetChars(bytes.AsSpan(mark, count - mark), text.AsSpan(pending), flush: false),
                sink
            );
        }

        ArrayPool<byte>.Shared.Return(bytes);
    }

    [MethodImpl(HotPath.Options)]
    private void Split(int length, ILineSink sink)
    {
        var rest = text.AsSpan(0, length);
        while (true)
        {
            int end = rest.IndexOfAny('\r', '\n');
            if ((end < 0 ? rest.Length : end) > InputLimits.LineCharacters)
            {
                throw InputLimits.Exceeded(
                    $"the line is longer than the limit of {InputLimits.LineCharacters} characters",
                    new(name, Lines + 1)
                );
            }

            if (end < 0)
            {
                break;
            }

            if (!(end == 0 && afterCarriageReturn && rest[0] == '\n'))
            {
                sink.Add(rest[..end], ++Lines);
            }

            afterCarriageReturn = rest[end] == '\r';
            rest = rest[(end + 1)..];
        }

        rest.CopyTo(text);
        pending = rest.Length;
    }
}
