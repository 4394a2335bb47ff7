using System.Text;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>Copies a finished run into a workspace row by row, as if it were being recorded.</summary>
internal sealed class Replay
{
    private readonly List<GrowingLog> logs = [];

    private Replay(string target) => Target = target;

    public string Target { get; }

    /// <summary>From the first row of any log to the last, in seconds.</summary>
    public double Duration => logs.Max(log => log.Times[^1]) - Start;

    public double Start => logs.Min(log => log.Times[0]);

    /// <summary>Copies the run's settings, and its calibrations whole where the workspace lacks them.</summary>
    /// <exception cref="InputException">The run cannot be replayed, or the workspace has a run of that name.</exception>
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
        var source = definition.Calorimeter
            ?? throw new InputException(
                "no-logs",
                "only a run with logs can be replayed. Try the example simulated/mea-30.",
                new(runFolder)
            );
        var (from, to) = (Path.GetDirectoryName(run.Path) ?? run.Path, DiskPath.Full(workspace));
        string Copy(string path) =>
            RunFolder.Relative(from, path) is var relative
            && !relative.StartsWith("..", StringComparison.Ordinal)
            && !Path.IsPathRooted(relative)
                ? Path.Combine(to, relative)
                : throw new InputException(
                    "cannot-replay",
                    "this lies outside the folder that holds the run. Gather the run and its calibrations in one folder first.",
                    new(path)
                );
        var replay = new Replay(Copy(run.Path));
        if (Directory.Exists(replay.Target))
        {
            throw new InputException(
                "already-a-run",
                "this folder exists already, and is left as it is. Delete it, or replay into another workspace.",
                new(replay.Target)
            );
        }

        var tables = new Dictionary<LogSource, List<Table>>();
        var recording = Recording.Load(
            new(
                definition,
                new("replay"),
                s => tables[s] = run.FilesOf(s).ConvertAll(file => TableFile.Read(file, s.Options)),
                new Dictionary<string, UsedCalibration>()
            ),
            source
        );
        replay.Add(tables[source], recording.Log.Clock, 0, Copy);
        foreach (var (p, pump) in definition.Pumps.Index())
        {
            replay.Add(tables[pump.Log ?? source], recording.Pumps[p].Clock, recording.PumpTimes[p], Copy);
        }

        IEnumerable<RunFolder> Needed(RunFolder user) =>
            pass.CalibrationsOf(user)
                .Select(pass.Open)
                .SelectMany(calibration => Needed(calibration).Append(calibration));
        IEnumerable<string> Files(RunFolder folder) =>
            (folder.Definition?.Sources ?? [])
                .SelectMany(folder.FilesOf)
                .Select(file => file.Path)
                .Append(Path.Combine(folder.Path, RunFile.Name));
        var copies = Needed(run)
            .Append(run)
            .SelectMany(Files)
            .Select(file => (From: file, To: Copy(file)))
            .ToList();
        foreach (var (file, copy) in copies.Where(c => !File.Exists(c.To)))
        {
            Directory.CreateDirectory(Path.GetDirectoryName(copy) ?? to);
            SafeFile.Replace(
                copy,
                replay.logs.Any(log => log.Path == copy) ? [] : File.ReadAllBytes(file),
                overwrite: false
            );
            replay.logs.Where(log => log.Path == copy).ToList().ForEach(log => log.Ours = true);
        }

        return replay.logs.Find(log => !log.Ours) is { } taken
            ? throw new InputException(
                "already-a-run",
                "this log exists already, and is left as it is. Replay into another workspace.",
                new(taken.Path)
            )
            : replay;
    }

    /// <summary>Writes the rows of the first <paramref name="seconds"/> that are not there yet.</summary>
    public void Advance(double seconds)
    {
        foreach (var log in logs)
        {
            int rows = Statistics.LowerBound(log.Times, Start + seconds + 1e-6),
                end = rows == log.Times.Length ? log.Bytes.Length
                : rows == 0 ? 0
                : log.Ends[rows - 1];
            using var stream = new FileStream(
                log.Path,
                FileMode.Append,
                FileAccess.Write,
                FileShare.ReadWrite | FileShare.Delete
            );
            stream.Write(log.Bytes.AsSpan(log.Written, Math.Max(0, end - log.Written)));
            log.Written = Math.Max(log.Written, end);
        }
    }

    /// <summary>The byte after each line.</summary>
    private static List<int> LineEnds(byte[] bytes, Encoding encoding)
    {
        byte[] feed = encoding.GetBytes("\n"),
            end = bytes.AsSpan().IndexOf(feed) >= 0 ? feed : encoding.GetBytes("\r");
        return
        [
            .. Enumerable
                .Range(0, bytes.Length / end.Length)
                .Select(k => k * end.Length)
                .Where(at => bytes.AsSpan(at).StartsWith(end))
                .Select(at => at + end.Length),
            bytes.Length,
        ];
    }

    private void Add(List<Table> files, LogClock clock, double shift, Func<string, string> copyOf)
    {
        for (int f = 0, first = 0; f < files.Count; first += clock.Rows[f++].Length)
        {
            var (table, path) = (files[f], copyOf(files[f].File.Path));
            if (table.IsWorkbook)
            {
                throw new InputException(
                    "cannot-replay",
                    "a workbook cannot grow row by row. Export the log as text.",
                    table.File.At()
                );
            }

            if (!logs.Any(log => log.Path == path))
            {
                byte[] bytes = File.ReadAllBytes(table.File.Path);
                var ends = LineEnds(
                    bytes,
                    TextEncoding.Detect(bytes.AsSpan(0, Math.Min(bytes.Length, 4096))).Encoding
                );
                logs.Add(
                    new(
                        path,
                        bytes,
                        [.. clock.Seconds.Skip(first).Take(clock.Rows[f].Length).Select(t => t + shift)],
                        [.. clock.Rows[f].Select(row => ends[Math.Min(table.Lines[row], ends.Count) - 1])]
                    )
                );
            }
        }
    }

    private sealed record GrowingLog(string Path, byte[] Bytes, double[] Times, int[] Ends)
    {
        public int Written { get; set; }

        /// <summary>The replay made this file, so it may add to it.</summary>
        public bool Ours { get; set; }
    }
}
