using Calorimetry.Processing;

namespace Calorimetry.Reporting;

internal static class SensitivityFigures
{
    private const string CompositionAxis = "x(ethanol)";

    public static Figure Mixing(RunResult result) =>
        new Chart(CompositionAxis, "Hᴱ / (J/mol)", result.Simulated)
            .ZeroLine()
            .Dots(Dots(result, point => point.ReferenceEnthalpy), SeriesStyle.Reference, "reference")
            .Dots(Dots(result, point => point.ExcessEnthalpy), SeriesStyle.Measured, "measured")
            .ToFigure(
                "sensitivity",
                "Excess enthalpy of ethanol + water: measured with the fitted K, and the reference. "
                    + "A row with no composition is fitted but not drawn."
            );

    public static Figure Residuals(RunResult result) =>
        new Chart(CompositionAxis, "(measured − reference) / (J/mol)", result.Simulated)
            .ZeroLine()
            .Dots(Dots(result, Difference), SeriesStyle.Measured)
            .ToFigure(
                "residuals",
                "Residuals of the sensitivity fit, with the expanded uncertainty of each difference."
            );

    private static IEnumerable<Dot> Dots(RunResult result, Func<RunPoint, Measured?> enthalpy) =>
        Dot.OfEach(result.Points ?? [], x: point => point.XEthanol, y: enthalpy);

    private static Measured Difference(RunPoint point)
    {
        double u = Statistics.Hypot(point.ExcessEnthalpy?.U ?? 0, point.ReferenceEnthalpy?.U ?? 0);
        return new Measured(point.Residual ?? 0, u);
    }
}
