using System.Text.Json.Serialization;

namespace Calorimetry.Processing;

/// <summary>The signal with no reaction, as a polynomial in the liquid flow in mL/min.</summary>
/// <param name="Coefficients">In ascending powers.</param>
/// <param name="FlowRange">The lowest and highest calibrated flow.</param>
public sealed record Baseline(
    IReadOnlyList<Measured> Coefficients,
    IReadOnlyList<IReadOnlyList<double>> Covariance,
    [property: JsonPropertyName("flow_range_mL_min")] IReadOnlyList<double> FlowRange,
    string Unit
)
{
    internal string Text =>
        string.Concat(
                Coefficients
                    .Select(
                        (c, power) =>
                            FormattableString.Invariant(
                                $"{(c.Value < 0 ? " − " : " + ")}{FiveDigits(Math.Abs(c.Value))}{(power == 0 ? "" : " q")}{(power < 2 ? "" : "²³⁴⁵"[power - 2])}"
                            )
                    )
                    .Reverse()
            )
            .TrimStart(' ', '+') + $" {Unit}";

    internal Uncertain At(double flow) =>
        Uncertain.WeightedSum(
            [.. Coefficients.Select(c => c.Restore())],
            LinearFit.Powers(flow, Coefficients.Count - 1)
        );

    private static string FiveDigits(double value) =>
        value < 1e-12 ? "0" : Rounding.Fixed(value, Rounding.Decimals(value) + 3);
}

/// <param name="Pairs">The density by each pair of reference fluids alone.</param>
public sealed record SampleDensity(
    string Sample,
    [property: JsonPropertyName("density_kg_m3")] Measured Density,
    [property: JsonPropertyName("period_us")] Measured? Period,
    IReadOnlyList<PairDensity> Pairs
);

public sealed record PairDensity(
    IReadOnlyList<string> References,
    [property: JsonPropertyName("density_kg_m3")] Measured Density
);

/// <param name="Residual">The tube's calibration minus the equation of state.</param>
public sealed record ReferenceFluid(
    string Fluid,
    [property: JsonPropertyName("period_us")] Measured Period,
    [property: JsonPropertyName("density_kg_m3")] Measured Density,
    [property: JsonPropertyName("residual_kg_m3")] double Residual
);
