using System.Buffers;
using System.Security.Cryptography;

namespace Calorimetry.Ingest;

/// <summary>The first bytes of a file, known by their number and their hash.</summary>
internal readonly record struct FilePrefix(long Bytes, string Sha256)
{
    private const int Chunk = 1 << 17;

    /// <summary>Two prefixes from one reading. Each ends at its length, or with the file.</summary>
    public static (FilePrefix Shorter, FilePrefix Longer) Of(Stream stream, long shorter, long longer)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(Chunk);
        long total = 0;
        FilePrefix UpTo(long end)
        {
            while (total < end && stream.Read(buffer, 0, (int)Math.Min(Chunk, end - total)) is > 0 and int count)
            {
                hash.AppendData(buffer, 0, count);
                total += count;
            }

            return new(total, Convert.ToHexStringLower(hash.GetCurrentHash()));
        }

        stream.Position = 0;
        var prefixes = (UpTo(Math.Min(shorter, longer)), UpTo(longer));
        ArrayPool<byte>.Shared.Return(buffer);
        return prefixes;
    }
}
