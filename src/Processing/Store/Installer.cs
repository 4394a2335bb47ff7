namespace Calorimetry.Processing;

/// <summary>
/// Moves the files of a committed <see cref="Replacement"/> into place. The old files leave before
/// result.json changes and the new ones arrive after it, so even after a crash results/ never mixes two
/// results. The one exception is a file that will not move: it holds up itself alone, and is reported.
/// </summary>
internal sealed class Installer(ResultStore store, Replacement replacement)
{
    /// <summary>On Windows a virus scanner or a preview can hold a file for a moment.</summary>
    private const int PatientRounds = 10;

    private static readonly TimeSpan BetweenRounds = TimeSpan.FromMilliseconds(50);

    /// <summary>
    /// These are replaced in one step and never missing, since other processes read them at any moment.
    /// </summary>
    private static readonly string[] AlwaysThere = [ResultStore.ResultFile, ResultStore.SummaryFile];

    private readonly Disk disk = store.Disk;
    private readonly string history = Path.Combine(
        store.Root,
        ResultStore.HistoryFolder,
        replacement.Plan.History
    );
    private readonly Dictionary<string, Exception> held = [];
    private readonly Dictionary<string, string> moved = [];

    public Placement Run(bool patiently)
    {
        disk.CreateFolder(store.Root);
        int rounds = patiently && OperatingSystem.IsWindows() ? PatientRounds : 1;
        Round();
        for (int round = 1; round < rounds && held.Count > 0; round++)
        {
            Thread.Sleep(BetweenRounds);
            Round();
        }

        return new(held, moved);
    }

    private void Round()
    {
        held.Clear();
        foreach (string copy in replacement.WaitingCopies)
        {
            Try(Path.GetFileName(copy), name => disk.MoveFile(copy, FreePlaceInHistory(name)));
        }

        List<string> waiting = [.. replacement.WaitingFiles.Select(file => Path.GetFileName(file)).Order()];
        List<string> derived = [.. waiting.Except(AlwaysThere)];
        foreach (string name in derived.Concat(replacement.Plan.Outgoing))
        {
            Try(name, TakeOut);
        }

        foreach (string name in AlwaysThere.Intersect(waiting).Concat(derived))
        {
            Try(name, PutIn);
        }
    }

    /// <summary>Once a step has failed for a file, its later steps wait for the next round.</summary>
    private void Try(string name, Action<string> step)
    {
        try
        {
            if (!held.ContainsKey(name))
            {
                step(name);
            }
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            held[name] = e;
        }
    }

    private void TakeOut(string name)
    {
        KeepUnlessExpendable(name);
        disk.Remove(Path.Combine(store.Root, name));
    }

    private void PutIn(string name)
    {
        string place = Path.Combine(store.Root, name);
        KeepUnlessExpendable(name);
        Disk.MakeWritable(place);
        disk.MoveFile(Path.Combine(replacement.NewFiles, name), place);
    }

    /// <summary>
    /// Content decides, at the last moment: a file that was open may have been saved since the plan was made.
    /// </summary>
    private void KeepUnlessExpendable(string name)
    {
        string path = Path.Combine(store.Root, name);
        var version = store.VersionInPlace(name);
        if (replacement.Plan.Expendable.Contains(version) || !Path.Exists(path))
        {
            return;
        }

        string place = FreePlaceInHistory(name);
        try
        {
            if (Directory.Exists(path))
            {
                disk.MoveFolder(path, place);
            }
            else
            {
                disk.MoveFile(path, place);
            }
        }
        catch (Exception e) when (Disk.Refused(e) && Directory.GetFileSystemEntries(history).Length == 0)
        {
            disk.DeleteEmptyFolder(history);
            throw;
        }

        var written = replacement.Plan.Unaltered.Where(file => file.Name == name).ToList();
        bool wasAltered = version is not null && written.Count > 0 && !written.Contains(version);
        if (wasAltered)
        {
            moved[name] = RunFolder.Relative(store.RunFolder, place);
        }
    }

    /// <summary>
    /// Nothing in the history is ever overwritten: a second points.csv becomes "points (2).csv".
    /// </summary>
    private string FreePlaceInHistory(string name)
    {
        disk.CreateFolder(Path.Combine(store.Root, ResultStore.HistoryFolder));
        disk.CreateFolder(history);
        string place = Path.Combine(history, name);
        string stem = Path.GetFileNameWithoutExtension(name);
        string extension = Path.GetExtension(name);
        for (int number = 2; Path.Exists(place); number++)
        {
            place = Path.Combine(history, $"{stem} ({number}){extension}");
        }

        return place;
    }
}
