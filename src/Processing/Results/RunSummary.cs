using System.Text.Json.Serialization;
using Calorimetry.Ingest;

namespace Calorimetry.Processing;

/// <summary>A figure that a reprocessing is compared by.</summary>
internal sealed record KeyFigure(string Name, string Unit, Measured Value);

internal sealed record Change(string Quantity, string Unit, Measured Before, Measured After)
{
    [JsonIgnore]
    public bool Moved => !ResultComparison.Agree(Before.Value, After.Value);

    [JsonIgnore]
    public string Text =>
        !Moved && ResultComparison.Agree(Before.U, After.U)
            ? $"{Quantity}: unchanged"
            : $"{Quantity}: {Before.Text()} → {After.Text()} {Unit}{(Before.Value == 0 ? "" : FormattableString.Invariant($" ({(100 * ((After.Value / Before.Value) - 1)) + 0.0:+0.00;-0.00;0.00} %)"))}";
}

/// <summary>Why a run was redone, and what moved.</summary>
internal sealed record Revision(IReadOnlyList<string> Causes, IReadOnlyList<Change> Changes);

/// <summary>
/// The content of results/summary.json: what tells whether the results are current and whole, and what the terminal and
/// the workspace page show, so that neither has to read a thousand full results.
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

    /// <summary>For a failed run, the folder under results/ that holds the last result that did not fail.</summary>
    public string? LastGood { get; init; }

    /// <summary>The name that the report gives the run; null where no report was written.</summary>
    public string? RenderedAs { get; init; }

    public string? ResultSha256 { get; init; }

    /// <summary>The SHA-256 of each file written.</summary>
    public IReadOnlyDictionary<string, string>? FileHashes { get; init; }

    public static RunSummary Of(RunResult result) =>
        new(
            result.Format,
            result.Provenance?.Fingerprint ?? "",
            result.Kind,
            result.Status,
            [.. result.Diagnostics.Where(d => d.Severity > Severity.Info)]
        )
        {
            Title = result.Title,
            Simulated = result.Simulated,
            Date = result.Date,
            Instrument = result.Instrument,
            Kelvin = result.Temperature?.Value,
            Bar = result.Pressure?.Value,
            Solvent = result.Solvent?.Label,
            Headline = HeadlineOf(result),
            Points = result.Points?.Count ?? 0,
            Rejected = result.RejectedSteps?.Count ?? 0,
            Figures = [.. FiguresOf(result)],
            Limit = result.SolubilityLimit is { } limit ? limit with { Budget = null } : null,
            Sensitivity = result is { Kind: RunKind.Sensitivity, Sensitivity: { } k }
                ? k with
                {
                    Budget = null,
                }
                : null,
            Loadings =
                result.Kind == RunKind.Absorption
                    ? result.Points?.Select(p => p.Loading?.Value ?? 0).ToList()
                    : null,
            Heats =
                result.Kind == RunKind.Absorption
                    ? result.Points?.Select(p => -p.EnthalpyPerAmine?.Value ?? 0).ToList()
                    : null,
        };

    /// <summary>The results of a run as they are shown: enthalpies as −ΔsolH.</summary>
    public static IEnumerable<KeyFigure> ResultsOf(RunResult result)
    {
        (string Name, string Unit, Measured? Value)[] all =
        [
            ("Solubility limit", "mol/mol", result.SolubilityLimit?.Measured),
            ("−ΔsolH at low loading", "kJ/mol CO₂", result.LowLoading?.EnthalpyPerCo2.Negated()),
            ("−ΔsolH at the limit", "kJ/mol amine", result.PlateauEnthalpy?.Negated()),
            (
                "Sensitivity K",
                result.Sensitivity?.LabUnit ?? "",
                result.Kind == RunKind.Sensitivity ? result.Sensitivity : null
            ),
            .. (
                result.Kind == RunKind.Baseline && result.Baseline is { } b
                    ? b
                        .FlowRange.Distinct()
                        .Select(q =>
                            (
                                FormattableString.Invariant($"Baseline at {q:G3} mL/min"),
                                b.Unit,
                                (Measured?)Measured.WithBudget(b.At(q))
                            )
                        )
                    : []
            ),
            .. (result.Densities ?? []).Select(d =>
                ($"Density of {d.Sample}", "kg/m³", (Measured?)d.Density)
            ),
        ];
        return all.SelectMany(f => f.Value is null ? [] : new[] { new KeyFigure(f.Name, f.Unit, f.Value) });
    }

    private static IEnumerable<KeyFigure> FiguresOf(RunResult result)
    {
        // A curve with no limit still has enthalpies that a recalibration moves.
        var largest = result.PlateauEnthalpy is null
            ? result.Points?.Select(p => p.EnthalpyPerAmine).OfType<Measured>().MinBy(h => h.Value)
            : null;
        return ResultsOf(result)
            .Concat(largest is null ? [] : [new("Largest −ΔsolH", "kJ/mol amine", largest.Negated())])
            .Select(f =>
                f with
                {
                    Value = new(f.Value.Value, f.Value.U) { CoverageFactor = f.Value.CoverageFactor },
                }
            );
    }

    private static string HeadlineOf(RunResult result) =>
        result switch
        {
            { Status: RunStatus.Failed } => "failed",
            { SolubilityLimit: { } limit } => $"limit {limit.Text}",
            { Sensitivity: { } k } => $"K = {k.Text()} {k.LabUnit}",
            { Baseline: { } baseline } => $"baseline = {baseline.Text}",
            _ => string.Join(
                "; ",
                (result.Densities ?? []).Select(d => $"{d.Sample} {d.Density.Text()} kg/m³")
            ),
        };
}
