using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A run under watch. Sizes and dates say only when to look at it; whether to redo it is decided by content.</summary>
internal sealed class WatchedRun(string folder)
{
    private readonly string toml = Path.Combine(folder, RunFile.Name);
    private readonly string summary = Path.Combine(folder, ResultStore.Folder, ResultStore.SummaryFile);
    private long tomlStamp = -1;
    private long inputsStamp;
    private string[] inputs = [];

    public string Folder => folder;

    public RunKind? Kind { get; private set; }

    public bool HasLogs { get; private set; }

    public bool UsesLatest { get; private set; }

    /// <summary>A calibration outside the workspace, watched only for the runs that use it.</summary>
    public bool Outside { get; init; }

    public IReadOnlyList<string> Calibrations { get; set; } = [];

    public RunOutcome? Outcome { get; set; }

    /// <summary>It, or a calibration that it uses, has changed since <see cref="Outcome"/>.</summary>
    public bool Pending { get; set; } = true;

    public TimeSpan ChangedAt { get; private set; }

    /// <summary>When the present spell of changes began.</summary>
    public TimeSpan ChangingSince { get; private set; }

    public TimeSpan TriedAt { get; set; }

    public DateTime LastWritten { get; private set; }

    private bool Unwritten => Outcome is { Summary.Fingerprint: "" };

    /// <summary>It failed on a full disk, a lock or a permission, any of which can end with no file changing.</summary>
    public bool WorthRetrying => Unwritten || Outcome?.Summary.Diagnostics.Any(d => d.Code == "unreadable-file") == true;

    public void Touch(TimeSpan now)
    {
        ChangingSince = now - ChangedAt > TimeSpan.FromMinutes(1) || ChangedAt == default ? now : ChangingSince;
        (ChangedAt, Pending) = (now, true);
    }

    /// <returns>Whether a file has changed since the last look.</returns>
    public bool Look()
    {
        long settings = Stamp(toml), data = 0;
        if (settings != tomlStamp)
        {
            var run = RunFolder.Open(folder);
            var definition = run.Definition;
            (Kind, HasLogs) = (run.Parsed.Kind, definition?.Calorimeter is not null);
            UsesLatest = definition is not null && CalibrationFinder.Wanted(definition).Any(wanted => wanted.Choice.IsLatest);
            inputs = [.. (definition?.Sources ?? []).SelectMany(source => source.Files).Where(name => !name.Any(char.IsControl)).Distinct().Select(name => run.Resolve(name, default))];
        }

        foreach (string input in inputs)
        {
            data = unchecked((31 * data) + (input.Contains('*', StringComparison.Ordinal) ? RunFolder.Matching(input).Aggregate(0L, (sum, file) => unchecked(sum + Stamp(file))) : Stamp(input)));
        }

        bool changed = settings != tomlStamp || data != inputsStamp || (!Pending && !Unwritten && !File.Exists(summary));
        (tomlStamp, inputsStamp) = (settings, data);
        return changed;
    }

    private long Stamp(string path)
    {
        FileSystemInfo? file = new FileInfo(path);
        try
        {
            file = file.Exists && file.Attributes.HasFlag(FileAttributes.ReparsePoint) ? file.ResolveLinkTarget(returnFinalTarget: true) : file;
        }
        catch (IOException)
        {
            return 0;
        }

        if (file is not FileInfo { Exists: true } found)
        {
            return 0;
        }

        LastWritten = path != toml && found.LastWriteTimeUtc > LastWritten ? found.LastWriteTimeUtc : LastWritten;
        return unchecked((found.LastWriteTimeUtc.Ticks * 1_000_003) + found.Length);
    }
}
