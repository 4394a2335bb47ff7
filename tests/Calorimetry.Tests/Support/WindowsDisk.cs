using Calorimetry.Processing;

namespace Calorimetry.Tests;

/// <summary>
/// Real files under the rules of Windows, on any system: an open file cannot be moved, replaced or deleted,
/// nor can a folder above it be renamed; a read-only file cannot be replaced or deleted.
/// </summary>
internal sealed class WindowsDisk : Disk
{
    private const int SharingViolation = unchecked((int)0x80070020);
    private const int DiskFull = unchecked((int)0x80070070);

    private int changesLeft = int.MaxValue;

    /// <summary>Held as Excel holds a file: others may read it.</summary>
    public HashSet<string> Open { get; } = [];

    /// <summary>Held so that others may not even read it.</summary>
    public HashSet<string> Locked { get; } = [];

    /// <summary>Added to those of every file.</summary>
    public FileAttributes ExtraAttributes { get; set; }

    /// <summary>
    /// A file whose path ends so is opened as soon as it is written, as by a virus scanner.
    /// </summary>
    public string? HeldOnceWritten { get; set; }

    public bool Full { get; set; }

    /// <summary>After this many changes the process is as good as dead: every later one fails.</summary>
    public int CrashAfter
    {
        init => changesLeft = value;
    }

    public bool Crashed => changesLeft < 0;

    public override FileStream OpenRead(string path) =>
        Locked.Contains(path) ? throw InUse() : base.OpenRead(path);

    public override void Write(string path, byte[] content)
    {
        Change(path);
        base.Write(path, Full ? content[..(content.Length / 2)] : content);
        if (Full)
        {
            throw new IOException("There is not enough space on the disk.", DiskFull);
        }
    }

    public override void MoveFile(string from, string to)
    {
        Change(from, to);
        RefuseIfReadOnly(to);
        base.MoveFile(from, to);
    }

    public override void MoveFolder(string from, string to)
    {
        Change(from);
        base.MoveFolder(from, to);
    }

    public override void DeleteFile(string path)
    {
        Change(path);
        RefuseIfReadOnly(path);
        base.DeleteFile(path);
    }

    public override void DeleteEmptyFolder(string path)
    {
        Change(path);
        base.DeleteEmptyFolder(path);
    }

    public override void CreateFolder(string path)
    {
        Change();
        base.CreateFolder(path);
    }

    public override FileAttributes AttributesOf(FileInfo file) => base.AttributesOf(file) | ExtraAttributes;

    private static IOException InUse() => new("The file is being used by another process.", SharingViolation);

    private static void RefuseIfReadOnly(string path)
    {
        if (File.Exists(path) && File.GetAttributes(path).HasFlag(FileAttributes.ReadOnly))
        {
            throw new UnauthorizedAccessException("Access is denied.");
        }
    }

    private void Change(params string[] paths)
    {
        if (Interlocked.Decrement(ref changesLeft) < 0)
        {
            throw new InvalidOperationException("The process was killed.");
        }

        bool IsScanned(string path) =>
            HeldOnceWritten is not null
            && File.Exists(path)
            && path.Replace('\\', '/').EndsWith(HeldOnceWritten, StringComparison.Ordinal);
        if (
            paths.Any(IsScanned)
            || Open.Concat(Locked)
                .Any(held => paths.Any(path => held == path || DiskPath.IsBelow(held, path)))
        )
        {
            throw InUse();
        }
    }
}
