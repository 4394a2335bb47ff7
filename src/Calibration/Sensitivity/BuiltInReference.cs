using Calorimetry.Fluids;

namespace Calorimetry.Calibration;

/// <summary>The fit of <see cref="EthanolWater"/>, with its errors.</summary>
internal sealed class BuiltInReference : MixingReference
{
    /// <summary>
    /// In J/mol, once in common and once at each point. The fit misses its own data by 4 to 8 J/mol rms, and
    /// the independent values of Ott et al. (1986) by up to 10.
    /// </summary>
    private const double Misfit = 5;

    /// <summary>In K, just inside the fit's range, which a Monte Carlo trial must not leave.</summary>
    private const double ColdestTrial = 297.7;
    private const double HottestTrial = 383.6;

    /// <summary>The fit is the same in every run, so its common errors are the same inputs too.</summary>
    private static readonly InputScope Everywhere = new("built-in");

    private readonly Uncertain kelvin;
    private readonly Uncertain scale;
    private readonly Uncertain offset = Everywhere.Reading(Source, 0, 0, Misfit);
    private readonly InputScope inputs;

    /// <param name="relativeU">Common to all compositions.</param>
    /// <exception cref="InputException">The fit does not hold at this temperature.</exception>
    public BuiltInReference(Uncertain kelvin, double relativeU, InputScope inputs)
    {
        EthanolWater.RequireInRange(kelvin.Value);
        this.kelvin = kelvin;
        this.inputs = inputs;
        scale = Everywhere.Factor(Source, relativeU);
    }

    protected override double Lowest => 0;

    protected override double Highest => 1;

    public override Uncertain At(Uncertain ethanolFraction, int step)
    {
        var fitted = Uncertain.Apply(Fitted, ethanolFraction, kelvin);
        return (fitted * scale) + offset + inputs.Reading(Source, step, 0, Misfit);
    }

    private static double Fitted(double[] state)
    {
        double ethanolFraction = state[0];
        double kelvin = Math.Clamp(state[1], ColdestTrial, HottestTrial);
        return EthanolWater.ExcessEnthalpy(ethanolFraction, kelvin);
    }
}
