using System.Collections.Concurrent;
using System.Text;
using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>
/// Writes report.html, points.csv and the figures beside each result, and a workspace's index.html.
/// </summary>
public sealed class ReportRenderer : ResultRenderer
{
    /// <summary>
    /// The first figure costs many times what the next does, in loading libraries and compiling; it need not
    /// wait for the data.
    /// </summary>
    private static readonly Lazy<Task> WarmUp = new(() => Task.Run(DrawAnyFigure));

    internal override void Prepare() => _ = WarmUp.Value;

    internal override IEnumerable<KeyValuePair<string, byte[]>> Render(RunView run)
    {
        var presenter = RunPresenter.Of(run.Result);
        var figures = FiguresOf(run, presenter).ConvertAll(make => new Lazy<Figure>(make));
        var files = new ConcurrentDictionary<string, byte[]>();

        void WriteFigure(Figure figure)
        {
            files[$"{figure.Name}.svg"] = Encoding.UTF8.GetBytes(figure.Svg);
            files[$"{figure.Name}.png"] = figure.Png();
        }

        void WriteReport()
        {
            string report = RunReport.Render(run, figures.ConvertAll(figure => figure.Value));
            files["report.html"] = Encoding.UTF8.GetBytes(report);
        }

        void WritePoints()
        {
            var columns = FlatColumn.Of(presenter.Table(run.Result));
            files["points.csv"] = Csv.Write(columns, french: false);
        }

        // The trace is the last figure and the slowest, so it is started first.
        List<Action> jobs = [];
        foreach (var figure in Enumerable.Reverse(figures))
        {
            jobs.Add(() => WriteFigure(figure.Value));
        }

        jobs.Add(WriteReport);
        if (run.Result.Status == RunStatus.Ok)
        {
            jobs.Add(WritePoints);
        }

        RunSideBySide(jobs);
        return files.OrderBy(file => file.Key, StringComparer.Ordinal);
    }

    internal override string RenderIndex(string workspace, IReadOnlyList<RunOutcome> runs, string stamp) =>
        WorkspacePage.Render(workspace, runs, Html.Of($"<meta name=\"generator\" content=\"{stamp}\">"));

    private static List<Func<Figure>> FiguresOf(RunView run, RunPresenter presenter)
    {
        List<Func<Figure>> figures = [];
        if (run.Result.Status == RunStatus.Ok)
        {
            figures.AddRange(presenter.Figures(run.Result));
        }

        figures.AddRange(InRunBaseline.Figures(run.Result));
        if (run.Trace is { } trace)
        {
            figures.Add(() => TraceFigure.Of(run.Result, trace));
        }

        return figures;
    }

    /// <summary>Jobs are handed out one at a time, in order, so that none waits behind a slow one.</summary>
    private static void RunSideBySide(List<Action> jobs)
    {
        var oneAtATime = Partitioner.Create(jobs, EnumerablePartitionerOptions.NoBuffering);
        var options = new ParallelOptions { MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.ForEach(oneAtATime, options, job => job());
    }

    private static string DrawAnyFigure()
    {
        Dot[] dots = [new(0, 0, UX: 1, UY: 1), new(1, 1, UX: 1, UY: 1)];
        var chart = new Chart("x", "y", simulated: false);
        chart.Band(dots, SeriesStyle.Measured, "a");
        chart.Dots(dots, SeriesStyle.Measured, "b");
        chart.Shade(0, 1, Chart.Colour(SeriesStyle.Measured));
        return chart.ToFigure(name: "", caption: "").Svg;
    }
}
