using System.Diagnostics;

namespace Calorimetry.Processing;

/// <summary>
/// Keeps two processes from writing one run's results at once. The system releases it when its holder dies.
/// </summary>
internal static class RunLock
{
    public const string FileName = ".calorimetry.lock";

    /// <summary>Windows denies access for a moment while the last holder's file is being deleted.</summary>
    private const int MostDenials = 5;

    /// <summary>How long another process may take over one run.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private static readonly TimeSpan BetweenAttempts = TimeSpan.FromMilliseconds(25);

    public static IDisposable Take(string runFolder, CancellationToken cancellation)
    {
        string path = Path.Combine(runFolder, FileName);
        var clock = Stopwatch.StartNew();
        int denials = 0;
        while (true)
        {
            try
            {
                return new FileStream(
                    path,
                    FileMode.OpenOrCreate,
                    FileAccess.ReadWrite,
                    FileShare.None,
                    bufferSize: 1,
                    FileOptions.DeleteOnClose
                );
            }
            catch (Exception e) when (Disk.Refused(e) && clock.Elapsed < Patience)
            {
                if (!SystemError.IsLocked(e))
                {
                    denials++;
                }

                if (denials == MostDenials)
                {
                    throw;
                }

                cancellation.WaitHandle.WaitOne(BetweenAttempts);
                cancellation.ThrowIfCancellationRequested();
            }
        }
    }
}
