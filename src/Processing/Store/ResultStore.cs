using System.Globalization;
using System.Text.Json;

namespace Calorimetry.Processing;

/// <summary>
/// Reads a run's results. A new file that still waits for its place (see <see cref="Replacement"/>) is read
/// from where it waits, so a reader is never given a superseded file as if it were current.
/// </summary>
internal sealed class ResultStore(string runFolder, Disk? disk = null)
{
    public const string Folder = "results";
    public const string ResultFile = "result.json";
    public const string SummaryFile = "summary.json";
    public const string HistoryFolder = "history";

    public string RunFolder => runFolder;

    public Disk Disk { get; } = disk ?? Disk.Real;

    /// <summary>The full path of results/.</summary>
    public string Root { get; } = Path.Combine(runFolder, Folder);

    /// <summary>A replacement of the results was begun and is not finished.</summary>
    public bool Interrupted => Replacement.IsUnderWay(this) || FolderSwap.IsUnderWay(this);

    /// <summary>Where the current content of a file of the results is.</summary>
    public string PathOf(string name) =>
        Replacement.Committed(this)?.WaitingFile(name) ?? Path.Combine(Root, name);

    /// <summary>Null where there is none, or it cannot be read.</summary>
    public byte[]? Read(string name) => Disk.TryRead(PathOf(name));

    /// <summary>
    /// What results/ itself holds under a name, current or not. Null where there is none, or it cannot be
    /// read.
    /// </summary>
    public FileVersion? VersionInPlace(string name) =>
        Disk.TryHash(Path.Combine(Root, name)) is { } sha256 ? new(name, sha256) : null;

    /// <summary>Null where there is none that this version can read.</summary>
    public RunSummary? ReadSummary()
    {
        try
        {
            return Read(SummaryFile) is { } bytes ? SealedSummary.Open(bytes) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Null where there is none, or it is damaged.</summary>
    /// <param name="archived">
    /// A folder of the history, relative to results/; by default the current result.
    /// </param>
    /// <exception cref="InputException">A newer version wrote it.</exception>
    public RunResult? ReadResult(string? archived = null)
    {
        try
        {
            return archived is null
                ? Load()
                : ResultJson.ReadResult(Path.Combine(Root, archived, ResultFile));
        }
        catch (InputException refusal)
        {
            if (refusal.Diagnostics[0].Code == "newer-format")
            {
                throw ResultJson.NewerFormat($"{Folder}/{ResultFile}");
            }

            return null;
        }
    }

    /// <exception cref="InputException">
    /// There is no result, or it is damaged or of a newer format.
    /// </exception>
    public RunResult Load()
    {
        string path = PathOf(ResultFile);
        try
        {
            return ResultJson.ReadResult(path);
        }
        catch (InputException) when (PathOf(ResultFile) != path)
        {
            // Another process put the waiting file in its place between the look and the read.
            return ResultJson.ReadResult(PathOf(ResultFile));
        }
    }

    /// <summary>Whether every file that a summary lists has the content that was written.</summary>
    public bool IsWhole(RunSummary summary) =>
        summary.FileHashes is { } hashes && hashes.All(file => Disk.TryHash(PathOf(file.Key)) == file.Value);

    /// <summary>
    /// The name for the next folder of the history: its number, and when the present result was made.
    /// </summary>
    public string NextHistoryName()
    {
        string history = Path.Combine(Root, HistoryFolder);
        string[] folders = Directory.Exists(history) ? Directory.GetDirectories(history) : [];
        int last = folders.Select(NumberOf).Append(0).Max();
        var result = new FileInfo(PathOf(ResultFile));
        var made = result.Exists ? result.LastWriteTimeUtc : DateTime.UtcNow;
        return string.Create(CultureInfo.InvariantCulture, $"{last + 1:D4}-{made:yyyyMMdd'T'HHmmss'Z'}");
    }

    /// <summary>Zero for a folder that is not named as ours are.</summary>
    private static int NumberOf(string historyFolder)
    {
        string beforeDate = Path.GetFileName(historyFolder).Split('-')[0];
        return int.TryParse(beforeDate, out int number) ? number : 0;
    }
}
