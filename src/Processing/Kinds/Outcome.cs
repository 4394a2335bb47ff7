namespace Calorimetry.Processing;

/// <summary>
/// What the reduction of a run found, in values that still know their inputs. Each kind has a type of its
/// own, which <see cref="ResultMapper"/> turns into the released <see cref="RunResult"/>.
/// </summary>
internal abstract record Outcome
{
    /// <summary>Calls the mapper's method for this type, which therefore has to exist.</summary>
    public abstract RunResult MapWith(ResultMapper mapper);
}
