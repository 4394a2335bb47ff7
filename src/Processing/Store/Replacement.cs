using System.Runtime.ExceptionServices;
using System.Text.Json;

namespace Calorimetry.Processing;

/// <summary>
/// A new set of results on its way into results/. Windows cannot rename a folder while a file in it is open,
/// so no folder is renamed, and the work has three steps:
/// <list type="number">
/// <item>
/// The new files, and copies of the old ones for the history, are written under .results-writing.
/// </item>
/// <item>
/// One rename puts the plan there. Before it the old results are the current ones; after it, the new.
/// </item>
/// <item>
/// <see cref="Installer"/> moves the files into place one by one. This can be repeated until it is done.
/// </item>
/// </list>
/// Whoever changes anything holds the run's lock.
/// </summary>
internal sealed class Replacement
{
    private const string WorkFolder = ".results-writing";
    private const string PlanFile = "plan.json";

    /// <summary>
    /// Waiting for the disk takes most of the time of a write, so several files wait together.
    /// </summary>
    private static readonly ParallelOptions Together = new() { MaxDegreeOfParallelism = 4 };

    private readonly ResultStore store;

    private Replacement(ResultStore store, ReplacementPlan plan)
    {
        this.store = store;
        Plan = plan;
    }

    public ReplacementPlan Plan { get; }

    /// <summary>Holds the new files that are not yet in results/.</summary>
    public string NewFiles => Path.Combine(Stage, "new");

    /// <summary>The paths of the new files that are not yet in results/.</summary>
    public string[] WaitingFiles => FilesIn(NewFiles);

    /// <summary>The paths of the copies of old files that are not yet in the history.</summary>
    public string[] WaitingCopies => FilesIn(OldFiles);

    private string OldFiles => Path.Combine(Stage, "old");

    private string Stage => Path.Combine(WorkOf(store), Plan.Stage);

    public static bool IsUnderWay(ResultStore store) => Directory.Exists(WorkOf(store));

    /// <summary>The replacement that has passed its second step and is not finished, if any.</summary>
    public static Replacement? Committed(ResultStore store) => From(store, store.Disk.TryRead(PlanOf(store)));

    /// <summary>
    /// Makes the given files the current results, and puts them in place as far as that is possible now.
    /// </summary>
    /// <param name="history">From <see cref="ResultStore.NextHistoryName"/>.</param>
    public static Placement Make(
        ResultStore store,
        IReadOnlyDictionary<string, byte[]> files,
        PresentFiles present,
        string history,
        Keeping keeping
    )
    {
        var plan = ReplacementPlan.For(files.Keys, present, history, keeping);
        if (Committed(store) is { } overtaken)
        {
            if (overtaken.WaitingCopies.Length > 0)
            {
                throw new IOException(
                    "An earlier result has yet to be moved to "
                        + $"{ResultStore.Folder}/{ResultStore.HistoryFolder}."
                );
            }

            plan = plan.Overtaking(overtaken.Plan, files.Keys, store);
        }

        var replacement = new Replacement(store, plan);
        try
        {
            replacement.Prepare(files, keeping == Keeping.Nothing ? [] : present.Own);
            replacement.Commit();
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            ClearAway(store);
            throw;
        }

        return replacement.Install(patiently: true);
    }

    /// <summary>Goes on with a replacement that was committed, and clears away one that was not.</summary>
    /// <returns>Null where none was committed.</returns>
    public static Placement? Resume(ResultStore store)
    {
        FolderSwap.Finish(store);
        if (Committed(store) is { } replacement)
        {
            return replacement.Install(patiently: false);
        }

        ClearAway(store);
        return null;
    }

    /// <returns>Null where no new file of that name waits.</returns>
    public string? WaitingFile(string name)
    {
        string path = Path.Combine(NewFiles, name);
        return File.Exists(path) ? path : null;
    }

    private static string[] FilesIn(string folder) =>
        Directory.Exists(folder) ? Directory.GetFiles(folder) : [];

    private static string WorkOf(ResultStore store) => Path.Combine(store.RunFolder, WorkFolder);

    private static string PlanOf(ResultStore store) => Path.Combine(WorkOf(store), PlanFile);

    private static Replacement? From(ResultStore store, byte[]? json)
    {
        if (json is null)
        {
            return null;
        }

        try
        {
            var plan = JsonSerializer.Deserialize(json, ResultJson.Styled.ReplacementPlan);
            return plan is not null && plan.IsSound() ? new(store, plan) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>
    /// Deletes whatever under .results-writing no committed plan needs. What will not go now goes next time.
    /// </summary>
    private static void ClearAway(ResultStore store)
    {
        try
        {
            byte[]? json = store.Disk.TryRead(PlanOf(store));
            bool planIsLocked = json is null && File.Exists(PlanOf(store));
            if (!IsUnderWay(store) || planIsLocked)
            {
                return;
            }

            if (From(store, json) is not { } committed)
            {
                store.Disk.Remove(WorkOf(store));
                return;
            }

            string[] needed = [PlanOf(store), committed.Stage];
            foreach (string entry in Directory.GetFileSystemEntries(WorkOf(store)).Except(needed))
            {
                store.Disk.Remove(entry);
            }
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            // A virus scanner or OneDrive is reading one of the files.
        }
    }

    private void Prepare(
        IReadOnlyDictionary<string, byte[]> files,
        IEnumerable<KeyValuePair<string, byte[]>> copies
    )
    {
        var disk = store.Disk;
        var writes = new List<FileToWrite>();
        foreach (var (name, content) in files)
        {
            // A file that stays the same is left alone, so it does not matter if it is open.
            if (!disk.Holds(Path.Combine(store.Root, name), content))
            {
                writes.Add(new(Path.Combine(NewFiles, name), content));
            }
        }

        foreach (var (name, content) in copies)
        {
            writes.Add(new(Path.Combine(OldFiles, name), content));
        }

        disk.Remove(Stage);
        string[] folders = [WorkOf(store), Stage, NewFiles, OldFiles, store.Root];
        foreach (string folder in folders)
        {
            disk.CreateFolder(folder);
        }

        try
        {
            Parallel.ForEach(writes, Together, write => disk.Write(write.Path, write.Content));
        }
        catch (AggregateException e) when (e.InnerException is { } cause)
        {
            ExceptionDispatchInfo.Throw(cause);
        }
    }

    private void Commit()
    {
        string draft = Path.Combine(Stage, PlanFile);
        store.Disk.Write(draft, ResultJson.Write(Plan, ResultJson.Styled.ReplacementPlan, indented: false));
        SafeFile.Patiently(() => store.Disk.MoveFile(draft, PlanOf(store)));
    }

    private Placement Install(bool patiently)
    {
        var placement = new Installer(store, this).Run(patiently);
        placement.PostNotice(store);
        try
        {
            StrikeOffWhatIsDone(placement);
        }
        catch (Exception e) when (Disk.Refused(e))
        {
            // The files are in place all the same, and the plan can be carried out twice.
        }

        ClearAway(store);
        return placement;
    }

    private void StrikeOffWhatIsDone(Placement placement)
    {
        if (placement.Held.Count == 0)
        {
            SafeFile.Patiently(() => store.Disk.Remove(PlanOf(store)));
        }
        else if (Plan.Outgoing.Except(placement.Held.Keys).Any())
        {
            // Otherwise a user's new file would be sent after an old one of the same name.
            var rest = Plan with { Outgoing = [.. Plan.Outgoing.Intersect(placement.Held.Keys)] };
            new Replacement(store, rest).Commit();
        }
    }

    private sealed record FileToWrite(string Path, byte[] Content);
}
