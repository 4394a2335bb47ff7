using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>
/// The content of results/summary.json: what tells whether the results are current and whole, and what the
/// terminal and the workspace page show, so that neither has to read a thousand full results.
/// </summary>
internal sealed record RunSummary(
    int Format,
    string Fingerprint,
    RunKind? Kind,
    RunStatus Status,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    public string? Title { get; init; }

    public bool Simulated { get; init; }

    public DateTime? Date { get; init; }

    public string? Instrument { get; init; }

    public double? Kelvin { get; init; }

    public double? Bar { get; init; }

    public string? Solvent { get; init; }

    public string? Headline { get; init; }

    public int Points { get; init; }

    public int Rejected { get; init; }

    public IReadOnlyList<KeyFigure>? Figures { get; init; }

    public SolubilityLimit? Limit { get; init; }

    public Sensitivity? Sensitivity { get; init; }

    public IReadOnlyList<double>? Loadings { get; init; }

    /// <summary>−ΔsolH in kJ per mole of amine.</summary>
    public IReadOnlyList<double>? Heats { get; init; }

    public Revision? Revision { get; init; }

    /// <summary>
    /// For a failed run, the folder under results/ that holds the last result that did not fail.
    /// </summary>
    public string? LastGood { get; init; }

    /// <summary>The name that the report gives the run; null where no report was written.</summary>
    public string? RenderedAs { get; init; }

    public string? ResultSha256 { get; init; }

    /// <summary>The SHA-256 of each file written.</summary>
    public IReadOnlyDictionary<string, string>? FileHashes { get; init; }

    public static RunSummary Of(RunResult result)
    {
        var kind = RunKinds.Of(result);
        var warnings = result.Diagnostics.Where(d => d.Severity > Severity.Info).ToList();
        var common = new RunSummary(
            result.Format,
            result.Provenance?.Fingerprint ?? "",
            result.Kind,
            result.Status,
            warnings
        )
        {
            Title = result.Title,
            Simulated = result.Simulated,
            Date = result.Date,
            Instrument = result.Instrument,
            Kelvin = result.Temperature?.Value,
            Bar = result.Pressure?.Value,
            Solvent = result.Solvent?.Label,
            Headline = result.Status == RunStatus.Failed ? "failed" : kind?.Headline(result) ?? "",
            Points = result.Points?.Count ?? 0,
            Rejected = result.RejectedSteps?.Count ?? 0,
            Figures = [.. ResultsOf(result).Select(figure => figure.WithoutBudget())],
        };
        return kind?.Summarise(result, common) ?? common;
    }

    /// <summary>The results of a run as they are shown: enthalpies as −ΔsolH.</summary>
    public static IEnumerable<KeyFigure> ResultsOf(RunResult result) =>
        RunKinds.Of(result)?.KeyFigures(result) ?? [];
}
