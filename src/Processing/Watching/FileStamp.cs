namespace Calorimetry.Processing;

/// <summary>What can be known of a file without reading it. A missing file has the default stamp.</summary>
/// <param name="OnlineOnly">
/// OneDrive or the like holds its content elsewhere, and reading it would download it.
/// </param>
internal readonly record struct FileStamp(string? Path, DateTime Written, long Length, bool OnlineOnly)
{
    /// <summary>FILE_ATTRIBUTE_RECALL_ON_DATA_ACCESS of Windows, for which .NET has no name.</summary>
    public const FileAttributes RecallOnDataAccess = (FileAttributes)0x400000;

    /// <summary>The stamps of the files that fit a path, in which * stands for any text.</summary>
    public static IEnumerable<FileStamp> OfAll(string pattern, Disk disk)
    {
        try
        {
            string[] files = pattern.Contains('*', StringComparison.Ordinal)
                ? RunFolder.Matching(pattern)
                : [pattern];
            return [.. files.Order(StringComparer.Ordinal).Select(file => Of(file, disk))];
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            return [];
        }
    }

    public static FileStamp Of(string path, Disk disk)
    {
        try
        {
            var file = new FileInfo(path);
            if (!file.Exists)
            {
                return default;
            }

            // A link is a reparse point, and stands for its target. OneDrive's files are reparse points with
            // no target.
            var attributes = disk.AttributesOf(file);
            bool mayBeLink = attributes.HasFlag(FileAttributes.ReparsePoint);
            if (mayBeLink && file.ResolveLinkTarget(returnFinalTarget: true) is FileInfo target)
            {
                file = target;
            }

            bool onlineOnly = (attributes & (FileAttributes.Offline | RecallOnDataAccess)) != 0;
            return file.Exists ? new(path, file.LastWriteTimeUtc, file.Length, onlineOnly) : default;
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            return default;
        }
    }

    /// <summary>Being downloaded, or sent back to the cloud, is no change.</summary>
    public bool IsSameFileAs(FileStamp other) =>
        Path == other.Path && Written == other.Written && Length == other.Length;
}
