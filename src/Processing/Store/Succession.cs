namespace Calorimetry.Processing;

/// <summary>How a new result stands to the one in results/, and so what is to become of that one.</summary>
internal sealed class Succession
{
    private readonly RunResult result;

    /// <summary>
    /// Null where there is none, or it was altered: such a one is kept, but nothing is concluded from it.
    /// </summary>
    private readonly RunResult? old;

    /// <summary>The old result or, if that is a failure, the one that it points to in the history.</summary>
    private readonly RunResult? lastGood;

    /// <param name="json">The result as it will be written.</param>
    /// <exception cref="InputException">A newer version wrote the present result.</exception>
    public Succession(ResultStore store, RunResult result, Task<byte[]> json)
    {
        this.result = result;
        OldSummary = store.ReadSummary();
        var stored = store.ReadResult();
        byte[] storedJson = store.Read(ResultStore.ResultFile) ?? [];
        string? written = OldSummary?.ResultSha256;
        bool isAsWritten = written is null || Disk.Sha256(storedJson) == written;
        old = isAsWritten ? stored : null;
        if (old?.Status == RunStatus.Ok)
        {
            lastGood = old;
        }
        else if (OldSummary?.LastGood is { } folder)
        {
            lastGood = store.ReadResult(folder);
        }

        if (written is not null)
        {
            byte[] newJson = json.GetAwaiter().GetResult();
            SaysTheSame =
                Disk.Sha256(newJson) == written
                || (old is not null && ResultComparison.SayTheSame(storedJson, newJson));
        }

        if (result.Status == RunStatus.Ok && lastGood is not null)
        {
            Revision = ResultComparison.Revision(lastGood, result);
        }
    }

    public RunSummary? OldSummary { get; }

    /// <summary>The two differ at most in where they came from.</summary>
    public bool SaysTheSame { get; }

    /// <summary>Why the run was redone this time, and what moved.</summary>
    public Revision? Revision { get; }

    /// <summary>For the report: the last revision that made a difference.</summary>
    public Revision? LastRevision => SaysTheSame ? OldSummary?.Revision : Revision;

    /// <summary>For a failure, the folder under results/ in which the last good result will be.</summary>
    /// <param name="archive">
    /// Where the old result goes if it is kept, as a good one is when a failure follows it.
    /// </param>
    public string? LastGoodFolder(string archive)
    {
        if (result.Status == RunStatus.Ok || lastGood is null)
        {
            return null;
        }

        return old?.Status == RunStatus.Ok ? archive : OldSummary?.LastGood;
    }

    public Keeping WhatToKeep(RunFolder run, PresentFiles present)
    {
        if (SaysTheSame || present.IsEmpty)
        {
            return present.MayHoldEdits ? Keeping.OurFiles : Keeping.Nothing;
        }

        // A user's own files go with the result that they were made from.
        bool holdsUsersWork = present.MayHoldEdits || present.Others.Count > 0;
        bool ofNoInterest =
            old is not null
            && (old.Status == RunStatus.Failed || ResultComparison.OnlyGrew(run, old, result));
        return holdsUsersWork || !ofNoInterest ? Keeping.Everything : Keeping.Nothing;
    }
}

/// <summary>What goes from results/ to the history.</summary>
internal enum Keeping
{
    Nothing,

    /// <summary>The files of the old result, edited or not. The user's own stay where they are.</summary>
    OurFiles,

    Everything,
}
