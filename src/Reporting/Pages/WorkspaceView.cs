using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The runs of a workspace, as its page names them and links to them.</summary>
internal sealed record WorkspaceView(string Folder, IReadOnlyList<RunOutcome> Runs)
{
    public string NameOf(RunOutcome run) => RunFolder.Relative(Folder, run.Folder);

    public Html LinkTo(RunOutcome run)
    {
        string name = NameOf(run);
        string path = string.Join('/', name.Split('/').Select(Uri.EscapeDataString));
        return Html.Of($"<a href=\"{path}/results/report.html\">{name}</a>");
    }
}
