using System.Text;
using Calorimetry.Ingest;
using Calorimetry.Processing;
using Calorimetry.Reporting;

namespace Calorimetry.Tests;

/// <summary>A processed run of each kind. A new kind of run needs one here too.</summary>
public sealed class RunOfEachKind : IDisposable
{
    private readonly Scratch scratch = Workspaces.WithLogs();
    private readonly List<RunResult> results;

    public RunOfEachKind() =>
        results = [.. Workspace.Process([scratch.Root], new()).Runs.Select(run => run.Result)];

    public RunResult this[RunKind kind] => results.Single(result => result.Kind == kind);

    public void Dispose() => scratch.Dispose();
}

public class PresenterTests(RunOfEachKind runs) : IClassFixture<RunOfEachKind>
{
    public static TheoryData<RunKind> Kinds => [.. Enum.GetValues<RunKind>()];

    [Fact]
    public void Every_kind_has_a_presenter_of_its_own() =>
        AssertEachKindDiffers((presenter, _) => presenter.GetType().Name);

    [Fact]
    public void Every_kind_has_figures_of_its_own() =>
        AssertEachKindDiffers(
            (presenter, result) => string.Concat(presenter.Figures(result).Select(make => make().Name))
        );

    [Fact]
    public void Every_kind_has_a_table_of_its_own() =>
        AssertEachKindDiffers(
            (presenter, result) => string.Concat(presenter.Table(result).Select(column => column.Name))
        );

    [Fact]
    public void Every_kind_has_methods_of_its_own()
    {
        // One result for all, so that only the words can differ.
        var bare = new RunResult();
        AssertEachKindDiffers((presenter, _) => presenter.Subject(bare));
        AssertEachKindDiffers((presenter, _) => presenter.Calculation(bare));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void The_report_shows_what_the_presenter_gives(RunKind kind)
    {
        using var culture = new InvariantScope();
        var result = runs[kind];
        var presenter = RunPresenter.Of(kind);
        var view = new RunView("run", result, RunSummary.Of(result), Trace: null);

        var files = new ReportRenderer().Render(view).ToDictionary();

        string report = Encoding.UTF8.GetString(files["report.html"]);
        Assert.Contains(Html.Escape(presenter.Subject(result)), report);
        Assert.Contains(Html.Escape(presenter.Calculation(result)), report);
        Assert.Contains(PageTable.Of(presenter.Table(result)).Markup, report);
        Assert.All(presenter.Figures(result), make => Assert.Contains($"{make().Name}.svg", files.Keys));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void A_processed_run_is_exported_by_the_presenter_of_its_kind(RunKind kind) =>
        Assert.IsType(RunPresenter.Of(kind).GetType(), new NamedResult("run", runs[kind]).Presenter);

    [Theory]
    [MemberData(nameof(Kinds))]
    public void An_export_loses_no_column_when_the_kind_is_absent_or_wrong(RunKind kind)
    {
        var result = runs[kind];
        byte[] expected = Exported(result, ExportFormat.Csv);

        Assert.Equal(expected, Exported(result with { Kind = null }, ExportFormat.Csv));
        Assert.All(Enum.GetValues<RunKind>(), other =>
            Assert.Equal(expected, Exported(result with { Kind = other }, ExportFormat.Csv))
        );
    }

    [Fact]
    public void The_limit_has_its_own_interval_and_the_low_loading_enthalpy_says_that_it_is_a_mean()
    {
        var result = runs[RunKind.Absorption];

        var answers = RunPresenter.Of(result).Answers(result).ToDictionary(answer => answer.Figure.Name);

        Assert.Equal(result.SolubilityLimit!.Low, answers["Solubility limit"].Low);
        Assert.Equal(result.SolubilityLimit.High, answers["Solubility limit"].High);
        Assert.StartsWith("95 % interval", answers["Solubility limit"].Remark);
        Assert.StartsWith("mean of", answers["−ΔsolH at low loading"].Remark);
        Assert.Null(answers["−ΔsolH at the limit"].Remark);
    }

    [Fact]
    public void There_is_nothing_to_export_from_failed_runs() =>
        AssertNothingToExport(new RunResult { Status = RunStatus.Failed }, ExportFormat.Csv);

    [Theory]
    [InlineData(RunKind.Baseline)]
    [InlineData(RunKind.Sensitivity)]
    public void There_is_nothing_to_export_as_ThermoML_from_a_calibration(RunKind kind) =>
        AssertNothingToExport(runs[kind], ExportFormat.ThermoML);

    private static byte[] Exported(RunResult result, ExportFormat format) =>
        Export.ToBytes([new NamedResult("run", result)], format);

    private static void AssertNothingToExport(RunResult result, ExportFormat format)
    {
        var refusal = Assert.Throws<InputException>(() => Exported(result, format));
        Assert.Equal("nothing-to-export", Assert.Single(refusal.Diagnostics).Code);
    }

    private void AssertEachKindDiffers(Func<RunPresenter, RunResult, string> describe)
    {
        string[] descriptions =
        [
            .. Enum.GetValues<RunKind>().Select(kind => describe(RunPresenter.Of(kind), runs[kind])),
        ];
        Assert.All(descriptions, Assert.NotEmpty);
        Assert.Distinct(descriptions);
    }
}
