namespace Calorimetry.WorkingFluids;

/// <summary>Whose numbers a model uses.</summary>
public enum Coefficients
{
    /// <summary>The authors', with misprints corrected.</summary>
    Published,

    /// <summary>Some or all were fitted again, and are not the authors'.</summary>
    Refitted,

    /// <summary>Some stand in for ones that the authors did not publish or that fail.</summary>
    Substitute,

    /// <summary>An estimate that no data confirm.</summary>
    Unvalidated,
}

/// <summary>A model's origin and quality. <see cref="FluidModel"/> explains each part.</summary>
internal sealed record Pedigree(
    string Source,
    Coefficients Coefficients,
    string Corrections,
    string Accuracy,
    string? Zero = null
);
