using System.Text;
using Calorimetry.Processing;
using static System.FormattableString;

namespace Calorimetry.Tests;

/// <summary>A quick renderer, whose files say no more than which result they belong to.</summary>
internal sealed class PlainRenderer : ResultRenderer
{
    /// <summary>The mass fraction of the amine, as run.toml has it, or K.</summary>
    public static string Mark(RunResult result) =>
        Invariant($"{result.Solvent?.Amines[0].MassFraction.Value ?? result.Sensitivity?.Value:F2}");

    internal override void Prepare() { }

    internal override IEnumerable<KeyValuePair<string, byte[]>> Render(RunView run)
    {
        byte[] mark = Encoding.UTF8.GetBytes(Mark(run.Result));
        yield return new("report.html", mark);
        if (run.Result.Status == RunStatus.Ok)
        {
            yield return new("points.csv", mark);
        }
    }

    internal override string RenderIndex(string workspace, IReadOnlyList<RunOutcome> runs, string stamp) =>
        stamp;
}
