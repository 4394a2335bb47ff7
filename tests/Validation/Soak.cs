using System.Text.RegularExpressions;
using static System.FormattableString;

namespace Calorimetry.Validation;

/// <summary>A simulated workspace, and a seeded stream of what people and programs do to one.</summary>
internal sealed partial class Soak : IDisposable
{
    private const int FewestRuns = 3;
    private const int MostRuns = 8;
    private const string Log = "calorimeter.txt";

    private static readonly string[] Calibrations = ["baseline", "density", "ethanol-water"];

    private readonly Scratch scratch = new();
    private readonly Random random;
    private readonly List<string> runs = [];
    private readonly byte[] wholeLog;
    private readonly EventKind[] kinds;
    private int namesGiven;

    public Soak(int seed)
    {
        random = Chance.Seeded(seed);
        var campaign = new Campaign(seed)
        {
            Rig = new() { Interval = 10, PumpInterval = 20 },
        };
        campaign.Write(Workspace);
        Directory.Move(In("mea-30"), scratch["pattern"]);
        wholeLog = File.ReadAllBytes(scratch[$"pattern/{Log}"]);
        while (runs.Count <= FewestRuns)
        {
            AddRun();
        }

        kinds =
        [
            new("edits of run.toml", Weight: 25, EditSettings),
            new("slips in run.toml", Weight: 5, SlipAndMend),
            new("recalibrations", Weight: 10, Recalibrate),
            new("growing logs", Weight: 20, GrowLog),
            new("new runs", Weight: 8, AddRun),
            new("renamed runs", Weight: 8, RenameRun),
            new("runs nested and brought back", Weight: 6, NestRun),
            new("deleted runs", Weight: 6, DeleteRun),
            new("damaged results", Weight: 7, DamageResults),
            new("vanishing calibrations", Weight: 3, () => Vanish(In("baseline"))),
            new("vanishing workspaces", Weight: 2, () => Vanish(Workspace)),
        ];
    }

    public string Workspace => scratch["lab"];

    /// <summary>How often each kind of event has happened.</summary>
    public SortedDictionary<string, int> Tally { get; } = [];

    /// <summary>What the worker should list once it has caught up.</summary>
    public string AllOk
    {
        get
        {
            var names = runs.Concat(Calibrations).Order(StringComparer.Ordinal);
            return string.Join(' ', names.Select(name => $"{name}:ok"));
        }
    }

    /// <summary>One event of each kind, in a seeded order.</summary>
    public void EachKindOnce()
    {
        var shuffled = kinds.OrderBy(_ => random.Next()).ToList();
        shuffled.ForEach(Happen);
    }

    public void Next()
    {
        var weighted = kinds.SelectMany(kind => Enumerable.Repeat(kind, kind.Weight)).ToList();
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
        const int MostAttempts = 100;
        var betweenAttempts = TimeSpan.FromMilliseconds(20);
        for (int attempt = 1; Directory.Exists(folder); attempt++)
        {
            try
            {
                Directory.Delete(folder, recursive: true);
            }
            catch (IOException) when (attempt < MostAttempts)
            {
                Thread.Sleep(betweenAttempts);
            }
        }
    }

    /// <summary>Others may go on reading and writing the file meanwhile.</summary>
    private static FileStream OpenShared(string file) =>
        new(file, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);

    private void Happen(EventKind kind)
    {
        kind.Happen();
        Tally[kind.Name] = Tally.GetValueOrDefault(kind.Name) + 1;
        Pause();
    }

    /// <summary>
    /// Mostly in bursts, so that events meet the worker at work; sometimes for longer than files take to
    /// settle.
    /// </summary>
    private void Pause()
    {
        bool isLong = WithProbability(0.15);
        double seconds = isLong ? random.Between(2, 3) : random.Between(0, 0.4);
        Thread.Sleep(TimeSpan.FromSeconds(seconds));
    }

    private bool WithProbability(double probability) => random.NextDouble() < probability;

    private string In(string relative) => Path.Combine(Workspace, relative);

    private string AnyRun() => runs[random.Next(runs.Count)];

    private string InAnyRun(string relative) => Path.Combine(Workspace, AnyRun(), relative);

    private string NewName()
    {
        namesGiven++;
        return $"run-{namesGiven}";
    }

    private void EditSettings()
    {
        string toml = InAnyRun("run.toml");
        double massFraction = random.Between(0.29, 0.31);
        string edited = MassFraction().Replace(File.ReadAllText(toml), Invariant($"MEA = {massFraction:F4}"));

        // Some editors write in place; others write a new file and rename it.
        bool inPlace = WithProbability(0.5);
        string written = inPlace ? toml : $"{toml}.tmp";
        File.WriteAllText(written, edited);
        File.Move(written, toml, overwrite: true);
    }

    private void SlipAndMend()
    {
        string toml = InAnyRun("run.toml");
        string sound = File.ReadAllText(toml);
        File.WriteAllText(toml, $"{sound}oops\n");
        Pause();
        File.WriteAllText(toml, sound);
    }

    private void Recalibrate() =>
        Campaign.WriteReference(In("ethanol-water"), scale: random.Between(0.98, 1.02));

    /// <summary>
    /// The log gains some bytes, ending anywhere in a line. One that is whole begins again from its middle.
    /// </summary>
    private void GrowLog()
    {
        using var log = OpenShared(InAnyRun(Log));
        if (log.Length == wholeLog.Length)
        {
            log.SetLength(wholeLog.Length / 2);
        }

        int from = (int)log.Seek(0, SeekOrigin.End);
        int bytesLeft = wholeLog.Length - from;
        int bytesDrawn = random.Next(1, wholeLog.Length / 8);
        log.Write(wholeLog, from, Math.Min(bytesLeft, bytesDrawn));
    }

    private void AddRun()
    {
        if (runs.Count == MostRuns)
        {
            DeleteRun();
        }

        string run = NewName();
        runs.Add(run);
        Scratch.Copy(scratch["pattern"], In(run));
    }

    private void RenameRun()
    {
        string run = AnyRun();
        string renamed = NewName();
        runs[runs.IndexOf(run)] = renamed;
        Directory.Move(In(run), In(renamed));
    }

    /// <summary>
    /// A run goes into a folder that then takes its name, and back: parent and child change places.
    /// </summary>
    private void NestRun()
    {
        string run = In(AnyRun());
        string shelf = In("shelf");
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
        string results = InAnyRun("results");
        if (WithProbability(0.3))
        {
            Delete(results);
            return;
        }

        try
        {
            using var report = OpenShared(Path.Combine(results, "report.html"));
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

    /// <param name="Weight">How many of a hundred events are of this kind, on average.</param>
    private sealed record EventKind(string Name, int Weight, Action Happen);
}
