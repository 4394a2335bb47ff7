namespace Calorimetry.WorkingFluids;

/// <summary>A composition that is saturated at the temperature asked for.</summary>
public sealed record Saturation(double MassFraction, string Solid);

/// <summary>What a model gives at one state, in the SI unit that the model names.</summary>
public sealed record ModelValue(double Value)
{
    /// <summary>For a solubility, the phase that crystallises.</summary>
    public string? Solid { get; init; }

    /// <summary>
    /// For a saturated composition, all of them, lowest first; <see cref="Value"/> is the first.
    /// </summary>
    public IReadOnlyList<Saturation>? Solutions { get; init; }

    /// <summary>For an activity, that of the salt: its mean molal activity coefficient.</summary>
    public double? MeanActivityCoefficient { get; init; }

    public IReadOnlyList<Diagnostic> Diagnostics { get; init; } = [];

    internal ModelValue Warn(string code, string message) =>
        this with
        {
            Diagnostics = [.. Diagnostics, Diagnostic.Warning(code, message)],
        };
}
