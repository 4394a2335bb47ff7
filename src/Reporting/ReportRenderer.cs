using System.Collections.Concurrent;
using System.Text;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>Writes report.html, points.csv and the figures beside each result, and a workspace's index.html.</summary>
public sealed class ReportRenderer : ResultRenderer
{
    /// <summary>The first figure costs many times what the next does, in loading libraries and compiling; it need not wait for the data.</summary>
    private static readonly Lazy<Task> WarmUp = new(() =>
        Task.Run(() =>
        {
            Dot[] dots = [new(0, 0, 1, 1), new(1, 1, 1, 1)];
            var chart = new Chart("x", "y", simulated: false).Band(dots, 0, "a").Dots(dots, 0, "b");
            chart.Shade(0, 1, Chart.Colour(0));
            return chart.ToFigure("", "").Svg;
        })
    );

    internal override void Prepare() => _ = WarmUp.Value;

    internal override IEnumerable<KeyValuePair<string, byte[]>> Render(RunView run)
    {
        var files = new ConcurrentDictionary<string, byte[]>();
        var figures = RunFigures.Of(run.Result, run.Trace).ConvertAll(make => new Lazy<Figure>(make));
        Action[] jobs =
        [
            .. figures
                .AsEnumerable()
                .Reverse()
                .Select(lazy =>
                    (Action)(
                        () =>
                        {
                            files[$"{lazy.Value.Name}.svg"] = Encoding.UTF8.GetBytes(lazy.Value.Svg);
                            files[$"{lazy.Value.Name}.png"] = lazy.Value.Png();
                        }
                    )
                ),
            () =>
                files["report.html"] = Encoding.UTF8.GetBytes(
                    RunReport.Render(run, figures.ConvertAll(lazy => lazy.Value))
                ),
            .. run.Result.Status == RunStatus.Ok
                ? new Action[]
                {
                    () =>
                        files["points.csv"] = Csv.Write(
                            Csv.Flatten(PointTable.Of(run.Result)),
                            french: false
                        ),
                }
                : [],
        ];
        Parallel.ForEach(
            Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering),
            new() { MaxDegreeOfParallelism = Environment.ProcessorCount },
            job => job()
        );
        return files.OrderBy(file => file.Key, StringComparer.Ordinal);
    }

    internal override string RenderIndex(string workspace, IReadOnlyList<RunOutcome> runs, string stamp) =>
        WorkspacePage.Render(workspace, runs, Html.Of($"<meta name=\"generator\" content=\"{stamp}\">"));
}
