using System.Text.Json.Serialization;
using Calorimetry.WorkingFluids;

namespace Calorimetry.Worker;

// What the commands of `calorimetry fluids` print with --json. Scripts rely on these names.

internal sealed record InputListing(string Name, string Unit, double Low, double High, string? Of);

internal sealed record ModelListing(
    string Name,
    string Quantity,
    string Unit,
    IReadOnlyList<InputListing> Inputs,
    string? Limits,
    string Source,
    string Coefficients,
    string Corrections,
    string? Zero,
    string Accuracy
);

internal sealed record ModelOutput(
    string Model,
    string Quantity,
    double? Value,
    string Unit,
    string Source,
    string Coefficients,
    string? Zero,
    IReadOnlyList<Diagnostic> Diagnostics
)
{
    [JsonPropertyName("temperature_K")]
    public double? Kelvin { get; init; }

    [JsonPropertyName("pressure_Pa")]
    public double? Pascal { get; init; }

    public double? MassFraction { get; init; }

    public string? Solid { get; init; }

    public IReadOnlyList<Saturation>? Solutions { get; init; }

    public double? MeanActivityCoefficient { get; init; }
}

internal sealed record FitOutput(string Model, string Coefficients, IReadOnlyList<Diagnostic> Diagnostics)
{
    public IReadOnlyList<string>? Variables { get; init; }

    public IReadOnlyList<PolynomialTerm>? Terms { get; init; }

    public FitStatistics? Statistics { get; init; }

    public IReadOnlyList<FittedParameter>? Parameters { get; init; }

    public IReadOnlyList<FitQuality>? Quality { get; init; }

    public IReadOnlyList<double?>? Fitted { get; init; }
}

internal sealed record FrameOutput([property: JsonPropertyName("temperature_K")] double Kelvin, int Pixels);

internal sealed record PolythermalOutput(
    double? Value,
    string Unit,
    [property: JsonPropertyName("last_with_crystals_K")] double? LastWithCrystals,
    IReadOnlyList<FrameOutput> Frames,
    string Plot,
    IReadOnlyList<Diagnostic> Diagnostics
);

internal sealed record BudgetOutput(
    double? Value,
    double U,
    double CoverageFactor,
    IReadOnlyList<BudgetLine> Budget,
    IReadOnlyList<Diagnostic> Diagnostics
);

internal sealed record Refusal(IReadOnlyList<Diagnostic> Diagnostics);
