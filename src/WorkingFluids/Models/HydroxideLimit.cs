using MathNet.Numerics.Interpolation;
using static System.FormattableString;

namespace Calorimetry.WorkingFluids;

/// <summary>The most ammonia that a solution of NaOH takes without precipitating.</summary>
internal sealed class HydroxideLimit : IModelSource
{
    private const double MeasuredKelvin = 288;

    /// <summary>In K: the rounding of that temperature, so that 15 °C is taken too.</summary>
    private const double Nearness = 0.5;

    // The mass fractions that Mesones Mora (2014) measured.
    private static readonly double[] Hydroxide = [0.0194, 0.0404, 0.0578, 0.0799, 0.0975, 0.1198, 0.1504];
    private static readonly double[] MostAmmonia = [0.3801, 0.3426, 0.3118, 0.2918, 0.2615, 0.2631, 0.2354];

    private static readonly LinearSpline Line = LinearSpline.InterpolateSorted(Hydroxide, MostAmmonia);

    public IEnumerable<FluidModel> Models()
    {
        const string Quantity = "largest mass fraction of ammonia with no precipitate, at 288 K";
        var property = Property.SaturatedFraction with { Name = Quantity };
        var fraction = ModelInput.Fraction("NaOH", Hydroxide[0], Hydroxide[^1]);
        var pedigree = new Pedigree(
            MeasuredSolubility.Thesis,
            Coefficients.Published,
            Corrections: "The thesis has no model; its seven measurements are interpolated linearly.",
            Accuracy: "passes through the measurements, which scatter by about 0.01."
        );
        return [new("nh3-h2o-naoh-limit", property, [fraction], pedigree, Limit)];
    }

    private static ModelValue Limit(FluidState state)
    {
        if (state.Kelvin is { } kelvin && Math.Abs(kelvin - MeasuredKelvin) > Nearness)
        {
            throw FluidModel.OutOfRange(
                Invariant($"the limit was measured at 288 K only, and the temperature is {kelvin:F2} K. ")
                    + "Leave the temperature out."
            );
        }

        return new(Line.Interpolate(state.W));
    }
}
