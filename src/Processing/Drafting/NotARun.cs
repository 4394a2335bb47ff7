namespace Calorimetry.Processing;

/// <summary>The folders that a run.toml would spoil: a workspace, and the results of a run.</summary>
internal static class NotARun
{
    /// <exception cref="InputException">The folder is one of these.</exception>
    public static void Refuse(string folder)
    {
        string path = DiskPath.Full(folder);
        if (IsAmongResults(path))
        {
            throw new InputException(
                "results-folder",
                "this folder holds results that calorimetry wrote, and will replace. Name the folder that "
                    + "holds the logs of one run. To start from a table here, copy it to a new folder.",
                new(folder)
            );
        }

        // No search for runs goes below a run.
        if (new RunSearch(path).Runs is [var run, ..])
        {
            throw new InputException(
                "is-a-workspace",
                $"this is a workspace, with runs such as {Spelling.Quote(RunFolder.Relative(path, run))} "
                    + "below it, and a run.toml here would hide them. Put the files of the new run in a "
                    + "folder of their own, and name that folder.",
                new(folder)
            );
        }
    }

    private static bool IsAmongResults(string folder)
    {
        bool Holds(string file) => File.Exists(Path.Combine(folder, file));

        return (Holds(ResultStore.ResultFile) && Holds(ResultStore.SummaryFile)) || IsBelowResults(folder);
    }

    private static bool IsBelowResults(string folder)
    {
        if (Path.GetDirectoryName(folder) is not { } parent)
        {
            return false;
        }

        bool hasTheName = DiskPath.Comparer.Equals(Path.GetFileName(folder), ResultStore.Folder);
        return (hasTheName && RunFolder.IsRun(parent)) || IsBelowResults(parent);
    }
}
