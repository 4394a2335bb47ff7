using System.Collections.Concurrent;

namespace Calorimetry.Worker;

/// <summary>File events on Windows and macOS, where the system itself watches a whole tree.</summary>
internal sealed class TreeEvents : IFileEvents
{
    /// <summary>
    /// More paths than this between two looks are left to polling, so that a storm cannot fill the memory.
    /// </summary>
    private const int MostWaiting = 16_384;

    private readonly ConcurrentQueue<string> changed = new();
    private FileSystemWatcher? watcher;
    private volatile bool broken;

    public void Follow(IReadOnlyList<string> folders)
    {
        // A watcher does not survive the loss of its share, and would follow a workspace that was renamed.
        if (broken || folders.Count == 0)
        {
            Dispose();
        }

        if (watcher is null && folders.Count > 0)
        {
            Start(workspace: folders[0]);
        }
    }

    public IReadOnlyCollection<string> Take()
    {
        var paths = new HashSet<string>();

        // Only those that wait now are taken, so that a storm cannot keep this from returning.
        int waiting = changed.Count;
        for (int i = 0; i < waiting; i++)
        {
            if (changed.TryDequeue(out string? path))
            {
                paths.Add(path);
            }
        }

        return paths;
    }

    public void Dispose()
    {
        watcher?.Dispose();
        watcher = null;
    }

    private static bool IsRefusal(Exception e) =>
        e is IOException or ArgumentException or UnauthorizedAccessException or PlatformNotSupportedException;

    private void Start(string workspace)
    {
        broken = false;
        try
        {
            watcher = new(workspace)
            {
                IncludeSubdirectories = true,
                NotifyFilter =
                    NotifyFilters.FileName
                    | NotifyFilters.DirectoryName
                    | NotifyFilters.LastWrite
                    | NotifyFilters.Size,
            };
            watcher.Changed += Noticed;
            watcher.Created += Noticed;
            watcher.Deleted += Noticed;
            watcher.Renamed += Noticed;
            watcher.Error += (_, _) => broken = true;
            watcher.EnableRaisingEvents = true;
        }
        catch (Exception e) when (IsRefusal(e))
        {
            Dispose();
            throw new IOException(e.Message, e);
        }
    }

    private void Noticed(object sender, FileSystemEventArgs e)
    {
        if (changed.Count < MostWaiting)
        {
            changed.Enqueue(e.FullPath);
        }
    }
}
