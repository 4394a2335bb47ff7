namespace Calorimetry.Processing;

/// <summary>What results/ holds just before it is replaced, sorted by whose it is.</summary>
/// <param name="Own">The content of each file that has the name of one of ours and could be read.</param>
/// <param name="Listed">
/// The SHA-256 that each of our files had when it was written; empty where that is unknown.
/// </param>
/// <param name="Others">The files and folders that nothing shows to be ours.</param>
internal sealed record PresentFiles(
    IReadOnlyDictionary<string, byte[]> Own,
    IReadOnlyDictionary<string, string> Listed,
    IReadOnlyList<string> Others
)
{
    /// <summary>The files of <see cref="Own"/>, each with the hash of its content.</summary>
    public IReadOnlyList<FileVersion> Read { get; } =
    [.. Own.Select(file => new FileVersion(file.Key, Disk.Sha256(file.Value)))];

    /// <summary>Our files that were edited or damaged after they were written.</summary>
    public IEnumerable<string> Altered =>
        Read.Where(file => Listed.TryGetValue(file.Name, out string? written) && written != file.Sha256)
            .Select(file => file.Name);

    public bool IsEmpty => Own.Count == 0 && Others.Count == 0;

    /// <summary>Whether a file of one of our names may hold something that we did not write.</summary>
    public bool MayHoldEdits =>
        Altered.Any() || Own.Keys.Any(name => name != ResultStore.SummaryFile && !Listed.ContainsKey(name));

    /// <param name="incoming">The names of the files that are about to be written.</param>
    public static PresentFiles Of(ResultStore store, RunSummary? summary, IEnumerable<string> incoming)
    {
        var listed = summary?.FileHashes ?? new Dictionary<string, string>();
        var names = listed.Keys.Concat(incoming).Append(ResultStore.SummaryFile).ToHashSet(DiskPath.Comparer);
        var own = new Dictionary<string, byte[]>(DiskPath.Comparer);
        var leaving = Replacement.Committed(store)?.Plan.Outgoing ?? [];
        foreach (string name in names.Except(leaving))
        {
            if (store.Read(name) is { } content)
            {
                own[name] = content;
            }
        }

        string[] entries = Directory.Exists(store.Root) ? Directory.GetFileSystemEntries(store.Root) : [];
        var others = entries
            .Select(entry => Path.GetFileName(entry))
            .Where(name => !names.Contains(name) && !leaving.Contains(name) && !StaysInPlace(name));
        return new(own, listed, [.. others]);
    }

    /// <summary>Ours that belong to no one result, and the lock and index files of other programs.</summary>
    private static bool StaysInPlace(string name) =>
        DiskPath.Comparer.Equals(name, ResultStore.HistoryFolder)
        || name is Placement.NoticeFile or "Thumbs.db" or "desktop.ini" or ".DS_Store"
        || name.StartsWith("~$", StringComparison.Ordinal)
        || name.StartsWith(".~lock.", StringComparison.Ordinal);
}
