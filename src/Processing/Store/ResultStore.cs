using System.Globalization;
using System.Security.Cryptography;
using System.Text.Json;

namespace Calorimetry.Processing;

/// <summary>
/// A run's results folder. New results are written beside it and become real by one rename; every later step is a
/// rename too, and can be repeated, so a process killed at any moment leaves the old results or the new, whole.
/// </summary>
internal sealed class ResultStore(string runFolder)
{
    public const string Folder = "results";
    public const string ResultFile = "result.json";
    public const string SummaryFile = "summary.json";
    public const string HistoryFolder = "history";

    /// <summary>In a finished set of results, names the folder of the history that the set it replaces goes to.</summary>
    private const string DestinationFile = ".supersedes";
    private const string Discard = ".discarded";

    private readonly string current = Path.Combine(runFolder, Folder);
    private readonly string writing = Path.Combine(runFolder, ".results-writing");
    private readonly string ready = Path.Combine(runFolder, ".results-ready");

    /// <summary>An earlier process was stopped while it replaced the results.</summary>
    public bool Interrupted => Directory.Exists(ready) || Directory.Exists(writing) || File.Exists(Path.Combine(current, DestinationFile));

    /// <summary>Null where there is none that this version can read.</summary>
    public RunSummary? ReadSummary(string subfolder = "")
    {
        string path = Path.Combine(current, subfolder, SummaryFile);
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize(File.ReadAllBytes(path), ResultJson.Styled.RunSummary) : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or JsonException)
        {
            return null;
        }
    }

    /// <summary>Null where there is none, or it is damaged.</summary>
    /// <exception cref="InputException">A newer version wrote it.</exception>
    public RunResult? ReadResult(string subfolder = "")
    {
        string path = Path.Combine(current, subfolder, ResultFile);
        try
        {
            return File.Exists(path) ? ResultJson.ReadResult(path) : null;
        }
        catch (InputException refusal)
        {
            return refusal.Diagnostics[0].Code == "newer-format" ? throw ResultJson.NewerFormat($"{Folder}/{ResultFile}") : null;
        }
    }

    /// <summary>Whether every file that a summary lists is there as it was written.</summary>
    public bool IsWhole(RunSummary summary)
    {
        try
        {
            return summary.Files is { } files && files.All(file => new FileInfo(Path.Combine(current, file.Key)) is { Exists: true } info && info.Length == file.Value)
                && Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Path.Combine(current, ResultFile)))) == summary.ResultSha256;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }

    /// <summary>Whether the folder holds nothing but what the summary lists: no file or edit of a user's.</summary>
    public bool IsUntouched(RunSummary summary) =>
        IsWhole(summary) && Directory.EnumerateFileSystemEntries(current).Select(Path.GetFileName).All(name => name is SummaryFile or HistoryFolder || summary.Files?.ContainsKey(name ?? "") == true);

    /// <summary>The folder, relative to results/, in which the present results would be kept.</summary>
    public string NextHistoryFolder()
    {
        string history = Path.Combine(current, HistoryFolder);
        int last = !Directory.Exists(history) ? 0 : Directory.EnumerateDirectories(history).Select(path => int.TryParse(Path.GetFileName(path).Split('-')[0], out int n) ? n : 0).DefaultIfEmpty().Max();
        return string.Create(CultureInfo.InvariantCulture, $"{HistoryFolder}/{last + 1:D4}-{Directory.GetLastWriteTimeUtc(current):yyyyMMdd'T'HHmmss'Z'}");
    }

    /// <param name="keepAs">From <see cref="NextHistoryFolder"/>; null to drop the present results.</param>
    public void Replace(IReadOnlyDictionary<string, byte[]> files, string? keepAs)
    {
        try
        {
            Directory.CreateDirectory(writing);
            Parallel.ForEach(files.Append(new(DestinationFile, System.Text.Encoding.UTF8.GetBytes(keepAs ?? Discard))), new ParallelOptions { MaxDegreeOfParallelism = 4 }, file => SafeFile.WriteThrough(Path.Combine(writing, file.Key), file.Value));
            Move(writing, ready);
        }
        catch (AggregateException e) when (e.InnerException is IOException or UnauthorizedAccessException)
        {
            Directory.Delete(writing, recursive: true);
            throw e.InnerException;
        }

        Recover();
    }

    /// <summary>Finishes a replacement that had been committed, and clears away one that had not. The caller holds the run's lock.</summary>
    public void Recover()
    {
        if (Directory.Exists(writing))
        {
            Directory.Delete(writing, recursive: true);
        }

        if (Directory.Exists(ready))
        {
            if (Directory.Exists(current))
            {
                string destination = Path.Combine(ready, File.ReadAllText(Path.Combine(ready, DestinationFile)));
                if (Directory.Exists(Path.Combine(current, HistoryFolder)) && !Directory.Exists(Path.Combine(ready, HistoryFolder)))
                {
                    Move(Path.Combine(current, HistoryFolder), Path.Combine(ready, HistoryFolder));
                }

                Directory.CreateDirectory(Path.GetDirectoryName(destination) ?? ready);
                Move(current, destination);
            }

            Move(ready, current);
        }

        if (Directory.Exists(Path.Combine(current, Discard)))
        {
            Directory.Delete(Path.Combine(current, Discard), recursive: true);
        }

        if (File.Exists(Path.Combine(current, DestinationFile)))
        {
            File.Delete(Path.Combine(current, DestinationFile));
        }
    }

    private static void Move(string from, string to) => SafeFile.Patiently(() => Directory.Move(from, to));
}
