using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Calorimetry.Validation;

/// <summary>A simulated workspace, and a seeded stream of what people and programs do to one.</summary>
internal sealed partial class Soak : IDisposable
{
    private const int FewestRuns = 3;
    private const int MostRuns = 8;
    private const string Log = "calorimeter.txt";

    private readonly Scratch scratch = new();
    private readonly Random random;
    private readonly List<string> runs = [];
    private readonly byte[] wholeLog;
    private readonly (string Kind, int Weight, Action Happen)[] events;
    private int named;

    public Soak(int seed)
    {
        random = Chance.Seeded(seed);
        new Campaign(seed)
        {
            Rig = new() { Interval = 10, PumpInterval = 20 },
        }.Write(Workspace);
        Directory.Move(In("mea-30"), scratch["pattern"]);
        wholeLog = File.ReadAllBytes(scratch[$"pattern/{Log}"]);
        while (runs.Count <= FewestRuns)
        {
            AddRun();
        }

        events =
        [
            ("edits of run.toml", 25, EditSettings),
            ("slips in run.toml", 5, SlipAndMend),
            ("recalibrations", 10, Recalibrate),
            ("growing logs", 20, GrowLog),
            ("new runs", 8, AddRun),
            ("renamed runs", 8, RenameRun),
            ("runs nested and brought back", 6, NestRun),
            ("deleted runs", 6, DeleteRun),
            ("damaged results", 7, DamageResults),
            ("vanishing calibrations", 3, () => Vanish(In("baseline"))),
            ("vanishing workspaces", 2, () => Vanish(Workspace)),
        ];
    }

    public string Workspace => scratch["lab"];

    /// <summary>How often each kind of event has happened.</summary>
    public SortedDictionary<string, int> Tally { get; } = [];

    /// <summary>What the worker should list once it has caught up.</summary>
    public string AllOk =>
        string.Join(
            ' ',
            runs.Concat(["baseline", "density", "ethanol-water"])
                .Order(StringComparer.Ordinal)
                .Select(run => $"{run}:ok")
        );

    /// <summary>One event of each kind, in a seeded order.</summary>
    public void EachKindOnce() => Array.ForEach([.. events.OrderBy(_ => random.Next())], Happen);

    public void Next()
    {
        var weighted = events.SelectMany(entry => Enumerable.Repeat(entry, entry.Weight)).ToList();
        Happen(weighted[random.Next(weighted.Count)]);
    }

    public void Dispose() => scratch.Dispose();

    [GeneratedRegex("MEA = [0-9.]+")]
    private static partial Regex MassFraction();

    /// <summary>
    /// Like a user, it tries again when the worker writes in a folder at the moment that it is deleted.
    /// </summary>
    private static void Delete(string folder)
    {
        for (int attempt = 1; Directory.Exists(folder); attempt++)
        {
            try
            {
                Directory.Delete(folder, recursive: true);
            }
            catch (IOException) when (attempt < 100)
            {
                Thread.Sleep(20);
            }
        }
    }

    private void Happen((string Kind, int Weight, Action Happen) entry)
    {
        entry.Happen();
        Tally[entry.Kind] = Tally.GetValueOrDefault(entry.Kind) + 1;
        Pause();
    }

    /// <summary>
    /// Mostly in bursts, so that events meet the worker at work; sometimes for longer than files take to
    /// settle.
    /// </summary>
    private void Pause() =>
        Thread.Sleep(
            TimeSpan.FromSeconds(random.NextDouble() < 0.15 ? random.Between(2, 3) : random.Between(0, 0.4))
        );

    private string In(string relative) => Path.Combine(Workspace, relative);

    private string AnyRun() => runs[random.Next(runs.Count)];

    private void EditSettings()
    {
        string toml = In($"{AnyRun()}/run.toml");
        string edited = MassFraction()
            .Replace(File.ReadAllText(toml), Invariant($"MEA = {random.Between(0.29, 0.31):F4}"));

        // Some editors write in place; others write a new file and rename it.
        string written = random.NextDouble() < 0.5 ? toml : $"{toml}.tmp";
        File.WriteAllText(written, edited);
        File.Move(written, toml, overwrite: true);
    }

    private void SlipAndMend()
    {
        string toml = In($"{AnyRun()}/run.toml"),
            sound = File.ReadAllText(toml);
        File.WriteAllText(toml, $"{sound}oops\n");
        Pause();
        File.WriteAllText(toml, sound);
    }

    private void Recalibrate() => Campaign.WriteReference(In("ethanol-water"), random.Between(0.98, 1.02));

    /// <summary>
    /// The log gains some bytes, ending anywhere in a line. One that is whole begins again from its middle.
    /// </summary>
    private void GrowLog()
    {
        using var log = new FileStream(
            In($"{AnyRun()}/{Log}"),
            FileMode.Open,
            FileAccess.Write,
            FileShare.ReadWrite
        );
        if (log.Length == wholeLog.Length)
        {
            log.SetLength(wholeLog.Length / 2);
        }

        int from = (int)log.Seek(0, SeekOrigin.End);
        log.Write(wholeLog, from, Math.Min(wholeLog.Length - from, random.Next(1, wholeLog.Length / 8)));
    }

    private void AddRun()
    {
        if (runs.Count == MostRuns)
        {
            DeleteRun();
        }

        runs.Add($"run-{++named}");
        Scratch.Copy(scratch["pattern"], In(runs[^1]));
    }

    private void RenameRun()
    {
        string run = AnyRun();
        runs[runs.IndexOf(run)] = $"run-{++named}";
        Directory.Move(In(run), In($"run-{named}"));
    }

    /// <summary>
    /// A run goes into a folder that then takes its name, and back: parent and child change places.
    /// </summary>
    private void NestRun()
    {
        string run = In(AnyRun()),
            shelf = In("shelf");
        Directory.CreateDirectory(shelf);
        Directory.Move(run, Path.Combine(shelf, "inner"));
        Directory.Move(shelf, run);
        Pause();
        Directory.Move(run, shelf);
        Directory.Move(Path.Combine(shelf, "inner"), run);
        Delete(shelf);
    }

    private void DeleteRun()
    {
        if (runs.Count == FewestRuns)
        {
            AddRun();
        }

        string run = AnyRun();
        runs.Remove(run);
        Delete(In(run));
    }

    private void DamageResults()
    {
        string results = In($"{AnyRun()}/results");
        if (random.NextDouble() < 0.3)
        {
            Delete(results);
            return;
        }

        try
        {
            using var report = new FileStream(
                Path.Combine(results, "report.html"),
                FileMode.Open,
                FileAccess.Write,
                FileShare.ReadWrite
            );
            report.Write(new byte[report.Length]);
        }
        catch (IOException)
        {
            // The run has no report yet.
        }
    }

    private void Vanish(string folder)
    {
        Directory.Move(folder, scratch["away"]);
        Pause();
        Directory.Move(scratch["away"], folder);
    }
}
