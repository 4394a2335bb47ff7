namespace Calorimetry.Processing;

/// <summary>
/// A run under watch: what became of it last, and when it is next to be looked into. Times are the monitor's.
/// </summary>
/// <param name="settle">How long its files must stay the same before it is processed.</param>
internal sealed class WatchedRun(string folder, Disk disk, TimeSpan settle)
{
    /// <summary>
    /// A log that is being recorded must rest this many times as long, since its writer may pause for longer
    /// than a copy does.
    /// </summary>
    private const int RecordingPatience = 20;

    /// <summary>Logs that have been changing for this long are being recorded, not copied.</summary>
    private static readonly TimeSpan LongestCopy = TimeSpan.FromMinutes(10);

    /// <summary>A rest of this length ends a spell of changes.</summary>
    private static readonly TimeSpan EndOfSpell = TimeSpan.FromMinutes(1);

    /// <summary>
    /// The wait before another try doubles from the first of these to one of the other two.
    /// </summary>
    private static readonly TimeSpan FirstRetry = TimeSpan.FromSeconds(1);
    private static readonly TimeSpan SlowestRetry = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan SlowestRetryOfHeldFile = TimeSpan.FromSeconds(8);

    /// <summary>
    /// Results that come back within this time of being replaced are a rival's, not a backup restored once
    /// more.
    /// </summary>
    private static readonly TimeSpan RivalRemembered = TimeSpan.FromDays(1);

    private DateTime logsWritten;
    private TimeSpan? logsChangedAt;
    private TimeSpan changingSince;
    private TimeSpan retryAfter;
    private TimeSpan? recheckAt;

    /// <summary>
    /// The fingerprint of another program's results: those found before a recheck, and those last replaced.
    /// </summary>
    private string? foreign;
    private Overruled? overruled;

    public string Folder => folder;

    public RunFiles Files { get; } = new(folder, disk);

    /// <summary>
    /// A calibration that the search of the workspace does not find, watched only for the runs that use it.
    /// </summary>
    public bool Outside { get; set; }

    public IReadOnlyList<string> Calibrations { get; private set; } = [];

    public RunOutcome? Outcome { get; private set; }

    /// <summary>It, or a calibration that it uses, has changed since <see cref="Outcome"/>.</summary>
    public bool Pending { get; set; } = true;

    public TimeSpan ChangedAt { get; private set; }

    /// <summary>When its content was last compared with its results.</summary>
    public TimeSpan CheckedAt { get; private set; }

    public bool AwaitsRecheck => recheckAt is not null;

    /// <summary>
    /// It met a full disk, an open file, a lack of memory or a share that is away: any can end with no input
    /// changing.
    /// </summary>
    private bool WorthRetrying =>
        Outcome is { } last && (last.IsUnwritten || last.HeldUp || last.Diagnostics.Any(MayPass));

    public bool IsSettled(TimeSpan now)
    {
        bool changedForLong = logsChangedAt - changingSince > LongestCopy;
        bool changedLately = now - logsChangedAt < RecordingPatience * settle;
        bool recording = changedForLong && changedLately;
        return !recording && now - ChangedAt >= settle;
    }

    /// <summary>
    /// Whether it is time to compare its content with its results, although no input is known to have
    /// changed.
    /// </summary>
    public bool IsDueForRecheck(TimeSpan now) => !Pending && recheckAt <= now;

    /// <summary>Notes that one of its inputs has changed.</summary>
    public void Touch(TimeSpan now)
    {
        if (Files.HasLogs && Files.LastWritten != logsWritten)
        {
            bool spellGoesOn = now - logsChangedAt <= EndOfSpell;
            if (!spellGoesOn)
            {
                changingSince = now;
            }

            logsChangedAt = now;
            logsWritten = Files.LastWritten;
        }

        ChangedAt = now;
        Pending = true;
        retryAfter = TimeSpan.Zero;
        foreign = null;
        overruled = null;
    }

    /// <summary>Notes that something in results/ has changed, by our own doing or another's.</summary>
    public void SuspectResults(TimeSpan now)
    {
        if (!WorthRetrying)
        {
            recheckAt = now + settle;
        }
    }

    public void RecheckNow(TimeSpan now) => recheckAt ??= now;

    /// <summary>
    /// Results that another version of the program wrote are replaced once. If the same ones come back, two
    /// workers share the run, and replacing them again would fill the history for ever.
    /// </summary>
    /// <returns>A warning, the first time that it gives way.</returns>
    public Diagnostic? GiveWayToAnyRival(TimeSpan now)
    {
        string? stored = new ResultStore(folder, disk).ReadSummary()?.Fingerprint;
        bool isNotOurs = Outcome is { IsUnwritten: false } && stored != Outcome.Summary.Fingerprint;
        foreign = isNotOurs ? stored : null;
        bool cameBack =
            overruled is { } last && last.Fingerprint == foreign && now - last.At < RivalRemembered;
        if (Outcome is null || !cameBack)
        {
            return null;
        }

        var warning = Diagnostic.Warning(
            "contested-results",
            "another worker keeps writing other results here, so they are left as they are, "
                + "and may differ from the figures on this worker's pages. "
                + "Run one worker, of one version, and give each run one name.",
            new(ResultStore.Folder)
        );
        bool known = Outcome.Notices.Contains(warning);
        Outcome = Outcome.With([warning]);
        recheckAt = null;
        CheckedAt = now;
        return known ? null : warning;
    }

    /// <returns>Whether the outcome differs from the one before.</returns>
    public bool Record(RunOutcome outcome, IReadOnlyList<string> calibrations, TimeSpan now)
    {
        var before = Outcome;
        Outcome = outcome.Lasting();
        Calibrations = calibrations;
        CheckedAt = now;
        if (foreign is not null && !outcome.UpToDate && !outcome.IsUnwritten)
        {
            overruled = new(foreign, now);
        }

        foreign = null;
        PlanRetry(outcome, now);
        return before is null
            || before.Summary.Fingerprint != Outcome.Summary.Fingerprint
            || !before.Diagnostics.SequenceEqual(Outcome.Diagnostics);
    }

    private static bool MayPass(Diagnostic fault) =>
        Mishap.MayPass(fault) || fault.Code == "missing-calibration";

    private void PlanRetry(RunOutcome outcome, TimeSpan now)
    {
        if (!WorthRetrying)
        {
            retryAfter = TimeSpan.Zero;
            recheckAt = null;
            return;
        }

        var slowest = outcome.HeldUp ? SlowestRetryOfHeldFile : SlowestRetry;
        long doubled = Math.Clamp(2 * retryAfter.Ticks, FirstRetry.Ticks, slowest.Ticks);
        retryAfter = TimeSpan.FromTicks(doubled);
        recheckAt = now + retryAfter;
    }

    private sealed record Overruled(string Fingerprint, TimeSpan At);
}
