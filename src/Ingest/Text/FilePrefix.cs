using System.Buffers;
using System.Security.Cryptography;

namespace Calorimetry.Ingest;

/// <summary>The first bytes of a file, known by their number and their hash.</summary>
internal readonly record struct FilePrefix(long Bytes, string Sha256)
{
    /// <summary>128 kB: few calls to the system, and never a whole log in memory.</summary>
    private const int BytesPerRead = 128 * 1024;

    /// <summary>It ends at the given length, or with the file.</summary>
    public static FilePrefix Of(Stream stream, long length)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        stream.Position = 0;
        return HashUpTo(length, stream, hash);
    }

    /// <summary>Two prefixes from one reading.</summary>
    public static (FilePrefix Shorter, FilePrefix Longer) Of(Stream stream, long shorter, long longer)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        stream.Position = 0;
        var shorterPrefix = HashUpTo(Math.Min(shorter, longer), stream, hash);
        var longerPrefix = HashUpTo(longer, stream, hash);
        return (shorterPrefix, longerPrefix);
    }

    /// <summary>Goes on from where the stream and the hash stand.</summary>
    private static FilePrefix HashUpTo(long end, Stream stream, IncrementalHash hash)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(BytesPerRead);
        while (stream.Position < end)
        {
            int wanted = (int)Math.Min(BytesPerRead, end - stream.Position);
            int count = stream.Read(buffer, 0, wanted);
            if (count == 0)
            {
                break;
            }

            hash.AppendData(buffer, 0, count);
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return new FilePrefix(stream.Position, Convert.ToHexStringLower(hash.GetCurrentHash()));
    }
}
