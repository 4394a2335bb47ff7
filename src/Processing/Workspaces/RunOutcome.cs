using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>What became of one run.</summary>
public sealed class RunOutcome
{
    private readonly Lazy<RunResult> result;

    internal RunOutcome(string folder, RunSummary summary, bool upToDate, RunResult? made = null)
    {
        (Folder, Summary, UpToDate) = (folder, summary, upToDate);
        result = made is null ? new(() => RunResult.Load(folder), LazyThreadSafetyMode.PublicationOnly) : new(made);
    }

    /// <summary>The full path of the run.</summary>
    public string Folder { get; }

    /// <summary>Nothing had changed, so the run was not redone.</summary>
    public bool UpToDate { get; }

    public RunStatus Status => Summary.Status;

    /// <summary>For a run that was up to date, it is read from results/ when first asked for.</summary>
    public RunResult Result => result.Value;

    internal RunSummary Summary { get; }

    /// <summary>A failure that left nothing in results/.</summary>
    internal static RunOutcome Unwritten(string folder, RunKind? kind, IReadOnlyList<Diagnostic> faults)
    {
        var failed = new RunResult { Kind = kind, Status = RunStatus.Failed, Diagnostics = faults };
        return new(folder, RunSummary.Of(failed), false, failed);
    }
}
