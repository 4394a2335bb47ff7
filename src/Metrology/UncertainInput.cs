namespace Calorimetry.Metrology;

/// <summary>The shape of an input's distribution. Only a Monte Carlo evaluation depends on it.</summary>
public enum Distribution
{
    Normal,
    Rectangular,
}

/// <summary>
/// An independent source of error. Two inputs with the same <paramref name="Id"/> are the same error.
/// </summary>
/// <param name="Source">The line of the budget that this input counts towards.</param>
public sealed record UncertainInput(string Id, string Source)
{
    /// <summary>Finite for an uncertainty found by statistics (GUM type A).</summary>
    public double DegreesOfFreedom { get; init; } = double.PositiveInfinity;

    public Distribution Distribution { get; init; }

    public bool Equals(UncertainInput? other) => other is not null && Id == other.Id;

    public override int GetHashCode() => Id.GetHashCode(StringComparison.Ordinal);
}
