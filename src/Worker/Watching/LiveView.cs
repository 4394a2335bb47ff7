using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Worker;

/// <summary>Advice for the live page. It is worked out only when a page asks and the run has changed, so an unwatched screen costs nothing.</summary>
internal sealed class LiveView(WorkspaceMonitor monitor)
{
    private const int MostRuns = 4;

    private readonly List<Followed> followed = [];

    /// <param name="name">By default, the run whose logs were written last.</param>
    /// <returns>Null where there is no such run.</returns>
    public (Advice Advice, Html Content)? Of(string? name)
    {
        var recent = monitor.Runs.Where(run => run.HasLogs).OrderByDescending(run => run.LastWritten).ThenBy(run => run.Kind).ToList();
        if (recent.Find(run => name is null || run.Name == name) is not { } chosen)
        {
            return null;
        }

        lock (followed)
        {
            var entry = followed.Find(f => f.Files.Folder == chosen.Folder) ?? new(new(chosen.Folder), new(chosen.Folder, new ReportRenderer()) { Workspace = monitor.Workspace });
            followed.Remove(entry);
            followed.Insert(0, entry);
            followed.RemoveRange(Math.Min(MostRuns, followed.Count), Math.Max(0, followed.Count - MostRuns));
            string calibrations = string.Concat(monitor.Runs.Where(run => run.Kind != Ingest.RunKind.Absorption).Select(run => run.Outcome?.Summary.Fingerprint));
            if (entry.Files.Look() || entry.Last is null || entry.Calibrations != calibrations)
            {
                entry.Last = null;
                var advice = entry.Advisor.Advise();
                (entry.Last, entry.Calibrations) = ((advice, LivePage.Content(advice)), calibrations);
            }

            var others = recent.Where(run => run != chosen && DateTime.UtcNow - run.LastWritten < TimeSpan.FromMinutes(10)).Take(MostRuns).Select(run => run.Name);
            return (entry.Last.Value.Advice, Html.Join([LivePage.Heading(chosen.Name, DateTime.UtcNow - entry.Files.LastWritten, others), entry.Last.Value.Content]));
        }
    }

    private sealed record Followed(WatchedRun Files, Advisor Advisor)
    {
        public (Advice Advice, Html Content)? Last { get; set; }

        public string? Calibrations { get; set; }
    }
}
