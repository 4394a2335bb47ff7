using System.IO.Enumeration;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// The files of a run as last seen. Sizes and dates say only when to look at a run; whether to redo it is
/// decided by content.
/// </summary>
internal sealed class RunFiles(string folder, Disk disk)
{
    private readonly string toml = Path.Combine(folder, RunFile.Name);
    private FileStamp? tomlStamp;
    private List<FileStamp> inputStamps = [];
    private string[] patterns = [];
    private DateTime resultsWritten;

    public string Results { get; } = Path.Combine(folder, ResultStore.Folder);

    public RunKind? Kind { get; private set; }

    public bool HasLogs { get; private set; }

    public bool UsesLatest { get; private set; }

    /// <summary>Its run.toml was not there at the last look.</summary>
    public bool IsGone => tomlStamp is { Path: null };

    public bool IsOnlineOnly => inputStamps.Exists(stamp => stamp.OnlineOnly);

    /// <summary>When an input other than run.toml was last written.</summary>
    public DateTime LastWritten => inputStamps.Select(stamp => stamp.Written).DefaultIfEmpty().Max();

    /// <summary>The folders in which a change matters to the run.</summary>
    public IReadOnlyList<string> Folders { get; private set; } = [];

    /// <summary>Whether a path is that of run.toml or of an input, be the file there or not.</summary>
    public bool IsInput(string path) =>
        DiskPath.Comparer.Equals(path, toml) || patterns.Any(pattern => Fits(pattern, path));

    /// <summary>Whether a path is that of results/, or of something in it.</summary>
    public bool IsResult(string path) =>
        DiskPath.Comparer.Equals(path, Results) || DiskPath.IsBelow(path, Results);

    /// <summary>Makes the next look read run.toml, whatever its size and date.</summary>
    public void ForgetSettings() => tomlStamp = null;

    /// <returns>Whether run.toml or an input has changed since the last look.</returns>
    public bool Look()
    {
        var settings = FileStamp.Of(toml, disk);
        bool sameSettings = tomlStamp is { } before && before.IsSameFileAs(settings);
        if (!sameSettings)
        {
            Learn(RunFolder.Open(folder));
        }

        List<FileStamp> inputs = [.. patterns.SelectMany(pattern => FileStamp.OfAll(pattern, disk))];
        bool sameInputs =
            inputs.Count == inputStamps.Count
            && inputs.Zip(inputStamps).All(pair => pair.First.IsSameFileAs(pair.Second));
        tomlStamp = settings;
        inputStamps = inputs;
        return !sameSettings || !sameInputs;
    }

    /// <returns>Whether a file in results/ has come, gone or been replaced since the last call.</returns>
    public bool LookAtResults()
    {
        var before = resultsWritten;
        var results = new DirectoryInfo(Results);
        resultsWritten = results.Exists ? results.LastWriteTimeUtc : default;
        return resultsWritten != before;
    }

    /// <summary>Takes from run.toml which files the run has.</summary>
    public void Learn(RunFolder run)
    {
        Kind = run.Parsed.Kind;
        HasLogs = run.Definition?.Calorimeter is not null;
        UsesLatest =
            run.Definition is { } definition
            && CalibrationFinder.Wanted(definition).Any(wanted => wanted.Choice.IsLatest);
        patterns = [.. run.InputPatterns()];
        var inputFolders = patterns.Select(Path.GetDirectoryName).OfType<string>();
        Folders = [.. inputFolders.Append(folder).Append(Results).Distinct()];
    }

    private static bool Fits(string pattern, string path) =>
        DiskPath.Comparer.Equals(Path.GetDirectoryName(pattern), Path.GetDirectoryName(path))
        && FileSystemName.MatchesSimpleExpression(Path.GetFileName(pattern), Path.GetFileName(path));
}
