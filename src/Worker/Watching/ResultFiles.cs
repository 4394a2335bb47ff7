using Calorimetry.Processing;
using Microsoft.AspNetCore.Http;

namespace Calorimetry.Worker;

/// <summary>
/// Serves the files under the results of known runs. A path is matched, never resolved, and no link is
/// followed.
/// </summary>
internal static class ResultFiles
{
    /// <summary>In bytes. A file is served from memory, and no page or figure comes near this size.</summary>
    private const long TooLarge = 64 * 1024 * 1024;

    private static readonly Dictionary<string, string> ContentTypes = new()
    {
        [".html"] = Routes.HtmlType,
        [".json"] = "application/json",
        [".csv"] = "text/csv; charset=utf-8",
        [".svg"] = "image/svg+xml",
        [".png"] = "image/png",
    };

    public static IResult Serve(WorkspaceMonitor monitor, string path)
    {
        string Prefix(MonitoredRun run) =>
            run.Folder == monitor.Workspace ? $"{ResultStore.Folder}/" : $"{run.Name}/{ResultStore.Folder}/";

        var owner = monitor.Runs.FirstOrDefault(run =>
            path.StartsWith(Prefix(run), StringComparison.Ordinal)
        );
        string? type = ContentTypes.GetValueOrDefault(Path.GetExtension(path));
        if (owner is null || type is null)
        {
            return Results.NotFound();
        }

        string[] names = path[Prefix(owner).Length..].Split('/');
        byte[]? content = TryRead(new ResultStore(owner.Folder), names);
        return content is null ? Results.NotFound() : Results.Bytes(content, type);
    }

    private static byte[]? TryRead(ResultStore store, string[] names)
    {
        try
        {
            // Where an open file holds up its successor, it is the successor that is served; with no
            // successor, nothing is.
            var replacement = Replacement.Committed(store);
            if (replacement is not null && replacement.Plan.Outgoing.Contains(names[0]))
            {
                return null;
            }

            string? waiting = replacement is null ? null : Find(replacement.NewFiles, names);
            string? file = waiting ?? Find(store.Root, names);

            // Read whole, so that no open file stands in the way of the next result on Windows.
            return file is null ? null : store.Disk.TryRead(file);
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            return null;
        }
    }

    private static string? Find(string root, string[] names)
    {
        FileSystemInfo? entry = new DirectoryInfo(root);
        foreach (string name in names)
        {
            if (entry is not DirectoryInfo { Exists: true, LinkTarget: null } folder)
            {
                return null;
            }

            entry = folder.EnumerateFileSystemInfos().FirstOrDefault(child => child.Name == name);
        }

        return entry is FileInfo { LinkTarget: null, Length: < TooLarge } file ? file.FullName : null;
    }
}
