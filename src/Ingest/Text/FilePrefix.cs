using System.Buffers;
using System.Security.Cryptography;

namespace Calorimetry.Ingest;

/// <summary>The first bytes of a file, known by their number and their hash.</summary>
internal readonly record struct FilePrefix(long Bytes, string Sha256)
{
    private const int Chunk = 1 << 17;

    /// <summary>It ends at the given length, or with the file.</summary>
    public static FilePrefix Of(Stream stream, long length)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        stream.Position = 0;
        ReadOn(stream, length, hash);
        return new(stream.Position, Convert.ToHexStringLower(hash.GetHashAndReset()));
    }

    /// <summary>Two prefixes from one reading.</summary>
    public static (FilePrefix Shorter, FilePrefix Longer) Of(Stream stream, long shorter, long longer)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        FilePrefix UpTo(long end)
        {
            ReadOn(stream, end, hash);
            return new(stream.Position, Convert.ToHexStringLower(hash.GetCurrentHash()));
        }

        stream.Position = 0;
        return (UpTo(Math.Min(shorter, longer)), UpTo(longer));
    }

    private static void ReadOn(Stream stream, long end, IncrementalHash hash)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(Chunk);
        while (
            stream.Position < end
            && stream.Read(buffer, 0, (int)Math.Min(Chunk, end - stream.Position)) is > 0 and int count
        )
        {
            hash.AppendData(buffer, 0, count);
        }

        ArrayPool<byte>.Shared.Return(buffer);
    }
}
