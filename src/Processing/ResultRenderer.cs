namespace Calorimetry.Processing;

/// <summary>A new result with all that its report shows.</summary>
internal sealed record RunView(string Name, RunResult Result, RunSummary Summary, Trace? Trace);

/// <summary>
/// Makes the files that stand beside result.json, and the workspace page. Calorimetry.Reporting has the one
/// to use.
/// </summary>
public abstract class ResultRenderer
{
    private protected ResultRenderer() { }

    /// <summary>Called when a run is about to be reduced, so that slow set-up can go on meanwhile.</summary>
    internal abstract void Prepare();

    internal abstract IEnumerable<KeyValuePair<string, byte[]>> Render(RunView run);

    /// <summary>The page, which must carry <paramref name="stamp"/> in its first lines.</summary>
    internal abstract string RenderIndex(string workspace, IReadOnlyList<RunOutcome> runs, string stamp);
}
