using System.Text.Json.Serialization;

namespace Calorimetry.Processing;

/// <summary>A steady step, or a row of a table. Times are on the calorimeter's clock.</summary>
/// <param name="Step">Counted from 1 in time order, rejected steps included.</param>
public sealed record RunPoint(int Step)
{
    public double? StartS { get; init; }

    public double? EndS { get; init; }

    /// <summary>The part of the step that gave the signal.</summary>
    public double? WindowStartS { get; init; }

    public double? WindowEndS { get; init; }

    /// <summary>By the pump's name in run.toml.</summary>
    [JsonPropertyName("flows_mL_min")]
    public IReadOnlyDictionary<string, double>? Flows { get; init; }

    public Measured? Signal { get; init; }

    /// <summary>
    /// The step ended before it settled, and its steady value is that of the fitted approach.
    /// </summary>
    public bool Extrapolated { get; init; }

    /// <summary>The point is probably a blunder, and the fit all but ignores it.</summary>
    public bool Outlier { get; init; }

    public Measured? Baseline { get; init; }

    public Measured? Loading { get; init; }

    [JsonPropertyName("enthalpy_per_amine_kJ_mol")]
    public Measured? EnthalpyPerAmine { get; init; }

    [JsonPropertyName("enthalpy_per_co2_kJ_mol")]
    public Measured? EnthalpyPerCo2 { get; init; }

    public Measured? XEthanol { get; init; }

    [JsonPropertyName("excess_enthalpy_J_mol")]
    public Measured? ExcessEnthalpy { get; init; }

    [JsonPropertyName("reference_enthalpy_J_mol")]
    public Measured? ReferenceEnthalpy { get; init; }

    /// <summary>
    /// From a calibration's fit: in the signal's unit for a baseline, in J/mol for a sensitivity.
    /// </summary>
    public double? Residual { get; init; }
}

/// <summary>A step that gave no point. A row of a table has no times.</summary>
public sealed record RejectedStep(int Step, double? StartS, double? EndS, string Reason);

/// <summary>How the pumps were put on the calorimeter's clock, and the thermal lag found with it.</summary>
/// <param name="ClockOffsetS">
/// How far the calorimeter's clock is ahead; with no common time base, its time at the pump log's first row.
/// </param>
/// <param name="Method">"stated", "timestamps", "timestamps and signal" or "signal".</param>
/// <param name="Contrast">
/// What the best offset more than 10 min away leaves unexplained, over what this one does; 1 is no evidence.
/// </param>
public sealed record Alignment(
    Measured ClockOffsetS,
    string Method,
    double Contrast,
    Measured ThermalLagS,
    int SpikesRemoved
);
