namespace Calorimetry.Processing;

/// <summary>A file of the results with a particular content.</summary>
internal sealed record FileVersion(string Name, string Sha256);

/// <summary>All that is needed to finish a <see cref="Replacement"/>, by the process that began it or by a later one.</summary>
/// <param name="Stage">The folder, beside the plan, in which the files wait.</param>
/// <param name="History">The folder of the history for whatever is kept. It is made only if something is.</param>
/// <param name="Outgoing">What has to leave results/ with no new file in its place.</param>
/// <param name="Expendable">The old files that may be deleted. Any other goes to the history.</param>
/// <param name="Unaltered">The old files as they were written, so that an edit can be told from them.</param>
internal sealed record ReplacementPlan(
    string Stage,
    string History,
    IReadOnlyList<string> Outgoing,
    IReadOnlyList<FileVersion> Expendable,
    IReadOnlyList<FileVersion> Unaltered)
{
    /// <summary>A plan that was damaged must not lead out of the run's folder.</summary>
    public bool IsSound() =>
        Outgoing is not null && Expendable is not null && Unaltered is not null
        && Outgoing.Append(Stage).Append(History).All(IsPlainName);

    private static bool IsPlainName(string? name) => name is not (null or "" or "." or "..") && name == Path.GetFileName(name);
}
