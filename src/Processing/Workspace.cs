using System.Collections.Concurrent;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

public sealed record ProcessOptions
{
    /// <summary>Each run holds its logs in memory, and more at once gain little on a lab's PC.</summary>
    private const int MostUsualRuns = 4;

    /// <summary>Redo the runs named even if they are up to date.</summary>
    public bool Force { get; init; }

    /// <summary>Without one, only result.json is written.</summary>
    public ResultRenderer? Renderer { get; init; }

    /// <summary>How many runs may be processed at once.</summary>
    public int Parallelism { get; init; } = Math.Min(Environment.ProcessorCount, MostUsualRuns);

    /// <summary>Told of each run's folder as its reduction begins, from any thread.</summary>
    public Action<string>? Starting { get; init; }

    internal Disk Disk { get; init; } = Disk.Real;

    internal Build Build { get; init; } = Build.This;
}

/// <param name="Runs">The runs named, calibrations first.</param>
/// <param name="Calibrations">Other runs that these need, and that had to be redone or failed.</param>
/// <param name="Diagnostics">About the folders and the workspaces, not about any one run.</param>
public sealed record ProcessReport(
    IReadOnlyList<RunOutcome> Runs,
    IReadOnlyList<RunOutcome> Calibrations,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    /// <summary>Every run named has a result, and every file of it is in place.</summary>
    public bool Succeeded =>
        Runs.All(run => run.Status == RunStatus.Ok && !run.HeldUp)
        && Diagnostics.All(d => d.Severity != Severity.Error);
}

/// <summary>A folder that a user named, and the runs that it stands for.</summary>
internal sealed record NamedFolder(string Path, List<string> Runs)
{
    /// <summary>It holds runs, and is none itself.</summary>
    public bool IsWorkspace => Runs.Count > 0 && Runs[0] != Path;
}

/// <summary>The way in for programs: what <c>calorimetry process</c> does.</summary>
public static class Workspace
{
    /// <summary>
    /// Brings the results of runs, or of every run under a workspace, up to date. Bad input is reported, not
    /// thrown.
    /// </summary>
    public static ProcessReport Process(
        IEnumerable<string> folders,
        ProcessOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        var diagnostics = new List<Diagnostic>();
        var named = folders.Select(folder => Expand(folder, diagnostics)).ToList();
        var workspaces = named.FindAll(folder => folder.IsWorkspace);
        string[] runs = [.. named.SelectMany(folder => folder.Runs).Distinct(DiskPath.Comparer)];
        var pass = new ProcessingPass(options, workspaces.ConvertAll(folder => folder.Path), cancellation)
        {
            Forced = new HashSet<string>(options.Force ? runs : [], DiskPath.Comparer),
        };
        var outcomes = Run(pass, runs, options.Parallelism, cancellation);
        foreach (var (path, members) in workspaces)
        {
            diagnostics.AddRange(
                WorkspaceIndex.Update(path, members.ConvertAll(pass.Ensure), options.Renderer)
            );
        }

        var calibrations = pass
            .Outcomes.Except(outcomes)
            .Where(outcome => !outcome.UpToDate)
            .OrderBy(Order)
            .ThenBy(outcome => outcome.Folder, StringComparer.Ordinal);
        return new(outcomes, [.. calibrations], diagnostics);
    }

    internal static NamedFolder Expand(string folder, List<Diagnostic> diagnostics)
    {
        string path = RunFolder.Named(folder);
        var search = Directory.Exists(path) ? new RunSearch(path) : null;
        var runs = search?.Runs ?? [];
        diagnostics.AddRange(search?.Faults ?? []);
        if (runs.Count == 0)
        {
            diagnostics.Add(Diagnostic.Error("no-runs", WhyNoRuns(path), new(folder)));
        }

        return new(path, runs);
    }

    /// <summary>Sorts calibrations first.</summary>
    internal static int Order(RunOutcome outcome) => CalibrationRole.RankOf(outcome.Summary.Kind);

    private static List<RunOutcome> Run(
        ProcessingPass pass,
        string[] runs,
        int parallelism,
        CancellationToken cancellation
    )
    {
        if (runs.Length > 1)
        {
            var options = new ParallelOptions
            {
                MaxDegreeOfParallelism = Math.Max(1, parallelism),
                CancellationToken = cancellation,
            };
            var oneAtATime = Partitioner.Create(runs, EnumerablePartitionerOptions.NoBuffering);
            Parallel.ForEach(oneAtATime, options, run => pass.Ensure(run));
        }

        return [.. runs.Select(pass.Ensure).OrderBy(Order)];
    }

    private static string WhyNoRuns(string path)
    {
        if (!Directory.Exists(path))
        {
            return "no such folder. Name a run (a folder with a run.toml) or a folder of runs.";
        }

        if (File.Exists(Path.Combine(path, $"{RunFile.Name}.txt")))
        {
            return $"there is a {RunFile.Name}.txt here, as Notepad saves it. Rename it to {RunFile.Name}.";
        }

        return $"there is no {RunFile.Name} here or below. "
            + "Write one for the logs in a folder with: calorimetry init FOLDER";
    }
}
