namespace Calorimetry.WorkingFluids;

/// <param name="Solvent">ln of the solvent's activity.</param>
/// <param name="Ion">ln of the ions' mean activity, on the scale of the model's solubility products.</param>
internal readonly record struct LogActivities(double Solvent, double Ion);

/// <summary>A number that a fit may adjust.</summary>
/// <param name="Scale">
/// A change that matters, which sets a fit's step and how firmly it holds the starting value.
/// </param>
internal sealed record Parameter(string Name, double Value, double Scale);

/// <summary>The activities in a solution of one fully dissociated 1:1 salt.</summary>
internal interface IActivityModel
{
    IEnumerable<Parameter> Parameters { get; }

    /// <summary>Those that a fit to activities or pressures adjusts unless told otherwise.</summary>
    IReadOnlyList<string> UsuallyFitted { get; }

    /// <summary>
    /// The ions refer to infinite dilution on the molal scale, so there is a mean activity coefficient.
    /// </summary>
    bool IsMolal { get; }

    /// <param name="molality">In mol/kg.</param>
    LogActivities At(Solvent solvent, double molality, double kelvin);

    /// <summary>The model with new values for the parameters named.</summary>
    IActivityModel With(IReadOnlyDictionary<string, double> values);
}
