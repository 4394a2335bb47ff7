namespace Calorimetry.Processing;

/// <summary>
/// The runs below a folder, or the folder itself if it is a run. Hidden folders and results are passed over.
/// </summary>
internal sealed class RunSearch
{
    private const int DeepestWorkspace = 8;

    private static readonly EnumerationOptions Visible = new()
    {
        AttributesToSkip = FileAttributes.Hidden | FileAttributes.System,
        IgnoreInaccessible = false,
    };

    private readonly string root;

    public RunSearch(string folder)
    {
        root = DiskPath.Full(folder);
        Visit(new(root), 0);
        Runs.Sort(StringComparer.Ordinal);
    }

    /// <summary>Their full paths, by name.</summary>
    public List<string> Runs { get; } = [];

    /// <summary>The folders that were searched and are no runs.</summary>
    public List<string> Folders { get; } = [];

    /// <summary>A warning for each folder that could not be searched.</summary>
    public List<Diagnostic> Faults { get; } = [];

    private void Visit(DirectoryInfo folder, int depth)
    {
        if (RunFolder.IsRun(folder.FullName))
        {
            Runs.Add(folder.FullName);
            return;
        }

        try
        {
            // A link may be a run, but is not searched: it could lead in a circle.
            if (depth >= DeepestWorkspace || (depth > 0 && folder.LinkTarget is not null))
            {
                return;
            }

            Folders.Add(folder.FullName);
            foreach (var child in folder.GetDirectories("*", Visible).Where(IsOrdinary))
            {
                Visit(child, depth + 1);
            }
        }
        catch (DirectoryNotFoundException)
        {
            // It was moved or deleted while the workspace was being listed.
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            Faults.Add(
                Diagnostic.Warning(
                    "unreadable-folder",
                    $"this folder cannot be read ({e.Message.TrimEnd('.')}), so any runs in it are left out. "
                        + "Check its permissions, and the connection if it is on a share.",
                    new(RunFolder.Relative(root, folder.FullName))
                )
            );
        }
    }

    /// <summary>Linux keeps a lost+found that only root may read at the top of each disk.</summary>
    private static bool IsOrdinary(DirectoryInfo folder) =>
        !folder.Name.StartsWith('.') && folder.Name != "lost+found";
}
