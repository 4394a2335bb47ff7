using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>What became of one run.</summary>
public sealed class RunOutcome
{
    private readonly Lazy<RunResult> result;

    internal RunOutcome(string folder, RunSummary summary, bool upToDate, RunResult? made = null)
    {
        Folder = folder;
        Summary = summary;
        UpToDate = upToDate;
        result = made is null
            ? new(() => RunResult.Load(folder), LazyThreadSafetyMode.PublicationOnly)
            : new(made);
    }

    private RunOutcome(RunOutcome other)
    {
        Folder = other.Folder;
        Summary = other.Summary;
        UpToDate = other.UpToDate;
        result = other.result;
        Revision = other.Revision;
    }

    /// <summary>The full path of the run.</summary>
    public string Folder { get; }

    /// <summary>Nothing had changed, so the run was not redone.</summary>
    public bool UpToDate { get; }

    public RunStatus Status => Summary.Status;

    /// <summary>For a run that was up to date, it is read from results/ when first asked for.</summary>
    public RunResult Result => result.Value;

    /// <summary>
    /// Messages about the files in results/, which are no part of the result: one was altered, moved, or is
    /// held open.
    /// </summary>
    public IReadOnlyList<Diagnostic> Notices { get; internal init; } = [];

    /// <summary>
    /// A file in results/ could not be replaced, and is out of date. <see cref="Result"/> is current all the
    /// same.
    /// </summary>
    public bool HeldUp => Notices.Any(notice => notice.Code == Placement.HeldCode);

    internal RunSummary Summary { get; }

    /// <summary>Why the run was redone this time, and what moved.</summary>
    internal Revision? Revision { get; init; }

    /// <summary>All that the user is told of it.</summary>
    internal IEnumerable<Diagnostic> Diagnostics => Summary.Diagnostics.Concat(Notices);

    /// <summary>It failed, and results/ does not say so.</summary>
    internal bool IsUnwritten => Summary.ResultSha256 is null;

    /// <summary>
    /// It failed for a cause that may pass, and nothing shows its stored result to be out of date.
    /// </summary>
    internal bool IsPostponed { get; private init; }

    /// <summary>A failure that left nothing in results/.</summary>
    internal static RunOutcome Unwritten(string folder, RunKind? kind, IReadOnlyList<Diagnostic> faults)
    {
        var failed = ResultMapper.Failure(kind, faults);
        return new(folder, RunSummary.Of(failed), false, failed);
    }

    internal static RunOutcome Postponed(string folder, RunResult failure)
    {
        var note = Diagnostic.Info(
            "results-kept",
            "these cannot be checked at present, and are left as they are. "
                + "Nothing that could be read has changed.",
            new(ResultStore.Folder)
        );
        var failed = failure with { Provenance = null };
        return new(folder, RunSummary.Of(failed), false, failed) { Notices = [note], IsPostponed = true };
    }

    internal RunOutcome With(IReadOnlyList<Diagnostic> notices) => new(this) { Notices = notices };

    /// <summary>
    /// What is still true of it later, with the summary alone, so that months of watching do not gather
    /// results.
    /// </summary>
    internal RunOutcome Lasting() =>
        new(Folder, Summary, UpToDate)
        {
            Notices = [.. Notices.Where(notice => notice.Code == Placement.HeldCode)],
        };
}
