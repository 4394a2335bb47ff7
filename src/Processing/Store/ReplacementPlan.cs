namespace Calorimetry.Processing;

/// <summary>A file of the results with a particular content.</summary>
internal sealed record FileVersion(string Name, string Sha256);

/// <summary>
/// All that is needed to finish a <see cref="Replacement"/>, by the process that began it or by a later one.
/// </summary>
/// <param name="Stage">The folder, beside the plan, in which the files wait.</param>
/// <param name="History">
/// The folder of the history for whatever is kept. It is made only if something is.
/// </param>
/// <param name="Outgoing">What has to leave results/ with no new file in its place.</param>
/// <param name="Expendable">The old files that may be deleted. Any other goes to the history.</param>
/// <param name="Unaltered">The old files as they were written, so that an edit can be told from them.</param>
internal sealed record ReplacementPlan(
    string Stage,
    string History,
    IReadOnlyList<string> Outgoing,
    IReadOnlyList<FileVersion> Expendable,
    IReadOnlyList<FileVersion> Unaltered
)
{
    /// <summary>
    /// There are two stages, so that a new plan can be prepared while an earlier one still holds.
    /// </summary>
    private const string FirstStage = "a";
    private const string SecondStage = "b";

    /// <param name="incoming">The names of the new files.</param>
    public static ReplacementPlan For(
        IEnumerable<string> incoming,
        PresentFiles present,
        string history,
        Keeping keeping
    )
    {
        List<string> leaving = [.. present.Listed.Keys];
        if (keeping == Keeping.Everything)
        {
            leaving.AddRange(present.Others);
        }

        List<FileVersion> unaltered =
        [
            .. present.Listed.Select(file => new FileVersion(file.Key, file.Value)),
        ];

        // What has been read may go, edits included: either it is being copied to the history, or it is not
        // wanted.
        var expendable = keeping == Keeping.Nothing ? present.Read.Union(unaltered) : present.Read;
        return new(
            FirstStage,
            history,
            [.. leaving.Except(incoming, DiskPath.Comparer)],
            [.. expendable],
            unaltered
        );
    }

    /// <summary>This plan, with the duties of an earlier one that an open file still holds up.</summary>
    public ReplacementPlan Overtaking(
        ReplacementPlan earlier,
        IEnumerable<string> incoming,
        ResultStore store
    )
    {
        // A locked file cannot be read, and may be any of its earlier versions.
        bool MayStillBeThere(FileVersion file) =>
            store.VersionInPlace(file.Name) is not { } there || there == file;

        return this with
        {
            Stage = earlier.Stage == FirstStage ? SecondStage : FirstStage,
            Outgoing = [.. Outgoing.Union(earlier.Outgoing).Except(incoming, DiskPath.Comparer)],
            Expendable = [.. Expendable.Union(earlier.Expendable.Where(MayStillBeThere))],
            Unaltered = [.. Unaltered.Union(earlier.Unaltered.Where(MayStillBeThere))],
        };
    }

    /// <summary>A plan that was damaged must not lead out of the run's folder.</summary>
    public bool IsSound() =>
        Outgoing is not null
        && Expendable is not null
        && Unaltered is not null
        && Outgoing.Append(Stage).Append(History).All(IsPlainName);

    private static bool IsPlainName(string? name) =>
        name is not (null or "" or "." or "..") && name == Path.GetFileName(name);
}
