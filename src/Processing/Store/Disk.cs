using System.Security.Cryptography;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// Every operation by which results are changed, and the few reads that differ between systems. Tests
/// override them to apply the rules of Windows on any system, and to stop a replacement at each of its steps.
/// </summary>
internal class Disk
{
    /// <summary>
    /// No file of a result comes near this many bytes, so a larger one is not read to see if it is ours.
    /// </summary>
    private const long LargestResultFile = 256 * 1024 * 1024;

    public static Disk Real { get; } = new();

    public static string Sha256(ReadOnlySpan<byte> content) =>
        Convert.ToHexStringLower(SHA256.HashData(content));

    /// <summary>Whether an exception is the file system's refusal, and no fault of the program.</summary>
    public static bool Refused(Exception e) => e is IOException or UnauthorizedAccessException;

    /// <summary>Shares the file with its other users: Excel holds a CSV file open for writing.</summary>
    public virtual FileStream OpenRead(string path) =>
        new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);

    /// <summary>Returns once the content is on the disk.</summary>
    public virtual void Write(string path, byte[] content) => SafeFile.WriteThrough(path, content);

    /// <summary>Takes the place of any file of that name, in one step.</summary>
    public virtual void MoveFile(string from, string to) => File.Move(from, to, overwrite: true);

    public virtual void MoveFolder(string from, string to) => Directory.Move(from, to);

    public virtual void DeleteFile(string path) => File.Delete(path);

    public virtual void DeleteEmptyFolder(string path) => Directory.Delete(path);

    /// <summary>
    /// Its parent must exist: a run or a workspace that has just been moved away is not made again.
    /// </summary>
    public virtual void CreateFolder(string path)
    {
        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw new DirectoryNotFoundException($"The folder that should hold {path} is gone.");
        }

        Directory.CreateDirectory(path);
    }

    public virtual FileAttributes AttributesOf(FileInfo file) => file.Attributes;

    /// <returns>Null where the file is missing, locked or far too large.</returns>
    public byte[]? TryRead(string path) => TryRead(path, ReadWhole);

    /// <summary>Whether a file can be read, and has just this content.</summary>
    public bool Holds(string path, byte[] content) =>
        TryRead(path) is { } there && there.AsSpan().SequenceEqual(content);

    /// <summary>
    /// The SHA-256 of what <see cref="TryRead(string)"/> would give, with no copy of the file in memory.
    /// </summary>
    public string? TryHash(string path) =>
        TryRead(path, stream => FilePrefix.Of(stream, long.MaxValue).Sha256);

    /// <summary>
    /// Deletes a file, or a folder with all in it, read-only or not. A link is deleted, not followed.
    /// </summary>
    public void Remove(string path)
    {
        if (!Path.Exists(path))
        {
            return;
        }

        MakeWritable(path);
        var folder = new DirectoryInfo(path);
        if (!folder.Exists)
        {
            DeleteFile(path);
            return;
        }

        if (folder.LinkTarget is null)
        {
            foreach (string child in Directory.GetFileSystemEntries(path))
            {
                Remove(child);
            }
        }

        DeleteEmptyFolder(path);
    }

    /// <summary>Windows neither deletes nor replaces what is marked read-only.</summary>
    public static void MakeWritable(string path)
    {
        var entry = new FileInfo(path);
        bool isReadOnly = Path.Exists(path) && entry.Attributes.HasFlag(FileAttributes.ReadOnly);
        if (!isReadOnly || entry.LinkTarget is not null)
        {
            return;
        }

        try
        {
            entry.Attributes &= ~FileAttributes.ReadOnly;
        }
        catch (UnauthorizedAccessException)
        {
            // On Linux, another user's file cannot be marked, but can still be replaced.
        }
    }

    private static byte[] ReadWhole(FileStream stream)
    {
        byte[] content = GC.AllocateUninitializedArray<byte>((int)stream.Length);
        stream.ReadExactly(content);
        return content;
    }

    private T? TryRead<T>(string path, Func<FileStream, T> read)
        where T : class
    {
        try
        {
            if (!File.Exists(path))
            {
                return null;
            }

            using var stream = OpenRead(path);
            return stream.CanSeek && stream.Length <= LargestResultFile ? read(stream) : null;
        }
        catch (Exception e) when (Refused(e))
        {
            return null;
        }
    }
}
