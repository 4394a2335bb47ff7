using System.Diagnostics;

namespace Calorimetry.Processing;

/// <summary>Keeps two processes from writing one run's results at once. The system releases it when its holder dies.</summary>
internal static class RunLock
{
    public const string FileName = ".calorimetry.lock";

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    public static IDisposable Take(string runFolder, CancellationToken cancellation)
    {
        string path = Path.Combine(runFolder, FileName);
        var clock = Stopwatch.StartNew();
        for (int absent = 0; ; )
        {
            try
            {
                return new FileStream(
                    path,
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    1,
                    FileOptions.DeleteOnClose
                );
            }
            catch (Exception e)
                when (Disk.Refused(e) && clock.Elapsed < Patience && (IsHeld(e) || ++absent < 5))
            {
                // Windows denies access for a moment while the last holder's file is being deleted.
                cancellation.WaitHandle.WaitOne(25);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }

    /// <summary>A sharing or lock violation on Windows; EWOULDBLOCK on Linux and macOS.</summary>
    private static bool IsHeld(Exception e) =>
        OperatingSystem.IsWindows() ? (e.HResult & 0xFFFF) is 32 or 33 : e.HResult is 11 or 35;
}
