using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Worker;

/// <summary>Advice, and the part of the live page that shows it.</summary>
internal sealed record LiveAdvice(Advice Advice, Html Content);

/// <summary>
/// Advice for the live page. It is worked out only when a page asks and the run has changed, so an unwatched
/// screen costs nothing.
/// </summary>
internal sealed class LiveView(WorkspaceMonitor monitor)
{
    private const int MostRuns = 4;

    /// <summary>Other runs whose logs were written this lately are offered as links.</summary>
    private static readonly TimeSpan Lately = TimeSpan.FromMinutes(10);

    private readonly List<Followed> followed = [];

    /// <param name="name">By default, the run whose logs were written last.</param>
    /// <returns>Null where there is no such run.</returns>
    public LiveAdvice? Of(string? name)
    {
        var recent = monitor
            .Runs.Where(run => run.HasLogs)
            .OrderByDescending(run => run.LastWritten)
            .ThenBy(run => run.Kind)
            .ToList();
        if (recent.Find(run => name is null || run.Name == name) is not { } chosen)
        {
            return null;
        }

        lock (followed)
        {
            var entry = Follow(chosen.Folder);
            var (advice, content) = Current(entry, chosen);
            entry.Files.Look();
            var others = recent
                .Where(run => run != chosen && DateTime.UtcNow - run.LastWritten < Lately)
                .Take(MostRuns)
                .Select(run => run.Name);
            var heading = LivePage.Heading(chosen.Name, DateTime.UtcNow - entry.Files.LastWritten, others);
            return new(advice, Html.Join([heading, content]));
        }
    }

    /// <summary>Keeps the runs asked for last, with what their advisors have read.</summary>
    private Followed Follow(string folder)
    {
        var entry = followed.Find(f => f.Folder == folder) ?? new(folder, monitor.Workspace);
        followed.Remove(entry);
        followed.Insert(0, entry);
        if (followed.Count > MostRuns)
        {
            followed.RemoveAt(MostRuns);
        }

        return entry;
    }

    private LiveAdvice Current(Followed entry, MonitoredRun run)
    {
        try
        {
            string basis = BasisOf(run);
            if (
                entry.Last is { } last
                && entry.Basis == basis
                && !last.Advice.Diagnostics.Any(Mishap.MayPass)
            )
            {
                return last;
            }

            entry.Last = null;
            var advice = entry.Advisor.Advise();
            entry.Last = new(advice, LivePage.Content(advice));
            entry.Basis = basis;
            return entry.Last;
        }
        catch (Exception e)
        {
            var failed = new Advice(Step: null, Next: null, Done: false, [Mishap.Describe(e)]);
            return new(failed, LivePage.Content(failed));
        }
    }

    /// <summary>
    /// All that the advice depends on. The run's own files count by content: a correction may change neither
    /// size nor date.
    /// </summary>
    private string BasisOf(MonitoredRun run)
    {
        var inputs = new RunInputs(RunFolder.Open(run.Folder));

        // The run's own fingerprint stands for any calibration outside the workspace.
        var results = monitor.Runs.Where(other => CalibrationRole.MayBePlayedBy(other.Kind)).Append(run);
        return inputs.Fingerprint(Build.This, [], inputs.Faults)
            + string.Concat(results.Select(other => other.Outcome?.Summary.Fingerprint));
    }

    private sealed class Followed(string folder, string workspace)
    {
        public string Folder => folder;

        public RunFiles Files { get; } = new(folder, Disk.Real);

        public Advisor Advisor { get; } = new(folder, new ReportRenderer()) { Workspace = workspace };

        public LiveAdvice? Last { get; set; }

        public string? Basis { get; set; }
    }
}
