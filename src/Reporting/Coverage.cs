using Calorimetry.Processing;

namespace Calorimetry.Reporting;

/// <summary>The coverage factor k of an expanded uncertainty U = k u, for about 95 %.</summary>
internal static class Coverage
{
    public const double UsualFactor = Measured.UsualCoverageFactor;

    public static double FactorOf(Measured value) => value.CoverageFactor ?? UsualFactor;
}
