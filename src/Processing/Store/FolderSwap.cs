namespace Calorimetry.Processing;

/// <summary>
/// Release 1.0 replaced results/ by renaming whole folders. Where it was stopped half-way, the history and
/// the newest result may be in .results-ready; this finishes its work.
/// </summary>
internal static class FolderSwap
{
    private const string ReadyFolder = ".results-ready";

    /// <summary>In the new set; it names the folder that the old set goes to.</summary>
    private const string DestinationFile = ".supersedes";

    /// <summary>The destination of an old set that was not to be kept.</summary>
    private const string DiscardFolder = ".discarded";

    public static bool IsUnderWay(ResultStore store) =>
        Directory.Exists(Path.Combine(store.RunFolder, ReadyFolder))
        || File.Exists(Path.Combine(store.Root, DestinationFile));

    /// <summary>The caller holds the run's lock.</summary>
    public static void Finish(ResultStore store)
    {
        void Move(string from, string to) => SafeFile.Patiently(() => store.Disk.MoveFolder(from, to));

        string ready = Path.Combine(store.RunFolder, ReadyFolder);
        if (Directory.Exists(ready) && Directory.Exists(store.Root))
        {
            string history = Path.Combine(store.Root, ResultStore.HistoryFolder);
            string newHistory = Path.Combine(ready, ResultStore.HistoryFolder);
            if (Directory.Exists(history) && !Directory.Exists(newHistory))
            {
                Move(history, newHistory);
            }

            string destination = Path.Combine(ready, File.ReadAllText(Path.Combine(ready, DestinationFile)));
            store.Disk.CreateFolder(Path.GetDirectoryName(destination) ?? ready);
            Move(store.Root, destination);
        }

        if (Directory.Exists(ready))
        {
            Move(ready, store.Root);
        }

        store.Disk.Remove(Path.Combine(store.Root, DiscardFolder));
        store.Disk.Remove(Path.Combine(store.Root, DestinationFile));
    }
}
