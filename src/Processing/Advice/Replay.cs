using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Copies a finished run into a workspace row by row, as if it were being recorded.</summary>
internal sealed class Replay
{
    private readonly List<GrowingLog> logs = [];

    /// <summary>The folder that holds the run, and the workspace that stands for it in the copy.</summary>
    private readonly string origin;
    private readonly string workspace;

    private Replay(RunFolder run, string workspace)
    {
        origin = Path.GetDirectoryName(run.Path) ?? run.Path;
        this.workspace = DiskPath.Full(workspace);
        Target = CopyOf(run.Path);
    }

    public string Target { get; }

    /// <summary>From the first row of any log to the last, in seconds.</summary>
    public double Duration => logs.Max(log => log.Times[^1]) - Start;

    public double Start => logs.Min(log => log.Times[0]);

    /// <summary>
    /// Copies the run's settings, and its calibrations whole where the workspace lacks them.
    /// </summary>
    /// <exception cref="InputException">It cannot be replayed, or the workspace has such a run.</exception>
    public static Replay Prepare(string runFolder, string workspace)
    {
        using var culture = new InvariantScope();
        if (workspace.Length == 0)
        {
            throw new InputException(
                "missing-file",
                "the workspace has no name. Name the folder to copy the run into."
            );
        }

        var pass = new ProcessingPass(new(), [], CancellationToken.None);
        var run = pass.Open(RunFolder.Named(runFolder));
        var definition = run.Definition ?? throw new InputException(run.Parsed.Faults);
        if (definition.Calorimeter is not { } calorimeter)
        {
            throw new InputException(
                "no-logs",
                "only a run with logs can be replayed. Try the example simulated/mea-30.",
                new(runFolder)
            );
        }

        var replay = new Replay(run, workspace);
        if (Directory.Exists(replay.Target))
        {
            throw new InputException(
                "already-a-run",
                "this folder exists already, and is left as it is. "
                    + "Delete it, or replay into another workspace.",
                new(replay.Target)
            );
        }

        replay.ReadLogs(run, definition, calorimeter);
        replay.CreateFiles(WithItsCalibrations(run, pass).SelectMany(FilesOf));
        return replay;
    }

    /// <summary>Writes the rows of the first <paramref name="seconds"/> that are not there yet.</summary>
    public void Advance(double seconds)
    {
        double time = Start + seconds;
        logs.ForEach(log => log.WriteUpTo(time));
    }

    /// <summary>Calibrations come before the runs that use them.</summary>
    private static IEnumerable<RunFolder> WithItsCalibrations(RunFolder run, ProcessingPass pass)
    {
        var calibrations = pass.CalibrationsOf(run).Select(pass.Open);
        return calibrations.SelectMany(calibration => WithItsCalibrations(calibration, pass)).Append(run);
    }

    /// <summary>run.toml comes last, so that a worker never meets a run without its files.</summary>
    private static IEnumerable<string> FilesOf(RunFolder run)
    {
        var inputs = (run.Definition?.Sources ?? []).SelectMany(run.FilesOf);
        return inputs.Select(file => file.Path).Append(Path.Combine(run.Path, RunFile.Name));
    }

    private string CopyOf(string path)
    {
        string relative = RunFolder.Relative(origin, path);
        if (relative.StartsWith("..", StringComparison.Ordinal) || Path.IsPathRooted(relative))
        {
            throw new InputException(
                "cannot-replay",
                "this lies outside the folder that holds the run. "
                    + "Gather the run and its calibrations in one folder first.",
                new(path)
            );
        }

        return Path.Combine(workspace, relative);
    }

    /// <summary>The logs are aligned as processing would, so that they grow in step.</summary>
    private void ReadLogs(RunFolder run, RunDefinition definition, LogSource calorimeter)
    {
        var tables = new Dictionary<LogSource, List<Table>>();
        List<Table> Read(LogSource source)
        {
            tables[source] = run.FilesOf(source).ConvertAll(file => TableFile.Read(file, source.Options));
            return tables[source];
        }

        var recording = Recording.Load(new RunContext(definition, new("replay"), Read, calibrations: []));
        Add(tables[calorimeter], recording.Log.Clock, shift: 0);
        foreach (var pump in recording.Pumps.Values)
        {
            Add(tables[pump.Definition.Log ?? calorimeter], pump.Log.Clock, pump.Shift);
        }
    }

    private void Add(List<Table> parts, LogClock clock, double shift)
    {
        if (clock.NewestFirst)
        {
            throw new InputException(
                "cannot-replay",
                "a log with its newest row first cannot grow row by row. Sort a copy by time, oldest first.",
                parts[0].File.At()
            );
        }

        int rowsBefore = 0;
        foreach (var (table, rows) in parts.Zip(clock.Rows))
        {
            string copy = CopyOf(table.File.Path);
            if (table.IsWorkbook)
            {
                throw new InputException(
                    "cannot-replay",
                    "a workbook cannot grow row by row. Export the log as text.",
                    table.File.At()
                );
            }

            // Two pumps may share a file.
            if (!logs.Exists(log => log.Path == copy))
            {
                var times = clock.Seconds.Skip(rowsBefore).Take(rows.Length).Select(time => time + shift);
                var lines = rows.Select(row => table.Lines[row]);
                logs.Add(new(copy, File.ReadAllBytes(table.File.Path), [.. times], lines));
            }

            rowsBefore += rows.Length;
        }
    }

    /// <summary>A log is created empty; any other file is copied whole. What exists is left alone.</summary>
    private void CreateFiles(IEnumerable<string> files)
    {
        var copies = files.Distinct().Select(file => (Original: file, Path: CopyOf(file))).ToList();
        var created = new HashSet<string>();
        foreach (var (original, path) in copies)
        {
            if (File.Exists(path))
            {
                continue;
            }

            Directory.CreateDirectory(Path.GetDirectoryName(path) ?? workspace);
            bool isLog = logs.Exists(log => log.Path == path);
            SafeFile.Replace(path, isLog ? [] : File.ReadAllBytes(original), overwrite: false);
            created.Add(path);
        }

        if (logs.Find(log => !created.Contains(log.Path)) is { } taken)
        {
            throw new InputException(
                "already-a-run",
                "this log exists already, and is left as it is. Replay into another workspace.",
                new(taken.Path)
            );
        }
    }
}
