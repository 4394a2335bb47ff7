namespace Calorimetry.Calibration;

/// <summary>The known excess enthalpy of ethanol + water at one temperature, with its errors.</summary>
internal abstract class MixingReference
{
    /// <summary>Its line in a budget.</summary>
    public const string Source = "reference enthalpy";

    /// <summary>A mole fraction this far outside the range is inside it, to the pumps' accuracy.</summary>
    private const double Margin = 0.002;

    /// <summary>The range of the mole fraction of ethanol.</summary>
    protected abstract double Lowest { get; }

    protected abstract double Highest { get; }

    public bool Covers(double ethanolFraction) =>
        ethanolFraction >= Lowest - Margin && ethanolFraction <= Highest + Margin;

    /// <summary>In J per mole of mixture.</summary>
    /// <param name="step">Tells the errors that belong to this point alone from another's.</param>
    public abstract Uncertain At(Uncertain ethanolFraction, int step);
}
