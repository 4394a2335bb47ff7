namespace Calorimetry.Processing;

/// <summary>Tells the file system's refusals apart by the number that .NET passes on as HResult.</summary>
internal static class SystemError
{
    // ENOSPC, EDQUOT, EROFS and EWOULDBLOCK, from errno.h.
    private const int NoSpace = 28;
    private const int QuotaExceeded = 122;
    private const int ReadOnlyFileSystem = 30;
    private const int WouldBlockOnLinux = 11;
    private const int WouldBlockOnMacOS = 35;

    // From winerror.h. An HResult of Windows has the number of the error in its lower half.
    private const int FromWindows = unchecked((int)0x80070000);
    private const int LowerHalf = 0xFFFF;
    private const int SharingViolation = 32;
    private const int LockViolation = 33;
    private const int DiskFull = FromWindows | 112;
    private const int HandleDiskFull = FromWindows | 39;

    public static bool IsDiskFull(Exception e) =>
        e.HResult is NoSpace or QuotaExceeded or DiskFull or HandleDiskFull;

    public static bool IsReadOnly(Exception e) =>
        e is UnauthorizedAccessException || e.HResult == ReadOnlyFileSystem;

    /// <summary>Whether another process holds the file.</summary>
    public static bool IsLocked(Exception e)
    {
        if (OperatingSystem.IsWindows())
        {
            return (e.HResult & LowerHalf) is SharingViolation or LockViolation;
        }

        return e.HResult is WouldBlockOnLinux or WouldBlockOnMacOS;
    }
}
